"""Two vans exchange the rest of their day (2-opt*; Potvin and Rousseau, 1995), or a middle part of it."""

from solver.kernels.legs import drive_seconds, drive_seconds_into, km_from, km_into, price_per_km
from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, is_movable
from solver.kernels.operators.splices import append, replace
from solver.kernels.operators.strings import take_nearest
from solver.kernels.problem import NEVER, NOWHERE, Problem
from solver.kernels.repair.insert import list_near_routes
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.edits import clear_route
from solver.kernels.route.structs import Route, Stop
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.kernels.solution.removal import anchor_of
from solver.native import inlined, kernel


@inlined
def joint_warp(before: Stop, seconds: float, after: Stop) -> float:
    return max(0.0, before.departure + seconds - max(after.latest, after.arrival))


@kernel
def load_before(problem: Problem, route: Route, cut: int) -> float:
    """As if the sorties' parcels were spread evenly over the stops."""
    head = tail = 0.0
    for index in range(route.size):
        weight = problem.nodes[route.stops[index].node].weight
        head, tail = head + weight * (index < cut), tail + weight * (index >= cut)
    return head + (route.load - head - tail) * cut / route.size


@kernel
def matching_cut(
    search: SearchState, one: Route, cut: int, two: Route, first: int, bound: float, head: float
) -> tuple[int, float]:
    """Where, from `first` on, `two` is best cut to exchange tails with `one` at `cut`, if that beats `bound`.

    Time warp counts for little more than driving, as the repair may well remove it. So does excess load, which is
    looked at only if `head`, the load before the cut, is not negative.
    """
    problem, scale, left, right = search.problem, search.scale, one.stops[cut - 1], one.stops[cut]
    van, other_van = problem.vans[one.van], problem.vans[two.van]
    from_left, into_right = km_from(problem, left.node), km_into(problem, right.node)
    per_km, other_per_km = price_per_km(van), price_per_km(other_van)
    weighs = head >= 0 and van.max_trips + other_van.max_trips == 2
    per_kg = search.tuning.tails.excess_parcel * scale.unit / problem.parcel_kg * weighs
    other_head, found = 0.0, NOWHERE
    search.walk.work += 4 * two.size
    for other in range(first, two.size):
        before, after = two.stops[other - 1], two.stops[other]
        estimate = (from_left[after.node] - after.leg.km) * per_km
        estimate += (into_right[before.node] - right.leg.km) * other_per_km
        other_head += problem.nodes[before.node].weight
        if estimate >= bound:
            continue
        warp = joint_warp(left, drive_seconds(problem, van, left.node, after.node), after)
        warp += joint_warp(before, drive_seconds_into(problem, other_van, before.node, right.node), right)
        estimate += scale.second * warp
        moved = two.load - other_head - (one.load - head)
        estimate += per_kg * max(0.0, one.load + moved - van.capacity, two.load - moved - other_van.capacity)
        if estimate < bound and not (cut + other == 2 or (cut == one.size - 1 and other == two.size - 1)):
            estimate += search.tuning.tails.noise * scale.unit * uniform(search.rng)
            if estimate < bound:
                found, bound = other, estimate
    return found, bound


@kernel
def copy_span(
    search: SearchState, target: Route, host: Route, first: int, end: int, guest: Route, start: int, stop: int
) -> None:
    """`host` with the guest's stops from `start` up to `stop` instead of its own from `first` up to `end`."""
    clear_route(target, host.van)
    append(search, target, host, 0, first - 1, False)
    append(search, target, guest, start, stop - 1, False)
    append(search, target, host, end, host.size - 1, False)


@kernel
def exchange(search: SearchState, slot: int, cut: int, other_slot: int, other_cut: int, middle: bool) -> None:
    problem, rng = search.problem, search.rng
    one, two = search.current.routes[slot], search.current.routes[other_slot]
    end, other_end = one.size, two.size
    if middle and cut < one.size - 1:
        back = cut + 1 + below(rng, one.size - 1 - cut)
        other_back = matching_cut(search, one, back, two, other_cut, NEVER, -1.0)[0]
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
    copy_span(search, search.inserter.trial, one, cut, end, two, other_cut, other_end)
    copy_span(search, search.inserter.chosen, two, other_cut, other_end, one, cut, end)
    replace(search, slot, search.inserter.trial)
    replace(search, other_slot, search.inserter.chosen)
    for joint in range(loosened):
        take_nearest(search, joints[joint], below(rng, search.tuning.ruin.at_joint))


@operator("tails", weight=0.9, applies=lambda day: day.vans > 1)
def exchange_tails(search: SearchState) -> None:
    """Cut a route at random, and a nearby one where the two fit together best."""
    current, least, middle = search.current, NEVER, happens(search.rng, search.tuning.tails.middle_only)
    slot = cut = other_slot = other_cut = NOWHERE
    for _ in range(search.tuning.tails.cuts_tried):
        customer = any_customer(search)
        if not is_movable(search, customer):
            continue
        route = current.routes[current.route_of[customer]]
        at = min(route.size - 1, max(1, anchor_of(route, customer) + below(search.rng, 2)))
        head = -1.0 if middle else load_before(search.problem, route, at)
        for index in range(list_near_routes(search, customer)):
            near = search.scratch.nearby[index]
            if near != current.route_of[customer] and not search.sector.frozen[near]:
                found, least = matching_cut(search, route, at, current.routes[near], 1, least, head)
                if found != NOWHERE:
                    slot, cut, other_slot, other_cut = current.route_of[customer], at, near, found
    if slot != NOWHERE:
        exchange(search, slot, cut, other_slot, other_cut, middle)
