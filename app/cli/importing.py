import json
import sys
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


def import_list(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Excel, CSV or GeoJSON; - for standard input.")],
    kind: Annotated[
        str, typer.Option("--as", help="What the file lists: customers, stations or no_fly_zones.")
    ] = "customers",
    columns: Columns = None,
    defaults: Defaults = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    encoding: Annotated[str | None, typer.Option(help="The file's code page, such as cp1250.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Where the list goes.", show_default="-")
    ] = None,
) -> None:
    """Print a file's orders, stations or zones as a day holds them, and say which column was taken for what."""
    from app.settings import load_settings

    require_writable(output)
    reading = _read_aloud(file, choices_of(columns, defaults, sheet, decimal, encoding, kind), load_settings().limits)
    lines = ",\n".join(f"  {json.dumps(item, ensure_ascii=False)}" for item in reading.entries)
    write_output(output, f"[\n{lines}\n]\n".encode())


def choices_of(
    columns: list[str] | None,
    defaults: list[str] | None,
    sheet: str | None,
    decimal: Mark | None,
    encoding: str | None,
    kind: str = "customers",
) -> "Choices":
    from solver.model.importing import Choices

    return Choices(kind, columns or (), defaults or (), sheet, decimal.value if decimal else None, encoding)


def day_with_orders(day: object, file: Path | None, choices: "Choices", limits: "Limits") -> "Day":
    """The day, with the file's customers in place of its own if there is a file."""
    from solver.model.day import day_from

    if file is None and (choices.columns or choices.defaults or choices.sheet or choices.decimal):
        raise refusal("--column, --default, --sheet and --decimal need --orders")
    if file is None or not isinstance(day, dict):
        return day_from(day, limits)
    travel = day.get("travel")
    # A matrix of the right size would pass, and be another list's roads.
    if day.get("customers") and isinstance(travel, dict) and travel.get("distance_km") is not None:
        hint = 'use "source": "map", or leave customers out of the day if the matrix was made for this file'
        raise refusal("belongs to the day's own customers, which --orders replaces", hint, "travel.distance_km")
    reading = _read_aloud(file, choices, limits)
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
