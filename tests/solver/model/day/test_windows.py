import datetime as dt

import pytest

from solver.model.day import day_json, read_day
from tests.solver.days import accepted, customer, depot, refused, van

HOUR = 3600
BERLIN = {"date": "2026-03-02", "timezone": "Europe/Berlin"}
SPRING, AUTUMN = BERLIN | {"date": "2026-03-29"}, BERLIN | {"date": "2026-10-25"}
NIGHT = {"depot": depot("22:00", "06:00")}
SEVEN_IN_BERLIN = 1772431200


def with_window(window, fields):
    return fields | {"customers": [customer("a", 1, time_window=window)]}


@pytest.mark.parametrize(
    ("window", "fields", "hours"),
    [
        (["7:00", "08:30:00"], {}, (7, 8.5)),
        (["25200", 30600], {}, (7, 8.5)),
        (["12:30 am", "1:30 PM"], {}, (0.5, 13.5)),
        (["23:00", "25:30"], {}, (23, 25.5)),
        (["22:00", "02:00"], {}, (22, 26)),
        (["22:00", "00:00"], {}, (22, 24)),
        (["01:00", "02:00"], NIGHT, (25, 26)),
        (["21:00", "23:00"], NIGHT, (21, 23)),
        ([3600, 7200], NIGHT, (1, 2)),
        (["01:00", "02:00"], {"depot": depot("08:00", "24:00")}, (1, 2)),
        (["2026-03-02T07:00", "2026-03-02 8:30:00"], BERLIN, (7, 8.5)),
        (["2026-03-02T06:00:00.000Z", "2026-03-02t15:30+0800"], BERLIN, (7, 8.5)),
        (["2026-03-02T22:00", "2026-03-02T24:00"], BERLIN, (22, 24)),
        (["2026-03-02T22:00", "02:00"], BERLIN, (22, 26)),
        (["2026-03-01T22:00", "2026-03-03T02:00"], BERLIN, (-2, 26)),
        ([SEVEN_IN_BERLIN, (SEVEN_IN_BERLIN + HOUR) * 1000], BERLIN, (7, 8)),
        (["01:00", "08:00"], SPRING, (1, 7)),
        (["02:00", "03:00"], SPRING, (2, 2)),
        (["01:00", "08:00"], AUTUMN, (1, 9)),
        (["2026-10-25T02:30+02:00", "2026-10-25T02:30+01:00"], AUTUMN, (2.5, 3.5)),
        ([HOUR, 8 * HOUR], SPRING, (1, 8)),
        (["22:00", "06:00"], BERLIN | {"date": "2026-03-28"}, (22, 29)),
        (["02:30", "03:00"], SPRING | NIGHT, (25.5, 26)),  # the next night's 02:30 does exist
        (["00:00", "08:00"], {"date": "2026-09-06", "timezone": "America/Santiago"}, (0, 7)),  # a day with no midnight
    ],
)
def test_a_window_becomes_elapsed_seconds(window, fields, hours):
    day = accepted(**with_window(window, fields))
    assert day.customers[0].time_window == (hours[0] * HOUR, hours[1] * HOUR)
    assert read_day(day_json(day)) == day


@pytest.mark.parametrize(
    ("window", "fields", "path", "words"),
    [
        ("08:00-12:00", {}, "", "list of two times"),
        ([1, 2, 3], {}, "", "list of two times"),
        ([7200, 3600], {}, "", "before it starts"),
        (["8:60", 1], {}, "[0]", "not a time"),
        ([0, float("inf")], {}, "[1]", "not a time"),
        ([0, "2026-03-02"], BERLIN, "[1]", "not a time"),
        ([0, "9999-12-31T23:59:59"], BERLIN, "[1]", "not a time"),
        (["0800", 40000], {}, "[0]", "clock time or a number of seconds"),
        (["8.30", 40000], {}, "[0]", "clock time or a number of seconds"),
        ([-1, 5], {}, "[0]", "before the day's midnight"),
        ([0, 28_800_000], {}, "[1]", "not milliseconds"),
        ([0, 1e300], {}, "[1]", "horizon"),
        ([0, "2027-03-02T08:00"], BERLIN, "[1]", "check the date"),
        (["02:30", "08:00"], SPRING, "[0]", "does not exist"),
        (["2026-10-25T02:30", "08:00"], AUTUMN, "[0]", "comes twice"),
    ],
)
def test_an_unclear_window_is_refused_once(window, fields, path, words):
    (fault,) = refused(**with_window(window, fields)).values()
    assert fault.path == f"customers[0].time_window{path}"
    assert words in str(fault)


@pytest.mark.parametrize(
    ("window", "timezone", "expected"),
    [
        (["2026-03-02T07:00+08:00", "2026-03-02T18:00+08:00"], None, "+08:00"),
        (["2026-03-02T07:00Z", "18:00"], None, "UTC"),
        (["2026-03-01T23:00Z", "2026-03-02T10:00Z"], "Asia/Shanghai", "Asia/Shanghai"),
        (["2026-03-02T07:00", "2026-03-02T18:00"], "Europe/Berlin", "Europe/Berlin"),
        ([SEVEN_IN_BERLIN, SEVEN_IN_BERLIN + 11 * HOUR], "Europe/Berlin", "Europe/Berlin"),
    ],
)
def test_date_and_zone_come_from_the_depots_opening(window, timezone, expected):
    day = accepted(depot=depot(*window), timezone=timezone)
    assert (day.date, day.timezone, day.depot.time_window) == (dt.date(2026, 3, 2), expected, (7 * HOUR, 18 * HOUR))
    assert read_day(day_json(day)) == day


@pytest.mark.parametrize(
    ("fields", "asked"),
    [
        ({"depot": depot("2026-03-02T07:00", "2026-03-02T18:00")}, {"timezone"}),
        ({"depot": depot(SEVEN_IN_BERLIN, SEVEN_IN_BERLIN + HOUR)}, {"timezone"}),
        (with_window(["2026-03-02T07:00Z", "2026-03-02T08:00Z"], {}), {"date", "timezone"}),
        (with_window([0, SEVEN_IN_BERLIN], {"timezone": "UTC"}), {"date"}),
        (
            with_window(["04:00", "05:00"], {"depot": depot("2026-03-29T01:00+01:00", "2026-03-29T09:00+02:00")}),
            {"timezone"},
        ),
    ],
)
def test_a_date_or_zone_that_cannot_be_derived_is_asked_for(fields, asked):
    faults = refused(**fields)
    assert set(faults) == asked
    assert all(fault.message.startswith("is required") for fault in faults.values())


def test_shifts_and_peak_hours_follow_the_same_rules():
    peaks = [{"time_window": ["05:00", "06:00"], "min_departure_soc": 0.3}]
    late, usual = accepted(fleet=[van(shift=["01:00", "06:00"], peak_hours=peaks), van(id="b")], **NIGHT).fleet
    assert (late.shift, late.peak_hours[0].time_window) == ((25 * HOUR, 30 * HOUR), (29 * HOUR, 30 * HOUR))
    assert usual.shift == (22 * HOUR, 30 * HOUR)


def test_a_date_begins_with_the_year():
    assert accepted(date="2026/3/2").date == dt.date(2026, 3, 2)
    assert [list(refused(date=given)) for given in ("02/03/2026", "2026-02-30", 20260302)] == [["date"]] * 3
