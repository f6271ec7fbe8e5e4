"""Tables that can be pasted into the docs."""

from collections.abc import Iterable, Sequence

NOTHING = "-"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(_cell, line)) + " |" for line in lines)


def percent(value: float | None) -> str:
    return NOTHING if value is None else f"{round(value, 2) + 0.0:+.2f}%"


def percent_above(value: float, base: float) -> float:
    return (value / base - 1) * 100 if base else 0.0


def _cell(value: object) -> str:
    if value is None:
        return NOTHING
    return f"{value:,.2f}" if isinstance(value, float) else " ".join(str(value).replace("|", r"\|").split())
