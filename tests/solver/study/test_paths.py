import copy

import pytest

from solver.model.faults import InputError
from solver.study.paths import with_field

DAY = {
    "name": "monday",
    "fleet": [{"id": "small", "count": 1}, {"id": "big", "count": 2}],
    "customers": [{"id": 7, "time_window": [0, 10]}],
    "stations": [],
    "travel": {"distance_km": [[0, 1], [1, 0]]},
    "options": None,
}


@pytest.mark.parametrize(
    ("path", "counts"), [("fleet[*].count", [9, 9]), ("fleet[0].count", [9, 2]), ("fleet[id=big].count", [1, 9])]
)
def test_entries_are_picked_by_star_position_or_id(path, counts):
    assert [van["count"] for van in with_field(DAY, path, 9)["fleet"]] == counts


def test_an_id_may_be_a_number():
    assert with_field(DAY, "customers[id=7].time_window[1]", 99)["customers"][0]["time_window"] == [0, 99]


def test_objects_left_to_their_default_are_created():
    assert with_field(DAY, "options.seed", 3)["options"] == {"seed": 3}
    assert with_field(DAY, "fleet[1].drones.A", 2)["fleet"][1]["drones"] == {"A": 2}


def test_the_day_is_left_alone_and_its_matrix_is_not_copied():
    before = copy.deepcopy(DAY)
    changed = with_field(DAY, "travel.road_factor", 2)
    assert before == DAY
    assert changed["travel"]["distance_km"] is DAY["travel"]["distance_km"]


@pytest.mark.parametrize(
    ("path", "message", "hint"),
    [
        ("", "not a path", "paths look like"),
        ("fleet[-1].count", "not a path", "paths look like"),
        ("fleet[*]count", "not a path", "paths look like"),
        ("a." * 5000 + "a", "not a path", "paths look like"),
        ("fleet.count", "fleet is a list", "fleet[*].count"),
        ("flet[*].count", "the day has no flet", 'did you mean "fleet"?'),
        ("fleet[2].count", "no entry 2", "from 0 to 1"),
        ("fleet[id=smal].count", 'no entry with the id "smal"', 'did you mean "small"?'),
        ("stations[*].power_kw", "stations is empty", ""),
        ("name.first", "name is a single value", ""),
        ("travel[0]", "travel is not a list", "paths look like"),
    ],
    ids=lambda text: text[:20],
)
def test_a_path_that_reaches_nothing_says_why(path, message, hint):
    with pytest.raises(InputError, match=message) as refusal:
        with_field(DAY, path, 1)
    assert hint in (refusal.value.errors[0].hint or "")


def test_a_star_passes_over_entries_that_lack_the_inner_list():
    day = {"fleet": [{}, {"breaks": []}, {"breaks": [{"duration_s": 1}]}]}
    assert with_field(day, "fleet[*].breaks[*].duration_s", 9)["fleet"] == [
        {},
        {"breaks": []},
        {"breaks": [{"duration_s": 9}]},
    ]
    with pytest.raises(InputError, match=r"the day has no fleet\[0\].peak_hours"):
        with_field(day, "fleet[*].peak_hours[*].min_departure_soc", 0.5)
