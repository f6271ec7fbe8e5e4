"""Whether one word is another, mistyped."""

_SHORTEST = 5  # shorter words that differ in a letter are different words: date and rate


def is_slip(typed: str, meant: str) -> bool:
    """A slip is one letter that is wrong, missing or extra, or two letters that are swapped."""
    if len(meant) < _SHORTEST:
        return typed == meant
    shared = next((i for i, letter in enumerate(typed) if letter != meant[i : i + 1]), len(typed))
    a = typed[shared:]
    b = meant[shared:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])
