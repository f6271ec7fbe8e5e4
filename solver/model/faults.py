"""What is said about bad or doubtful input: where, what, and how to mend it."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

MAX_NOTICES = 1000


@dataclass(frozen=True)
class Notice:
    """One problem with, or one warning about, a document."""

    path: Annotated[str, Field(description="The field, such as `customers[3].weight_kg`; empty for the whole body.")]
    message: Annotated[str, Field(description="What is wrong or doubtful there.")]
    hint: Annotated[str | None, Field(description="How to mend it, where that is known.")] = None

    def __str__(self) -> str:
        return (f"{self.path}: " if self.path else "") + self.message + (f" ({self.hint})" if self.hint else "")

    def under(self, parent: str) -> "Notice":
        """Returns the same notice, as seen from a document that holds this one at `parent`."""
        joint = "." if parent and self.path and not self.path.startswith("[") else ""
        return Notice(parent + joint + self.path, self.message, self.hint)


class InputError(ValueError):
    """Input that is refused. Raised inside a pydantic validator, its paths start at the value being validated."""

    def __init__(self, errors: Iterable[Notice]) -> None:
        self.errors = list(errors)
        super().__init__(self.errors)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


class TooLargeError(InputError):
    """A body past the size limit."""


def refusal(message: str, hint: str | None = None, path: str = "") -> InputError:
    return InputError([Notice(path, message, hint)])


def path_of(steps: Iterable[str | int]) -> str:
    """`("customers", 3, "id")` as `customers[3].id`. A key that is not a plain word is quoted."""
    path = ""
    for step in steps:
        if isinstance(step, int) or not step.isidentifier() or len(step) > 60:
            path += f"[{quoted(step)}]"
        else:
            path += f".{step}" if path else step
    return path


def quoted(value: object) -> str:
    """A user's value, short and safe to print: no control character or lone surrogate gets through."""
    if isinstance(value, dict):
        return "an object"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if isinstance(value, str):
        text = json.dumps(f"{value[:60]}..." if len(value) > 60 else value, ensure_ascii=False)
        return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    if isinstance(value, int) and abs(value) >= 10**40:
        return "a number of over 40 digits"
    if isinstance(value, int | float) or value is None:
        return json.dumps(value).removesuffix(".0")
    return f"a {type(value).__name__}"
