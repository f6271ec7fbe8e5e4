import json
from pathlib import Path

import pytest

from solver.model.day import day_from, day_warnings, read_day
from tests.solver.days import accepted, customer, depot, drone, van

HOURS = ["08:00", "18:00"]
UTC_HOURS = ["2026-06-12T06:00:00.000Z", "2026-06-12T16:00:00.000Z"]


def warnings_of(**fields):
    return day_warnings(accepted(**{"depot": depot(*HOURS)} | fields))


def town(*odd, lat=52.5, lon=13.4):
    """Five customers a few km apart, and then the odd ones."""
    spots = [(lat + i / 50, (lon + i / 50 + 180) % 360 - 180) for i in range(1, 6)] + list(odd)
    customers = [customer(i, 0, location={"lat": north, "lon": east}) for i, (north, east) in enumerate(spots)]
    base = depot(*HOURS, location={"lat": lat, "lon": lon})
    return {"depot": base, "customers": customers, "travel": {"road_factor": 1.3}}


def roads(km, seconds=None):
    def matrix(step):
        return step and [[abs(i - j) * step for j in range(6)] for i in range(6)]

    return town() | {"travel": {"distance_km": matrix(km), "duration_s": matrix(seconds)}}


def with_zeros(where, name="distance_km", day=None):
    day = day or roads(3, seconds=300)
    for i, row in enumerate(day["travel"][name]):
        row[:] = [0 if where(i, j) else cell for j, cell in enumerate(row)]
    return day


def serving(**fields):
    return {"customers": [customer("a", 1, **fields)]}


def half_days(**fields):
    return {"fleet": [van(max_duration_s=4 * 3600, **fields)]}


def resting(*breaks, **fields):
    return {"fleet": [van(breaks=[{"time_window": window, "duration_s": s} for *window, s in breaks], **fields)]}


def carrying(**fields):
    return {"fleet": [van(drones={"A": 1})], "drones": [drone(**fields)]}


PEAK = {"time_window": [0, 60], "min_departure_soc": 0.9}
SPLIT_SHIFTS = [van(shift=["06:00", "10:00"]), van(id="b", shift=["14:00", "18:00"])]


@pytest.mark.parametrize(
    ("fields", "path", "words"),
    [
        (town((13.4, 52.5)), "customers[5].location", "swapped"),
        (town((0, 0)), "customers[5].location", "0, 0"),
        (town((48.1, 11.6)), "customers[5].location", "far from all the others"),
        (town() | {"depot": depot(*HOURS, location={"lat": 13.4, "lon": 52.5})}, "depot.location", "swapped"),
        (town() | {"customers": [customer("a", 0, location={"lat": 0, "lon": 0})]}, "customers[0].location", "0, 0"),
        (
            {"customers": [customer("a", 1, time_window=["11:00", "12:00"])], "fleet": SPLIT_SHIFTS},
            "customers[0].time_window",
            "outside every shift",
        ),
        (
            {"customers": [customer("a", 1, time_window=[9, 11])], "fleet": SPLIT_SHIFTS},
            "customers[0].time_window",
            "not hours",
        ),
        ({"depot": depot(8, 18)}, "depot.time_window", "numbers are seconds"),
        (roads(3000), "travel.distance_km", "metres"),
        (roads(1.9), "travel.distance_km", "miles"),
        (roads(3, seconds=5), "travel.duration_s", "not minutes"),
        (roads(3, seconds=300_000), "travel.duration_s", "not milliseconds"),
        (carrying(payload_kg=0.5), "drones[0].payload_kg", "no parcel of the day"),
        (carrying() | {"customers": [customer("a", 1, serve_by="van")]}, "drones[0]", "no parcel of the day"),
        (carrying(start_soc=0.2), "drones[0].start_soc", "never take off"),
        ({"drones": [drone()]}, "drones[0]", "no van carries"),
        ({"depot": depot(0, 3600), "fleet": [van(shift=[7200, 9000])]}, "fleet[0].shift", "cannot be used"),
        ({"fleet": [van(start_soc=0.1, min_departure_soc=0.2)]}, "fleet[0].start_soc", "cannot leave"),
        ({"fleet": [van(max_charge_soc=0.8, peak_hours=[PEAK])]}, "fleet[0].peak_hours[0].min_departure_soc", "above"),
        ({"depot": depot(), "fleet": [van(cost_per_hour=20)]}, "fleet[0].cost_per_hour", "from midnight"),
        ({"depot": depot()}, "depot.time_window", "starts at midnight"),
        ({"depot": depot(), "fleet": [van(shift=[None, "17:00"])]}, "depot.time_window", "starts at midnight"),
        ({"depot": depot(), "fleet": [van(cost_per_hour=9, flexible_start=True)]}, "depot.time_window", "starts at"),
        (town() | {"travel": None}, "travel", '"map"'),
        (with_zeros(lambda i, j: i > j), "travel.distance_km", "half of the matrix"),
        (with_zeros(lambda i, j: i < j), "travel.distance_km", "half of the matrix"),
        (with_zeros(lambda i, j: i == 3), "travel.distance_km", "row 3 is all zeros"),
        (with_zeros(lambda i, j: j == 4), "travel.distance_km", "column 4 is all zeros"),
        (with_zeros(lambda i, j: (i, j) == (1, 5)), "travel.distance_km", "0 km from 0 to 4, which are 10.4 km apart"),
        (with_zeros(lambda i, j: i == 3, "duration_s"), "travel.duration_s", "row 3 is all zeros"),
        ({"customers": [customer("a", 0)], "travel": {"distance_km": [[0, 7], [0, 0]]}}, "travel.distance_km", "7.0"),
        (serving(time_window=["11:00", "1:00"]), "customers[0].time_window", 'write "13:00"'),
        (serving(time_window=["16:00", "14:00"]), "customers[0].time_window", "order of its two times"),
        (serving(time_window=["1:00", "3:30"]), "customers[0].time_window", 'write "15:30"'),
        (serving(time_windows=[["8:00", "9:00"], ["11:00", "1:00"]]), "customers[0].time_windows[1]", "over midnight"),
        (resting(("11:30", "1:30", 1800), ("9:00", "9:30", 600)), "fleet[0].breaks[0].time_window", '"13:30"'),
        ({"fleet": [van(shift=["9:00", "5:00"])]}, "fleet[0].shift", 'write "17:00"'),
        ({"depot": depot("9:00", "5:00")}, "depot.time_window", "20 hours"),
        (serving(time_window=["14:00", "15:00"]) | {"depot": depot(*UTC_HOURS)}, "timezone", "customers[0].time_w"),
        (serving(ready_time="2026-06-12T09:00") | {"depot": depot(*UTC_HOURS)}, "timezone", "customers[0].ready_time"),
        (serving(time_window=["19:00", None]), "customers[0].time_window", "from 19:00:00 is outside"),
        (serving(time_windows=[[None, "7:00"], ["19:00", None]]), "customers[0].time_windows", "each of its 2"),
        (serving(ready_time="12:00", time_window=[None, "11:00"]), "customers[0].ready_time", "after its window"),
        (serving(ready_time="19:00"), "customers[0].ready_time", "after all work"),
        (serving(ready_time=11), "customers[0].ready_time", "not hours"),
        (serving(requires=["Cold"]) | {"fleet": [van(skills=["cold"])]}, "customers[0].requires", 'mean "cold"'),
        (
            serving(requires=["cold", "lift"]) | {"fleet": [van(skills=["cold"]), van(id="b", skills=["lift"])]},
            "customers[0].requires",
            "no one van",
        ),
        (serving(volume_m3=2), "fleet", "no capacity_m3"),
        (carrying() | serving(pickup_kg=1), "drones[0]", "or a pickup"),
        (
            carrying(payload_m3=0.01) | serving(volume_m3=0.1) | {"fleet": [van(drones={"A": 1}, capacity_m3=1)]},
            "drones[0].payload_m3",
            "no parcel of the day",
        ),
        ({"depots": [depot(id="north")]}, "depots[0]", "no van starts or ends"),
        ({"depots": [depot(0, 3600, id="n")], "fleet": [van(end_depot="n")]}, "fleet[0].end_depot", "closes before"),
        (
            {"depots": [depot(id="n", location={"x": 5000, "y": 0})], "fleet": [van(start_depot="n")]},
            "depots[0].location",
            "far",
        ),
        ({"fleet": [van(max_duration_s=8)]}, "fleet[0].max_duration_s", "in seconds"),
        (serving(time_window=["14:00", "15:00"]) | half_days(), "customers[0].time_window", "outside every shift"),
        (resting(("12:00", None, 1800)), "fleet[0].breaks[0].time_window", "never due"),
        (resting(("17:30", "17:45", 3600)), "fleet[0].breaks[0].duration_s", "finish by 17:45"),
        (resting(("12:00", "13:00", 30)), "fleet[0].breaks[0].duration_s", "in seconds"),
        (resting(("12:00", "12:10", 1800), ("12:05", "12:15", 900)), "fleet[0].breaks[1]", "no time for breaks[0]"),
    ],
)
def test_a_doubtful_day_is_accepted_with_one_warning(fields, path, words):
    (warning,) = warnings_of(**fields)
    assert warning.path == path
    assert words in str(warning)


@pytest.mark.parametrize(
    "fields",
    [
        town((52.9, 13.9)),
        town(lat=-16.8, lon=179.95),
        roads(3, seconds=300),
        carrying(),
        {"customers": []},
        {"depot": depot(0, 86400), "fleet": [van(cost_per_hour=20)]},
        {"depot": depot(), "fleet": [van(cost_per_hour=20, shift=["08:00", "16:00"])]},
        {"depot": depot(), "depots": [depot(*HOURS, id="n")], "fleet": [van(cost_per_hour=20, start_depot="n")]},
        {"depot": depot()} | serving(time_window=["14:00", "15:00"]),
        town() | {"travel": {"road_factor": 1}},
        serving(time_window=["14:00", "15:00"]) | half_days(flexible_start=True),
        town() | {"travel": {"source": "map"}},
        {"customers": [customer("a", 0.2)], "travel": {"distance_km": [[0, 0], [0.4, 0]]}},
        serving(time_window=["14:00", "00:00"]),
        serving(time_window=[40_000, 100_000]),
        serving(time_window=["23:00", "1:00"]) | {"depot": depot("22:00", "06:00")},
        serving(time_window=["14:00", "15:00"]) | {"depot": depot(*UTC_HOURS), "timezone": "UTC"},
        serving(time_window=["14:00", "15:00"]) | {"depot": depot("2026-06-12T08:00+02:00", "18:00")},
        serving(time_window=UTC_HOURS) | {"depot": depot(*UTC_HOURS)},
        serving(time_window=["19:00", "20:00"])
        | {"depots": [depot("8:00", "22:00", id=2)], "fleet": [van(start_depot=2)]},
        {"depot": depot(*HOURS, power_kw=11), "fleet": [van(start_soc=0.1, min_departure_soc=0.2)]},
        resting(("10:00", "10:30", 900), ("12:00", "13:00", 1800)),
    ],
)
def test_an_ordinary_day_has_none(fields):
    assert warnings_of(**fields) == []


@pytest.mark.parametrize(
    ("name", "paths"),
    [
        ("half-a-matrix", ["travel.distance_km"]),
        ("utc-and-clock-times", ["timezone"]),
        ("window-ends-before-start", ["customers[0].time_window"]),
        ("small-negative-distance", ["travel.distance_km"]),  # accepted, but its two places are 2 km apart
        ("before-noon", ["travel"]),
    ],
)
def test_days_as_people_send_them(name, paths):
    case = json.loads((Path(__file__).parents[3] / "cases" / "sense" / f"{name}.json").read_bytes())
    assert [warning.path for warning in day_warnings(day_from(case["day"]))] == paths


def test_the_examples_have_none():
    examples = sorted(Path(__file__).parents[4].glob("examples/*.json"))
    assert examples
    assert [warning for path in examples for warning in day_warnings(read_day(path.read_bytes()))] == []


def test_many_warnings_of_a_kind_are_counted_not_listed():
    customers = [customer(i, 1, time_window=[0, 1]) for i in range(50)]
    warnings = day_warnings(accepted(customers=customers, fleet=SPLIT_SHIFTS))
    assert len(warnings) == 21
    assert warnings[-1].message.startswith("30 more")
