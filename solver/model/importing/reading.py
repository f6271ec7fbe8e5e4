"""The whole way from a file's bytes to a list."""

from dataclasses import replace

from solver.model.day import Limits
from solver.model.faults import refusal
from solver.model.importing.area import CUT_IT, NearbyArea
from solver.model.importing.choices import Choices
from solver.model.importing.findings import Finding
from solver.model.importing.formats import sheets_in
from solver.model.importing.kinds import ZONES
from solver.model.importing.lists import ListReader
from solver.model.importing.results import Reading
from solver.model.importing.sheet import Room
from solver.model.importing.zones import read_zones


def read_list(data: bytes, choices: Choices, limits: Limits) -> Reading:
    """Raises InputError only when there is no table to speak of."""
    if choices.near and choices.kind == "customers":
        raise refusal("applies to stations and zones, not to orders", path="near")
    if choices.within_km is not None and not choices.near:
        raise refusal("needs near, the places of the day", path="within_km")
    area = NearbyArea(choices.near, choices.within_km) if choices.near else None
    warnings: list[Finding] = []
    sheets = sheets_in(data, _room(choices, limits), choices, warnings)
    if choices.kind == ZONES:
        reading = read_zones(sheets, choices, area)
    else:
        reading = ListReader(sheets, choices, limits, area).read()
    reading.warnings[:0] = warnings
    return reading


def _room(choices: Choices, limits: Limits) -> Room:
    """A file that is cut to an area may be a national one, as few of its rows are kept."""
    if choices.near:
        return Room(limits.body_bytes, cells=30_000_000, json_values=8_000_000)
    room = Room() if choices.kind == "customers" else Room(hint=CUT_IT)
    return replace(room, bytes=min(room.bytes, limits.body_bytes))
