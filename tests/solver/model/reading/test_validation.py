import pytest
from pydantic import BaseModel, ConfigDict

from solver.model.day import Day, Limits
from solver.model.reading import validate
from tests.solver.days import customer, faults_of, plain_day, refused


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
        ("zzz", "the fields here are id, location, weight_kg"),
    ],
)
def test_an_unknown_field_gets_the_nearest_name(key, hint):
    assert refused(customers=[customer("a", 1, **{key: None})])[f"customers[0].{key}"].hint.startswith(hint)


def test_a_key_cannot_forge_a_line_or_colour_a_terminal():
    (path,) = refused(**{"a\n\x1b[31m\u202e": 1})
    assert path == r'["a\n\u001b[31m\u202e"]'


def test_the_list_of_faults_is_cut_and_says_so():
    faults = refused(customers=[{}] * 400)
    assert len(faults) == 1001
    assert "only the first 1,000" in faults[""].message
