"""Excel's workbooks, new and old. The libraries load only when one is met."""

import contextlib
import html
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from solver.model.faults import InputError, refusal
from solver.model.importing.findings import RECALCULATE, Finding
from solver.model.importing.formats.merges import filled_down
from solver.model.importing.formats.other_files import SAVE_AS
from solver.model.importing.sheet import Cell, MergedCell, Room, Sheet, filled_rows

MAX_SHEETS = 100

_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'row r="(\d{1,7})"[^<>]{0,300}? hidden="(?:1|true)"')
_FORMULA = re.compile(
    rb'c r="(?P<column>[A-Z]{1,3})(?P<row>\d{1,7})"(?P<attributes>[^<>]{0,99})>\s*'
    rb"<(?:\w+:)?f\b[^<>]{0,200}>(?P<text>[^<]*)(?:</(?:\w+:)?f>\s*)?(?:<(?:\w+:)?v>(?P<result>[^<]*))?"
)
_PADDED = re.compile(r"0{2,40}")


def xlsx_sheets(data: bytes, room: Room) -> list[Sheet]:
    import openpyxl  # With defusedxml installed, it refuses XML that expands itself.

    with damage_as_refusal():
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            settings = b"".join(archive.read(name) for name in set(archive.namelist()) & {"xl/workbook.xml"})
        awaits_calculation = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
        shown = [page for page in book.worksheets if page.sheet_state == "visible"][:MAX_SHEETS]
        shown.sort(key=lambda page: page is not book.active)
        return [_xlsx_sheet(page, room, awaits_calculation) for page in shown]


def xls_sheets(data: bytes, room: Room) -> list[Sheet]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise refusal("the workbook has a password", "save a copy without one")
    if "WordDocument".encode("utf-16-le") in data and "Workbook".encode("utf-16-le") not in data:
        raise refusal("this is a Word document", SAVE_AS)
    with damage_as_refusal():
        options: dict[str, Any] = {"formatting_info": True, "ragged_rows": True, "on_demand": True}
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options)
        shown = []
        cells = 0
        for page in map(book.sheet_by_index, range(min(book.nsheets, MAX_SHEETS))):
            # Each sheet is loaded whole, with the gaps between its cells.
            cells += sum(map(page.row_len, range(page.nrows)))
            if cells > room.cells:
                raise refusal(f"the workbook has more than {room.cells:,} cells", room.hint)
            if not page.visibility:
                shown.append(page)
        shown.sort(key=lambda page: not getattr(page, "sheet_visible", False))
        return [_xls_sheet(book, page, room) for page in shown]


def _xlsx_sheet(page: Any, room: Room, awaits_calculation: bool) -> Sheet:
    # openpyxl tells of merged cells and hidden rows only when it loads every sheet whole.
    with page._get_source() as source:
        xml = source.read()
    merges = [
        MergedCell(_position(column), int(top) - 1, int(bottom) - 1) for column, top, bottom in _MERGE.findall(xml)
    ]
    hidden = frozenset(map(int, _HIDDEN_ROW.findall(xml)))
    formulas, doubts = _uncalculated(xml, awaits_calculation)
    rows = filled_rows(filled_down(_guarded(_xlsx_rows(page, formulas)), merges), room)
    return Sheet(rows, page.title, hidden_rows=hidden, merges=merges, warnings=doubts)


def _uncalculated(xml: bytes, awaits_calculation: bool) -> tuple[dict[tuple[int, int], str], list[Finding]]:
    """The text of each formula that has no result, by row and position.

    A program that writes a formula cannot calculate it. It saves no result, or it saves 0 and asks for a calculation.
    """
    formulas = list(_FORMULA.finditer(xml))
    missing = [one for one in formulas if not one["result"] and b't="str"' not in one["attributes"]]
    zeros = [one for one in formulas if one["result"] in (b"0", b"0.0")]
    has_results = len(missing) + len(zeros) < len(formulas)
    doubts = []
    if awaits_calculation and not has_results:
        missing += zeros
    elif zeros and (awaits_calculation or not has_results):
        message = "has a formula whose saved result is 0, and it may never have been calculated"
        doubts.append(Finding(message, RECALCULATE, row=int(zeros[0]["row"])))
    texts = {
        (int(one["row"]), _position(one["column"])): f"=({html.unescape(one['text'].decode()) or '...'})"
        for one in missing
    }
    return texts, doubts


def _position(letters: bytes) -> int:
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters.decode()) - 1


def _xls_sheet(book: Any, page: Any, room: Room) -> Sheet:
    merges = [MergedCell(left, top, below - 1) for top, below, left, _ in page.merged_cells]
    hidden = frozenset(index + 1 for index, row in page.rowinfo_map.items() if row.hidden)
    rows = filled_rows(filled_down(_guarded(_xls_rows(book, page)), merges), room)
    return Sheet(rows, page.name, hidden_rows=hidden, merges=merges)


def _xlsx_rows(page: Any, formulas: dict[tuple[int, int], str]) -> Iterator[list[Cell]]:
    page.reset_dimensions()  # Many programs write wrong dimensions, which would cut rows off.
    for number, row in enumerate(page.iter_rows(), 1):
        values = (None if cell.value is None else _as_shown(cell.value, cell.number_format) for cell in row)
        yield [formulas.get((number, position), value) for position, value in enumerate(values)]


def _xls_rows(book: Any, page: Any) -> Iterator[list[Cell]]:
    import xlrd

    def value_of(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return _as_shown(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for row in page.get_rows():
        yield [value_of(cell) for cell in row]


def _as_shown(value: Cell, number_format: str) -> Cell:
    """The number 7 under the format 000 is the id 007."""
    if type(value) in (int, float) and _PADDED.fullmatch(number_format) and float(value).is_integer():
        return f"{int(value):0{len(number_format)}}"
    return value


def _guarded(rows: Iterable[list[Cell]]) -> Iterator[list[Cell]]:
    remaining = iter(rows)
    while True:
        with damage_as_refusal():
            row = next(remaining, None)
        if row is None:
            return
        yield row


@contextlib.contextmanager
def damage_as_refusal() -> Iterator[None]:
    """A damaged workbook makes the readers raise almost anything. Their warnings are about styles."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise refusal("the file is damaged or cut short", f"open it in a spreadsheet and {SAVE_AS}") from error
