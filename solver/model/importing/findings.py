"""What is wrong or doubtful in a file, by row and column."""

import shlex
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solver.model.faults import Notice, quoted

RECALCULATE = "open the file in a spreadsheet, recalculate it, and save it again"


@dataclass(frozen=True)
class Flag:
    """A choice that settles a doubt. It is a flag of the command and a parameter of the route."""

    option: str
    values: tuple[str, ...]  # The flag is given once for each value.
    is_complete: bool = True  # Otherwise it has a placeholder for the reader to fill in.

    def __str__(self) -> str:
        return " ".join(f"--{self.option} {shlex.quote(value)}" for value in self.values)


@dataclass(frozen=True)
class Finding:
    message: str
    hint: str | None = None
    flags: tuple[Flag, ...] = ()  # Any one of these settles the matter.
    row: int | None = None
    header: str | None = None
    field: str | None = None  # This is set when the matter is a whole column, and not one cell.

    def at(self, row: int | None, header: str | None) -> "Finding":
        return replace(self, row=row, header=header)

    def notice(self, row_word: str = "row") -> Notice:
        place = (f"{row_word} {self.row}" if self.row else "", f"column {quoted(self.header)}" if self.header else "")
        settle = f"settle it with {' or '.join(map(str, self.flags))}" if self.flags else None
        hint = "; ".join(filter(None, (self.hint, settle)))
        return Notice(", ".join(filter(None, place)), self.message, hint or None)


class UnreadableError(Exception):
    """A cell that cannot be read. With a `field`, the doubt is about its whole column and is told once."""

    def __init__(self, message: str, hint: str | None = None, *flags: Flag, field: str | None = None) -> None:
        super().__init__(message)
        self.finding = Finding(message, hint, flags, field=field)


class ClosedError(UnreadableError):
    """Opening hours that leave no time on the day."""


class BadRowError(Exception):
    def __init__(self, faults: list[Finding]) -> None:
        super().__init__(faults)
        self.faults = faults


class LeftOut:
    """Counts rows by the reason for which they were left out, so that a long file gets few warnings."""

    def __init__(self) -> None:
        self._rows: dict[Finding, list[int]] = defaultdict(list)

    def add(self, row: int, reason: str, *flags: Flag, what: str = "was left out") -> None:
        self._rows[Finding(f"{what}, because {reason}", None, flags)].append(row)

    def warnings(self) -> Iterator[Finding]:
        for finding, rows in self._rows.items():
            more = f"; the same goes for {len(rows) - 1:,} more" if len(rows) > 1 else ""
            yield replace(finding, message=finding.message + more, row=rows[0])


def column_flag(field: str, header: str | None = None) -> Flag:
    if header is None:
        return flag_to_fill("column", f"{field}=HEADER")
    return Flag("column", (f"{field}={header}",))


def flag_to_fill(option: str, placeholder: str) -> Flag:
    return Flag(option, (placeholder,), is_complete=False)
