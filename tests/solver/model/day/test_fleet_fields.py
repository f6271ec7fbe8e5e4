import math

import pytest

from solver.model.day import day_json, read_day
from tests.solver.days import accepted, customer, depot, refused, station, van

HOUR = 3600
NIGHT = depot("22:00", "06:00")
LUNCH = {"time_window": ["12:00", "13:00"], "duration_s": 1800}


def only_customer(base=None, **fields):
    day = accepted(depot=base or depot(), customers=[customer("a", 1, **fields)])
    assert read_day(day_json(day)) == day
    return day.customers[0]


def test_further_depots_come_last_and_set_their_vans_hours():
    day = accepted(
        depot=depot("08:00", "18:00"),
        stations=[station("s", 1)],
        depots=[depot("06:00", "22:00", id="north"), depot(id=7)],
        fleet=[
            van(id="home"),
            van(id="north", start_depot="north"),
            van(id="across", start_depot="north", end_depot="7"),
            van(id="late", end_depot="north", shift=["12:00", None]),
        ],
    )
    assert [node.id for node in day.nodes] == ["depot", "a", "s", "north", 7]
    assert [day.depots_of(one) for one in day.fleet] == [(0, 0), (3, 3), (3, 4), (0, 3)]
    hours = [tuple(time / HOUR for time in day.working_hours(one)) for one in day.fleet]
    assert hours == [(8, 18), (6, 22), (6, 18), (12, 22)]
    assert read_day(day_json(day)) == day


def test_a_van_whose_end_depot_closes_before_its_start_opens_reads_back():
    day = accepted(depot=depot(7200, 9000), depots=[depot(0, 3600, id="n")], fleet=[van(end_depot="n")])
    assert read_day(day_json(day)).working_hours(day.fleet[0]) == (7200, 3600)


@pytest.mark.parametrize(
    ("fields", "windows"),
    [
        ({}, []),
        ({"time_windows": []}, []),
        ({"time_window": [None, None]}, []),
        ({"time_windows": [[None, 9], [5, None]]}, []),
        ({"time_window": [None, "12:00"]}, [(-math.inf, 12 * HOUR)]),
        ({"time_window": ["14:00", None]}, [(14 * HOUR, math.inf)]),
        ({"time_windows": [[50, 60], [0, 30], [10, 20], [30, 40]]}, [(0, 40), (50, 60)]),
    ],
)
def test_windows_are_sorted_and_merged(fields, windows):
    assert only_customer(**fields).windows == windows


def test_the_night_moves_open_windows_and_ready_times_to_the_morning():
    assert only_customer(NIGHT, time_window=[None, "02:00"]).time_window == (None, 26 * HOUR)
    assert only_customer(NIGHT, time_window=["01:00", None]).time_window == (25 * HOUR, None)
    assert only_customer(NIGHT, time_windows=[["01:00", "02:00"]]).windows == [(25 * HOUR, 26 * HOUR)]
    ready = [only_customer(NIGHT, ready_time=time).ready_time for time in ("01:00", "21:00", "23:00", 3600)]
    assert ready == [25 * HOUR, 21 * HOUR, 23 * HOUR, HOUR]
    assert only_customer(depot("08:00", "72:00"), ready_time="07:00").ready_time == 7 * HOUR


def test_breaks_and_ready_times_take_every_form_of_time():
    day = accepted(
        depot=depot("2026-03-02T08:00+01:00", "18:00"),
        customers=[customer("a", 1, ready_time="2026-03-02T09:00Z")],
        fleet=[van(breaks=[LUNCH])],
    )
    assert (day.customers[0].ready_time, day.fleet[0].breaks[0].time_window) == (10 * HOUR, (12 * HOUR, 13 * HOUR))


def serving(**fields):
    return {"customers": [customer("a", 1, **fields)]}


@pytest.mark.parametrize(
    ("fields", "path", "words"),
    [
        ({"depots": [depot()]}, "depots[0].id", "is required"),
        ({"depots": [depot(id="a")]}, "depots[0].id", "already the id of customers[0]"),
        ({"depots": [depot(id="depot")]}, "depots[0].id", "already the id of depot"),
        ({"depots": [depot(id="n", location={"lat": 1, "lon": 2})]}, "depots[0].location", "one kind"),
        ({"depots": [depot(None, 9, id="n")]}, "depots[0].time_window[0]", "no open end"),
        ({"depot": depot(0, None)}, "depot.time_window[1]", "no open end"),
        ({"depots": [depot(id="n")], "travel": {"distance_km": [[0, 1], [1, 0]]}}, "travel.distance_km", "depots (1)"),
        ({"depots": [depot(id="north")], "fleet": [van(start_depot="nroth")]}, "fleet[0].start_depot", 'mean "north"'),
        ({"fleet": [van(end_depot="a")]}, "fleet[0].end_depot", "no depot has the id"),
        (
            {"fleet": [van(peak_hours=[{"time_window": [0, None], "min_departure_soc": 0.5}])]},
            "fleet[0].peak_hours[0].time_window[1]",
            "no open end",
        ),
        ({"fleet": [van(shift=[[0, 1], [2, 3]])]}, "fleet[0].shift", "not a list of windows"),
        ({"fleet": [van(breaks=[{"time_window": [0, 9]}])]}, "fleet[0].breaks[0].duration_s", "is required"),
        ({"fleet": [van(breaks=[LUNCH | {"time_window": [9, "noon"]}])]}, "fleet[0].breaks[0].time_window[1]", "not a"),
        ({"fleet": [van(skills="cold")]}, "fleet[0].skills", "must be a list"),
        (serving(time_window=[0, 9], time_windows=[[0, 9]]), "customers[0].time_windows", "together with time_window"),
        (serving(time_window=[[0, 9], [20, 29]]), "customers[0].time_window", "as time_windows"),
        (serving(time_windows=["08:00", "10:00"]), "customers[0].time_windows", "not one window"),
        (serving(time_windows=[[0, 9], [29, 20]]), "customers[0].time_windows[1]", "before it starts"),
        (serving(ready_time="soon"), "customers[0].ready_time", "not a time"),
        (serving(ready_time=10**8), "customers[0].ready_time", "horizon"),
        (serving(serve_by="drone", pickup_m3=1), "customers[0].pickup_m3", "a drone collects nothing"),
        ({"options": {"balance": 10}}, "options.balance", "10% is 0.1"),
        ({"depots": [{}] * 101}, "depots", "the limit is 100"),
        ({"fleet": [van(breaks=[LUNCH] * 9)]}, "fleet[0].breaks", "the limit is 8"),
        ({"fleet": [van(skills=["x"] * 10_001)]}, "fleet[0].skills", "the limit is 10,000"),
        (serving(time_windows=[[0, 9]] * 33), "customers[0].time_windows", "the limit is 32"),
        (serving(requires=["x"] * 65), "customers[0].requires", "the limit is 64"),
    ],
)
def test_a_fault_is_refused_once_at_its_path(fields, path, words):
    (fault,) = refused(**fields).values()
    assert fault.path == path
    assert words in str(fault)


@pytest.mark.parametrize(
    ("fields", "path", "rule"),
    [
        ({"depots": [depot(id="n")]}, "depots", "several depots"),
        ({"depot": depot(power_kw=11)}, "depot.power_kw", "charging at the depot"),
        ({"options": {"algorithm": "exact", "balance": 0.1}}, "options.balance", "balanced days"),
        ({"fleet": [van(flexible_start=True)]}, "fleet[0].flexible_start", "a flexible start"),
        ({"fleet": [van(max_duration_s=0)]}, "fleet[0].max_duration_s", "a longest day"),
        ({"fleet": [van(breaks=[LUNCH])]}, "fleet[0].breaks", "breaks"),
        ({"fleet": [van(max_trips=2)]}, "fleet[0].max_trips", "several trips"),
        ({"fleet": [van(max_customers=2)]}, "fleet[0].max_customers", "number of customers"),
        (serving(time_windows=[[0, 9], [20, 29]]), "customers[0].time_windows", "several windows"),
        (serving(parking_s=60), "customers[0].parking_s", "parking"),
        (serving(volume_m3=1), "customers[0].volume_m3", "volume"),
        (serving(pickup_kg=1), "customers[0].pickup_kg", "pickups"),
        (serving(pickup_m3=1), "customers[0].pickup_m3", "pickups"),
        (serving(requires=["cold"]), "customers[0].requires", "skills"),
        (serving(ready_time=0), "customers[0].ready_time", "ready times"),
    ],
)
def test_the_exact_algorithm_refuses_each_rule_by_name(fields, path, rule):
    assert rule in refused(**{"options": {"algorithm": "exact"}} | fields)[path].message
