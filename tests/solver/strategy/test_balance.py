import pytest

from solver.solve import solve
from tests.solver.days import accepted, customer, station, van

LOOPS = pytest.mark.parametrize("battery", [{"kwh_per_km": 0}, {"battery_kwh": 200}], ids=["plain loop", "full loop"])


def uneven_day(battery, far, near, vans, **options):
    """Each far order fills a van. The near ones take 20 minutes each, and a van takes up to ten."""
    customers = [customer(f"far{km}", -km, weight_kg=100) for km in far]
    customers += [customer(f"near{n}", 5, weight_kg=10, service_s=1200) for n in range(near)]
    fleet = [van(count=vans, cost_per_km=1, **battery)]
    return {"customers": customers, "fleet": fleet, "options": {"max_iterations": 6000, "balance": 0.2} | options}


def minutes(plan):
    return sorted((round(route.working_s / 60) for route in plan.routes), reverse=True)


@LOOPS
@pytest.mark.parametrize("threads", [1, 2])
def test_the_third_longest_day_is_shortened_when_the_first_two_cannot_be(battery, threads):
    plan = solve(accepted(**uneven_day(battery, [150, 130], 12, 4, threads=threads)))
    assert minutes(plan) == [300, 260, 130, 130]
    assert (plan.cost.total, plan.summary.balance.extra_cost) == (580, 0)


def test_the_shorter_days_are_evened_only_within_the_allowance():
    east = [customer(f"east{n}", 20, weight_kg=10, service_s=1200) for n in range(10)]
    customers = [customer("far", -150, weight_kg=100), *east, customer("north", 0, 20, weight_kg=10)]

    def plan_for(balance):
        fleet, options = [van(count=3, cost_per_km=1, kwh_per_km=0)], {"max_iterations": 6000, "balance": balance}
        return solve(accepted(customers=customers, fleet=fleet, options=options))

    assert minutes(plan_for(0.05)) == [300, 240, 40]
    assert minutes(plan_for(0.1)) == [300, 160, 148]


def test_a_frozen_route_keeps_its_turn_at_a_plug():
    customers = [customer("far", 45, weight_kg=100, service_s=20_000)]
    customers += [customer(f"near{n}", 35, weight_kg=10, service_s=1200) for n in range(12)]
    stations, fleet = [station("s", 20, plugs=1, power_kw=24)], [van(count=3, cost_per_km=1)]
    options = {"max_iterations": 6000, "balance": 0.2}
    plan = solve(accepted(customers=customers, stations=stations, fleet=fleet, options=options))
    assert sorted(sum(stop.kind == "customer" for stop in route.stops) for route in plan.routes) == [1, 6, 6]


def test_a_limit_that_passes_before_balancing_begins_is_a_warning():
    plan = solve(accepted(**uneven_day({}, [20], 12, 3, time_limit_s=0.001)))
    assert (plan.summary.served, plan.summary.balance) == (13, None)
    assert "options.time_limit_s" in [notice.path for notice in plan.warnings]
