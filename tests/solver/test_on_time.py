"""`options.on_time`, judged by sampled days. Vans cover a km a minute."""

import pytest

from solver.model.day import Uncertainty
from solver.solve import solve
from tests.service import example_day
from tests.solver.days import accepted, customer, drone, refused, station, van

CERTAIN = dict.fromkeys(Uncertainty.model_fields, 0)


def plan_of(on_time=0.95, **fields):
    options = {"max_iterations": 600, "threads": 1, "on_time": on_time} | fields.pop("options", {})
    return solve(accepted(**{"uncertainty": {}} | fields, options=options))


def both_ways(closes_s, count):
    """One van reaches the second customer after 1,800 s, and a van of its own after 600 s."""
    customers = [customer("east", 10, time_window=[0, closes_s]), customer("west", -10, time_window=[0, closes_s])]
    return {"customers": customers, "fleet": [van(count=count, fixed_cost=50, cost_per_km=1)]}


def late_ones(plan):
    return [warning.path for warning in plan.warnings if "served on time" in warning.message]


@pytest.mark.parametrize(
    ("closes_s", "on_time", "vans"), [(1900, None, 1), (1900, 0.5, 1), (1900, 0.95, 2), (2400, 0.95, 1)]
)
def test_slack_is_bought_where_it_is_needed_and_nowhere_else(closes_s, on_time, vans):
    plan = plan_of(on_time, **both_ways(closes_s, count=2))
    assert (plan.summary.vans, plan.warnings) == (vans, [])
    assert plan.risk.worst_late <= 1 - (on_time or 0)


def test_parking_takes_its_planned_time_and_needs_no_slack():
    customers = [customer(name, x, parking_s=3000, time_window=[0, 6300]) for name, x in [("east", 1), ("west", -1)]]
    plan = plan_of(customers=customers, fleet=[van(count=2, fixed_cost=50)])
    assert (plan.summary.vans, plan.warnings) == (1, [])
    assert plan.risk.worst_late < 0.001


def test_with_no_spread_it_costs_nothing():
    assert plan_of(0.999, **both_ways(1800, count=2), uncertainty=CERTAIN).summary.vans == 1


@pytest.mark.parametrize("algorithm", ["woa-alns", "woa", "abc"])
@pytest.mark.parametrize("iterations", [0, 600])
def test_with_no_van_to_spare_a_customer_is_served_at_a_risk_and_with_a_warning(algorithm, iterations):
    plan = plan_of(**both_ways(1900, count=1), options={"algorithm": algorithm, "max_iterations": iterations})
    assert plan.unassigned == [] and len(late_ones(plan)) == 1


@pytest.mark.parametrize("skip_cost", [None, 1000])
def test_who_is_at_risk_even_when_served_first_does_not_put_the_others_at_risk(skip_cost):
    day = both_ways(1900, count=3)
    day["customers"].append(customer("urgent", 0, 10, time_window=[0, 620], skip_cost=skip_cost))
    plan = plan_of(**day)
    assert plan.unassigned == [] and late_ones(plan) == ["customers[2]"]


def test_a_van_stops_at_a_station_that_only_a_thirsty_day_needs():
    day = {"customers": [customer("a", 28)], "stations": [station("s", 20, 1)], "fleet": [van(cost_per_km=1)]}
    bold, careful = plan_of(None, **day), plan_of(**day)
    assert bold.summary.van_charges == 0 and bold.risk.stranded > 0.1
    assert careful.summary.van_charges > 0 and careful.risk.stranded <= 0.0015


def test_who_cannot_be_reached_with_a_reserve_is_left_out_with_a_warning():
    plan = plan_of(customers=[customer("a", 28)])
    assert [one.id for one in plan.unassigned] == ["a"]
    assert "options.on_time" in [warning.path for warning in plan.warnings]


@pytest.mark.parametrize(("x", "sorties"), [(15, 1), (22, 0)])
def test_a_drone_flies_only_as_far_as_a_slow_flight_would_get_it_back(x, sorties):
    day = {"customers": [customer("a", x)], "drones": [drone()], "fleet": [van(drones={"A": 1}, cost_per_km=1)]}
    plan = plan_of(**day)
    assert (plan_of(None, **day).summary.sorties, plan.summary.sorties) == (1, sorties)
    assert plan.risk.flat <= 2e-4


def test_a_flexible_van_starts_as_late_as_is_safe():
    customers = [customer("first", 20, time_window=[0, 7200]), customer("then", 21, time_window=[9000, 20000])]
    plan = plan_of(customers=customers, fleet=[van(flexible_start=True, cost_per_hour=30)])
    assert plan.risk.worst_late <= 0.05
    assert plan.routes[0].start_s > 5000


@pytest.mark.parametrize("name", ["city", "fleet", "chargers", "air"])
def test_the_examples_keep_the_promise(name):
    plan = plan_of(**example_day(name) | {"options": {"max_iterations": 4000}})
    assert plan.unassigned == []
    assert plan.risk.worst_late <= 0.06 and plan.risk.stranded <= 0.002 and plan.risk.flat <= 0.0003


def test_it_implies_uncertainty_and_is_a_fraction():
    assert accepted(options={"on_time": 0.9}).uncertainty == Uncertainty()
    assert "95% is 0.95" in refused(options={"on_time": 95})["options.on_time"].hint
    assert "options.on_time" in refused(options={"on_time": 0.9, "algorithm": "exact"})
    assert "uncertainty.drive_sd" in refused(uncertainty={"drive_sd": 15})


@pytest.mark.parametrize("soc", [0.55, 0.45, 0.36])
def test_a_van_that_is_out_with_less_than_its_reserve_still_gets_home(soc):
    """From `a` it needs 0.33 of its battery to get home, and 0.4 by way of `b`."""
    day = {"customers": [customer("a", 20, time_window=[0, 1800]), customer("b", 22, time_window=[2000, None])]}
    progress = {"now": 1200, "vans": [{"van": "ev-1", "last_stop": 1, "departure": 1200, "soc": soc}]}
    plan = plan_of(**day, initial_plan=plan_of(**day).model_dump(mode="json"), progress=progress)
    assert [stop.id for stop in plan.routes[0].stops] == ["depot", "a", *"b" * (soc > 0.5), "depot"]
    assert (plan.risk.stranded > 0.002) == any("run flat" in warning.message for warning in plan.warnings)
