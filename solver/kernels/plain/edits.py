"""Changes to the current tours, each noted in the journal so that it can be undone."""

from solver.kernels.legs import leg_km, leg_seconds
from solver.kernels.plain.marks import mark
from solver.kernels.plain.structs import LinkedRoute, LinkedStop, PlainSearch
from solver.kernels.plain.totals import first_link, is_depot_link
from solver.kernels.problem import NOWHERE
from solver.kernels.route.compatibility import may_serve
from solver.native import assign, inlined, kernel


@inlined
def touch_link(plain: PlainSearch, index: int) -> LinkedStop:
    journal, link = plain.journal, plain.current.links[index]
    assign(journal.old_links[journal.links.count], link)
    mark(journal.links, index)
    return link


@inlined
def touch_tour(plain: PlainSearch, slot: int) -> LinkedRoute:
    journal, tour = plain.journal, plain.current.tours[slot]
    assign(journal.old_tours[journal.tours.count], tour)
    mark(journal.tours, slot)
    return tour


@inlined
def connect(plain: PlainSearch, tour: LinkedRoute, before: int, after: int) -> None:
    """Add the leg between two touched links."""
    problem, left, right = plain.problem, plain.current.links[before], plain.current.links[after]
    left.after, right.before = after, before
    left.km_out = right.km_in = leg_km(problem, left.node, right.node)
    left.drive_out = leg_seconds(problem, problem.vans[tour.van], left.node, right.node)
    tour.km += left.km_out
    tour.duration += left.drive_out


@inlined
def disconnect(tour: LinkedRoute, link: LinkedStop) -> None:
    """Take the leg after it off the totals."""
    tour.km -= link.km_out
    tour.duration -= link.drive_out


@inlined
def count_in(plain: PlainSearch, tour: LinkedRoute, customer: int, sign: int) -> None:
    tour.customers += sign
    tour.load += sign * plain.current.links[customer].weight
    tour.duration += sign * plain.visits[customer].duration


@inlined
def mark_removed(plain: PlainSearch, customer: int) -> None:
    journal = plain.journal
    touch_link(plain, customer).tour = NOWHERE
    journal.removed[journal.removed_count] = customer
    journal.removed_count += 1


@kernel
def take_run(plain: PlainSearch, first: int, count: int) -> int:
    """That many customers in a row become removed, or fewer if the tour ends. Returns the link after them."""
    links = plain.current.links
    tour, before, index = touch_tour(plain, links[first].tour), links[first].before, first
    disconnect(tour, touch_link(plain, before))
    for _ in range(count):
        if is_depot_link(plain, index):
            break
        mark_removed(plain, index)
        count_in(plain, tour, index, -1)
        disconnect(tour, links[index])
        index = links[index].after
    touch_link(plain, index)
    connect(plain, tour, before, index)
    mark(plain.journal.openings, before)
    plain.walk.work += 20 + 6 * count
    return index


@kernel
def put_after(plain: PlainSearch, before: int, customer: int) -> None:
    left = touch_link(plain, before)
    tour, after = touch_tour(plain, left.tour), left.after
    touch_link(plain, after)
    touch_link(plain, customer).tour = left.tour
    disconnect(tour, left)
    count_in(plain, tour, customer, 1)
    connect(plain, tour, before, customer)
    connect(plain, tour, customer, after)
    plain.walk.work += 30


@kernel
def lay_tour(plain: PlainSearch, slot: int, van_type: int, first: int, end: int) -> None:
    """Make it the customers of `plain.sequence[first:end]`. Those whom the van may not serve become removed."""
    tour, van, depot = touch_tour(plain, slot), plain.problem.vans[van_type], first_link(plain, slot)
    tour.slot, tour.van = slot, van_type
    tour.customers, tour.km, tour.load, tour.duration = 0, 0.0, 0.0, 0.0
    start, finish, before = touch_link(plain, depot), touch_link(plain, depot + 1), depot
    start.node, start.tour, finish.node, finish.tour = van.start_depot, slot, van.end_depot, slot
    for position in range(first, end):
        customer = plain.sequence[position]
        if not may_serve(van, customer):
            mark_removed(plain, customer)
        else:
            touch_link(plain, customer).tour = slot
            count_in(plain, tour, customer, 1)
            connect(plain, tour, before, customer)
            before = customer
    connect(plain, tour, before, depot + 1)
    plain.walk.work += 20 + 10 * (end - first)


@kernel
def list_run(plain: PlainSearch, index: int, end: int, backwards: bool, count: int) -> int:
    """Add the customers from link `index` up to `end`, or a depot, to the `count` in `plain.sequence`."""
    links = plain.current.links
    while index != end and not is_depot_link(plain, index):
        plain.sequence[count], count = index, count + 1
        index = links[index].before if backwards else links[index].after
    return count
