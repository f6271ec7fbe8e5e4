"""Which vans are out. `fleet.used` counts the tours that have a customer, at every step."""

from solver.kernels.plain.edits import lay_tour, list_run, touch_tour
from solver.kernels.plain.structs import LinkedRoute, PlainSearch
from solver.kernels.plain.totals import first_link, review_tour
from solver.kernels.problem import NEVER, NOWHERE, TINY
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
def price_on(plain: PlainSearch, tour: LinkedRoute, kind: int, load: float) -> float:
    """If its times stayed as they are."""
    van = plain.problem.vans[kind]
    cost = van.fixed + van.per_km * tour.km + van.per_second * tour.duration
    return cost + plain.penalties.excess_load * max(0.0, load - van.capacity)


@kernel
def cheapest_stand_in(plain: PlainSearch, tour: LinkedRoute, load: float) -> tuple[int, float]:
    """The spare type that is cheapest for that load, or NOWHERE, and by how much the tour's price would change."""
    stand_ins, best, least = plain.problem.vans[tour.van].stand_ins, NOWHERE, NEVER
    for index in range(len(stand_ins)):
        price = price_on(plain, tour, stand_ins[index], load)
        if price < least and is_spare(plain, stand_ins[index]):
            best, least = stand_ins[index], price
    plain.walk.work += 5 + 3 * len(stand_ins)
    return best, least - price_on(plain, tour, tour.van, tour.load)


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
        kind, change = cheapest_stand_in(plain, tour, tour.load)
        if change < -TINY:
            hand_to(plain, slot, kind)


@kernel
def review_types(plain: PlainSearch) -> None:
    for index in range(plain.journal.tours.count):
        review_type(plain, plain.journal.tours.items[index])
