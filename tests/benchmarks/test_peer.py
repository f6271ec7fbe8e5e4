import pytest

from benchmarks.formats.parts import UNIT_VAN
from benchmarks.peer import peer_can_take, score_with_pyvrp
from solver.model.day import day_from
from solver.study.paths import with_field

DAY = {
    "depot": {"location": {"x": 0, "y": 0}},
    "customers": [
        {"id": 1, "location": {"x": 3, "y": 0}, "weight_kg": 1.5, "service_s": 0},
        {"id": 2, "location": {"x": 3, "y": 4}, "weight_kg": 1.5, "service_s": 0},
    ],
    "fleet": [{**UNIT_VAN, "count": 2, "capacity_kg": 3, "cost_per_km": 2}],
    "options": {"time_limit_s": 0.05},
}


@pytest.mark.parametrize(
    ("path", "value", "km", "vans"),
    [("name", "one round", 12, 1), ("fleet[0].capacity_kg", 2.9, 16, 2), ("customers[*].time_window", [0, 300], 16, 2)],
)
def test_pyvrp_gets_the_days_capacity_and_windows(path, value, km, vans):
    score = score_with_pyvrp(with_field(DAY, path, value))
    assert (score.total, score.vans, score.fault) == (2 * km, vans, None)


def day_with(of_customers=({}, {}), vans=({},), **fields):
    customers = [one | own for one, own in zip(DAY["customers"], of_customers, strict=True)]
    fleet = [DAY["fleet"][0] | {"id": f"v{number}"} | own for number, own in enumerate(vans)]
    return DAY | {"customers": customers, "fleet": fleet} | fields


YARD = [{"id": "yard", "location": {"x": 3, "y": 5}}]
APART = ({"time_window": [0, 300]}, {"time_window": [3000, 3600]})
ONE_SMALL_VAN = {"count": 1, "capacity_kg": 2, "max_trips": 2}
MODELLED = {
    "another depot": (day_with(vans=[{}, {"start_depot": "yard"}], depots=YARD), 2 * 8),
    "an end elsewhere": (day_with(vans=[{"end_depot": "yard", "count": 1}], depots=YARD), 2 * 8),
    "a longest day": (day_with(APART, [{"flexible_start": True, "max_duration_s": 600}]), 2 * 16),
    "a longest day from the shift's start": (day_with(vans=[{"max_duration_s": 600}]), 2 * 16),
    "skills": (day_with([{"requires": ["a"]}, {"requires": ["b"]}], [{"skills": ["a"]}, {"skills": ["b"]}]), 2 * 16),
    "a reload": (day_with(vans=[ONE_SMALL_VAN]), 2 * 16),
    "a parcel that is ready later": (day_with([APART[0], {"ready_time": 600}]), 2 * 16),
    "pickups": (day_with([{"pickup_kg": 2}] * 2), 2 * 16),
    "a mixed fleet": (day_with(vans=[{"fixed_cost": 1}, {"cost_per_km": 0.83, "fixed_cost": 15}]), 0.83 * 12 + 15),
    "an optional order": (day_with([{}, {"skip_cost": 11.5}]), 2 * 6 + 11.5),
}


@pytest.mark.parametrize("name", MODELLED)
def test_pyvrp_gets_the_rules_of_fleets(name):
    day, cost = MODELLED[name]
    score = score_with_pyvrp(day)
    assert (peer_can_take(day_from(day)), score.total, score.fault) == (True, pytest.approx(cost), None)


@pytest.mark.parametrize(
    "day",
    [
        day_with(vans=[{"kwh_per_km": 1}]),
        day_with(vans=[{"cost_per_hour": 1}]),
        day_with(vans=[{"max_customers": 1}]),
        day_with(vans=[{"capacity_m3": 1}]),
        day_with(vans=[{"breaks": [{"time_window": [0, 60], "duration_s": 60}]}]),
        day_with(vans=[{}, {"speed_kmh": 10}]),
        day_with(vans=[ONE_SMALL_VAN], depot=DAY["depot"] | {"reload_s": 60}),
        day_with([{}, {"parking_s": 60}]),
        day_with([{}, {"time_windows": [[0, 1], [5, 6]]}]),
    ],
)
def test_it_only_gets_days_that_it_models(day):
    assert not peer_can_take(day_from(day))
