"""Cutting routes and joining the pieces another way, which moves more than a removal ever takes out."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, close_neighbour
from solver.kernels.operators.strings import take_nearest
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below, happens
from solver.kernels.route.edits import clear_route, insert_parcel, insert_sortie, link
from solver.kernels.route.structs import Route, Sortie
from solver.kernels.search import SearchState
from solver.kernels.solution.change import Tier, mark_removed, touch
from solver.kernels.solution.removal import anchor_of
from solver.kernels.solution.totals import index_route
from solver.native import kernel, swap


@kernel
def carry_over(
    search: SearchState, target: Route, source: Route, sortie: Sortie, launch: int, recovery: int, backwards: bool
) -> None:
    position = target.sortie_count
    while position and target.sorties[position - 1].drone > sortie.drone:
        position -= 1
    insert_sortie(target, position, sortie.drone, min(launch, recovery), max(launch, recovery))
    carried = target.sorties[position]
    carried.start, carried.end = (sortie.end, sortie.start) if backwards else (sortie.start, sortie.end)
    for parcel in range(sortie.count):
        customer = source.parcels[sortie.first + parcel]
        insert_parcel(
            search.problem,
            target,
            position,
            0 if backwards and (launch > recovery or sortie.start.back > 0) else parcel,
            customer,
        )


@kernel
def append(search: SearchState, target: Route, source: Route, first: int, last: int, backwards: bool) -> None:
    """Stops `first` to `last` with their sorties. One that is recovered beyond them loses its parcels."""
    start = target.size
    for step in range(last - first + 1):
        target.stops[start + step].node = source.stops[last - step if backwards else first + step].node
        link(search.problem, target, start + step)
    target.size += last - first + 1
    search.walk.work += 4 * (last - first) + 20 * source.sortie_count
    for step in range(source.sortie_count):
        sortie = source.sorties[source.sortie_count - 1 - step if backwards else step]
        if not first <= sortie.launch <= last:
            continue
        if sortie.recovery > last or source.van != target.van:
            for position in range(sortie.count):
                mark_removed(search.change, source.parcels[sortie.first + position], Tier.FLOWN.value)
        elif backwards:
            carry_over(
                search, target, source, sortie, start + last - sortie.launch, start + last - sortie.recovery, True
            )
        else:
            carry_over(
                search, target, source, sortie, start + sortie.launch - first, start + sortie.recovery - first, False
            )


@kernel
def replace(search: SearchState, slot: int, route: Route) -> None:
    route.customers = route.size - 2 + route.parcel_count
    index_route(search.current, route, slot)
    swap(search.current.routes[slot], route)


@kernel
def rearrange(search: SearchState, customer: int, other: int) -> None:
    """Bring two stops of one route together, by reversing what lies between (2-opt) or moving a run (Or-opt)."""
    slot, trial = search.current.route_of[customer], search.inserter.trial
    route = search.current.routes[slot]
    one, two = anchor_of(route, customer), anchor_of(route, other)
    first, last = min(one, two) + 1, max(one, two)
    if happens(search.rng, 0.5):
        first, last = first - 1, last - 1
    if first < 1 or last > route.size - 2 or last <= first:
        return
    touch(search.change, slot)
    loose_end = route.stops[first if happens(search.rng, 0.5) else last].node
    clear_route(trial, route.van)
    append(search, trial, route, 0, first - 1, False)
    if happens(search.rng, 0.5):
        append(search, trial, route, first, last, True)
    else:
        middle = first + below(search.rng, last - first)
        append(search, trial, route, middle + 1, last, happens(search.rng, 0.5))
        append(search, trial, route, first, middle, happens(search.rng, 0.3))
    append(search, trial, route, last + 1, route.size - 1, False)
    replace(search, slot, trial)
    take_nearest(search, loose_end, below(search.rng, search.tuning.ruin.at_joint))


@operator("rearrange", weight=0.3)
def rearrange_route(search: SearchState) -> None:
    """Make two neighbours on one route adjacent, then loosen the joints."""
    for _ in range(8):
        customer = any_customer(search)
        other = close_neighbour(search, customer, 10)
        if other != NOWHERE and search.current.route_of[customer] == search.current.route_of[other]:
            rearrange(search, customer, other)
            if search.change.count:
                take_nearest(search, customer, below(search.rng, search.tuning.ruin.at_joint))
                return
