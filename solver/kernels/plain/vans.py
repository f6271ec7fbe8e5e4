"""Which vans are out. `fleet.used` counts the tours that have a customer, at every step."""

from solver.kernels.legs import leg_seconds
from solver.kernels.plain.edits import lay_tour, list_run, touch_tour
from solver.kernels.plain.structs import LinkedRoute, PlainSearch
from solver.kernels.plain.times import joined
from solver.kernels.plain.totals import first_link, review_tour
from solver.kernels.problem import NEVER, NOWHERE, TINY, Van
from solver.kernels.route.driver import NEGLIGIBLE_S
from solver.native import inlined, kernel


@inlined
def is_spare(plain: PlainSearch, van: int) -> bool:
    return plain.fleet.used[van] < plain.fleet.allowed[van]


@kernel
def open_tour(plain: PlainSearch, van: int) -> int:
    """Returns the slot of a new, empty tour, or NOWHERE."""
    current, total = plain.current, 0
    for kind in range(len(plain.fleet.used)):
        total += plain.fleet.used[kind]
    for slot in range(len(plain.sector.frozen) if total < plain.fleet.most else 0):
        if current.tours[slot].customers == 0 and not plain.sector.frozen[slot]:
            current.slots = max(current.slots, slot + 1)
            lay_tour(plain, slot, van, 0, 0)
            review_tour(plain, slot)
            plain.walk.work += slot
            return slot
    return NOWHERE


@inlined
def price_on(plain: PlainSearch, tour: LinkedRoute, van: Van, load: float) -> float:
    """If its times stayed as they are."""
    cost = van.fixed + van.per_km * tour.km + van.per_second * tour.duration
    return cost + plain.penalties.excess_load * max(0.0, load - van.capacity)


@inlined
def has_same_times(one: Van, other: Van) -> bool:
    same_hours = one.begin == other.begin and one.end == other.end and one.max_duration == other.max_duration
    return same_hours and one.flexible == other.flexible and one.pace == other.pace


@kernel
def duration_on(plain: PlainSearch, tour: LinkedRoute, van: Van) -> float:
    """NEVER if that van would be later than the tour's own."""
    links, index, bearable = plain.current.links, first_link(plain, tour.slot), tour.time_warp + NEGLIGIBLE_S
    duration, warp, early, late = 0.0, 0.0, van.begin, van.end if van.flexible else van.begin
    for _ in range(tour.customers):
        drive = leg_seconds(plain.problem, van, links[index].node, links[links[index].after].node)
        index = links[index].after
        duration, warp, early, late = joined(duration, warp, early, late, drive, plain.visits[index])
        plain.walk.work += 6
        if warp + max(0.0, early + duration - warp - van.end) > bearable:
            return NEVER
    duration += leg_seconds(plain.problem, van, links[index].node, van.end_depot)
    warp += max(0.0, early + duration - warp - van.end) + max(0.0, duration - van.max_duration)
    return NEVER if warp > bearable else duration


@kernel
def cheapest_stand_in(plain: PlainSearch, tour: LinkedRoute, load: float, bound: float) -> tuple[int, float]:
    """Of the spare types that can drive the tour, the cheapest for that load, and the change in the tour's price.

    It is NOWHERE and `bound` if none changes the price by less than that.
    """
    own, best = plain.problem.vans[tour.van], NOWHERE
    own_price = price_on(plain, tour, own, tour.load)
    for index in range(len(own.stand_ins)):
        kind = own.stand_ins[index]
        van = plain.problem.vans[kind]
        change = price_on(plain, tour, van, load) - own_price
        if change >= bound or not is_spare(plain, kind) or tour.customers > van.max_customers:
            continue
        if not has_same_times(own, van):
            duration = duration_on(plain, tour, van)
            change = NEVER if duration == NEVER else change + van.per_second * (duration - tour.duration)
        if change < bound:
            best, bound = kind, change
    plain.walk.work += 5 + 3 * len(own.stand_ins)
    return best, bound


@kernel
def hand_to(plain: PlainSearch, slot: int, kind: int) -> None:
    """To a stand-in, which has the same depots and needs no skill."""
    tour, vans = touch_tour(plain, slot), plain.problem.vans
    plain.fleet.used[tour.van] -= 1
    plain.fleet.used[kind] += 1
    if vans[kind].pace != vans[tour.van].pace:
        first = plain.current.links[first_link(plain, slot)].after
        lay_tour(plain, slot, kind, 0, list_run(plain, first, NOWHERE, False, 0))
    tour.van = kind
    review_tour(plain, slot)


@kernel
def review_type(plain: PlainSearch, slot: int) -> None:
    tour = plain.current.tours[slot]
    if tour.customers:
        kind = cheapest_stand_in(plain, tour, tour.load, -TINY)[0]
        if kind != NOWHERE:
            hand_to(plain, slot, kind)


@kernel
def review_types(plain: PlainSearch) -> None:
    for index in range(plain.journal.tours.count):
        review_type(plain, plain.journal.tours.items[index])
