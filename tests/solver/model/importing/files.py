"""Small files to import, and short ways to read them."""

import io
from pathlib import Path

import openpyxl
import pytest

from solver.model.day import Limits
from solver.model.faults import InputError
from solver.model.importing import Choices, imported, read_list

SAMPLES = Path(__file__).parent / "samples"


def read(data, *columns, limits=None, **choices):
    data = data.encode() if isinstance(data, str) else data
    return imported(read_list(data, Choices(columns=columns, **choices), limits or Limits()))


def refused(data, *columns, **choices):
    """Each fault as a line of text."""
    with pytest.raises(InputError) as caught:
        read(data, *columns, **choices)
    return [str(error) for error in caught.value.errors]


def warned(result):
    return [str(warning) for warning in result.warnings]


def with_column(header, *cells, separator="\t"):
    """Good orders that have this column too, or in place of their weight."""
    weighs = header.lower().startswith("weight")
    rows = [["id", "lat", "lon", *["kg"] * (not weighs), header]]
    rows += [[f"c{n}", "47.1401", "9.5209", *["1"] * (not weighs), cell] for n, cell in enumerate(cells)]
    return "\n".join(map(separator.join, rows))


def workbook(formats=None, active=0, merged=(), hidden=(), **sheets):
    """`formats` by cell, `merged` ranges and `hidden` rows are those of the first sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        book.worksheets[0][cell].number_format = number_format
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    for row in hidden:
        book.worksheets[0].row_dimensions[row].hidden = True
    book.active = active
    book.save(saved := io.BytesIO())
    return saved.getvalue()
