"""Which vans are out. `fleet.used` counts the routes that have a customer, at every step."""

from solver.kernels.legs import leg_seconds
from solver.kernels.plain.edits import lay_route, list_run, touch_route
from solver.kernels.plain.structs import LinkedRoute, PlainSearch
from solver.kernels.plain.times import joined
from solver.kernels.plain.totals import first_stop, review_route
from solver.kernels.problem import NEVER, NOWHERE, TINY, Van
from solver.kernels.route.driver import NEGLIGIBLE_S
from solver.native import inlined, kernel


@inlined
def is_spare(plain: PlainSearch, van: int) -> bool:
    return plain.fleet.used[van] < plain.fleet.allowed[van]


@kernel
def open_route(plain: PlainSearch, van: int) -> int:
    """Returns the slot of a new, empty route, or NOWHERE."""
    current, total = plain.current, 0
    for kind in range(len(plain.fleet.used)):
        total += plain.fleet.used[kind]
    for slot in range(len(plain.sector.frozen) if total < plain.fleet.most else 0):
        if current.routes[slot].customers == 0 and not plain.sector.frozen[slot]:
            current.slots = max(current.slots, slot + 1)
            lay_route(plain, slot, van, 0, 0)
            review_route(plain, slot)
            plain.walk.work += slot
            return slot
    return NOWHERE


@inlined
def price_on(plain: PlainSearch, route: LinkedRoute, van: Van, load: float) -> float:
    """If its times stayed as they are."""
    cost = van.fixed + van.per_km * route.km + van.per_second * route.duration
    return cost + plain.penalties.excess_load * max(0.0, load - van.capacity)


@inlined
def has_same_times(one: Van, other: Van) -> bool:
    same_hours = one.begin == other.begin and one.end == other.end and one.max_duration == other.max_duration
    return same_hours and one.flexible == other.flexible and one.pace == other.pace


@kernel
def duration_on(plain: PlainSearch, route: LinkedRoute, van: Van) -> float:
    """NEVER if that van would be later than the route's own."""
    stops, index, bearable = plain.current.stops, first_stop(plain, route.slot), route.time_warp + NEGLIGIBLE_S
    duration, warp, early, late = 0.0, 0.0, van.begin, van.end if van.flexible else van.begin
    for _ in range(route.customers):
        drive = leg_seconds(plain.problem, van, stops[index].node, stops[stops[index].after].node)
        index = stops[index].after
        duration, warp, early, late = joined(duration, warp, early, late, drive, plain.visits[index])
        plain.walk.work += 6
        if warp + max(0.0, early + duration - warp - van.end) > bearable:
            return NEVER
    duration += leg_seconds(plain.problem, van, stops[index].node, van.end_depot)
    warp += max(0.0, early + duration - warp - van.end) + max(0.0, duration - van.max_duration)
    return NEVER if warp > bearable else duration


@kernel
def cheapest_stand_in(plain: PlainSearch, route: LinkedRoute, load: float, bound: float) -> tuple[int, float]:
    """Of the spare types that can drive the route, the cheapest for that load, and the change in the route's price.

    It is NOWHERE and `bound` if none changes the price by less than that.
    """
    own, best = plain.problem.vans[route.van], NOWHERE
    own_price = price_on(plain, route, own, route.load)
    for index in range(len(own.stand_ins)):
        kind = own.stand_ins[index]
        van = plain.problem.vans[kind]
        change = price_on(plain, route, van, load) - own_price
        if change >= bound or not is_spare(plain, kind) or route.customers > van.max_customers:
            continue
        if not has_same_times(own, van):
            duration = duration_on(plain, route, van)
            change = NEVER if duration == NEVER else change + van.per_second * (duration - route.duration)
        if change < bound:
            best, bound = kind, change
    plain.walk.work += 5 + 3 * len(own.stand_ins)
    return best, bound


@kernel
def hand_to(plain: PlainSearch, slot: int, kind: int) -> None:
    """To a stand-in, which has the same depots and needs no skill."""
    route, vans = touch_route(plain, slot), plain.problem.vans
    plain.fleet.used[route.van] -= 1
    plain.fleet.used[kind] += 1
    if vans[kind].pace != vans[route.van].pace:
        first = plain.current.stops[first_stop(plain, slot)].after
        lay_route(plain, slot, kind, 0, list_run(plain, first, NOWHERE, False, 0))
    route.van = kind
    review_route(plain, slot)


@kernel
def review_type(plain: PlainSearch, slot: int) -> None:
    route = plain.current.routes[slot]
    if route.customers:
        kind = cheapest_stand_in(plain, route, route.load, -TINY)[0]
        if kind != NOWHERE:
            hand_to(plain, slot, kind)


@kernel
def review_types(plain: PlainSearch) -> None:
    for index in range(plain.journal.routes.count):
        review_type(plain, plain.journal.routes.items[index])
