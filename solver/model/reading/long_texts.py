"""Texts far too long for any field, found before they are decoded, which can take eight times their size."""

import re
import secrets
from itertools import islice

# A metadata object may have 8 KB, and a leg's streets take a few hundred KB at the very most.
MAX_TEXT_BYTES = 4 << 20

_STRING = re.compile(rb'"[^"]*+"?')


def without_long_texts(data: bytes, most_strings: int) -> tuple[bytes, dict[str, int]]:
    """The document with a random string in place of each overlong one, and the size that each stands for."""
    if len(data) <= MAX_TEXT_BYTES:
        return data, {}
    # With these two escapes blanked out, every quote begins or ends a string.
    plain = data.replace(b"\\\\", b"__").replace(b'\\"', b"__")
    sizes: dict[str, int] = {}
    pieces, done = [], 0
    for start, end in (string.span() for string in islice(_STRING.finditer(plain), most_strings)):
        if end - start > MAX_TEXT_BYTES:
            token = secrets.token_hex(16)
            sizes[token] = end - start - 2
            pieces += [data[done:start], f'"{token}'.encode(), plain[end - 1 : end]]  # one left open stays open
            done = end
    return b"".join([*pieces, data[done:]]), sizes
