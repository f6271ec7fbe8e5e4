"""Which column is which field."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.model.faults import quoted
from solver.model.importing.cells.column import Column, is_blank
from solver.model.importing.choices import FieldChoice
from solver.model.importing.findings import Finding, Flag, UnreadableError, column_flag
from solver.model.importing.kinds import PLACES, Field, Kind
from solver.model.importing.sheet import Cell, column_letters, is_formula
from solver.model.importing.units import Unit
from solver.model.importing.vocabulary import Certainty, Meaning, has_word_among, is_address, meanings, unit_word
from solver.model.reading.validation import nearest

_CELLS_TRIED = 40
_NO_UNITS = ("h", "mm", "hours", "hrs", "s", "w")  # These stand in "(hh:mm)", "Longitude (W)" and the like.
_MARKS = ("stop_type", "is_pickup", "is_depot")
_PLACE_FIELDS = {name for place in PLACES for name in place}


@dataclass(frozen=True)
class Taken:
    position: int
    unit: Unit | None


class Matching:
    """The caller's choices come first. Each other field gets the column that names it most surely."""

    def __init__(self, kind: Kind, headers: list[str], cells: list[list[Cell]], chosen: dict[str, FieldChoice]) -> None:
        self.kind = kind
        self.headers = headers
        self.cells = cells
        self.taken: dict[str, Taken] = {}
        self.errors: list[Finding] = []
        self.warnings: list[Finding] = []
        self.has_only_addresses = False
        for choice in chosen.values():
            self._take_chosen(choice)
        candidates = {name: self._candidates(field) for name, field in kind.fields.items() if name not in chosen}
        place = _best_place(set(self.taken), {name for name, found in candidates.items() if found})
        for name, found in candidates.items():
            if name == "quantity" and not any(map(self._is_per_item, self.taken)):
                continue
            if name in place or name not in _PLACE_FIELDS:
                self._take_best(kind.fields[name], [one for one in found if one[1] in self.spare])
        self.errors += self._missing_place(place)

    @property
    def spare(self) -> list[int]:
        used = {taken.position for taken in self.taken.values()}
        return [position for position in range(len(self.headers)) if position not in used]

    def missing(self, name: str, *other_flags: Flag) -> Finding:
        spare = [self.headers[position] for position in self.spare]
        meant = nearest(name.partition("_")[0], spare)
        hint = f"the other columns are {', '.join(map(quoted, spare[:20]))}" if spare else None
        flags = (column_flag(name, meant), *other_flags)
        return Finding(f"no column was found for {name}", hint, flags, field=name)

    def _take_chosen(self, choice: FieldChoice) -> None:
        field, unit, wanted, names_field_only = choice
        if not wanted:
            return
        if (position := self._position_of(wanted)) is None:
            meant = nearest(wanted, self.headers)
            hint = f"the columns are {', '.join(map(quoted, self.headers[:20]))}"
            flags = (column_flag(field.name, meant),) if meant else ()
            self.errors.append(Finding(f"there is no column {quoted(wanted)}", hint, flags, field=field.name))
            return
        overrules = unit and not names_field_only
        self.taken[field.name] = Taken(position, unit if overrules else self._unit(field, position) or unit)

    def _position_of(self, wanted: str) -> int | None:
        """By its header, in any letter case, or by its letter."""
        folded = [header.casefold() for header in self.headers]
        letters = [column_letters(position) for position in range(len(self.headers))]
        searches = ((wanted, self.headers), (" ".join(wanted.casefold().split()), folded), (wanted, letters))
        return next((names.index(name) for name, names in searches if name in names), None)

    def _unit(self, field: Field, position: int) -> Unit | None:
        return field.units.get(unit_word(self.headers[position]) or "")

    def _candidates(self, field: Field) -> list[tuple[Meaning, int]]:
        found = []
        for position in self.spare:
            header = self.headers[position]
            for meaning in meanings(header):
                if meaning.field == field.name and self._can_be(field, meaning, position):
                    found.append((meaning, position))
        with_values = [one for one in found if not all(map(is_blank, self.cells[one[1]]))]
        return sorted(with_values or found)

    def _can_be(self, field: Field, meaning: Meaning, position: int) -> bool:
        word = unit_word(self.headers[position])
        is_rate = field.name.endswith("_per_hour")  # Its names have the hour in them, which is no unit of its cells.
        if word and word not in field.units and word not in _NO_UNITS and not is_rate:
            return False
        if field.name == "pickup_m3" and meaning.certainty and not word:
            return False  # A plain "Pickup" is a weight.
        return meaning.certainty is Certainty.SURE or self._holds(field, position, meaning.certainty)

    def _is_per_item(self, name: str) -> bool:
        return self.kind.fields[name].adds_up and has_word_among("per_item", self.headers[self.taken[name].position])

    def _holds(self, field: Field, position: int, certainty: Certainty) -> bool:
        """Whether the cells look the part: "From" may be a town, and "Breite" a parcel's width."""
        column = Column(field.name, self.headers[position], self.cells[position], self._unit(field, position), "point")
        if field.name == "id":
            return certainty is Certainty.LIKELY or len(set(column.texts)) == len(column.texts) > 0
        if field.name in _MARKS:
            return _marks_rows(field, column)
        if any(map(is_formula, column.cells)):
            return True
        decimals = 3 if certainty is Certainty.LIKELY else 1
        if field.name in ("lat", "lon") and not column.any_is(rf".*\d[.,]\d{{{decimals}}}.*"):
            return False
        if column.holds_times and column.texts and not column.any_is(r"(?![0-4]$|.* 00:00(:00)?$).*"):
            return False  # "Late" may be a flag, "Van" a number and "Due" a day.
        tried = [cell for cell in column.cells if not is_blank(cell)][:_CELLS_TRIED]
        return 2 * sum(_is_readable(field, cell, column) for cell in tried) >= len(tried)

    def _take_best(self, field: Field, found: list[tuple[Meaning, int]]) -> None:
        if not found:
            return
        if field.name in (*_MARKS, "quantity"):
            found = found[:1]
        (best, position), *others = found
        self.taken[field.name] = Taken(position, self._unit(field, position))
        others = [one for one in others if one[0].certainty is not Certainty.HINTED or one[0] == best]
        rivals = [(meaning, at) for meaning, at in others if self.cells[at] != self.cells[position]]
        flags = tuple(column_flag(field.name, self.headers[at]) for _, at in [found[0], *rivals])
        names = " and ".join(quoted(self.headers[at]) for _, at in rivals)
        tied = any(meaning == best for meaning, _ in rivals)
        if tied and field.name != "id":
            message = f"could be {field.name}, and so could {names}"
            self.errors.append(Finding(message, None, flags, header=self.headers[position], field=field.name))
        elif tied or (rivals and field.name != "id") or best.certainty is Certainty.HINTED:
            message = f"was taken for {field.name}" + (f", and not {names}" if rivals else " by a word of its header")
            self.warnings.append(Finding(message, None, flags, header=self.headers[position], field=field.name))

    def _missing_place(self, place: tuple[str, ...]) -> Iterator[Finding]:
        reported = {error.field for error in self.errors}
        absent = [name for name in place if name not in self.taken and name not in reported]
        address = next((header for header in self.headers if is_address(header)), None)
        has_values = any(not all(map(is_blank, self.cells[self.taken[n].position])) for n in place if n in self.taken)
        if address and not has_values and any(self.cells) and not reported & set(place):
            self.has_only_addresses = True
            hint = "Voltwing does not look addresses up: add a latitude and a longitude column with a geocoder"
            yield Finding("the list has addresses but no coordinates", hint, header=address, field="lat")
        else:
            yield from map(self.missing, absent)


def _best_place(chosen: set[str], offered: set[str]) -> tuple[str, ...]:
    """One that the caller chose, else one that is all there, else one that is partly there."""
    return max(PLACES, key=lambda names: (bool(chosen & set(names)), offered >= set(names), bool(offered & set(names))))


def _marks_rows(field: Field, column: Column) -> bool:
    """Whether the column sets some rows apart. A "Depot" that most rows have is where they start from."""
    try:
        values = [field.read(cell, column) for cell in column.cells if not is_blank(cell)]
    except UnreadableError:
        return False
    depots = values.count(True if field.name == "is_depot" else "depot")
    if depots > max(1, len(column.cells) / 2) or depots == len(column.cells):
        return False
    return any(value != "delivery" for value in values)


def _is_readable(field: Field, cell: Cell, column: Column) -> bool:
    try:
        field.read(cell, column)
    except UnreadableError as error:
        return bool(error.finding.flags or error.finding.field)  # The cell is of the right kind, though unclear.
    return True
