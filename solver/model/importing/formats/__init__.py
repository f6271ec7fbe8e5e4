"""A file's bytes to sheets of cells. The content tells the format, as a file's name is often wrong or unknown."""

import io
import re
import zipfile

from solver.model.faults import Notice, TooLargeError, refusal
from solver.model.importing.choices import Choices
from solver.model.importing.findings import Finding
from solver.model.importing.formats.charsets import decode
from solver.model.importing.formats.delimited import delimited_sheet
from solver.model.importing.formats.geojson import json_sheet, sheet_of
from solver.model.importing.formats.markup import kml_records, osm_records
from solver.model.importing.formats.other_files import BEGINNING, refuse_if_known
from solver.model.importing.formats.workbooks import damage_as_refusal, xls_sheets, xlsx_sheets
from solver.model.importing.sheet import Room, Sheet
from solver.model.reading.encodings import unpacked

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
# These are a code fence and the end mark of DOS.
_NO_CONTENT = re.compile(r"^```\w*(?=\r?$)|\x1a\Z", re.MULTILINE)


def sheets_in(data: bytes, room: Room, choices: Choices, warnings: list[Finding]) -> list[Sheet]:
    """The sheet that was open when the file was saved comes first."""
    if data.startswith(_ZIP):
        return _archive_sheets(data, room, choices, warnings)
    refuse_if_known("binary", data[:BEGINNING].decode("latin-1"))
    try:
        data = unpacked(data, room.bytes)
    except TooLargeError as error:  # Its own hint is about matrices.
        raise TooLargeError([Notice("", error.errors[0].message, room.hint)]) from None
    if data.startswith(_OLD_EXCEL):
        return xls_sheets(data, room)
    return [_text_sheet(decode(data, choices.encoding, warnings), room, choices.kind, warnings)]


def _text_sheet(text: str, room: Room, kind: str, warnings: list[Finding]) -> Sheet:
    text = _NO_CONTENT.sub("", text)
    if not text or text.isspace():
        raise refusal("the file is empty", "export the list again")
    root = re.match(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:\w+:)?(\w+)", text[:BEGINNING], re.DOTALL)
    if root and root[1] == "kml":
        return sheet_of(kml_records(text, warnings), room, warnings)
    if root and root[1] == "osm" and kind == "stations":
        return sheet_of(osm_records(text), room, warnings)
    refuse_if_known("text", text[:BEGINNING])
    if re.match(r'\s*(//.*\n\s*)?(\{\s*["}]|\[\s*[]{])', text):
        return json_sheet(text, room, warnings)
    return delimited_sheet(text, room)


def _archive_sheets(data: bytes, room: Room, choices: Choices, warnings: list[Finding]) -> list[Sheet]:
    with damage_as_refusal(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more of a member than the size that the member declares.
        size = max(len(data), sum(member.file_size for member in archive.infolist()))
        if size > room.bytes:
            message = f"the file unpacks to {size:,} bytes; the limit is {room.bytes:,}"
            raise TooLargeError([Notice("", message, f"save it as CSV, or {room.hint}")])
        names = archive.namelist()
        refuse_if_known("archive", "\n".join(names))
        maps = [archive.read(name) for name in dict.fromkeys(names) if name.lower().endswith(".kml")]
    if maps:
        texts = [decode(kml, choices.encoding, warnings) for kml in maps]
        # The main file of a KMZ may do nothing but link to the others.
        texts = [text for text in texts if "Placemark" in text] or texts
        return [sheet_of([record for text in texts for record in kml_records(text, warnings)], room, warnings)]
    if "[Content_Types].xml" not in names:
        raise refusal("this is a zip archive, not a workbook", "unpack it, and use the list inside")
    return xlsx_sheets(data, room)
