from pathlib import Path

import pytest

from solver.model.day import day_warnings, read_day
from tests.solver.days import accepted, customer, depot, drone, van


def town(*odd, lat=52.5, lon=13.4):
    """Five customers a few km apart, and then the odd ones."""
    spots = [(lat + i / 50, (lon + i / 50 + 180) % 360 - 180) for i in range(1, 6)] + list(odd)
    customers = [customer(i, 0, location={"lat": north, "lon": east}) for i, (north, east) in enumerate(spots)]
    return {"depot": depot(location={"lat": lat, "lon": lon}), "customers": customers}


def roads(km, seconds=None):
    def matrix(step):
        return step and [[abs(i - j) * step for j in range(6)] for i in range(6)]

    return town() | {"travel": {"distance_km": matrix(km), "duration_s": matrix(seconds)}}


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
        (town() | {"depot": depot(location={"lat": 13.4, "lon": 52.5})}, "depot.location", "swapped"),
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
        ({"fleet": [van(cost_per_hour=20)]}, "fleet[0].cost_per_hour", "from midnight"),
    ],
)
def test_a_doubtful_day_is_accepted_with_one_warning(fields, path, words):
    (warning,) = day_warnings(accepted(**fields))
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
        {"fleet": [van(cost_per_hour=20, shift=["08:00", "16:00"])]},
    ],
)
def test_an_ordinary_day_has_none(fields):
    assert day_warnings(accepted(**fields)) == []


def test_the_examples_have_none():
    examples = sorted(Path(__file__).parents[4].glob("examples/*.json"))
    assert examples
    assert [warning for path in examples for warning in day_warnings(read_day(path.read_bytes()))] == []


def test_many_warnings_of_a_kind_are_counted_not_listed():
    customers = [customer(i, 1, time_window=[0, 1]) for i in range(50)]
    warnings = day_warnings(accepted(customers=customers, fleet=SPLIT_SHIFTS))
    assert len(warnings) == 21
    assert warnings[-1].message.startswith("30 more")
