import datetime as dt

import pytest

from solver.explain.words import amount, duration, time_of_day
from solver.model.clock import Clock


@pytest.mark.parametrize(
    ("seconds", "text"),
    [(0.02, "0.02 s"), (100.4, "100 s"), (1500, "25 min"), (3590, "1 h"), (23970, "6 h 40"), (7500, "2 h 05")],
)
def test_durations(seconds, text):
    assert duration(seconds) == text


def test_a_time_has_its_date_only_if_that_is_another():
    clock = Clock(dt.date(2026, 3, 29), "Europe/Berlin")  # an hour is skipped that night
    assert [time_of_day(clock, seconds) for seconds in (36030, 90000)] == ["11:00", "02:00 on 2026-03-30"]
    assert (time_of_day(clock, 36030, to_the_second=True), time_of_day(Clock(), 90000)) == ("11:00:30", "25:00")
    assert time_of_day(clock, 1e15) == "the distant future"


def test_amounts_have_no_exponent_when_they_are_large():
    assert [amount(value) for value in (0.123456, 12.0, 123456.7)] == ["0.1235", "12", "123,457"]
