"""Days with zones, wind and waypoints, from the day to the plan."""

import pytest
from pytest import approx

from solver.model.day import day_from
from solver.solve import solve
from tests.solver.air_days import air_day, box, circle
from tests.solver.days import customer

WALLS = [box("w", 4, -3, 5, 3), box("e", 9, -3, 10, 3), box("s", 5, -3, 9, -2), box("n", 5, 2, 9, 3)]
SHORT = {"speed_kmh": 120, "battery_kwh": 0.1, "en_route": True}  # 10.8 km
FAR, ASIDE = customer("v", 20, serve_by="van"), customer("a", 10, 3, serve_by="drone")


def planned(day):
    return solve(day_from(day | {"options": {"max_iterations": 400}}))


@pytest.mark.parametrize(
    ("drone", "fields", "words"),
    [
        ({}, {"no_fly_zones": [circle("port", 7, 0, 1)]}, 'inside the no-fly zone "port"'),
        ({}, {"no_fly_zones": [circle("base", 0, 0, 1)]}, "Every stop"),
        ({}, {"no_fly_zones": WALLS}, "no way to it"),
        ({}, {"no_fly_zones": [box("wall", 3, -16, 4, 16)]}, "given the zones"),
        ({}, {"wind": {"speed_kmh": 55, "from_deg": 90}}, "given the wind"),
        ({"max_wind_kmh": 9}, {"wind": {"speed_kmh": 10, "from_deg": 0}}, "may fly in 9 km/h"),
        ({"max_radius_km": 6}, {}, "within 6 km"),
        ({"climb_s": 1300}, {}, "needs at least"),
        ({"en_route": True, "battery_kwh": 0.2}, {}, "wherever the van can drive"),
    ],
)
def test_a_customer_whom_no_drone_can_reach_has_the_true_reason(drone, fields, words):
    (left,) = planned(air_day([customer("a", 7, serve_by="drone")], drone, **fields)).unassigned
    assert left.reason == "no_drone" and words in left.detail


def test_a_drone_flies_round_a_zone_across_the_date_line():
    day = air_day([customer("a", 0, serve_by="drone") | {"location": {"lat": -17, "lon": -179.95}}])
    corners = [(179.99, -17.01), (-179.99, -17.01), (-179.99, -16.98), (179.99, -16.98)]
    day["depot"]["location"] = {"lat": -17, "lon": 179.95}
    day["no_fly_zones"] = [{"id": "z", "polygon": [{"lon": lon, "lat": lat} for lon, lat in corners]}]
    (sortie,) = planned(day).routes[0].sorties
    assert [turn.east_north for turn in sortie.visits[0].via] == corners[:2]
    assert sortie.via == sortie.visits[0].via[::-1]


def test_a_long_wait_for_the_van_is_shared_between_the_door_and_the_meeting():
    customers = [customer("v", 10, serve_by="van"), customer("a", 5, 0, serve_by="drone", time_window=[0, 400])]
    drone = {"speed_kmh": 120, "same_stop_recovery": False, "max_wait_s": 160}
    (sortie,) = planned(air_day(customers, drone)).routes[0].sorties
    assert sortie.aboard_s - sortie.arrival_s == approx(160, abs=0.01)
    assert sortie.visits[0].departure_s - sortie.visits[0].arrival_s == approx(140, abs=0.01)


def test_the_van_pulls_over_for_as_long_as_the_driver_needs():
    (route,) = planned(air_day([FAR, ASIDE], SHORT | {"launch_s": 30, "recovery_s": 40}, {"cost_per_hour": 60})).routes
    assert [stop.departure_s - stop.arrival_s for stop in route.stops if stop.kind == "waypoint"] == approx(
        [30, 40], abs=3
    )


def test_a_flight_from_a_waypoint_goes_round_a_zone():
    plan = planned(air_day([FAR, ASIDE], SHORT, no_fly_zones=[box("wall", 8, 1, 12, 1.5)]))
    (sortie,) = plan.routes[0].sorties
    assert sortie.via and sortie.visits[0].via


def test_a_plan_with_waypoints_is_taken_up_again_or_gives_way():
    day = air_day([FAR, ASIDE], SHORT, {"cost_per_hour": 60})
    first = planned(day)
    again = day | {"initial_plan": first.model_dump(mode="json"), "options": {"max_iterations": 0}}
    again["customers"] = [*day["customers"], customer("new", 20, serve_by="van")]
    fractions = [
        [stop.fraction for stop in plan.routes[0].stops if stop.fraction] for plan in (first, solve(day_from(again)))
    ]
    assert fractions[0] == fractions[1] != []

    again["drones"][0]["en_route"] = False
    plan = solve(day_from(again))
    assert [left.id for left in plan.unassigned] == ["a"]
    assert any("waypoint" in warning.message for warning in plan.warnings)
