"""Joining a customer to a neighbour by cutting their routes: tails are exchanged (2-opt*), or a part is reversed."""

from solver.kernels.legs import leg_km, leg_seconds
from solver.kernels.plain.edits import lay_route, list_run
from solver.kernels.plain.marks import mark
from solver.kernels.plain.ruins import is_movable, take_nearest
from solver.kernels.plain.structs import PlainSearch
from solver.kernels.plain.times import joined
from solver.kernels.plain.totals import first_stop, has_stops_for, is_depot_stop
from solver.kernels.plain.vans import is_spare, open_route
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.native import kernel


@kernel
def joint_price(plain: PlainSearch, before: int, after: int) -> float:
    """Of driving from one stop to the other in place of the first one's next leg. Time warp counts for little."""
    problem, stops = plain.problem, plain.current.stops
    left, right = stops[before], stops[after]
    route = plain.current.routes[left.route]
    price = (leg_km(problem, left.node, right.node) - left.km_out) * route.per_km
    if problem.has_windows:
        head, drive = plain.timings[before].head, leg_seconds(problem, problem.vans[route.van], left.node, right.node)
        warp = joined(head.duration, head.warp, head.early, head.late, drive, plain.timings[after].tail)[1]
        price += plain.scale.second * warp
    return price


@kernel
def crossing_price(plain: PlainSearch, one: int, two: int, reverses: bool) -> float:
    """For cuts after the two stops."""
    problem, stops = plain.problem, plain.current.stops
    left, right = stops[one], stops[two]
    if not reverses:
        return joint_price(plain, one, right.after) + joint_price(plain, two, left.after)
    change = leg_km(problem, left.node, right.node) + leg_km(problem, stops[left.after].node, stops[right.after].node)
    return (change - left.km_out - right.km_out) * plain.current.routes[left.route].per_km


@kernel
def reverse_between(plain: PlainSearch, one: int, two: int) -> None:
    """Of one route, in either order."""
    stops, slot = plain.current.stops, plain.current.stops[one].route
    index = start = first_stop(plain, slot)
    while index != one and index != two:
        index = stops[index].after
    one, two = index, one + two - index
    count = list_run(plain, stops[start].after, stops[one].after, False, 0)
    count = list_run(plain, two, one, True, count)
    count = list_run(plain, stops[two].after, NOWHERE, False, count)
    lay_route(plain, slot, plain.current.routes[slot].van, 0, count)


@kernel
def cross(plain: PlainSearch, one: int, two: int, reverses: bool) -> bool:
    """Of two routes: each head gets the other's tail or, if `reverses`, head meets head and tail meets tail."""
    stops, routes = plain.current.stops, plain.current.routes
    slot, other = stops[one].route, stops[two].route
    count = list_run(plain, stops[first_stop(plain, slot)].after, stops[one].after, False, 0)
    middle = list_run(plain, two if reverses else stops[two].after, NOWHERE, reverses, count)
    if reverses:
        count = list_run(plain, stops[first_stop(plain, slot) + 1].before, one, True, middle)
    else:
        count = list_run(plain, stops[first_stop(plain, other)].after, stops[two].after, False, middle)
    count = list_run(plain, stops[two if reverses else one].after, NOWHERE, False, count)
    load = 0.0
    for position in range(middle):
        load += stops[plain.sequence[position]].weight
    plain.walk.work += 3 * count
    other_load, vans = routes[slot].load + routes[other].load - load, plain.problem.vans
    van, other_van = routes[slot].van, routes[other].van
    excess = max(load - vans[van].capacity, other_load - vans[other_van].capacity)
    if excess > plain.tuning.splice.excess_parcels * plain.problem.parcel_kg and not plain.has_sizes:
        return False
    if not has_stops_for(plain, max(middle, count - middle) - 1):
        return False
    lay_route(plain, slot, van, 0, middle)
    lay_route(plain, other, other_van, middle, count)
    return True


@kernel
def loosen(plain: PlainSearch, index: int) -> None:
    """Around a joint, which seldom fits as it is."""
    mark(plain.journal.openings, index)
    if not is_depot_stop(plain, index):
        take_nearest(plain, index, below(plain.rng, plain.tuning.splice.loosens))


@kernel
def splice(plain: PlainSearch, seed: int) -> None:
    """With the neighbour who fits best, give or take some noise."""
    stops, neighbours, rng = plain.current.stops, plain.problem.neighbours[seed], plain.rng
    reverses, side = not plain.problem.has_windows and happens(rng, 0.5), happens(rng, 0.5)
    one, two, least = stops[seed].before if side else seed, NOWHERE, plain.tuning.splice.dearest * plain.scale.unit
    for rank in range(1, min(len(neighbours), plain.tuning.splice.neighbours)):
        near = neighbours[rank]
        if is_movable(plain, near) and (reverses or stops[near].route != stops[seed].route):
            cut = near if side != reverses else stops[near].before
            if cut != one and cut != stops[one].after and stops[cut].after != one:
                price = crossing_price(plain, one, cut, reverses)
                price += plain.tuning.splice.noise * plain.scale.unit * uniform(rng)
                if price < least:
                    two, least = cut, price
    plain.walk.work += 12 * plain.tuning.splice.neighbours
    if two == NOWHERE:
        return
    if stops[one].route == stops[two].route:
        reverse_between(plain, one, two)
    elif not cross(plain, one, two, reverses):
        return
    loosen(plain, one)
    loosen(plain, two)


@kernel
def change_van(plain: PlainSearch, seed: int) -> None:
    """A spare van takes the route from `seed` on, or all of it; or two routes nearby swap their vans."""
    stops, routes, rng = plain.current.stops, plain.current.routes, plain.rng
    van = below(rng, len(plain.problem.vans))
    whole = len(plain.problem.vans) > 1 and happens(rng, 0.5)
    one, other = first_stop(plain, stops[seed].route) if whole else stops[seed].before, NOWHERE
    if is_spare(plain, van) and happens(rng, plain.tuning.splice.spare_van):
        other = open_route(plain, van)
    elif whole:
        neighbours = plain.problem.neighbours[seed]
        near = neighbours[below(rng, len(neighbours))]
        if is_movable(plain, near) and routes[stops[near].route].van != routes[stops[seed].route].van:
            other = stops[near].route
    if other != NOWHERE and cross(plain, one, first_stop(plain, other), False):
        loosen(plain, seed)
