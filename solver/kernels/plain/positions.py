"""The cheapest position for a customer: next to a neighbour, in a leg that the ruin has opened, or on a new route."""

from solver.kernels.legs import km_into, leg_km, leg_seconds, leg_seconds_into
from solver.kernels.plain.structs import LinkedRoute, PlainSearch
from solver.kernels.plain.times import joined
from solver.kernels.plain.totals import first_stop, overtime
from solver.kernels.plain.vans import cheapest_stand_in, is_spare
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.rng import happens
from solver.kernels.route.compatibility import may_serve
from solver.native import inlined, kernel


@inlined
def load_price(plain: PlainSearch, route: LinkedRoute, customer: int, weight: float) -> float:
    """Of the route's taking the customer, wherever they go."""
    if plain.has_skills and not may_serve(plain.problem.vans[route.van], customer):
        return NEVER
    price = plain.penalties.excess_load * (max(0.0, weight - route.spare_kg) + route.barrier)
    if plain.has_sizes and price > 0 and route.barrier == 0:
        return cheapest_stand_in(plain, route, route.load + weight, price)[1]
    return price


@inlined
def time_price(plain: PlainSearch, route: LinkedRoute, customer: int, before: int) -> float:
    """Of the time warp and the hours that a visit after that stop adds."""
    problem, left, visit = plain.problem, plain.current.stops[before], plain.visits[customer]
    van, per_warp, right = problem.vans[route.van], plain.penalties.time_warp, plain.current.stops[left.after].node
    there = leg_seconds_into(problem, van, left.node, customer)
    onward = leg_seconds(problem, van, customer, right)
    duration, warp = route.duration + there + visit.duration + onward - left.drive_out, 0.0
    if problem.has_windows:
        head, tail = plain.timings[before].head, plain.timings[left.after].tail
        duration, warp, early, late = joined(head.duration, head.warp, head.early, head.late, there, visit)
        duration, warp, early, late = joined(duration, warp, early, late, onward, tail)
        plain.walk.work += 8
    warp += overtime(plain, van, duration)
    return per_warp * (warp - route.time_warp) + van.per_second * (duration - route.duration)


@inlined
def try_after(plain: PlainSearch, route: LinkedRoute, customer: int, before: int, base: float) -> None:
    problem, left, gap = plain.problem, plain.current.stops[before], plain.gap
    km = km_into(problem, customer)[left.node] + leg_km(problem, customer, plain.current.stops[left.after].node)
    price = base + (km - left.km_out) * route.per_km
    if price < gap.price:
        price += time_price(plain, route, customer, before)
        if price < gap.price and not happens(plain.rng, plain.tuning.policy.blink):
            gap.stop, gap.price = before, price


@kernel
def try_neighbours(plain: PlainSearch, customer: int) -> None:
    """A leg is met at its nearer end first, so the detour is at least twice the way there, less the leg."""
    stops, routes, gap = plain.current.stops, plain.current.routes, plain.gap
    neighbours, near_km, weight = plain.problem.neighbours[customer], plain.near_km[customer], stops[customer].weight
    seen = rank = 0
    params = plain.tuning.positions
    for rank in range(1, min(len(neighbours), params.most_neighbours)):
        stop = stops[neighbours[rank]]
        if stop.route == NOWHERE:
            continue
        route, km = routes[stop.route], near_km[rank]
        if seen >= params.fewest_neighbours and params.reach * km * route.per_km > gap.price:
            break
        base, seen = load_price(plain, route, customer, weight), seen + 1
        if base + (2 * km - max(stop.km_in, stop.km_out)) * route.per_km < gap.price and base < gap.price:
            for side in range(2):
                if base + (2 * km - (stop.km_in if side else stop.km_out)) * route.per_km < gap.price:
                    try_after(plain, route, customer, stop.before if side else neighbours[rank], base)
    plain.walk.work += 3 * rank


@kernel
def try_leg(plain: PlainSearch, customer: int, before: int) -> None:
    stops = plain.current.stops
    route = plain.current.routes[stops[before].route]
    base = load_price(plain, route, customer, stops[customer].weight)
    if route.customers == 0:  # emptied by the ruin, or the empty route of its type
        van = plain.problem.vans[route.van]
        base += van.fixed + van.per_km * route.km + van.per_second * route.duration
        base += NEVER * (not is_spare(plain, route.van))
    if base < plain.gap.price:
        try_after(plain, route, customer, before, base)


@kernel
def try_everywhere(plain: PlainSearch, customer: int) -> None:
    stops = plain.current.stops
    for slot in range(plain.current.slots):
        route, index = plain.current.routes[slot], first_stop(plain, slot)
        base = load_price(plain, route, customer, stops[customer].weight) if route.customers else NEVER
        if base < plain.gap.price:
            for _ in range(route.customers + 1):
                try_after(plain, route, customer, index, base)
                index = stops[index].after
            plain.walk.work += 3 * route.customers
    plain.walk.work += 2 * plain.current.slots


@kernel
def find_position(plain: PlainSearch, customer: int, bound: float, everywhere: bool) -> int:
    """The stop to follow for less than `bound`, or NOWHERE. Its price is then in `plain.gap`."""
    openings, stops, types = plain.journal.openings, plain.current.stops, len(plain.problem.vans)
    plain.gap.stop, plain.gap.price = NOWHERE, bound
    for index in range(openings.count):
        if stops[openings.items[index]].route != NOWHERE:
            try_leg(plain, customer, openings.items[index])
    if everywhere:
        try_everywhere(plain, customer)
    else:
        try_neighbours(plain, customer)
    for van in range(types):
        if plain.problem.vans[van].fixed < plain.gap.price and is_spare(plain, van):
            try_leg(plain, customer, first_stop(plain, len(plain.sector.frozen) + van))
    plain.walk.work += 20 + 5 * openings.count + 3 * types
    return plain.gap.stop
