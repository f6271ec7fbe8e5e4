"""Reloading elsewhere. A reload that turns out to be of no use is dropped when the repair ends."""

from solver.kernels.insertion.reloads import may_reload_at
from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, is_movable
from solver.kernels.operators.strings import take_nearest
from solver.kernels.rng import below, happens
from solver.kernels.route.edits import insert_stop, is_depot
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.kernels.solution.removal import anchor_of, take_stop


@operator("move_reload", weight=0.3, applies=lambda day: day.has_trips)
def move_reload(search: SearchState) -> None:
    """Reload next to some customer, in place of the trip's own reload or as well."""
    problem, customer = search.problem, any_customer(search)
    if not is_movable(search, customer):
        return
    slot = search.current.route_of[customer]
    if problem.vans[search.current.routes[slot].van].max_trips == 1:
        return
    route, step = touch(search.change, slot), 2 * below(search.rng, 2) - 1
    if route.trips == problem.vans[route.van].max_trips or happens(search.rng, 0.5):
        index = anchor_of(route, customer)
        while not is_depot(problem, route, index):
            index += step
        if 0 < index < route.size - 1:
            take_stop(search.change, route, index, index - 1)
            route.trips -= 1
    index = min(route.size - 1, max(1, anchor_of(route, customer) + below(search.rng, 2)))
    if may_reload_at(problem, route, index):
        insert_stop(problem, route, index, problem.vans[route.van].reload_depot)
        search.change.kept_open = slot
    take_nearest(search, customer, below(search.rng, search.tuning.ruin.at_new_stop))
