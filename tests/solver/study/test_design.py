import json

import pytest

from solver.model.day import Limits, day_from
from solver.model.faults import InputError
from solver.model.reading import read_json
from solver.study.design import design_study, with_seed
from tests.service import example_day

DAY = example_day(seed=7)


def own(*changes, day=DAY, **more):
    return {"day": day, "variations": [{"label": f"v{n}", "set": change} for n, change in enumerate(changes)], **more}


def faults(request, **options):
    with pytest.raises(InputError) as refusal:
        design_study(request, **options)
    return {fault.path: f"{fault.message} / {fault.hint}" for fault in refusal.value.errors}


def test_every_variation_gets_the_same_seeds_counted_from_the_days():
    design = design_study(own({}, {"fleet[*].max_charge_soc": 0.85}, runs="3"))
    assert [design.outline.seeds(arm) for arm in design.outline.arms] == [[7, 8, 9]] * 2
    assert [day_from(day).fleet[0].max_charge_soc for day in design.days] == [0.8, 0.85]


def test_seeds_past_the_largest_wrap_round():
    outline = design_study(own({"options.seed": 2**63 - 1}, runs=2)).outline
    assert outline.seeds(outline.arms[0]) == [2**63 - 1, 0]


def test_a_seed_changes_nothing_else():
    day = day_from(DAY)
    assert with_seed(day, 8) == day_from(example_day(seed=8))
    assert day.options.seed == 7


def test_a_default_that_follows_another_field_follows_its_variation():
    design = design_study(own({"depot.time_window": ["06:00", "20:00"], "customers[*].service_s": 30}))
    day = day_from(design.days[0])
    assert (day.fleet[0].shift, day.customers[0].drone_service_s) == ((6 * 3600, 20 * 3600), 30)


def test_the_faults_of_all_variations_are_listed_at_once():
    found = faults(own({"fleet[*].max_charge_sok": 0.85}, {}, {"fleet[*].start_soc": 85}, {"fleet[3].count": 1}))
    assert list(found) == [
        "variations[0].set.fleet[0].max_charge_sok",
        "variations[2].set.fleet[0].start_soc",
        'variations[3].set["fleet[3].count"]',
    ]
    assert 'did you mean "max_charge_soc"' in found["variations[0].set.fleet[0].max_charge_sok"]


@pytest.mark.parametrize(
    ("body", "path", "words"),
    [
        ({"day": DAY}, "kind", "is required"),
        ({"day": DAY, "kind": "drone"}, "kind", 'did you mean "drones"'),
        (own({}, kind="drones"), "variations", "together with kind"),
        (own({}, runs=0), "runs", "at least 1"),
        (own(*[{}] * 51), "variations", "50"),
        ({"day": DAY, "variations": [{"label": 1}, {"label": "1"}]}, "variations[1].label", "variations[0]"),
        ({"day": {**DAY, "customers": [{}]}, "kind": "drones"}, "day.customers[0].id", "is required"),
        (own({"options.time_limit_s": 3601}), "variations[0].set.options.time_limit_s", "limit is 3600"),
    ],
)
def test_a_bad_request_is_refused_by_path(body, path, words):
    assert words in faults(body)[path]


def test_a_variation_cannot_pass_the_limits():
    assert "the limit is 2" in faults(own({"fleet[0].count": 3}), limits=Limits(vans=2))["variations[0].set.fleet"]


def test_the_size_of_all_runs_together_is_limited():
    design_study(own({}, runs=2), max_bytes=10_000)
    assert "the limit is 10,000" in faults(own({}, runs=20), max_bytes=10_000)["runs"]


def test_two_variations_that_give_the_same_day_are_pointed_out():
    (warning,) = design_study(own({}, {"fleet[*].max_charge_soc": 0.8})).outline.warnings
    assert warning.message == '"v1" gives the same day as "v0"'


def test_a_large_matrix_can_be_varied_and_is_not_repeated_in_the_rows():
    matrix = [[None if row + column == 300 else 1.25 for column in range(201)] for row in range(201)]
    customers = [{"id": n, "location": {"x": 1, "y": 1}, "weight_kg": 1} for n in range(199)]
    day = {**DAY, "customers": customers, "travel": {"distance_km": matrix}}
    body = own({"travel.distance_km[150][1]": 9}, {"travel": day["travel"]}, day=day)

    design = design_study(read_json(json.dumps(body).encode()))

    assert day_from(design.days[0]).travel.distance_km[150, [0, 1, 150]].tolist() == [1.25, 9, float("inf")]
    assert design.outline.arms[1].variation.set == {"travel": "an object"}
