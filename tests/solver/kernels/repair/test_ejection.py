"""Who is taken out of a late route, on routes that can be timed on paper."""

import pytest

from solver.kernels import entries
from solver.kernels.operators.room import make_room
from solver.kernels.operators.spans import shift_sortie
from solver.kernels.problem import NOWHERE
from solver.kernels.repair.ejection import eject_until_on_time
from solver.kernels.route.edits import insert_parcel, insert_sortie, insert_stop, open_route
from solver.kernels.route.evaluation import refresh
from solver.kernels.search import SearchState
from solver.kernels.solution.change import commit, touch
from solver.kernels.solution.totals import index_route
from solver.native import entry
from solver.strategy import penalty_mode
from solver.strategy.wheels import fit_wheel
from tests.solver.days import customer, drone, plain_day, van
from tests.solver.kernels.bench import threads_for

MINUTE = 60


@entry
def drive_in_order(search: SearchState, slot: int, first: int, last: int, flown: int) -> None:
    """A route through those nodes. `flown` goes by drone, from its first stop and back."""
    route = touch(search.change, slot)
    open_route(search.problem, route, 0)
    for node in range(first, last + 1):
        insert_stop(search.problem, route, route.size - 1, node)
    if flown != NOWHERE:
        insert_sortie(route, 0, 0, 1, 1)
        insert_parcel(search.problem, route, 0, 0, flown)
    refresh(search.problem, route, search.walk)
    index_route(search.current, route, slot)
    search.change.dropped += 1
    commit(search.change)


EJECT = entry(eject_until_on_time)


def emptied(customers, **van_fields):
    fleet = [van(cost_per_km=1, kwh_per_km=0, **van_fields)]
    threads = threads_for(plain_day(customers=customers, fleet=fleet, drones=[drone()]))
    search = threads.searches[0]
    for slot in range(search.current.slots):
        entries.remove_route(search, slot)
    penalty_mode.relax(search, threads.fleet, 20, 0.1)
    return threads


def ejected(customers, driven, flown=NOWHERE, spared=NOWHERE, dear=0):
    threads = emptied(customers, drones={"A": 1})
    search = threads.searches[0]
    drive_in_order(search, 0, 1, driven, flown)
    search.prizes.of_node[dear] *= 10
    EJECT(search, search.current.routes[0], spared)
    assert search.current.routes[0].time_warp == 0
    return [customers[node - 1]["id"] for node in list(search.change.removed)[: search.change.removed_count]]


def with_detour(due):
    """The last is 20 minutes down a straight road, and the detour takes 16 more."""
    return [customer("near", 4), customer("detour", 10, 12.6), customer("on", 16), customer("due", 20, time_window=due)]


def test_nobody_leaves_a_route_that_is_on_time():
    assert ejected(with_detour([0, 40 * MINUTE]), 4) == []


def test_the_detour_goes_and_not_the_stops_next_to_the_late_one():
    assert ejected(with_detour([0, 21 * MINUTE]), 4, spared=4) == ["detour"]


def test_the_late_one_goes_if_the_detour_is_spared():
    assert ejected(with_detour([0, 21 * MINUTE]), 4, spared=2)[-1] == "due"


def test_a_sortie_that_the_van_waits_for_goes_before_a_stop_that_was_hard_to_serve():
    customers = [customer("stop", 5), customer("due", 10, time_window=[0, 12 * MINUTE]), customer("flown", 5, 8)]
    assert ejected(customers, 2, flown=3, spared=2, dear=1) == ["flown"]


@pytest.mark.parametrize(("move", "required_unassigned"), [(shift_sortie, 1), (make_room, 0)])
def test_an_unassigned_customer_gets_in_when_another_gives_way(move, required_unassigned):
    """`unassigned` fits only before `east`, where `either` is, who could ride before `north` instead."""
    at_half_past = [30 * MINUTE, 30 * MINUTE]
    customers = [
        customer("either", 0, 10, time_window=[10 * MINUTE, 10 * MINUTE]),
        customer("east", 17, time_window=at_half_past),
        customer("north", 0, 30, time_window=at_half_past),
        customer("unassigned", 10, time_window=[10 * MINUTE, 10 * MINUTE]),
    ]
    threads = emptied(customers, count=2)
    search = threads.searches[0]
    drive_in_order(search, 0, 1, 2, NOWHERE)
    drive_in_order(search, 1, 3, 3, NOWHERE)
    entries.copy_solution(search.best, search.current)
    fit_wheel([search], {move: 1.0})  # with no drones, shifting a sortie only tries to insert the unassigned
    entries.anneal(search, 2**60, 30, 1e-3, 1e-3)
    assert search.best.required_unassigned == required_unassigned
