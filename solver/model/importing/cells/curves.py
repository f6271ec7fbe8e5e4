"""A charging curve that is written in one cell: "100 kW to 50%, 60 kW to 80%", or "50%: 100; 80%: 60"."""

import re
from typing import Any

from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.findings import UnreadableError
from solver.model.importing.sheet import Cell, text_of

_STEP_JOINT = re.compile(r"[;|\n]|,(?!\d)|(?<=[%wW]),")
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_LEVEL = rf"(?:(?:up )?to |until |<=? ?)?{_NUMBER} ?%"
_POWER = rf"{_NUMBER} ?(?:kw)?"
_LEVEL_FIRST = re.compile(rf"{_LEVEL}[ :=]*{_POWER}")
_POWER_FIRST = re.compile(rf"{_POWER}[ @]+{_LEVEL}")


def read_curve(cell: Cell, column: Column) -> list[Any]:
    if isinstance(cell, list):  # GeoJSON may hold it as a day does.
        return cell
    return [_step(piece.strip().lower()) for piece in _STEP_JOINT.split(text_of(cell)) if piece.strip()]


def _step(text: str) -> dict[str, float]:
    if found := _LEVEL_FIRST.fullmatch(text):
        percent, kw = found.groups()
    elif found := _POWER_FIRST.fullmatch(text):
        kw, percent = found.groups()
    else:
        raise UnreadableError(f"{quoted(text)} is no step of a curve", "write 100 kW to 50%; 60 kW to 80%")
    return {"up_to_soc": round(float(percent.replace(",", ".")) / 100, 12), "kw": float(kw.replace(",", "."))}
