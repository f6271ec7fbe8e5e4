"""Families of days whose published costs are for rounded distances."""

from collections.abc import Callable

import numpy as np

from benchmarks.formats.parts import Json
from solver.model.day import Day
from solver.model.geometry import direct_km, points_of
from solver.model.plan import Plan
from solver.model.reading.numbers import Floats

ROUNDINGS: dict[str, Callable[[Floats], Floats]] = {
    "whole": lambda km: np.floor(km + 0.5),
    "tenths": lambda km: np.floor(km * 10 + 1e-9) / 10,
}
MAX_MATRIX_CUSTOMERS = 1000  # a larger day is solved as it is, and only priced on rounded distances


def road_matrix_km(day: Day, arcs: str | None) -> Floats:
    """A day's own matrix is taken as it is."""
    if day.travel.distance_km is not None:
        return day.travel.distance_km
    points = points_of(node.location for node in day.nodes)
    km = np.array([direct_km(point, points, day.geographic) * day.travel.road_factor for point in points])
    return ROUNDINGS[arcs](km) if arcs else km


def with_rounded_matrix(value: Json, day: Day, arcs: str | None) -> Json:
    if not arcs or day.travel.distance_km is not None or len(day.customers) > MAX_MATRIX_CUSTOMERS:
        return value
    return {**value, "travel": {"distance_km": road_matrix_km(day, arcs)}}


def rounding_cost(day: Day, plan: Plan, arcs: str | None) -> float:
    """What rounding its legs adds to the cost of a plan that was made without a matrix."""
    if not arcs or day.travel.distance_km is not None:
        return 0.0
    locations, rates = {node.id: node.location for node in day.nodes}, {van.id: van.cost_per_km for van in day.fleet}
    extra = 0.0
    for route in plan.routes:
        points = points_of(locations[stop.id] for stop in route.stops)
        km = direct_km(points[:-1], points[1:], day.geographic) * day.travel.road_factor
        extra += float((ROUNDINGS[arcs](km) - km).sum()) * rates[route.van_type]
    return extra
