"""Numbers, alone and by the row, whether they were written as numbers or as text."""

import math
import re
from collections.abc import Sequence
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

NUMBER_TEXT = r"^\s*[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?\s*$"
_number_text = re.compile(NUMBER_TEXT)


def as_number(value: object) -> float:
    """The finite number that `value` is or spells, else NaN. `true` is not 1."""
    if isinstance(value, str):
        number = float(value.strip()) if len(value) < 100 and _number_text.match(value) else math.nan
    elif isinstance(value, float | int | Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            return math.nan
    else:
        return math.nan
    return number if math.isfinite(number) else math.nan


def as_row(cells: Sequence[Any]) -> Floats:
    """A matrix row, with inf for `null` and NaN for whatever is not a finite number."""
    kinds = set(map(type, cells))
    # numpy reads text as Python does, for which "1_0" is ten.
    if kinds <= {float, int, type(None)} or (kinds <= {float, int, type(None), str} and "_" not in str(cells)):
        try:
            row = np.array(cells, dtype=np.float64)
        except (OverflowError, ValueError):
            pass
        else:
            gaps = ~np.isfinite(row)
            if not gaps.any() or gaps.sum() == cells.count(None):
                row[gaps] = np.inf
                return row
    return np.array([math.inf if cell is None else as_number(cell) for cell in cells], dtype=np.float64)
