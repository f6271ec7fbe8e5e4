"""The ways round zones, against a slow search that knows every corner."""

import heapq
import random

import numpy as np
import pytest
import shapely
from pytest import approx

from solver.kernels.problem import NO_ROAD
from solver.model.day import day_from
from solver.native import Arena
from solver.problem import airways
from solver.problem.airways import Air
from solver.travel.air import obstacles
from solver.travel.air.wind import air_km, drift_of
from tests.solver.air_days import air_day, box, circle, polygon
from tests.solver.days import customer


def network_of(points, zones, **fields):
    customers = [customer(number + 1, x, y) for number, (x, y) in enumerate(points)]
    day = day_from(air_day(customers, {"battery_kwh": 100}, no_fly_zones=zones, **fields))
    return Air(day, Arena()).network(day.drones[0])


def slow_air_km(shape, places, drift):
    """From the first place to each."""
    points, core = np.vstack([places, shapely.get_coordinates(shape)]), shape.buffer(-1e-6)
    found, queue = {}, [(0.0, 0)]
    while queue:
        km, here = heapq.heappop(queue)
        if here not in found:
            found[here] = km
            lines = shapely.linestrings([[points[here], there] for there in points])
            onward = km + air_km(points[here], points, False, drift)
            for there in np.flatnonzero(~shapely.intersects(core, lines)).tolist():
                heapq.heappush(queue, (onward[there], there))
    return [found.get(place, NO_ROAD) for place in range(len(places))]


@pytest.mark.parametrize("seed", range(8))
def test_the_way_is_the_quickest_among_overlapping_and_concave_zones(seed):
    rng = random.Random(seed)
    spots = [(rng.uniform(1, 12), rng.uniform(-8, 8)) for _ in range(20)]
    darts = [[(x, y), (x + 3, y + rng.uniform(1, 3)), (x + 1, y), (x + 2, y - rng.uniform(1, 3))] for x, y in spots[:8]]
    wind = {"speed_kmh": 45 * (seed % 2), "from_deg": rng.uniform(0, 360)}
    network = network_of(spots[8:], [polygon(n, *corners) for n, corners in enumerate(darts)], wind=wind)

    drift = drift_of(day_from(air_day([], wind=wind)).wind, 60)
    shape, places = shapely.union_all(shapely.polygons(darts)), np.array([(0, 0), *spots[8:]])
    assert network.air_km[0].tolist() == approx(slow_air_km(shape, places, drift), abs=1e-3)
    assert network.air_km[:, 0].tolist() == approx(slow_air_km(shape, places, (-drift[0], -drift[1])), abs=1e-3)


def test_there_is_no_way_along_a_shared_border_or_into_a_courtyard():
    walls = [box("w", 4, -3, 5, 3), box("e", 9, -3, 10, 3), box("s", 5, -3, 9, -2), box("n", 5, 2, 9, 3)]
    network = network_of([(6, 0), (8, 0), (5, 3), (5, 5)], walls)
    assert network.km[0, 1] == network.km[3, 1] == NO_ROAD
    assert (network.km[1, 2], network.km[3, 4]) == approx((2, 2))


@pytest.mark.parametrize("most_corners", [4000, 20])
def test_an_outline_covers_no_place_and_closes_no_gap(monkeypatch, most_corners):
    monkeypatch.setattr(obstacles, "MOST_CORNERS", most_corners)
    on_the_border = (5 - 3 * np.cos(1), 3.002 - 3 * np.sin(1))
    network = network_of([(10, 0), on_the_border], [circle("n", 5, 3.002, 3), circle("s", 5, -3.002, 3)])
    assert network.km[0, 1] < 10.01 + (most_corners < 100)
    assert network.km[0, 2] < 4


def test_groups_of_fences_change_no_way(monkeypatch):
    rng = np.random.default_rng(0)
    places = rng.uniform(-10, 10, (25, 2)).tolist()
    zones = [circle(number, *rng.uniform(-10, 10, 2).tolist(), 0.6) for number in range(60)]
    grouped = network_of(places, zones).km.copy()
    monkeypatch.setattr(airways, "FENCES_IN_A_GROUP", 10**6)
    assert np.array_equal(network_of(places, zones).km, grouped)
    assert np.count_nonzero(grouped > network_of(places, []).km + 1e-6) > 100
