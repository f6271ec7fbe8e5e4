"""Reading a posted spreadsheet."""

from typing import Any

from solver.model.day import Limits
from solver.model.importing import Choices, imported, preview, read_list


def import_list(body: bytes, *, limits: dict[str, Any], choices: dict[str, Any], with_faults: bool) -> list[bytes]:
    reading = read_list(body, Choices(**choices), Limits(**limits))
    return [(preview(reading) if with_faults else imported(reading)).model_dump_json().encode()]
