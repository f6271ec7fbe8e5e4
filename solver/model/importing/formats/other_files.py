"""Names a file that is not read. other_files.toml has the marks by which each kind of file is known."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from solver.model.faults import refusal

SAVE_AS = "save the list as an Excel workbook (.xlsx), CSV or GeoJSON"
BEGINNING = 4096


def refuse_if_known(group: Literal["archive", "binary", "text"], text: str) -> None:
    for other in _others()[group]:
        if re.search(other["mark"], text, re.DOTALL | re.MULTILINE):
            raise refusal(f"this is {other['name']}", other.get("advice", SAVE_AS))


@cache
def _others() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("other_files.toml").read_text(encoding="utf-8"))
