"""Bytes as they were saved or sent, made into UTF-8."""

import codecs
import io
import zlib
from collections.abc import Iterator

from solver.model.faults import InputError, Notice, TooLargeError, quoted, refusal

_GZIP_STEP_BYTES = 4096  # unpacks to about 4 MB at the very most
_TEXT_STEP_BYTES = 1 << 20
_MAX_GZIP_MEMBERS = 10_000
# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Python's codecs that are no character set; some take quadratic time.
_NOT_CHARSETS = {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape"}


def unpacked(data: bytes, max_bytes: int) -> bytes:
    """The body, out of its gzip if it has one. The limit holds before and after."""
    if len(data) > max_bytes:
        raise _too_large(f"the body has {len(data):,} bytes; the limit is {max_bytes:,}")
    if data.startswith(b"PK\x03\x04"):
        hint = "send the JSON itself, plain or in gzip; `voltwing import` or POST /v1/import reads a list of orders"
        raise refusal("this is a zip archive or a spreadsheet, not JSON", hint)
    if not data.startswith(b"\x1f\x8b"):
        return data
    plain = io.BytesIO()
    try:
        for piece in _inflated(data):
            plain.write(piece)
            if plain.tell() > max_bytes:
                raise _too_large(f"the {len(data):,} bytes of gzip unpack to more than the limit of {max_bytes:,}")
    except (EOFError, zlib.error) as error:
        raise refusal("the gzip data is damaged or cut short", "pack and send it again") from error
    return plain.getvalue()


def _inflated(data: bytes) -> Iterator[bytes]:
    """The gzip module would crawl through an endless header, or millions of empty members, in Python."""
    position = 0
    for _ in range(_MAX_GZIP_MEMBERS):
        member = zlib.decompressobj(wbits=31)
        while not member.eof:
            if not (packed := data[position : position + _GZIP_STEP_BYTES]):
                raise EOFError
            yield member.decompress(packed)
            position += len(packed) - len(member.unused_data)
        if position == len(data):
            return
    raise refusal(f"the gzip data has more than {_MAX_GZIP_MEMBERS:,} members", "pack it as one")


def as_utf8(data: bytes, charset: str | None = None) -> bytes:
    """What the bytes show of their own encoding counts for more than the declared `charset`."""
    encoding = _evident_encoding(data) or _known(charset or "utf-8")
    if encoding != "utf-8":
        try:
            data = _transcoded(data, encoding)
        except UnicodeError as error:
            raise refusal(f"the text is not valid {encoding}, or is cut short", "save it as UTF-8") from error
    return data.removeprefix(codecs.BOM_UTF8).removeprefix(codecs.BOM_UTF8)  # re-saving can add a second mark


def _transcoded(data: bytes, encoding: str) -> bytes:
    """Works in steps, because the whole text as one Python string could take four times its size."""
    steps = (data[start : start + _TEXT_STEP_BYTES] for start in range(0, len(data), _TEXT_STEP_BYTES))
    utf8 = io.BytesIO()
    utf8.writelines(text.encode("utf-8", "surrogatepass") for text in codecs.iterdecode(steps, encoding))
    return utf8.getvalue()


def decoded(data: bytes) -> str:
    """A code page is never guessed: a wrong guess would hand back ids that the sender does not know."""
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        at = error.start
        line = data.count(b"\n", 0, at) + 1
        before = quoted(data[max(0, at - 24) : at].decode(errors="ignore").rpartition("\n")[2].lstrip())
        raise refusal(
            f"the text is not UTF-8: line {line} has the byte 0x{data[at]:02X} after {before}",
            "the encoding looks like a legacy code page such as Windows-1252 or GBK, and which one cannot be told; "
            "save it as UTF-8, or name the encoding as the Content-Type's charset or with --encoding",
        ) from None


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # JSON begins with ASCII, so the zero bytes give away a wide encoding that has no mark.
    zeros = "".join("x" if byte else "0" for byte in data[:4])
    return {"000x": "utf-32-be", "x000": "utf-32-le", "0x0x": "utf-16-be", "x0x0": "utf-16-le"}.get(zeros)


def _known(charset: str) -> str:
    try:
        name = codecs.lookup(charset).name
        if name not in _NOT_CHARSETS:
            "{".encode(name)  # refuses the codecs that are not for text
            return name
    except (LookupError, ValueError):
        pass
    raise refusal(f"the charset {quoted(charset)} is not known", "send UTF-8")


def _too_large(message: str) -> InputError:
    return TooLargeError([Notice("", message, "round the matrices to fewer decimals, or split the day")])
