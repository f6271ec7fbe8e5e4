"""Taking customers out, and calling unassigned ones in."""

from solver.kernels.plain.edits import mark_removed, take_run
from solver.kernels.plain.structs import PlainSearch
from solver.kernels.plain.totals import first_stop, is_depot_stop
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.native import inlined, kernel


@inlined
def is_movable(plain: PlainSearch, customer: int) -> bool:
    slot = plain.current.stops[customer].route
    return slot != NOWHERE and not plain.sector.frozen[slot]


@kernel
def take_string(plain: PlainSearch, anchor: int, length: int) -> None:
    """That many in a row around `anchor`. Sometimes a run in the middle is spared."""
    stops, rng, spared = plain.current.stops, plain.rng, 0
    customers = plain.current.routes[stops[anchor].route].customers
    if 1 < length < customers and happens(rng, plain.tuning.plain_ruin.splits):
        spared = 1
        while length + spared < customers and happens(rng, plain.tuning.plain_ruin.spares_one_more):
            spared += 1
    first, last, span = anchor, anchor, 1
    back = below(rng, length + spared)
    while span < min(length + spared, customers):
        if (span <= back or is_depot_stop(plain, stops[last].after)) and not is_depot_stop(plain, stops[first].before):
            first = stops[first].before
        else:
            last = stops[last].after
        span += 1
    head = 1 + below(rng, length - 1) if spared else length
    index = take_run(plain, first, head)
    for _ in range(spared):
        index = stops[index].after
    if spared:
        take_run(plain, index, length - head)


@kernel
def take_strings(plain: PlainSearch, seed: int) -> None:
    """From the routes that pass by `seed` (Christiaens and Vanden Berghe, 2020)."""
    rng, neighbours, journal, rank = plain.rng, plain.problem.neighbours[seed], plain.journal, 0
    longest = min(plain.tuning.ruin.longest_string, plain.served / max(1, plain.vans))
    strings = int(1 + uniform(rng) * max(0.0, 4 * plain.tuning.plain_ruin.size / (1 + longest) - 1))
    for rank in range(len(neighbours)):
        customer = neighbours[rank]
        slot = plain.current.stops[customer].route
        if is_movable(plain, customer) and not journal.routes.has[slot]:
            take_string(plain, customer, 1 + int(uniform(rng) * min(longest, plain.current.routes[slot].customers)))
            strings -= 1
            if strings == 0:
                break
            if happens(rng, plain.tuning.plain_ruin.walks_on):
                last = journal.removed_count - 1 - below(rng, min(3, journal.removed_count))
                neighbours = plain.problem.neighbours[journal.removed[last]]
    plain.walk.work += 2 * rank


@kernel
def take_nearest(plain: PlainSearch, seed: int, count: int) -> None:
    neighbours = plain.problem.neighbours[seed]
    for rank in range(min(count, len(neighbours))):
        if is_movable(plain, neighbours[rank]):
            take_run(plain, neighbours[rank], 1)


@kernel
def take_route(plain: PlainSearch, slot: int) -> None:
    take_run(plain, plain.current.stops[first_stop(plain, slot)].after, plain.current.routes[slot].customers)


@kernel
def recall_near(plain: PlainSearch, seed: int, count: int) -> None:
    """Up to that many of the unassigned around `seed` get another try."""
    neighbours, journal, rank = plain.problem.neighbours[seed], plain.journal, 0
    for rank in range(len(neighbours)):
        customer = neighbours[rank]
        if count == 0:
            break
        is_unassigned = plain.current.stops[customer].route == NOWHERE and not journal.stops.has[customer]
        if is_unassigned and not plain.sector.foreign[customer]:
            mark_removed(plain, customer)
            journal.prices -= plain.prizes.of_node[customer]
            count -= 1
    plain.walk.work += 2 * rank
