import pytest

from solver.solve import solve
from tests.solver.days import accepted, customer, depot, van

LUNCH = {"time_window": ["11:30", "13:00"], "duration_s": 2700}


def break_warnings(hours, **van_fields):
    customers = [customer(f"c{n}", 1, service_s=3600, time_window=["10:00", "23:00"]) for n in range(hours)]
    fleet = [van(**{"flexible_start": True, "breaks": [LUNCH], "cost_per_hour": 60} | van_fields)]
    plan = solve(
        accepted(depot=depot("06:00", "23:59"), customers=customers, fleet=fleet, options={"max_iterations": 50})
    )
    return [(notice.path, notice.message) for notice in plan.warnings if "without a break" in notice.message]


def test_a_long_day_that_starts_just_too_late_for_lunch_is_a_warning():
    message = 'van "ev-1" starts at 13:00:01, too late for the break that must begin by 13:00, and then works 8 h 02'
    assert break_warnings(8) == [("routes[0]", f"{message} without a break")]


@pytest.mark.parametrize(
    ("hours", "fields"),
    [
        (3, {}),
        (8, {"flexible_start": False}),
        (8, {"shift": ["14:00", "23:59"]}),
        (7, {"breaks": [LUNCH, {"time_window": ["16:00", "17:00"], "duration_s": 60}]}),
    ],
    ids=["a short day", "lunch is taken", "a late shift", "a later break"],
)
def test_a_driver_who_lacks_no_rest_is_no_warning(hours, fields):
    assert break_warnings(hours, **fields) == []
