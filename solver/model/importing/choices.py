"""What the caller says about a file, where the file itself does not tell."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from solver.model.faults import quoted, refusal
from solver.model.importing.cells.column import DecimalMark, with_unit
from solver.model.importing.kinds import KINDS, ZONES, Field, Kind
from solver.model.importing.units import Unit
from solver.model.reading.validation import nearest

Merge = Literal["sum", "once"]

_OTHER_NAMES = {"lng": "lon", "latitude": "lat", "longitude": "lon", "time_windows": "time_window"}


class FieldChoice(NamedTuple):
    field: Field
    unit: Unit | None
    text: str
    names_field_only: bool  # As the field's own name, weight_kg does not overrule a header that says g.


@dataclass(frozen=True)
class Choices:
    kind: str = "customers"
    columns: Sequence[str] = ()  # Each is FIELD=HEADER. With no header, the field has no column.
    defaults: Sequence[str] = ()  # Each is FIELD=VALUE, for an empty cell or a missing column.
    sheet: str | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    only: Sequence[str] = ()  # Each is HEADER=VALUE or HEADER!=VALUE.
    merge: Merge | None = None  # Rows with one id are one entry, whose amounts are added up or counted once.
    near: Sequence[str] = ()  # Each is the LAT,LON of one of the day's places.
    within_km: float | None = None
    date: str | None = None

    @property
    def day(self) -> dt.date | None:
        try:
            return dt.date.fromisoformat(self.date) if self.date else None
        except ValueError:
            raise refusal(f"{quoted(self.date)} is not a date", "write it like 2027-05-14", "date") from None


def kind_named(name: str) -> Kind:
    if name not in KINDS:
        raise refusal(f"must be {', '.join(KINDS)} or {ZONES}, not {quoted(name)}", path="as")
    return KINDS[name]


def assignments(pairs: Sequence[str], kind: Kind, option: str) -> dict[str, FieldChoice]:
    """By field. A field's name may end in another unit, as weight_lb does."""
    named = _spellings(kind)
    found: dict[str, FieldChoice] = {}
    for pair in pairs:
        name, equals, text = (part.strip() for part in pair.partition("="))
        if not equals:
            example = "weight_kg=Mass" if option == "column" else "weight_kg=2"
            raise refusal(f"{quoted(pair)} has no =", f"write it like {example}", option)
        if name.lower() not in named:
            meant = nearest(name, kind.fields)
            hint = f'did you mean "{meant}"?' if meant else f"the fields are {', '.join(kind.fields)}"
            raise refusal(f"{quoted(name)} is not a field of this list", hint, option)
        field, unit = named[name.lower()]
        if field.name in found:
            raise refusal(f"{field.name} is given twice", path=option)
        found[field.name] = FieldChoice(field, unit, text, name.lower() == field.name)
    return found


def _spellings(kind: Kind) -> dict[str, tuple[Field, Unit | None]]:
    named: dict[str, tuple[Field, Unit | None]] = {name: (field, None) for name, field in kind.fields.items()}
    for field in kind.fields.values():
        named.setdefault(with_unit(field.name, "").rstrip("_"), (field, None))
        named |= {with_unit(field.name, spelling): (field, unit) for spelling, unit in field.units.items()}
    return named | {other: named[name] for other, name in _OTHER_NAMES.items() if name in named}
