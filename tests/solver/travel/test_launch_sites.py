"""Drones take off and land where the van stands, and never in a tunnel or on a motorway."""

import json
import random

import pytest

from app.exports.geojson import plan_geojson
from app.exports.gpx import plan_gpx
from app.page.recompute import recomputed
from solver.check import Rule, check
from solver.model.day import GeoPoint, day_from
from solver.solve import solve
from solver.travel import Roads, Streets, survey
from tests.solver.days import drone
from tests.town import BLOCK_KM, location, town_day

FARM, ITS_ROAD, HUT = (1.5, -2), (1.5, 0), (1.5, -7)


def drone_day(places, serve_by, depot=(20.5, 15), fields=None, **drone_fields):
    day = town_day(places, depot, **(fields or {}))
    day["drones"] = [drone(**{"recharge": "swap", "speed_kmh": 60} | drone_fields)]
    day["fleet"][0] |= {"drones": {"A": 1}, "count": 1, "cost_per_hour": 30}
    for customer, by in zip(day["customers"], serve_by, strict=True):
        customer["serve_by"] = by
    return day


def measured(day, router):
    accepted = day_from(day)
    return Streets(accepted, Roads.from_bytes(survey(accepted, router).to_bytes()), router).day


def farm_day(radius_km=1.5, **fields):
    return drone_day([FARM, HUT], ["van", "drone"], fields=fields, max_radius_km=radius_km)


def matrices_of(day):
    return {"distance_km": day.travel.distance_km, "duration_s": day.travel.duration_s}


def messages(day, plan):
    return " ".join(violation.message for violation in check(day, plan).violations)


def zone(center, radius_km):
    return {"id": str(center), "center": location(*center), "radius_km": radius_km}


def test_a_drone_flies_from_the_road_and_is_drawn_from_there(router):
    day = measured(farm_day(), router)
    plan = solve(day)
    (route,) = plan.routes

    assert route.stops[1].parked_at.model_dump() == pytest.approx(location(*ITS_ROAD), abs=2e-6)
    assert route.sorties[0].distance_km == pytest.approx(14 * BLOCK_KM, rel=0.01)
    (flight,) = (
        one for one in json.loads(plan_geojson(day, plan))["features"] if one["properties"]["kind"] == "sortie"
    )
    assert flight["geometry"]["coordinates"][::2] == [list(route.stops[1].parked_at.east_north)] * 2
    gpx = plan_gpx(day, plan).decode()
    assert f'<wpt lat="{location(*FARM)["lat"]:.6f}"' in gpx and f'<rtept lat="{location(*ITS_ROAD)["lat"]:.6f}"' in gpx


def test_the_exact_solver_flies_from_the_road_too(router):
    day = drone_day([FARM, HUT], ["van", "drone"], fields={"options": {"algorithm": "exact"}}, cost_per_km=100)

    assert solve(measured(day, router)).routes[0].sorties[0].distance_km == pytest.approx(14 * BLOCK_KM, rel=0.01)


def test_the_radius_counts_from_the_road(router):
    (left_out,) = solve(measured(farm_day(radius_km=1.2), router)).unassigned

    assert (left_out.id, left_out.reason) == ("c2", "no_drone") and "1.4 km" in left_out.detail


@pytest.mark.parametrize(("closed", "reasons"), [(ITS_ROAD, ["no_drone"]), (FARM, [])])
def test_a_zone_counts_where_the_van_stands(router, closed, reasons):
    plan = solve(measured(farm_day(no_fly_zones=[zone(closed, 0.1)]), router))

    assert [customer.reason for customer in plan.unassigned] == reasons


def test_the_checker_holds_parked_at_to_the_map(router):
    day = measured(farm_day(), router)
    plan = solve(day)
    plan.routes[0].stops[1].parked_at = GeoPoint(**location(*FARM))

    assert "parked_at is not where the map stops a van" in messages(day, plan)


def test_a_plan_with_parked_at_is_checked_and_redrawn_on_the_same_matrices_with_no_map(router):
    on_map = measured(farm_day(), router)
    plan = solve(on_map)
    matrices = matrices_of(on_map)
    day = day_from(farm_day(travel=matrices))

    assert check(day, plan).valid
    assert recomputed(day, plan).routes[0].sorties == plan.routes[0].sorties
    assert "beyond max_snap_km" in messages(day_from(farm_day(travel=matrices | {"max_snap_km": 0.3})), plan)


def test_a_plan_from_before_parked_at_stays_valid_and_keeps_its_past(router):
    day = measured(farm_day(), router)
    matrices = matrices_of(day)
    old = solve(day_from(farm_day(travel=matrices)))
    (flown,) = old.routes[0].sorties
    assert check(day, old).valid and flown.distance_km == pytest.approx(10 * BLOCK_KM, rel=0.01)
    assert recomputed(day, old).routes[0].sorties == [flown]

    earlier = old.model_dump(mode="json")
    for now in (flown.takeoff_s + 10, flown.aboard_s + 10):
        (route,) = solve(measured(farm_day(initial_plan=earlier, progress={"now": now}), router)).routes
        assert (route.sorties[0].distance_km, route.sorties[0].landing_kwh) == (flown.distance_km, flown.landing_kwh)
    (anew,) = solve(measured(farm_day(initial_plan=earlier), router)).routes[0].sorties
    assert anew.distance_km == pytest.approx(14 * BLOCK_KM, rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_days_with_doors_off_the_road_are_planned_and_re_planned(van_router, car_router, seed):
    """`solve` gives out no plan that the checker refuses."""
    rng, router = random.Random(seed), car_router if seed % 2 else van_router
    places = [(rng.uniform(-1.5, 24.5), rng.choice([rng.uniform(-1.5, 24.5), 2.45, 20.45])) for _ in range(14)]
    fields = {
        "no_fly_zones": [zone((rng.uniform(0, 23), rng.uniform(0, 23)), 0.3) for _ in range(rng.choice([0, 5]))],
        "wind": {"speed_kmh": rng.choice([0, 20]), "from_deg": 70},
        "options": {"max_iterations": 300, "on_time": 0.9 if seed == 5 else None},
    }
    serve_by = rng.choices(["any", "van", "drone"], [4, 2, 1], k=len(places))
    day = drone_day(places, serve_by, fields=fields, en_route=seed >= 4, max_radius_km=2)
    plan = solve(measured(day, router))
    (route,) = plan.routes
    assert route.sorties and all(stop.parked_at for stop in route.stops if stop.kind != "waypoint")

    in_flight = route.sorties[len(route.sorties) // 2].takeoff_s + 5
    again = solve(
        measured(day | {"initial_plan": plan.model_dump(mode="json"), "progress": {"now": in_flight}}, router)
    )
    assert len(again.unassigned) <= len(plan.unassigned)


@pytest.mark.parametrize("stop", [(13.5, 20.45), (15.5, 2.45)], ids=["tunnel", "motorway"])
def test_no_drone_is_launched_where_somebody_elses_router_stops_a_van_on_a_through_road(van_router, car_router, stop):
    day = drone_day([stop, (stop[0], stop[1] + 1.5)], ["any", "drone"], depot=(1.5, 10), max_radius_km=0.6)
    assert not solve(measured(day, van_router)).unassigned

    assert [customer.id for customer in solve(measured(day, car_router)).unassigned] == ["c2"]


def test_the_checker_refuses_a_launch_in_a_tunnel(car_router):
    day = drone_day([(13.5, 20.45), (13.5, 22)], ["van", "drone"], depot=(1.5, 10), max_radius_km=0.6)
    on_map = measured(day, car_router)
    matrices = matrices_of(on_map)

    assert "in a tunnel" in messages(on_map, solve(day_from(day | {"travel": matrices})))


@pytest.mark.parametrize(("street", "closed"), [(20, (8, 18)), (2, (11.5, 23))], ids=["tunnel", "motorway"])
def test_on_the_move_a_drone_is_launched_before_a_tunnel_or_a_motorway(van_router, street, closed):
    beside_it = (closed[0] + 3, street + 1)

    def day_with(radius_km):
        places = [(23, street + 0.01), beside_it]
        day = drone_day(places, ["van", "drone"], (2.9, street), en_route=True, max_radius_km=radius_km)
        return measured(day, van_router)

    assert [customer.id for customer in solve(day_with(0.5)).unassigned] == ["c2"]

    day = day_with(0.8)
    plan = solve(day)
    waypoints = [stop for stop in plan.routes[0].stops if stop.kind == "waypoint"]
    assert waypoints and not plan.unassigned
    assert all(stop.location.lon < location(closed[0], 0)["lon"] for stop in waypoints)

    is_outward = plan.routes[0].stops[1] is waypoints[0]
    waypoints[0].fraction += 0.2 if is_outward else -0.2
    assert any("tunnel" in one.message and one.rule == Rule.WAYPOINTS for one in check(day, plan).violations)
