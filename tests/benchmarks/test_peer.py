import pytest

from benchmarks.formats.parts import UNIT_VAN
from benchmarks.peer import is_plain_vrptw, score_with_pyvrp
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


@pytest.mark.parametrize(
    ("path", "plain"),
    [
        ("fleet[0].count", True),
        ("fleet[0].kwh_per_km", False),
        ("fleet[0].fixed_cost", False),
        ("fleet[0].cost_per_hour", False),
        ("customers[0].skip_cost", False),
    ],
)
def test_it_only_gets_days_that_it_models(path, plain):
    assert is_plain_vrptw(day_from(with_field(DAY, path, 1))) == plain
