"""Bytes to a JSON value, in bounded time and memory."""

import csv
import json
import math
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from solver.model.faults import MAX_NOTICES, InputError, Notice, path_of, quoted, refusal
from solver.model.reading.encodings import as_utf8, decoded, unpacked
from solver.model.reading.field_hints import OSRM_TABLE
from solver.model.reading.long_texts import MAX_TEXT_BYTES, without_long_texts
from solver.model.reading.matrices import LiftedRow, lift_matrices

MAX_BODY_BYTES = 128 * 2**20
MAX_DEPTH = 32
# A value costs up to a hundred bytes once parsed, however short its text. A 10,000-customer plan has 300,000.
MAX_VALUES = 1_000_000

_CSV_HINT = "a list of orders is no whole day: `voltwing import` or POST /v1/import makes it a day's customers"
_SURROGATE = re.compile("[\ud800-\udfff]")
_SYNTAX_HINTS = (
    (r",\s*[}\]]", "remove the comma before the closing bracket"),
    (r"/[/*]|#", "JSON has no comments"),
    (r"['\u201c\u201d\u2018\u2019]", 'text and keys take straight double quotes: "'),
    (r"True|False|None|NULL|TRUE|FALSE", "write true, false and null in lower case"),
    (r"<", "this looks like XML or HTML"),
)


class _RepeatedKeys(dict[str, Any]):
    repeated: list[str]


def read_json(
    data: bytes, max_bytes: int = MAX_BODY_BYTES, charset: str | None = None, max_values: int = MAX_VALUES
) -> object:
    """Plain JSON values, except that the rows of a large travel matrix are each a `LiftedRow`.

    `charset` is what the sender declared, if anything. NaN and infinities are left for the models to refuse.
    """
    data = as_utf8(unpacked(data, max_bytes), charset)
    if _is_csv(data):
        raise refusal("this is a CSV file, not JSON", _CSV_HINT)
    rest, lifted = lift_matrices(data)
    if (values := sum(map(rest.count, (b",", b"[", b"{")))) > max_values:
        raise _too_many_values(rest, values, max_values)
    rest, overlong = without_long_texts(rest)
    text = decoded(rest)
    if not text or text.isspace():
        raise refusal("the body is empty", "send a JSON object")
    try:
        value = _parse(text)
    except json.JSONDecodeError as error:
        raise _syntax_error(error, column_known=not (lifted or overlong)) from None
    if faults := list(islice(_inspect(value, (), lifted, overlong), MAX_NOTICES)):
        raise InputError(faults)
    return value


def _is_csv(data: bytes) -> bool:
    """Whether it begins with a row of three cells or more, or with two rows of two."""
    beginning = data[:4096].decode(errors="replace").replace("\0", "").strip()
    if beginning.startswith(("{", "[", "<", "/", "#")):
        return False
    lines = beginning.splitlines()
    if lines and re.fullmatch("sep=.", lines[0]):  # Excel's first line
        return True
    for separator in ",;\t|":
        widths = [len(row) for row in islice(csv.reader(lines, delimiter=separator), 2)]
        if widths and (widths[0] > 2 or widths == [2, 2]) and not re.search(r"[{\[]|:\s", lines[0]):
            return True
    return False


def _parse(text: str) -> object:
    try:
        return json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except RecursionError:
        raise refusal(f"the JSON is nested more than {MAX_DEPTH} levels deep") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(plain := dict(pairs)) == len(pairs):
        return plain
    marked = _RepeatedKeys(plain)
    marked.repeated = [key for key, times in Counter(key for key, _ in pairs).items() if times > 1]
    return marked


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 300 else math.inf


def _inspect(
    value: object, at: tuple[str | int, ...], lifted: dict[str, list[LiftedRow]], overlong: dict[str, int]
) -> Iterator[Notice]:
    """Finds what the parser lets through, and puts the lifted rows back."""
    if isinstance(value, str):
        if overlong and value in overlong:  # the look-up alone would hash every text
            yield Notice(path_of(at), f"has a text of {overlong[value]:,} bytes; the limit is {MAX_TEXT_BYTES:,}")
        elif not value.isascii() and _SURROGATE.search(value):
            message = f"{quoted(value)} has half of a Unicode surrogate pair"
            yield Notice(path_of(at), message, "the text was probably cut in the middle of a character")
    elif isinstance(value, dict | list) and len(at) >= MAX_DEPTH:
        yield Notice(path_of(at), f"is nested more than {MAX_DEPTH} levels deep")
    elif isinstance(value, dict):
        for key in getattr(value, "repeated", ()):
            yield Notice(path_of((*at, key)), "is a duplicate key", "give it once: which value counts is not defined")
        for key, item in value.items():
            if key in overlong or not key.isascii():
                yield from _inspect(key, at if key in overlong else (*at, key), lifted, overlong)
            if not isinstance(item, int | float):
                yield from _inspect(item, (*at, key), lifted, overlong)
    elif isinstance(value, list):
        if value and isinstance(value[0], str) and value[0] in lifted:
            value[:1] = lifted[value[0]]
        for position, item in enumerate(value):
            if not isinstance(item, int | float):
                yield from _inspect(item, (*at, position), lifted, overlong)


def _too_many_values(data: bytes, values: int, max_values: int) -> InputError:
    """A slip in a large matrix leaves the rows after it unlifted; then the slip is the thing to report."""
    beginning = data[: 2 * MAX_VALUES].decode(errors="replace")
    try:
        _parse(beginning)
    except json.JSONDecodeError as error:
        if error.pos < len(beginning) - 100 and not error.msg.startswith("Unterminated"):
            return _syntax_error(error, column_known=False)
    message = f"the JSON has about {values:,} values outside its travel matrices; the limit is {max_values:,}"
    return refusal(message, OSRM_TABLE if b'"distances"' in data or b'"durations"' in data else None)


def _syntax_error(error: json.JSONDecodeError, column_known: bool) -> InputError:
    before = error.doc[max(0, error.pos - 200) : error.pos].rstrip()
    after = error.doc[error.pos : error.pos + 30]
    place = f"line {error.lineno}, column {error.colno}" if column_known else f"line {error.lineno}"
    if not after.strip() or error.msg.startswith("Unterminated"):
        return refusal(f"not valid JSON: it ends too early, at {place}", "the file or upload may be cut short")
    suspect = f",{after}" if before.endswith(",") and after[0] in "}]" else after
    hint = next((hint for pattern, hint in _SYNTAX_HINTS if re.match(pattern, suspect)), None)
    if error.msg == "Extra data":
        hint = hint or "send one JSON object and nothing after it"
    return refusal(f"not valid JSON: {error.msg.removesuffix(' at').lower()} at {place}, near {quoted(after)}", hint)
