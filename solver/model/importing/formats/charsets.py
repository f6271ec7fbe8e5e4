"""Bytes to text. Excel saves CSV in the computer's own code page and does not say which, so that is detected."""

import codecs
import re
import unicodedata

from solver.model.faults import quoted, refusal
from solver.model.importing.findings import Finding, flag_to_fill
from solver.model.importing.vocabulary import known_headers
from solver.model.reading.encodings import as_utf8

# These are the accented letters of each language that a Latin code page serves. The first page wins a tie.
_ALPHABETS = {
    "cp1252": "äöüßé àâçéèêëîïôùûüœ áéíóúñüºª ãõáâàçéêíóôúñºª àèéìòù åäöæøéü",
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű čćđšž ăâîşţ",
    "cp1254": "çğ\u0131i\u0307öşü",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž äöõüšž",
}
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5"]
_JAPANESE_SCRIPTS = {"CJK", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA"}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_UTF8_LETTER = re.compile("[\x80-\ud7ff\ue000-\U0010ffff]")
_SAMPLE_BYTES = 200_000
_NO_TEXT = ("this is neither text nor a workbook", "save the list as .xlsx, CSV or GeoJSON")


def decode(data: bytes, charset: str | None, warnings: list[Finding]) -> str:
    data = as_utf8(data, charset)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        start = data.rfind(b"\n", 0, error.start) + 1
    if text := _mostly_utf8(data, start):
        page = "UTF-8 mixed with cp1252"
    else:
        page = _detected_page(data[start : start + _SAMPLE_BYTES])
        text = data.decode(page, "replace")
    word = re.search(r"[\w ]{0,20}[^\x00-\x7f][\w ]{0,20}", text[max(0, len(data[:start].decode()) - 1) :])
    message = f"the text is not UTF-8, and was read as {page}, which gives {quoted(word[0].strip() if word else '')}"
    warnings.append(
        Finding(message, "if those letters are wrong, save it as UTF-8", (flag_to_fill("encoding", "NAME"),))
    )
    return text


def _mostly_utf8(data: bytes, start: int) -> str | None:
    """A UTF-8 file into which a Western program has written. Other code pages pass for UTF-8 only here and there."""
    sample = data[: start + _SAMPLE_BYTES].decode(errors="surrogateescape")
    letters = "".join(_UTF8_LETTER.findall(sample))
    if len(letters) < len(_STRAY_BYTE.findall(sample)) or not re.search("[\xc0-\u017f]", letters):
        return None
    western = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
    return data.decode(errors="surrogateescape").translate(western)


def _detected_page(sample: bytes) -> str:
    if len(re.findall(rb"[\0-\x08]", sample)) > len(sample) / 100:
        raise refusal(*_NO_TEXT)
    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", sample) if not word.isascii()]
    letters = b"".join(words)
    foreign = bytes(byte for byte in letters if byte > 0x7F)
    # In a Latin script the accented letters are few, and they stand among plain ones.
    is_latin = 2 * len(foreign) < len(letters) or not re.search(rb"[\x80-\xff]{3}", sample)
    if is_latin:
        return max(_ALPHABETS, key=lambda page: _letters_of_one_language(foreign, page))
    import charset_normalizer  # It is slow to load, and seldom needed.

    matches = charset_normalizer.from_bytes(sample, cp_isolation=_OTHER_PAGES, threshold=1)
    if not matches:
        raise refusal(*_NO_TEXT)
    return codecs.lookup(max(matches, key=lambda match: _sense_in(str(match))).encoding).name


def _sense_in(text: str) -> tuple[int, bool]:
    """A short text misleads the detector. The right page gives headers that are known, and words of one script."""
    words = re.findall(r"[^\x00-\x7f]+", text[:2000])
    scripts = {unicodedata.name(letter, "?").split()[0] for word in words for letter in word if letter.isalpha()}
    return known_headers(words), len(scripts) == 1 or scripts <= _JAPANESE_SCRIPTS


def _letters_of_one_language(foreign: bytes, page: str) -> int:
    """A list has too few accents for a detector's statistics, but the right page keeps them within one alphabet."""
    text = foreign.decode(page, "replace").lower()
    return max(sum(map(text.count, alphabet)) for alphabet in _ALPHABETS[page].split())
