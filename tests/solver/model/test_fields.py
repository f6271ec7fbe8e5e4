import pytest

from tests.solver.days import accepted, customer, drone, refused, van


@pytest.mark.parametrize(("given", "number"), [("1.5", 1.5), (" 2 ", 2), ("1e1", 10), ("+.5", 0.5)])
def test_numbers_may_be_text(given, number):
    assert accepted(customers=[customer("a", 1, weight_kg=given)]).customers[0].weight_kg == number


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (float("nan"), "finite number, not NaN"),
        (float("-inf"), "finite number, not -Infinity"),
        ("inf", "finite number"),
        (True, "not true"),
        ("1,500", "decimal point"),
        ("2 kg", 'not "2 kg"'),
        (-1, "at least 0"),
        (1e300, "at most 1,000,000,000"),
        (10**400, "over 40 digits"),
        (None, "is required"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_is_no_usable_number_is_refused(given, words):
    assert words in str(refused(customers=[customer("a", 1, weight_kg=given)])["customers[0].weight_kg"])


def test_whole_numbers_stay_exact():
    day = accepted(fleet=[van(count=2.0)], options={"seed": str(2**63 - 1)})
    assert (day.fleet[0].count, type(day.fleet[0].count), day.options.seed) == (2, int, 2**63 - 1)
    assert "whole number" in refused(fleet=[van(count=1.5)])["fleet[0].count"].message


@pytest.mark.parametrize("given", [80, "80", "80%"])
def test_percent_for_a_fraction_gets_the_fraction_as_hint(given):
    assert refused(fleet=[van(start_soc=given)])["fleet[0].start_soc"].hint.endswith("80% is 0.8")


def test_words_may_have_any_case():
    day = accepted(
        customers=[customer("a", 1, serve_by="Van")],
        drones=[drone(recharge=" SWAP", same_stop_recovery="False")],
        options={"algorithm": "WOA-ALNS"},
    )
    assert (day.customers[0].serve_by, day.options.algorithm) == ("van", "woa-alns")
    assert (day.drones[0].recharge, day.drones[0].same_stop_recovery) == ("swap", False)
    assert refused(options={"algorithm": "woa_alns"})["options.algorithm"].hint == 'did you mean "woa-alns"?'


def test_ids_of_places_stay_as_given_and_those_of_types_become_text():
    ids = [7, "007", " 客户 ", 2**70, "=1+1"]
    day = accepted(
        customers=[customer(one, 1) for one in ids], fleet=[van(id=1, drones={"2": 1})], drones=[drone(id=2)]
    )
    assert [one.id for one in day.customers] == ids
    assert (day.fleet[0].id, day.drones_on(day.fleet[0])[0].id) == ("1", "2")


@pytest.mark.parametrize("given", [1.5, True, "", "x" * 201, ["a"], "\ud800"], ids=ascii)
def test_what_cannot_be_an_id_is_refused(given):
    assert list(refused(customers=[customer(given, 1)])) == ["customers[0].id"]


def nested(levels):
    return {"in": nested(levels - 1)} if levels else 1


@pytest.mark.parametrize(
    ("given", "words"),
    [("text", "must be an object"), ({"a": "x" * 9000}, "8,192"), ({"a": [float("nan")]}, "NaN"), (nested(17), "16")],
)
def test_metadata_is_a_small_object_that_json_can_carry_back(given, words):
    assert words in refused(metadata=given)["metadata"].message
