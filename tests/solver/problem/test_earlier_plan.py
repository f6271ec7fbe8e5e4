import pytest

from solver.model.day import day_from
from solver.problem.earlier_plan import EarlierPlan
from solver.study.paths import with_field
from tests.solver.worked_fleet_example import fleet_day, fleet_plan, fleet_route


def read_on(value):
    """The worked plan's stops by id, its route and its warnings by path."""
    day = day_from(value)
    earlier = EarlierPlan(day, fleet_plan(), unservable=())
    (route,) = earlier.routes
    warnings = {notice.path.removeprefix("initial_plan.routes[0]."): notice.message for notice in earlier.warnings}
    return [day.nodes[stop.node].id for stop in route.stops], route, warnings


def without(*ids):
    return fleet_day() | {"customers": [one for one in fleet_day()["customers"] if one["id"] not in ids]}


def test_reloads_depot_charges_and_breaks_are_kept():
    assert read_on(fleet_day())[1:] == (fleet_route(), {})


@pytest.mark.parametrize(
    ("field", "value", "path", "words", "stops"),
    [
        ("fleet[0].max_trips", 1, "stops[3]", "cannot be visited there", "yard a b c depot"),
        ("fleet[0].start_depot", "depot", "stops[0]", 'now starts at "depot"', "depot a b c depot"),
        ("fleet[0].end_depot", "yard", "stops[5]", 'now ends at "yard"', "yard a b yard c yard"),
        ("customers[1].requires", ["lift"], "stops[2]", 'the skill "lift"', "yard a yard c depot"),
        ("fleet[0].skills", [], "sorties[0].visits[0]", 'the skill "cold"', "yard a b yard c depot"),
        ("customers[3].pickup_kg", 1, "sorties[0].visits[0]", "by a drone", "yard a b yard c depot"),
        ("fleet[0].breaks", [], "breaks[0]", "no such break", "yard a b yard c depot"),
    ],
)
def test_what_the_day_no_longer_allows_is_dropped_with_a_warning(field, value, path, words, stops):
    kept, _, warnings = read_on(with_field(fleet_day(), field, value))
    assert kept == stops.split()
    assert words in warnings[path]


def test_a_trip_with_nothing_left_takes_its_reload_with_it():
    kept, route, _ = read_on(without("a", "b"))
    assert kept == ["yard", "c", "depot"]
    assert (route.sorties[0].launch_stop, route.sorties[0].recovery_stop, route.breaks[0].stop) == (0, 1, 1)

    kept, route, _ = read_on(with_field(without("c"), "fleet[0].end_depot", "yard"))
    assert kept == ["yard", "a", "b", "yard"]
    assert (route.sorties[0].launch_stop, route.sorties[0].recovery_stop, route.breaks[0].stop) == (3, 3, 3)
