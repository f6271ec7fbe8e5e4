"""Doubts about the roads."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from solver.model.day.model import Day
from solver.model.faults import Notice, quoted
from solver.model.geometry import direct_km, points_of
from solver.model.reading.numbers import Floats

Indices = NDArray[np.intp]

_SAMPLED_PLACES = 60
_APART_KM = 0.5  # places closer than this may well share a point on the road


def straight_lines(day: Day) -> Iterator[Notice]:
    travel = day.travel
    is_chosen = travel.on_map or travel.distance_km is not None or "road_factor" in travel.model_fields_set
    if day.geographic and day.customers and not is_chosen:
        message = "has no roads, so vans are planned in straight lines: real drives take more time and more charge"
        hint = 'set travel.source to "map", give a distance_km matrix, or give a road_factor such as 1.3'
        yield Notice("travel", message, hint)


def matrix_units(day: Day) -> Iterator[Notice]:
    if day.travel.distance_km is None or day.travel.on_map:
        return
    some = slice(None, None, 1 + len(day.travel.distance_km) // _SAMPLED_PLACES)
    points = points_of(node.location for node in day.nodes)[some]
    road_km = day.travel.distance_km[some, some]
    straight_km = direct_km(points[:, None], points, day.geographic)
    detour = _usual_ratio(road_km, straight_km)
    usual_km = _usual_ratio(road_km, np.ones_like(road_km))
    if detour > 200:
        message = f"looks like metres: its roads are about {detour:,.0f} times the direct distance"
        yield Notice("travel.distance_km", message, "divide it by 1,000")
    elif np.isnan(detour) and usual_km > 1000:  # the locations are placeholders, and give no scale
        yield Notice(
            "travel.distance_km", f"looks like metres: a usual road is {usual_km:,.0f} km", "divide it by 1,000"
        )
    elif day.geographic and detour < 0.95:
        message = f"its roads are shorter than the direct distance: about {detour:.2g} times as long"
        yield Notice("travel.distance_km", message, "it may be in miles, or in another order than the day's places")
    elif day.travel.duration_s is not None:
        speed_kmh = _usual_ratio(road_km, day.travel.duration_s[some, some]) * 3600
        fastest_kmh = max(van.speed_kmh for van in day.van_types)
        if speed_kmh > max(300, 5 * fastest_kmh) or speed_kmh < min(0.5, fastest_kmh / 20):
            hint = f"it must be in seconds, not {'minutes or hours' if speed_kmh > 1 else 'milliseconds'}"
            yield Notice("travel.duration_s", f"has vans drive at about {speed_kmh:,.4g} km/h", hint)


def empty_roads(day: Day) -> Iterator[Notice]:
    """Zeros where a matrix was not filled in, which a search takes for free roads."""
    road_km, road_s = day.travel.distance_km, day.travel.duration_s
    if road_km is None or day.travel.on_map:
        return
    nodes = day.nodes
    points = points_of(node.location for node in nodes)
    has_scale = bool((points != points[0]).any())  # else the locations are placeholders

    def apart_km(i: int, others: Indices) -> Floats:
        return direct_km(points[i], points[others], day.geographic) if has_scale else road_km[others, i]

    checks = [("distance_km", "km", road_km, apart_km), ("duration_s", "s", road_s, lambda i, to: road_km[i, to])]
    for name, unit, matrix, length_km in checks:
        if matrix is not None and (found := _false_zero(matrix, length_km)):
            i, j, km = found
            message = f"has 0 {unit} from {quoted(nodes[i].id)} to {quoted(nodes[j].id)}, which are {km:,.1f} km apart"
            yield Notice(f"travel.{name}", message, _why_empty(matrix, i, j))


def _false_zero(matrix: Floats, length_km: Callable[[int, Indices], Floats]) -> tuple[int, int, float] | None:
    """The row, column and length of a zero between places far apart."""
    for i, row in enumerate(matrix):
        zeros = np.flatnonzero(row == 0)
        zeros = zeros[zeros != i]
        zeros = zeros[:: 1 + len(zeros) // _SAMPLED_PLACES]
        if len(zeros) and (km := np.nan_to_num(length_km(i, zeros), posinf=0)).max() > _APART_KM:
            return i, int(zeros[km.argmax()]), float(km.max())
    return None


def _why_empty(matrix: Floats, i: int, j: int) -> str:
    sample = matrix[:: 1 + len(matrix) // _SAMPLED_PLACES, :: 1 + len(matrix) // _SAMPLED_PLACES]
    if len(matrix) > 2 and np.tril(sample, -1).any() != np.triu(sample, 1).any():
        return "only half of the matrix is filled in: give both directions"
    if not matrix[i].any() or not matrix[:, j].any():
        line = f"column {j}" if matrix[i].any() else f"row {i}"
        return f"{line} is all zeros, as after a failed look-up: fill it in, or use null where there is no road"
    return "0 is a road of no length: use null where there is no road"


def _usual_ratio(above: Floats, below: Floats) -> float:
    known = np.isfinite(above) & (above > 0) & (below > 1e-9)
    return float(np.median(above[known] / below[known])) if known.any() else np.nan
