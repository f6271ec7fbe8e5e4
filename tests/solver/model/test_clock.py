import datetime as dt

import pytest

from solver.model.clock import Clock
from tests.solver.days import accepted, refused

AUTUMN = dt.date(2026, 10, 25)


@pytest.mark.parametrize(
    ("clock", "seconds", "text"),
    [
        (Clock(), 28799.6, "08:00:00"),
        (Clock(None, "Europe/Berlin"), 91800, "25:30:00"),
        (Clock(AUTUMN), 91800, "2026-10-26T01:30:00"),
        (Clock(AUTUMN, "-03:30"), 0, "2026-10-25T00:00:00-03:30"),
        (Clock(AUTUMN, "Europe/Berlin"), 9000, "2026-10-25T02:30:00+02:00"),
        (Clock(AUTUMN, "Europe/Berlin"), 12600, "2026-10-25T02:30:00+01:00"),
    ],
)
def test_clock_text(clock, seconds, text):
    assert clock.text(seconds) == text


def test_a_zone_is_found_in_any_case_and_suggested_when_misspelt():
    assert accepted(timezone="europe/berlin").timezone == "Europe/Berlin"
    assert refused(timezone="Berlin")["timezone"].hint == 'did you mean "Europe/Berlin"?'


@pytest.mark.parametrize("name", ["Europe", "../x", "localtime", "+25:00", "", 1])
def test_what_is_no_zone_is_refused(name):
    assert list(refused(timezone=name)) == ["timezone"]
