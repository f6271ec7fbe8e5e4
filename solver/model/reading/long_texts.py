"""Texts far too long for any field, found before they are decoded, which can take eight times their size."""

import secrets
from collections.abc import Iterator

# A metadata object may have 8 KB, and a leg's streets take a few hundred KB at the very most.
MAX_TEXT_BYTES = 4 << 20


def without_long_texts(data: bytes) -> tuple[bytes, dict[str, int]]:
    """The document with a random string in place of each overlong one, and the size that each stands for."""
    sizes: dict[str, int] = {}
    pieces, done = [], 0
    for start, end in _long_texts(data):
        token = secrets.token_hex(16)
        sizes[token] = end - start
        pieces += [data[done:start], token.encode()]
        done = end
    return b"".join([*pieces, data[done:]]), sizes


def _long_texts(data: bytes) -> Iterator[tuple[int, int]]:
    """Where each lies between its quotes. It leaps from quote to quote by nearly the limit at a time."""
    # With these two escapes blanked out, every quote begins or ends a text.
    plain = data.replace(b"\\\\", b"__").replace(b'\\"', b"__") if b"\\" in data else data
    start = quotes = 0
    while start + MAX_TEXT_BYTES < len(plain):
        if (quote := plain.rfind(b'"', start, start + MAX_TEXT_BYTES + 1)) < 0:
            quote = found if (found := plain.find(b'"', start)) >= 0 else len(plain)
            if quotes % 2:
                yield start, quote
        quotes += plain.count(b'"', start, quote + 1)
        start = quote + 1
