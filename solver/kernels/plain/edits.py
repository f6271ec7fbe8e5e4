"""Changes to the current routes, each noted in the journal so that it can be undone."""

from solver.kernels.legs import leg_km, leg_seconds
from solver.kernels.plain.marks import mark
from solver.kernels.plain.structs import LinkedRoute, LinkedStop, PlainSearch
from solver.kernels.plain.totals import first_stop, is_depot_stop
from solver.kernels.problem import NOWHERE
from solver.kernels.route.compatibility import may_serve
from solver.native import assign, inlined, kernel


@inlined
def touch_stop(plain: PlainSearch, index: int) -> LinkedStop:
    journal, stop = plain.journal, plain.current.stops[index]
    assign(journal.old_stops[journal.stops.count], stop)
    mark(journal.stops, index)
    return stop


@inlined
def touch_route(plain: PlainSearch, slot: int) -> LinkedRoute:
    journal, route = plain.journal, plain.current.routes[slot]
    assign(journal.old_routes[journal.routes.count], route)
    mark(journal.routes, slot)
    return route


@inlined
def connect(plain: PlainSearch, route: LinkedRoute, before: int, after: int) -> None:
    """Add the leg between two touched stops."""
    problem, left, right = plain.problem, plain.current.stops[before], plain.current.stops[after]
    left.after, right.before = after, before
    left.km_out = right.km_in = leg_km(problem, left.node, right.node)
    left.drive_out = leg_seconds(problem, problem.vans[route.van], left.node, right.node)
    route.km += left.km_out
    route.duration += left.drive_out


@inlined
def disconnect(route: LinkedRoute, stop: LinkedStop) -> None:
    """Take the leg after it off the totals."""
    route.km -= stop.km_out
    route.duration -= stop.drive_out


@inlined
def count_in(plain: PlainSearch, route: LinkedRoute, customer: int, sign: int) -> None:
    route.customers += sign
    route.load += sign * plain.current.stops[customer].weight
    route.duration += sign * plain.visits[customer].duration


@inlined
def mark_removed(plain: PlainSearch, customer: int) -> None:
    journal = plain.journal
    touch_stop(plain, customer).route = NOWHERE
    journal.removed[journal.removed_count] = customer
    journal.removed_count += 1


@kernel
def take_run(plain: PlainSearch, first: int, count: int) -> int:
    """That many customers in a row become removed, or fewer if the route ends. Returns the stop after them."""
    stops = plain.current.stops
    route, before, index = touch_route(plain, stops[first].route), stops[first].before, first
    disconnect(route, touch_stop(plain, before))
    for _ in range(count):
        if is_depot_stop(plain, index):
            break
        mark_removed(plain, index)
        count_in(plain, route, index, -1)
        disconnect(route, stops[index])
        index = stops[index].after
    touch_stop(plain, index)
    connect(plain, route, before, index)
    mark(plain.journal.openings, before)
    plain.walk.work += 20 + 6 * count
    return index


@kernel
def put_after(plain: PlainSearch, before: int, customer: int) -> None:
    left = touch_stop(plain, before)
    route, after = touch_route(plain, left.route), left.after
    touch_stop(plain, after)
    touch_stop(plain, customer).route = left.route
    disconnect(route, left)
    count_in(plain, route, customer, 1)
    connect(plain, route, before, customer)
    connect(plain, route, customer, after)
    plain.walk.work += 30


@kernel
def lay_route(plain: PlainSearch, slot: int, van_type: int, first: int, end: int) -> None:
    """Make it the customers of `plain.sequence[first:end]`. Those whom the van may not serve become removed."""
    route, van, depot = touch_route(plain, slot), plain.problem.vans[van_type], first_stop(plain, slot)
    route.slot, route.van = slot, van_type
    route.customers, route.km, route.load, route.duration = 0, 0.0, 0.0, 0.0
    start, finish, before = touch_stop(plain, depot), touch_stop(plain, depot + 1), depot
    start.node, start.route, finish.node, finish.route = van.start_depot, slot, van.end_depot, slot
    for position in range(first, end):
        customer = plain.sequence[position]
        if not may_serve(van, customer):
            mark_removed(plain, customer)
        else:
            touch_stop(plain, customer).route = slot
            count_in(plain, route, customer, 1)
            connect(plain, route, before, customer)
            before = customer
    connect(plain, route, before, depot + 1)
    plain.walk.work += 20 + 10 * (end - first)


@kernel
def list_run(plain: PlainSearch, index: int, end: int, backwards: bool, count: int) -> int:
    """Add the customers from stop `index` up to `end`, or a depot, to the `count` in `plain.sequence`."""
    stops = plain.current.stops
    while index != end and not is_depot_stop(plain, index):
        plain.sequence[count], count = index, count + 1
        index = stops[index].before if backwards else stops[index].after
    return count
