"""Excel's workbooks, new and old. The libraries load only when one is met."""

import contextlib
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from solver.model.faults import InputError, Notice, TooLargeError, refusal
from solver.model.importing.formats.merges import Merge, filled_down
from solver.model.importing.sheet import MAX_CELLS, Cell, Sheet, filled_rows

ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
MAX_SHEETS = 100

_SAVE_AS = "save it as an Excel workbook (.xlsx) or as CSV"
_OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
    "Index/Document.iwa": "a Numbers file",
    "word/document.xml": "a Word document",
}
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'row r="(\d{1,7})"[^<>]{0,300}? hidden="(?:1|true)"')
_PADDED = re.compile(r"0{2,40}")


def xlsx_sheets(data: bytes, max_bytes: int) -> list[Sheet]:
    import openpyxl  # with defusedxml installed, it refuses XML that expands itself

    with _as_refusal():
        _inspect_archive(data, max_bytes)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        shown = [page for page in book.worksheets if page.sheet_state == "visible"][:MAX_SHEETS]
        shown.sort(key=lambda page: page is not book.active)
        return [_xlsx_sheet(page) for page in shown]


def xls_sheets(data: bytes) -> list[Sheet]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise refusal("the workbook has a password", "save a copy without one")
    with _as_refusal():
        options: dict[str, Any] = {"formatting_info": True, "ragged_rows": True, "on_demand": True}
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options)
        shown, cells = [], 0
        for page in map(book.sheet_by_index, range(min(book.nsheets, MAX_SHEETS))):
            # Each sheet is loaded whole, with the gaps between its cells.
            if (cells := cells + sum(map(page.row_len, range(page.nrows)))) > MAX_CELLS:
                raise refusal(f"the workbook has more than {MAX_CELLS:,} cells", "copy the list alone to a new one")
            shown += [page] * (not page.visibility)
        shown.sort(key=lambda page: not getattr(page, "sheet_visible", False))
        return [_xls_sheet(book, page) for page in shown]


def _inspect_archive(data: bytes, max_bytes: int) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = {member.filename: member.file_size for member in archive.infolist()}
    # zipfile never unpacks more of a member than the size that it declares.
    if (size := max(len(data), sum(sizes.values()))) > max_bytes:
        message = f"the workbook unpacks to {size:,} bytes; the limit is {max_bytes:,}"
        raise TooLargeError([Notice("", message, "copy the list alone to a new workbook, or save it as CSV")])
    if other := next((what for member, what in _OTHER_ARCHIVES.items() if member in sizes), None):
        raise refusal(f"this is {other}, which is not read", _SAVE_AS)
    if "[Content_Types].xml" not in sizes:
        raise refusal("this is a zip archive, not a workbook", "unpack it, and use the list inside")


def _xlsx_sheet(page: Any) -> Sheet:
    from openpyxl.utils import column_index_from_string

    # openpyxl tells of merged cells and hidden rows only when it loads every sheet whole.
    with page._get_source() as source:
        xml = source.read()
    merges = [
        Merge(column_index_from_string(column.decode()) - 1, int(top) - 1, int(bottom) - 1)
        for column, top, bottom in _MERGE.findall(xml)
    ]
    hidden = frozenset(map(int, _HIDDEN_ROW.findall(xml)))
    return Sheet(filled_rows(filled_down(_guarded(_xlsx_rows(page)), merges)), page.title, hidden_rows=hidden)


def _xls_sheet(book: Any, page: Any) -> Sheet:
    merges = [Merge(left, top, below - 1) for top, below, left, _ in page.merged_cells]
    hidden = frozenset(index + 1 for index, row in page.rowinfo_map.items() if row.hidden)
    return Sheet(filled_rows(filled_down(_guarded(_xls_rows(book, page)), merges)), page.name, hidden_rows=hidden)


def _xlsx_rows(page: Any) -> Iterator[list[Cell]]:
    page.reset_dimensions()  # many programs write wrong ones, which would cut rows off
    for row in page.iter_rows():
        yield [None if cell.value is None else _as_shown(cell.value, cell.number_format) for cell in row]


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
        with _as_refusal():
            row = next(remaining, None)
        if row is None:
            return
        yield row


@contextlib.contextmanager
def _as_refusal() -> Iterator[None]:
    """A damaged workbook makes the readers raise almost anything. Their warnings are about styles."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise refusal("the workbook is damaged or cut short", f"open it in a spreadsheet and {_SAVE_AS}") from error
