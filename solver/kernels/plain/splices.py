"""Joining a customer to a neighbour by cutting their tours: tails are exchanged (2-opt*), or a part is reversed."""

from solver.kernels.legs import leg_km, leg_seconds
from solver.kernels.plain.edits import lay_tour, list_run
from solver.kernels.plain.marks import mark
from solver.kernels.plain.ruins import is_movable, take_nearest
from solver.kernels.plain.structs import PlainSearch
from solver.kernels.plain.times import joined
from solver.kernels.plain.totals import first_link, has_stops_for, is_depot_link
from solver.kernels.plain.vans import is_spare, open_tour
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.native import kernel


@kernel
def joint_price(plain: PlainSearch, before: int, after: int) -> float:
    """Of driving from one link to the other in place of the first one's next leg. Time warp counts for little."""
    problem, links = plain.problem, plain.current.links
    left, right = links[before], links[after]
    tour = plain.current.tours[left.tour]
    price = (leg_km(problem, left.node, right.node) - left.km_out) * tour.per_km
    if problem.has_windows:
        head, drive = plain.timings[before].head, leg_seconds(problem, problem.vans[tour.van], left.node, right.node)
        warp = joined(head.duration, head.warp, head.early, head.late, drive, plain.timings[after].tail)[1]
        price += plain.scale.second * warp
    return price


@kernel
def crossing_price(plain: PlainSearch, one: int, two: int, reverses: bool) -> float:
    """For cuts after the two links."""
    problem, links = plain.problem, plain.current.links
    left, right = links[one], links[two]
    if not reverses:
        return joint_price(plain, one, right.after) + joint_price(plain, two, left.after)
    change = leg_km(problem, left.node, right.node) + leg_km(problem, links[left.after].node, links[right.after].node)
    return (change - left.km_out - right.km_out) * plain.current.tours[left.tour].per_km


@kernel
def reverse_between(plain: PlainSearch, one: int, two: int) -> None:
    """Of one tour, in either order."""
    links, slot = plain.current.links, plain.current.links[one].tour
    index = start = first_link(plain, slot)
    while index != one and index != two:
        index = links[index].after
    one, two = index, one + two - index
    count = list_run(plain, links[start].after, links[one].after, False, 0)
    count = list_run(plain, two, one, True, count)
    count = list_run(plain, links[two].after, NOWHERE, False, count)
    lay_tour(plain, slot, plain.current.tours[slot].van, 0, count)


@kernel
def cross(plain: PlainSearch, one: int, two: int, reverses: bool) -> bool:
    """Of two tours: each head gets the other's tail or, if `reverses`, head meets head and tail meets tail."""
    links, tours = plain.current.links, plain.current.tours
    slot, other = links[one].tour, links[two].tour
    count = list_run(plain, links[first_link(plain, slot)].after, links[one].after, False, 0)
    middle = list_run(plain, two if reverses else links[two].after, NOWHERE, reverses, count)
    if reverses:
        count = list_run(plain, links[first_link(plain, slot) + 1].before, one, True, middle)
    else:
        count = list_run(plain, links[first_link(plain, other)].after, links[two].after, False, middle)
    count = list_run(plain, links[two if reverses else one].after, NOWHERE, False, count)
    load = 0.0
    for position in range(middle):
        load += links[plain.sequence[position]].weight
    plain.walk.work += 3 * count
    other_load, vans = tours[slot].load + tours[other].load - load, plain.problem.vans
    van, other_van = tours[slot].van, tours[other].van
    excess = max(load - vans[van].capacity, other_load - vans[other_van].capacity)
    if excess > plain.tuning.splice.excess_parcels * plain.problem.parcel_kg and not plain.has_sizes:
        return False
    if not has_stops_for(plain, max(middle, count - middle) - 1):
        return False
    lay_tour(plain, slot, van, 0, middle)
    lay_tour(plain, other, other_van, middle, count)
    return True


@kernel
def loosen(plain: PlainSearch, index: int) -> None:
    """Around a joint, which seldom fits as it is."""
    mark(plain.journal.openings, index)
    if not is_depot_link(plain, index):
        take_nearest(plain, index, below(plain.rng, plain.tuning.splice.loosens))


@kernel
def splice(plain: PlainSearch, seed: int) -> None:
    """With the neighbour who fits best, give or take some noise."""
    links, neighbours, rng = plain.current.links, plain.problem.neighbours[seed], plain.rng
    reverses, side = not plain.problem.has_windows and happens(rng, 0.5), happens(rng, 0.5)
    one, two, least = links[seed].before if side else seed, NOWHERE, plain.tuning.splice.dearest * plain.scale.unit
    for rank in range(1, min(len(neighbours), plain.tuning.splice.neighbours)):
        near = neighbours[rank]
        if is_movable(plain, near) and (reverses or links[near].tour != links[seed].tour):
            cut = near if side != reverses else links[near].before
            if cut != one and cut != links[one].after and links[cut].after != one:
                price = crossing_price(plain, one, cut, reverses)
                price += plain.tuning.splice.noise * plain.scale.unit * uniform(rng)
                if price < least:
                    two, least = cut, price
    plain.walk.work += 12 * plain.tuning.splice.neighbours
    if two == NOWHERE:
        return
    if links[one].tour == links[two].tour:
        reverse_between(plain, one, two)
    elif not cross(plain, one, two, reverses):
        return
    loosen(plain, one)
    loosen(plain, two)


@kernel
def change_van(plain: PlainSearch, seed: int) -> None:
    """A spare van takes the tour from `seed` on, or all of it; or two tours nearby swap their vans."""
    links, tours, rng = plain.current.links, plain.current.tours, plain.rng
    van = below(rng, len(plain.problem.vans))
    whole = len(plain.problem.vans) > 1 and happens(rng, 0.5)
    one, other = first_link(plain, links[seed].tour) if whole else links[seed].before, NOWHERE
    if is_spare(plain, van) and happens(rng, plain.tuning.splice.spare_van):
        other = open_tour(plain, van)
    elif whole:
        neighbours = plain.problem.neighbours[seed]
        near = neighbours[below(rng, len(neighbours))]
        if is_movable(plain, near) and tours[links[near].tour].van != tours[links[seed].tour].van:
            other = links[near].tour
    if other != NOWHERE and cross(plain, one, first_link(plain, other), False):
        loosen(plain, seed)
