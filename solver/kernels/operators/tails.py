"""Two vans exchange the rest of their day (2-opt*; Potvin and Rousseau, 1995), or a middle part of it."""

from typing import NamedTuple

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, is_movable
from solver.kernels.operators.splices import LOOSENED, append, replace
from solver.kernels.operators.strings import take_nearest
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.repair.insert import list_near_routes
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.edits import clear_route, leg_seconds
from solver.kernels.route.structs import Route, Stop
from solver.kernels.search import Search
from solver.kernels.solution.change import touch
from solver.kernels.solution.removal import anchor_of
from solver.native import kernel


class TailParams(NamedTuple):
    cuts_tried: int = 5  # more find a better fit, for more work
    noise: float = 2.0  # in units: more tries unlikely cuts too
    middle_only: float = 0.4  # exchanges a middle part, which keeps both ends of the day but makes four joints


TAILS = TailParams()


@kernel
def joint_estimate(search: Search, route: Route, before: Stop, after: Stop) -> float:
    """Lateness counts for little more than driving, as the repair may well remove it."""
    problem, van = search.problem, search.problem.vans[route.van]
    late = before.departure + leg_seconds(problem, van, before.node, after.node) - max(after.latest, after.arrival)
    per_km = van.per_km + van.per_second * van.pace
    return (problem.km[before.node][after.node] - after.km) * per_km + search.scale.second * max(0.0, late)


@kernel
def matching_cut(search: Search, one: Route, cut: int, two: Route, first: int, bound: float) -> tuple[int, float]:
    """Where, from `first` on, `two` is best cut to exchange tails with `one` at `cut`, if that beats `bound`."""
    found = NOWHERE
    search.walk.work += 6 * two.size
    for other in range(first, two.size):
        estimate = joint_estimate(search, one, one.stops[cut - 1], two.stops[other])
        estimate += joint_estimate(search, two, two.stops[other - 1], one.stops[cut])
        pointless = cut + other == 2 or (cut == one.size - 1 and other == two.size - 1)
        if estimate < bound and not pointless:
            estimate += TAILS.noise * search.scale.unit * uniform(search.rng)
            if estimate < bound:
                found, bound = other, estimate
    return found, bound


@kernel
def graft_span(
    search: Search, target: Route, host: Route, first: int, end: int, guest: Route, start: int, stop: int
) -> None:
    """`host` with the guest's stops from `start` up to `stop` instead of its own from `first` up to `end`."""
    clear_route(target, host.van)
    append(search, target, host, 0, first - 1, False)
    append(search, target, guest, start, stop - 1, False)
    append(search, target, host, end, host.size - 1, False)


@kernel
def exchange(search: Search, slot: int, cut: int, other_slot: int, other_cut: int) -> None:
    problem, rng = search.problem, search.rng
    one, two = search.current.routes[slot], search.current.routes[other_slot]
    end, other_end = one.size, two.size
    if happens(rng, TAILS.middle_only) and cut < one.size - 1:
        back = cut + 1 + below(rng, one.size - 1 - cut)
        other_back = matching_cut(search, one, back, two, other_cut, NEVER)[0]
        if other_back != NOWHERE:
            end, other_end = back, other_back
    growth = (other_end - other_cut) - (end - cut)
    if max(one.size + growth, two.size - growth) > problem.max_stops:
        return
    if one.parcel_count + two.parcel_count > problem.max_parcels:
        return
    touch(search.change, slot)
    touch(search.change, other_slot)
    joints = (one.stops[cut].node, two.stops[other_cut].node, one.stops[end - 1].node, two.stops[other_end - 1].node)
    loosened = 2 if end == one.size else 4
    graft_span(search, search.inserter.trial, one, cut, end, two, other_cut, other_end)
    graft_span(search, search.inserter.chosen, two, other_cut, other_end, one, cut, end)
    replace(search, slot, search.inserter.trial)
    replace(search, other_slot, search.inserter.chosen)
    for joint in range(loosened):
        take_nearest(search, joints[joint], below(rng, LOOSENED))


@operator("tails", weight=0.9, applies=lambda day: day.vans > 1)
def exchange_tails(search: Search) -> None:
    """Cut a route at random, and a nearby one where the two fit together best."""
    current, least = search.current, NEVER
    slot = cut = other_slot = other_cut = NOWHERE
    for _ in range(TAILS.cuts_tried):
        customer = any_customer(search)
        if not is_movable(search, customer):
            continue
        route = current.routes[current.route_of[customer]]
        at = min(route.size - 1, max(1, anchor_of(route, customer) + below(search.rng, 2)))
        for index in range(list_near_routes(search, customer)):
            near = search.scratch.nearby[index]
            if near != current.route_of[customer] and not search.sector.frozen[near]:
                found, least = matching_cut(search, route, at, current.routes[near], 1, least)
                if found != NOWHERE:
                    slot, cut, other_slot, other_cut = current.route_of[customer], at, near, found
    if slot != NOWHERE:
        exchange(search, slot, cut, other_slot, other_cut)
