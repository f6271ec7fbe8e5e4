"""A file's bytes to sheets of cells. The content tells the format, as a file's name is often wrong or unknown."""

import re

from solver.model.faults import Notice, TooLargeError, refusal
from solver.model.importing.findings import Finding
from solver.model.importing.formats.charsets import decode
from solver.model.importing.formats.delimited import delimited_sheet
from solver.model.importing.formats.geojson import json_sheet
from solver.model.importing.formats.workbooks import OLD_EXCEL, ZIP, xls_sheets, xlsx_sheets
from solver.model.importing.sheet import Sheet
from solver.model.reading.encodings import unpacked

MAX_FILE_BYTES = 64 * 2**20  # 10,000 rows of 100 columns are less, even as a workbook's XML

_SAVE_AS = "save the list as an Excel workbook (.xlsx), CSV or GeoJSON"
_OTHER_FILES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture"}


def sheets_in(data: bytes, max_bytes: int, charset: str | None, warnings: list[Finding]) -> list[Sheet]:
    """The sheet that was open when the file was saved comes first."""
    max_bytes = min(max_bytes, MAX_FILE_BYTES)
    if b"OSMHeader" in data[:32] or re.match(rb"\s*(<\?xml[^>]{0,99}>\s*)?<osm\b", data[:200]):
        raise refusal("this is an OpenStreetMap file, not a list", "give it to Voltwing as it starts, with --map FILE")
    if data.startswith(ZIP):
        return xlsx_sheets(data, max_bytes)
    data = _unpacked(data, max_bytes)
    if data.startswith(OLD_EXCEL):
        return xls_sheets(data)
    for mark, what in _OTHER_FILES.items():
        if data.startswith(mark):
            raise refusal(f"this is {what}, not a table", _SAVE_AS)
    text = decode(data, charset, warnings)
    if not text.strip():
        raise refusal("the file is empty", "export the list again")
    if re.match(r"\s*<[?!a-zA-Z]", text):
        raise refusal("this is HTML or XML, whatever the file's name says", f"open it in a spreadsheet and {_SAVE_AS}")
    return [json_sheet(text) if re.match(r'\s*(\{\s*["}]|\[\s*[]{])', text) else delimited_sheet(text)]


def _unpacked(data: bytes, max_bytes: int) -> bytes:
    try:
        return unpacked(data, max_bytes)
    except TooLargeError as error:  # its own hint is about matrices
        raise TooLargeError([Notice("", error.errors[0].message, "export fewer rows or columns")]) from None
