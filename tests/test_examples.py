import pytest

from solver.model.day import day_from, day_warnings
from solver.solve import solve
from tests.service import example_day


def plan_of(name, **changes):
    day = day_from(example_day(name, max_iterations=3000) | changes)
    assert changes or not day_warnings(day)
    return solve(day)


@pytest.mark.parametrize("name", ["small", "roads"])
def test_the_plan_of_a_small_example_has_nothing_to_warn_of(name):
    assert plan_of(name).warnings == []


def test_nobody_waits_for_long_in_the_city():
    routes = plan_of("city").routes
    visits = [stop for route in routes for stop in route.stops if stop.kind == "customer"]
    visits += [visit for route in routes for sortie in route.sorties for visit in sortie.visits]
    assert max(visit.start_s - visit.arrival_s for visit in visits) < 1800


def test_the_small_day_shows_a_charge_and_a_sortie_on_one_van():
    summary = plan_of("small").summary
    assert (summary.unassigned, summary.vans, summary.van_charges) == (0, 1, 1)
    assert summary.drone_deliveries >= 1


def test_the_city_needs_its_stations_and_its_drones():
    summary = plan_of("city").summary
    assert (summary.served, summary.unassigned) == (100, 0)
    assert summary.van_charges > 0 and summary.drone_deliveries >= 8
    assert plan_of("city", stations=[]).unassigned


def test_a_drone_serves_the_island_that_has_no_road():
    plan = plan_of("roads")
    assert not plan.unassigned
    assert "island" in [visit.id for route in plan.routes for sortie in route.sorties for visit in sortie.visits]


def test_the_fleet_reloads_rests_and_ends_elsewhere():
    plan = plan_of("fleet")
    (fridge,) = (route for route in plan.routes if route.van_type == "fridge")
    assert not plan.unassigned
    assert (fridge.stops[0].id, fridge.stops[-1].id) == ("cold-store", "hub")
    assert any(len(route.trips) > 1 for route in plan.routes)
    assert any(route.breaks for route in plan.routes)


def test_the_drone_of_the_air_day_launches_on_the_move_and_leaves_the_airfield_to_the_van():
    plan = plan_of("air")
    stops = plan.routes[0].stops
    assert not plan.unassigned
    assert "hangar" in [stop.id for stop in stops] and "waypoint" in [stop.kind for stop in stops]


def test_the_vans_of_the_charger_day_share_plugs_and_meet_the_bend_of_their_curve():
    plan = plan_of("chargers")
    charges = [charge for route in plan.routes for charge in route.charge_plan]
    assert plan.unassigned == [] and plan.cost.charging > 0
    assert any(charge.stages for charge in charges)
    assert len({charge.vehicle for charge in charges if charge.id == "crossroads"}) > 1


def test_a_little_lateness_and_overtime_save_a_van():
    plan, day = plan_of("overtime"), example_day("overtime")
    strict = plan_of(
        "overtime",
        customers=[customer | {"max_late_s": 0} for customer in day["customers"]],
        fleet=[van | {"max_overtime_s": 0} for van in day["fleet"]],
    )
    assert plan.unassigned == strict.unassigned == []
    assert plan.cost.lateness > 0 and plan.cost.overtime > 0
    assert plan.summary.vans < strict.summary.vans and plan.cost.total < strict.cost.total


def test_the_punctual_day_pays_for_a_van_that_gets_home():
    bold = plan_of("punctual", options={"max_iterations": 3000})
    careful = plan_of("punctual", options={"max_iterations": 6000, "on_time": 0.95})
    assert careful.unassigned == careful.warnings == []
    assert careful.risk.stranded <= 0.002 < bold.risk.stranded and bold.cost.total < careful.cost.total


def test_both_drivers_on_duty_get_work():
    assert {route.van for route in plan_of("dispatch").routes} == {"FL 101", "FL 102"}
