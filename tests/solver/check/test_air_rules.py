"""A plan that launches on the move and flies round a zone is valid. Each case changes it, and names what is found."""

from functools import partial

import pytest
from pytest import approx

from solver.check import Rule
from solver.check.airspace import Area
from solver.model.day import GeoPoint, NoFlyZone
from tests.solver.air_days import box, circle, moving_day, moving_plan
from tests.solver.check.tampering import verdict_with

DRONE, ZONES, ROUTE = "day.drones.0", "day.no_fly_zones", "plan.routes.0"
STOPS, SORTIE = f"{ROUTE}.stops", f"{ROUTE}.sorties.0"
PLAN = moving_plan().model_dump(mode="json")
REST = {"day.fleet.0.breaks": [{"time_window": [800, 900], "duration_s": 60}]}

verdict_after = partial(verdict_with, moving_day(), PLAN)

BROKEN = [
    (Rule.ZONES, {f"{SORTIE}.visits.0.via": []}, 'zone "park"', None),
    (Rule.ZONES, {f"{ZONES}.0": box("park", 5, 3, 8.01, 7)}, 'zone "park"', 0.01),
    (Rule.ZONES, {f"{ZONES}.0": box("door", 7, 7.5, 9, 9)}, 'zone "door"', 0.5),
    (Rule.ZONES, {f"{ZONES}.0": box("all", -50, -50, 50, 50)}, 'zone "all"', None),
    (Rule.ZONES, {f"{ZONES}.1": circle("mast", 11, 4, 0.5)}, 'zone "mast"', 0.5),
    (Rule.ZONES, {f"{SORTIE}.via": [{"lat": 1, "lon": 1}]}, "kind of location", None),
    (Rule.FLIGHT, {f"{DRONE}.max_radius_km": 9.5}, "max_radius_km", 0.5),
    (Rule.FLIGHT, {"day.wind": {"speed_kmh": 60, "from_deg": 0}}, "not below its own speed", None),
    (Rule.FLIGHT, {"day.wind": {"speed_kmh": 9, "from_deg": 0}, f"{DRONE}.max_wind_kmh": 8}, "max_wind_kmh", None),
    (Rule.FLIGHT, {f"{DRONE}.max_wait_s": 5, f"{SORTIE}.visits.0.departure_s": 850}, "waits here", 5),
    (Rule.FLIGHT, {f"{DRONE}.max_wait_s": 5, f"{SORTIE}.aboard_s": 1460}, "for its van", 15),
    (Rule.SORTIE, {f"{DRONE}.climb_s": 30}, "arrival_s", 30),
    # From the north: 5 km at sqrt(60^2 - 24^2) - 18 km/h, and 5 km at 30 km/h.
    (Rule.SORTIE, {"day.wind": {"speed_kmh": 30, "from_deg": 0}}, "arrival_s", 18000 / (3024**0.5 - 18)),
    (Rule.WAYPOINTS, {f"{DRONE}.en_route": False}, "not en_route", None),
    (Rule.WAYPOINTS, {f"{STOPS}.1.location": {"x": 4, "y": 0.1}}, "not at that fraction", 0.1),
    (Rule.WAYPOINTS, {f"{STOPS}.1.location": None}, "needs a location", None),
    (Rule.WAYPOINTS, {f"{STOPS}.1.fraction": 1}, "needs a fraction", None),
    (Rule.WAYPOINTS, {f"{STOPS}.2.fraction": 0.2}, "not above", None),
    (Rule.WAYPOINTS, {f"{SORTIE}.launch_stop": 0}, "no drone is launched", None),
    (Rule.WAYPOINTS, {f"{STOPS}.0.kind": "waypoint"}, "cannot start or end", None),
    (Rule.ROUTE, {f"{STOPS}.1.arrival_s": 230}, "arrival_s", 10),
    (Rule.BREAKS, REST | {f"{ROUTE}.breaks": [{"index": 0, "stop": 2, "start_s": 840}]}, "at a waypoint", None),
]


@pytest.mark.parametrize(("rule", "changes", "words", "amount"), BROKEN)
def test_a_broken_rule_is_found(rule, changes, words, amount):
    found = [one for one in verdict_after(changes).violations if one.rule == rule and words in one.message]
    assert found
    assert amount is None or found[0].amount == approx(amount)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {f"{STOPS}.1.id": None},
        {f"{STOPS}.1.id": "v"},
        {f"{ZONES}.0": box("park", 5, 3, 8.0005, 7)},
        {f"{DRONE}.max_radius_km": 10, f"{DRONE}.max_wait_s": 0},
    ],
)
def test_what_keeps_the_rules_passes(changes):
    verdict = verdict_after(changes)
    assert verdict.violations == []
    assert verdict.cost.total == approx(20)


def test_a_zone_may_lie_across_the_date_line():
    corners = [(179.9, 0), (-179.9, 0), (-179.9, 0.1), (179.9, 0.1)]
    area = Area(NoFlyZone(id="z", polygon=[{"lon": lon, "lat": lat} for lon, lat in corners]))
    assert area.depth_km(GeoPoint(lon=179.8, lat=0.05), GeoPoint(lon=-179.8, lat=0.05)) == approx(5.56, abs=0.01)
    assert area.depth_km(GeoPoint(lon=170, lat=0.05), GeoPoint(lon=179.8, lat=0.05)) == 0
