import json
import sys
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.files import printable, read_input, require_writable, tell, write_output
from solver.model.faults import InputError, quoted, refusal

if TYPE_CHECKING:
    from solver.model.day import Day, Limits
    from solver.model.importing import Choices, Reading


class Mark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class Merging(StrEnum):
    SUM = "sum"
    ONCE = "once"


Orders = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Excel, CSV or GeoJSON with the customers, in place of the day's.")
]
Columns = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="FIELD=HEADER", help="Take that column for that field, such as weight_lb=Mass."),
]
Defaults = Annotated[
    list[str] | None,
    typer.Option("--default", metavar="FIELD=VALUE", help="For an empty cell or a missing column: service_min=3."),
]
Sheet = Annotated[str | None, typer.Option(help="The workbook's sheet to read.")]
Decimal = Annotated[Mark | None, typer.Option(help="The decimal mark, for a number such as 1,250.")]
Only = Annotated[
    list[str] | None,
    typer.Option("--only", metavar="HEADER=VALUE", help="Keep only such rows. HEADER!=VALUE keeps the others."),
]
Merge = Annotated[
    Merging | None, typer.Option(help="Rows with one id are one entry; their amounts are added up, or counted once.")
]
Near = Annotated[
    list[str] | None,
    typer.Option(metavar="LAT,LON|DAY.json", help="Keep only the stations or zones near this place, or near this day."),
]


def import_list(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Excel, CSV, JSON or KML; - for standard input.")],
    kind: Annotated[
        str, typer.Option("--as", help="What the file lists: customers, stations or no_fly_zones.")
    ] = "customers",
    columns: Columns = None,
    defaults: Defaults = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, such as cp1250.")] = None,
    only: Only = None,
    merge: Merge = None,
    near: Near = None,
    within_km: Annotated[float | None, typer.Option(help="How near, in km.", show_default="30")] = None,
    date: Annotated[
        str | None, typer.Option(metavar="YYYY-MM-DD", help="The day, for opening hours and zones that have ended.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Where the list goes.", show_default="-")
    ] = None,
) -> None:
    """Print a file's orders, stations or zones as a day holds them, and say which column was taken for what."""
    from app.settings import load_settings

    require_writable(output)
    limits = load_settings().limits
    choices = choices_of(columns, defaults, sheet, decimal, encoding, only, merge)
    choices = replace(choices, kind=kind, within_km=within_km, date=date)
    for place in near or ():
        choices = _with_place(choices, place, limits)
    reading = _read_aloud(file, choices, limits)
    lines = ",\n".join(f"  {json.dumps(item, ensure_ascii=False)}" for item in reading.entries)
    write_output(output, f"[\n{lines}\n]\n".encode())


def choices_of(
    columns: list[str] | None,
    defaults: list[str] | None,
    sheet: str | None,
    decimal: Mark | None,
    encoding: str | None,
    only: list[str] | None,
    merge: Merging | None,
) -> "Choices":
    from solver.model.importing import Choices

    return Choices(
        columns=columns or (),
        defaults=defaults or (),
        sheet=sheet,
        decimal=decimal.value if decimal else None,
        encoding=encoding,
        only=only or (),
        merge=merge.value if merge else None,
    )


def _with_place(choices: "Choices", place: str, limits: "Limits") -> "Choices":
    """A day's file stands for its depots and customers, and for its date."""
    from solver.model.day.raw import part, places
    from solver.model.reading import read_json
    from solver.model.reading.numbers import as_number

    if "," in place and not Path(place).is_file():
        return replace(choices, near=[*choices.near, place])
    day = read_json(read_input(Path(place), limits.body_bytes), limits.body_bytes)
    day = day if isinstance(day, dict) else {}
    locations = [part(entry, "location") for path, entry in places(day) if not path.startswith("stations")]
    points = [f"{as_number(one['lat']):f},{as_number(one.get('lon')):f}" for one in locations if "lat" in one]
    if not points:
        raise refusal(f"{quoted(place)} has no depot or customer with a lat and a lon", path="near")
    return _with_date(replace(choices, near=[*choices.near, *points]), day)


def _with_date(choices: "Choices", day: dict[str, object]) -> "Choices":
    date = day.get("date")
    return replace(choices, date=date) if isinstance(date, str) and not choices.date else choices


def day_with_orders(day: object, file: Path | None, choices: "Choices", limits: "Limits") -> "Day":
    """The day, with the file's customers in place of its own if there is a file."""
    from solver.model.day import day_from

    if file is None and (
        choices.columns or choices.defaults or choices.sheet or choices.decimal or choices.only or choices.merge
    ):
        raise refusal("--column, --default, --sheet, --decimal, --only and --merge need --orders")
    if file is None or not isinstance(day, dict):
        return day_from(day, limits)
    travel = day.get("travel")
    # A matrix of the right size would pass, and be another list's roads.
    if day.get("customers") and isinstance(travel, dict) and travel.get("distance_km") is not None:
        hint = 'use "source": "map", or leave customers out of the day if the matrix was made for this file'
        raise refusal("belongs to the day's own customers, which --orders replaces", hint, "travel.distance_km")
    reading = _read_aloud(file, _with_date(choices, day), limits)
    try:
        return day_from(day | {"customers": reading.entries}, limits)
    except InputError as error:
        raise InputError(map(reading.with_row, error.errors)) from None


def _read_aloud(file: Path, choices: "Choices", limits: "Limits") -> "Reading":
    """Tells the columns first, since a wrong one explains the faults that follow."""
    from solver.model.importing import imported, read_list

    reading = read_list(read_input(file, limits.body_bytes), choices, limits)
    for name, column in reading.columns.items():
        unit = f", in {column.unit.symbol}" if column.unit else ""
        print(printable(f"{name}: column {quoted(column.header)}{unit}"), file=sys.stderr)
    if reading.columns and (others := reading.other_headers):
        print(printable(f"metadata: {', '.join(map(quoted, others))}"), file=sys.stderr)
    tell("warning", imported(reading).warnings)
    return reading
