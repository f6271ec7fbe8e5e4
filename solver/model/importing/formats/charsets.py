"""Bytes to text. Excel saves CSV in the computer's own code page and does not say which, so that is detected."""

import codecs
import re

from solver.model.faults import quoted, refusal
from solver.model.importing.findings import Finding, flag_to_fill
from solver.model.reading.encodings import as_utf8

_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "cp1257")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_UTF8_LETTER = re.compile("[\x80-\ud7ff\ue000-\U0010ffff]")
_SAMPLE_BYTES = 200_000


def decode(data: bytes, charset: str | None, warnings: list[Finding]) -> str:
    data = as_utf8(data, charset)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        start = data.rfind(b"\n", 0, error.start) + 1
    page, text = _mostly_utf8(data, start) or _in_code_page(data, start)
    word = re.search(r"[\w ]{0,20}[^\x00-\x7f][\w ]{0,20}", text[max(0, len(data[:start].decode()) - 1) :])
    message = f"the text is not UTF-8, and was read as {page}, which gives {quoted(word[0].strip() if word else '')}"
    warnings.append(
        Finding(message, "if those letters are wrong, save it as UTF-8", (flag_to_fill("encoding", "NAME"),))
    )
    return text


def _mostly_utf8(data: bytes, start: int) -> tuple[str, str] | None:
    """A UTF-8 file into which a Western program has written. Other code pages pass for UTF-8 only here and there."""
    sample = data[: start + _SAMPLE_BYTES].decode(errors="surrogateescape")
    letters = "".join(_UTF8_LETTER.findall(sample))
    if len(letters) < len(_STRAY_BYTE.findall(sample)) or not re.search("[\xc0-\u017f]", letters):
        return None
    western = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
    return "UTF-8 mixed with cp1252", data.decode(errors="surrogateescape").translate(western)


def _in_code_page(data: bytes, start: int) -> tuple[str, str]:
    import chardet  # slow to load, and seldom needed

    sample = data[start : start + _SAMPLE_BYTES]
    # With a few letters to go by, chardet takes an accent in a Latin word for Greek, and Chinese for Polish.
    words = b"".join(word for word in re.findall(rb"[A-Za-z\x80-\xff]+", sample) if not word.isascii())
    foreign = sum(byte > 0x7F for byte in words)
    longest_run = max(map(len, re.findall(rb"[\x80-\xff]+", sample)), default=0)
    may_be_latin = foreign < len(words) or longest_run < 4
    may_be_other = 2 * foreign >= len(words) and longest_run > 1
    pages = _LATIN_PAGES * may_be_latin + _OTHER_PAGES * may_be_other
    page = chardet.detect(sample, include_encodings=pages)["encoding"]
    if page is None:
        raise refusal("this is neither text nor a workbook", "save the list as .xlsx, CSV or GeoJSON")
    return codecs.lookup(page).name, data.decode(page, "replace")
