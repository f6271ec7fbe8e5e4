"""Waypoints on the streets of a map."""

from itertools import pairwise

import numpy as np
import pytest

from solver.check import Rule, check
from solver.model.day import GeoPoint, day_from
from solver.model.geometry import direct_km
from solver.model.path import decode_path, decode_paths, encode_path, split_path
from solver.solve import solve
from solver.travel import Roads, Streets, survey
from tests.solver.days import drone
from tests.town import doorsteps, town_day


def en_route_day(places):
    day = town_day(places)
    day["drones"], day["fleet"][0]["drones"] = [drone(recharge="swap", en_route=True, max_radius_km=0.6)], {"A": 1}
    day["fleet"][0]["cost_per_hour"] = 60
    for number, customer in enumerate(day["customers"]):
        customer |= {"weight_kg": 1, "serve_by": "any" if number % 2 else "van"}
    return day_from(day | {"options": {"max_iterations": 500}})


def test_paths_are_decoded_and_split_in_bulk():
    points = [(9.5, 47.1), (9.500001, 47.2), (-170.25, -3.0), (0.0, 0.0)]
    path = encode_path(points)
    assert [line.tolist() for line in decode_paths([path, "", path])[::2]] == [list(map(list, points))] * 2
    assert list(map(decode_path, split_path(path, [1, 2]))) == [points[:2], points[1:]]


def test_a_leg_asked_for_with_others_has_the_streets_that_it_has_alone(router):
    day = en_route_day(doorsteps(6))
    roads = Roads.from_bytes(survey(day, router).to_bytes())
    assert survey(day, None, roads) is roads and len(roads.courses) >= 40
    for ends, path in roads.courses.items():
        alone = router.path(roads.roadsides[roads.rows_of(np.array(ends))], 0.5)
        assert length_km(path) == pytest.approx(length_km(alone), abs=0.005)


def length_km(path):
    line = np.array(decode_path(path))
    return direct_km(line[:-1], line[1:], geographic=True).sum()


def test_waypoints_lie_on_the_streets_driven(router):
    day = en_route_day(doorsteps(12))
    streets = Streets(day, survey(day, router), router)
    plan = streets.complete(solve(streets.day))

    legs = [(a, b) for route in plan.routes for a, b in pairwise(route.stops) if "waypoint" in (a.kind, b.kind)]
    assert legs
    for _, stop in legs:
        assert length_km(stop.path) == pytest.approx(stop.distance_km, abs=0.02)
    waypoint = legs[0][1]
    waypoint.location = GeoPoint(lat=waypoint.location.lat + 0.0005, lon=waypoint.location.lon + 0.0005)
    assert Rule.WAYPOINTS in {violation.rule for violation in check(streets.day, plan).violations}
