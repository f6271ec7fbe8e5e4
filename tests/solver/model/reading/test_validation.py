import pytest
from pydantic import BaseModel, ConfigDict

from solver.model.day import Day, Limits, read_day
from solver.model.reading import validate
from tests.solver.days import customer, faults_of, plain_day, refused, van


class Request(BaseModel):
    model_config = ConfigDict(extra="forbid")
    day: Day
    runs: int = 1


def test_a_day_inside_a_request_has_its_paths_from_the_top():
    body = {"day": plain_day(customers=[customer("a", 1), customer("a", 2, weight_kg=-1)]), "run": 2, "runs": "x"}
    faults = faults_of(validate, Request, body)
    assert set(faults) == {"day.customers[1].weight_kg", "day.customers[1].id", "run", "runs"}
    assert faults["run"].hint == 'did you mean "runs"?'


def test_limits_reach_a_day_inside_a_request():
    assert list(faults_of(validate, Request, {"day": plain_day()}, Limits(customers=0))) == ["day.customers"]


@pytest.mark.parametrize(
    ("key", "hint"),
    [
        ("timeWindow", 'did you mean "time_window"?'),
        ("weight", 'did you mean "weight_kg"?'),
        ("ID", 'did you mean "id"?'),
        ("service_time", 'did you mean "service_s"?'),
        ("demand", 'did you mean "weight_kg"?'),
        ("address", 'it belongs in "metadata"'),
        ("wieght_kg", 'did you mean "weight_kg"?'),
        ("weight_g", 'did you mean "weight_kg"? It is in kg'),
        ("service_min", 'did you mean "service_s"? It is in seconds'),
        ("skills", 'did you mean "requires"?'),
        ("zzz", "the fields here are id, location, weight_kg"),
    ],
)
def test_an_unknown_field_gets_the_nearest_name(key, hint):
    assert refused(customers=[customer("a", 1, **{key: None})])[f"customers[0].{key}"].hint.startswith(hint)


@pytest.mark.parametrize("key", ["colour", "country", "type", "status", "price", "drone", "time", "delivery", "_"])
def test_a_customer_field_like_none_of_ours_gets_no_guess(key):
    assert refused(customers=[customer("a", 1, **{key: 1})])[f"customers[0].{key}"].hint.startswith("the fields here")


@pytest.mark.parametrize("key", ["range_km", "max_distance_km", "min_charge_soc", "cost_per_day", "driver", "color"])
def test_a_van_field_like_none_of_ours_gets_no_guess(key):
    assert refused(fleet=[van(**{key: 1})])[f"fleet[0].{key}"].hint.startswith("the fields here")


OSRM = {"code": "Ok", "distances": [[0, 5000], [5000, 0]], "durations": [[0, 300], [300, 0]], "sources": []}


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"travel": OSRM}, "travel.distances"),
        (OSRM, "distances"),
        ({"travel": {"distance_km": OSRM}}, "travel.distance_km"),
    ],
)
def test_an_osrm_table_is_recognised_wherever_it_is_pasted(fields, path):
    assert "OSRM table, whose distances are in metres" in refused(**fields)[path].hint


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"battery_kwh": 0}, "must be more than 0, not 0"),
        ({"speed_kmh": -5}, "must be more than 0, not -5"),
        ({"battery_kwh": 1e-9}, "must be at least 0.000001, not 1e-09"),
        ({"max_trips": 0}, "must be at least 1, not 0"),
        ({"capacity_kg": -1}, "must be at least 0, not -1"),
        ({"capacity_kg": 2e9}, "must be at most 1,000,000,000, not 2000000000"),
    ],
)
def test_a_bound_is_said_as_a_person_would(fields, message):
    assert [fault.message for fault in refused(fleet=[van(**fields)]).values()] == [message]


@pytest.mark.parametrize(
    "data",
    [
        b"id,lat,lon\r\n1,48.2,16.3\r\n",
        b'"id";"weight"\n"M\xfcller";"1,5"\n',
        "id\tlat\tlon".encode("utf-16"),
        b"sep=;\nid;lat\n",
    ],
)
def test_a_csv_file_is_called_one(data):
    assert faults_of(read_day, data)[""].message == "this is a CSV file, not JSON"


@pytest.mark.parametrize(
    "data", [b"name: a, b, c\ndepot: d, e, f", b'day = {"a": 1, "b": 2, "c": 3}', b'"a,b,c"', b"Hi"]
)
def test_other_text_is_not(data):
    assert "CSV" not in faults_of(read_day, data)[""].message


def test_a_key_cannot_forge_a_line_or_colour_a_terminal():
    (path,) = refused(**{"a\n\x1b[31m\u202e": 1})
    assert path == r'["a\n\u001b[31m\u202e"]'


def test_the_list_of_faults_is_cut_and_says_so():
    faults = refused(customers=[{}] * 400)
    assert len(faults) == 1001
    assert "only the first 1,000" in faults[""].message
