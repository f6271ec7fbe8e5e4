"""The lists that can be imported, and the fields of each. A further kind is one more entry of KINDS."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel

from solver.model.day import Customer, Limits, Station
from solver.model.importing import units
from solver.model.importing.cells import coordinates, numbers, words
from solver.model.importing.cells.column import Column
from solver.model.importing.cells.curves import read_curve
from solver.model.importing.cells.hours import read_hours
from solver.model.importing.cells.times import read_time
from solver.model.importing.sheet import Cell
from solver.model.importing.units import Units

# These are the ways to give a place, the best first.
PLACES = (("lat", "lon"), ("location",), ("x", "y"))
WINDOW_SUFFIXES = ("", "_2", "_3")


@dataclass(frozen=True)
class Field:
    """What a column can be taken for. names.toml has the headers that it is known by."""

    name: str
    read: Callable[[Cell, Column], Any]
    units: Units = field(default_factory=dict)
    required: bool = False
    adds_up: bool = False  # It is an amount, of which each row of an entry may have a part.


@dataclass(frozen=True)
class Kind:
    model: type[BaseModel]
    fields: dict[str, Field]
    most: Callable[[Limits], int]
    id_prefix: str = ""  # It stands before a row's number, since the ids of all lists must differ.


def _fields(*own: Field) -> dict[str, Field]:
    shared = (
        Field("id", words.read_id),
        Field("lat", coordinates.read_degrees),
        Field("lon", coordinates.read_degrees),
        Field("location", coordinates.read_point),
        Field("x", coordinates.read_plane, units.LENGTH),
        Field("y", coordinates.read_plane, units.LENGTH),
    )
    return {one.name: one for one in (*shared, *own)}


def _window_fields(suffix: str) -> list[Field]:
    ends = [Field(name + suffix, read_time, units.DURATION) for name in ("window_start", "window_end")]
    return [Field("time_window" + suffix, read_hours), *ends]


ZONES = "no_fly_zones"  # This is a list of shapes and not of rows, which zones.py reads.
KINDS = {
    "customers": Kind(
        Customer,
        _fields(
            Field("weight_kg", numbers.read_mass, units.MASS, required=True, adds_up=True),
            Field("stop_type", words.read_stop_type),
            Field("is_pickup", words.read_yes),
            Field("is_depot", words.read_yes),
            *(one for suffix in WINDOW_SUFFIXES for one in _window_fields(suffix)),
            Field("service_s", numbers.read_duration, units.DURATION),
            Field("drone_service_s", numbers.read_duration, units.DURATION),
            Field("parking_s", numbers.read_duration, units.DURATION),
            Field("max_late_s", numbers.read_duration, units.DURATION),
            Field("late_cost_per_hour", numbers.read_number),
            Field("serve_by", words.read_vehicle),
            Field("skip_cost", numbers.read_number),
            Field("volume_m3", numbers.read_volume, units.VOLUME, adds_up=True),
            Field("pickup_kg", numbers.read_mass, units.MASS, adds_up=True),
            Field("pickup_m3", numbers.read_volume, units.VOLUME, adds_up=True),
            Field("quantity", numbers.read_number),  # It follows the amounts, since their headers show its need.
            Field("requires", words.read_skills),
            Field("priority", numbers.read_priority),
            Field("vans", words.read_skills),
            Field("ready_time", read_time, units.DURATION),
        ),
        lambda limits: limits.customers,
    ),
    "stations": Kind(
        Station,
        _fields(
            Field("power_kw", numbers.read_power, units.POWER, required=True),
            Field("total_power_kw", numbers.read_power, units.POWER),
            Field("setup_s", numbers.read_duration, units.DURATION),
            *_window_fields(""),
            Field("plugs", numbers.read_plugs, adds_up=True),
            Field("price_per_kwh", numbers.read_price),
            Field("fee", numbers.read_number),
            Field("charge_curve", read_curve),
        ),
        lambda limits: limits.stations,
        "station-",
    ),
}
