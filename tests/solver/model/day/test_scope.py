import pytest

from solver.model.day import Customer, Day
from solver.model.day.scope import EXACT, PLAIN_LOOP, parts_in
from tests.solver.days import accepted, customer, station

SCOPES = pytest.mark.parametrize("scope", [EXACT, PLAIN_LOOP], ids=["exact", "plain loop"])
# Parts whose fields need no list: points, plans and reports, and parts that have no effect on a day that is taken.
# `is_plain_day` asks about a vehicle's overrides as fields of its van type.
TAKEN_WHOLE = {"Vehicle", "GeoPoint", "PlanePoint", "Plan", "DayProgress", "CurveStep"}
WITHOUT_EFFECT = {EXACT: set(), PLAIN_LOOP: {"DroneType", "NoFlyZone", "Wind", "PeakHours", "Break"}}


def fields_met(scope, model):
    """Those of the model, and of the parts in its supported fields."""
    keys = scope.keys_of(model)
    assert keys or model.__name__ in TAKEN_WHOLE | WITHOUT_EFFECT[scope], f"list the fields of {model.__name__}"
    for name, key in keys.items():
        yield key
        if key in scope.supported:
            for part in parts_in(model.model_fields[name].annotation):
                yield from fields_met(scope, part)


@SCOPES
def test_every_field_of_the_day_is_either_supported_or_refused(scope):
    assert set(fields_met(scope, Day)) == scope.supported | scope.refused.keys()
    assert not scope.supported & scope.refused.keys()


@SCOPES
def test_a_field_that_no_list_has_is_beyond_the_scope_once_it_is_used(scope):
    class WithNewRule(Customer):
        colour: str = "any"

    day = accepted(customers=[customer("a", 1), customer("b", 2)])
    day.customers = [WithNewRule.model_construct(**vars(one)) for one in day.customers]
    assert list(scope.fields_beyond(day)) == []
    day.customers[1].colour = "red"
    assert list(scope.fields_beyond(day)) == [("customers[1].colour", "`colour`")]


def test_values_that_ask_for_nothing_are_within_the_scope_of_exact():
    day = accepted(wind={"speed_kmh": 0, "from_deg": 90}, stations=[station("s", 1, price_per_kwh=0)])
    assert list(EXACT.fields_beyond(day)) == []
