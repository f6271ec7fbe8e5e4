import json

import pytest

from solver.model.day import NO_LIMITS, Limits, day_from, read_day
from solver.model.faults import TooLargeError
from tests.solver.days import customer, depot, drone, faults_of, plain_day, refused, station, van

DAY = plain_day(
    depot=depot(0, 7200),
    customers=[customer("a", 1), customer("b", 2)],
    stations=[station("s", 1), station("t", 2)],
    fleet=[van(count=2, drones={"A": 2, "B": 1}), van(id="b", count=3)],
    drones=[drone(), drone(id="B")],
    options={"time_limit_s": 60},
)


@pytest.mark.parametrize(
    ("name", "amount", "path"),
    [
        ("customers", 2, "customers"),
        ("stations", 2, "stations"),
        ("vans", 5, "fleet"),
        ("drones_per_van", 3, "fleet[0].drones"),
        ("horizon_s", 7200, "depot.time_window[1]"),
        ("time_limit_s", 60, "options.time_limit_s"),
    ],
)
def test_a_limit_admits_its_own_amount_and_names_both_when_passed(name, amount, path):
    assert day_from(DAY, Limits(**{name: amount})) == day_from(DAY, NO_LIMITS)
    message = faults_of(day_from, DAY, Limits(**{name: amount - 1}))[path].message
    assert f" {amount:,} " in message
    assert f"limit is {amount - 1:,}" in message


def test_the_body_limit():
    with pytest.raises(TooLargeError, match="the limit is 100"):
        read_day(json.dumps(DAY).encode(), Limits(body_bytes=100))


def test_the_entries_of_an_overlong_list_are_not_looked_at():
    assert list(refused(customers=[{}] * 10_001, stations=[{}] * 501)) == ["customers", "stations"]


def test_the_default_time_limit_gives_way_to_a_lower_maximum():
    assert day_from(plain_day(), Limits(time_limit_s=3)).options.time_limit_s == 3
