"""A delivery day: its model, and how it is read and written."""

from solver.model.day.air import NoFlyZone, Wind
from solver.model.day.curves import CurveStep
from solver.model.day.format_1 import day_digest
from solver.model.day.limits import NO_LIMITS, Limits
from solver.model.day.model import Day, day_from, day_json, read_day
from solver.model.day.named_vehicles import Vehicle
from solver.model.day.options import ALGORITHMS, Algorithm, Options
from solver.model.day.places import Customer, Depot, FurtherDepot, Node, Station
from solver.model.day.times import span
from solver.model.day.travel import Travel
from solver.model.day.uncertainty import Uncertainty
from solver.model.day.under_way import DayProgress, VanProgress
from solver.model.day.vehicles import Break, DroneType, PeakHours, VanType
from solver.model.day.warnings import day_warnings
from solver.model.location import GeoPoint, Location, PlanePoint

__all__ = [
    "ALGORITHMS",
    "NO_LIMITS",
    "Algorithm",
    "Break",
    "CurveStep",
    "Customer",
    "Day",
    "DayProgress",
    "Depot",
    "DroneType",
    "FurtherDepot",
    "GeoPoint",
    "Limits",
    "Location",
    "NoFlyZone",
    "Node",
    "Options",
    "PeakHours",
    "PlanePoint",
    "Station",
    "Travel",
    "Uncertainty",
    "VanProgress",
    "VanType",
    "Vehicle",
    "Wind",
    "day_digest",
    "day_from",
    "day_json",
    "day_warnings",
    "read_day",
    "span",
]
