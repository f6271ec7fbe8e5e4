import pytest

from solver.explain import build_plan
from solver.model.plan import Search
from solver.solve import solve
from tests.solver.days import accepted, customer, depot, van

HOUR = 3600
LUNCH = {"time_window": ["12:00", "12:15"], "duration_s": 1800}


def roomy(**fields):
    return van(**{"battery_kwh": 200, "cost_per_km": 1} | fields)


def detail_of(**fields):
    [left_out] = solve(accepted(**fields, options={"max_iterations": 200})).unassigned
    assert left_out.reason == "no_room"
    return left_out.detail


def apart(**fields):
    """Two customers, each half an hour from the depot and an hour from the other."""
    return [customer("east", 30, **fields), customer("west", -30, **fields)]


LIMITS = {
    "would pass the capacity_kg of 100 kg.": {"customers": apart(weight_kg=60), "fleet": [roomy()]},
    "would pass the capacity_m3 of 3 m³.": {"customers": apart(pickup_m3=2), "fleet": [roomy(capacity_m3=3)]},
    "100 kg without another trip.": {"customers": apart(weight_kg=60), "fleet": [roomy(max_trips=2, shift=[0, 5400])]},
    "would pass the max_customers of 1.": {"customers": apart(), "fleet": [roomy(max_customers=1)]},
    "would miss its window or another customer's.": {"customers": apart(time_window=[0, HOUR]), "fleet": [roomy()]},
    "working hours end at 01:30.": {"customers": apart(), "fleet": [roomy(shift=[0, 5400])]},
    "max_duration_s of 1 h 30.": {"customers": apart(), "fleet": [roomy(max_duration_s=5400)]},
    "max_duration_s of 1 h 40.": {"customers": apart(), "fleet": [roomy(max_duration_s=6000, flexible_start=True)]},
    "would need more charge than is planned.": {"customers": apart(), "fleet": [roomy(battery_kwh=15)]},
}


@pytest.mark.parametrize("ending", LIMITS)
def test_the_limit_in_the_way_is_named(ending):
    assert detail_of(**LIMITS[ending]).endswith(ending)


def test_a_break_that_falls_within_a_long_leg_is_named():
    customers = [customer("a", 90, time_window=["12:30", "13:15"])]
    detail = detail_of(depot=depot("11:00", "18:00"), customers=customers, fleet=[roomy(breaks=[LUNCH])])
    assert detail.endswith("could not fit in the break of 30 min that must start between 12:00 and 12:15, at a stop.")


def test_of_two_breaks_the_one_in_the_way_is_named():
    coffee = {"time_window": ["09:00", "09:30"], "duration_s": 600}
    customers = [customer("a", 90, time_window=["12:30", "13:15"], service_s=60), customer("b", 0, 1)]
    customers[1]["time_window"] = ["11:00", "11:00"]
    fleet = [roomy(breaks=[LUNCH, coffee])]
    assert "between 12:00 and 12:15" in detail_of(depot=depot("09:00", "18:00"), customers=customers, fleet=fleet)


def test_vans_with_the_same_limit_are_counted_together():
    customers = [customer(name, 5, weight_kg=60) for name in "abc"]
    fleet = [roomy(count=2), roomy(id="small", capacity_kg=10)]
    plan = solve(accepted(customers=customers, fleet=fleet, options={"max_iterations": 200}))
    assert plan.unassigned[0].detail.endswith(
        "2 vans would pass the capacity_kg of 100 kg; 1 van would pass the capacity_kg of 10 kg."
    )


@pytest.mark.parametrize("breaks", [[], [LUNCH]])
def test_no_limit_is_blamed_where_the_customer_would_fit(breaks):
    day = accepted(depot=depot("11:00", "18:00"), customers=[customer("a", 40)], fleet=[roomy(breaks=breaks)])
    [left_out] = build_plan(day, [], Search(algorithm="given")).unassigned
    assert left_out.detail.endswith("which uses 0 of 1 van.")
