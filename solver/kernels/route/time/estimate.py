"""What a stop more or less would do to a route's times, in constant time from its deadlines."""

from solver.kernels.problem import Node, Problem, Van
from solver.kernels.route.edits import leg_seconds
from solver.kernels.route.slack import pushed_past
from solver.kernels.route.structs import Route, Stop
from solver.kernels.route.windows import earliest_start
from solver.native import inlined, kernel

SHORT_ROUTE = 16  # stops: quicker to scan than to narrow down


@kernel
def least_time_warp(before: Stop, node: Node, after: Stop) -> float:
    """Of serving `node` between the two, even if driving took no time. Negative if there is slack."""
    return max(before.departure - node.late, node.early + node.service - max(after.latest, after.arrival))


@kernel
def time_visit(node: Node, arrival: float, onward: float, after: Stop) -> tuple[float, float]:
    """When the van would reach `after`, `onward` seconds from a customer, and the time warp that this adds."""
    next_arrival = min(earliest_start(node, arrival), node.late) + node.service + onward
    warp = max(0.0, arrival - node.late) + pushed_past(after.arrival, next_arrival, after.latest)
    return next_arrival, warp + max(0.0, next_arrival - after.arrival - after.hover)


@kernel
def added_effort(problem: Problem, node: Node, arrival: float, after: Stop, next_arrival: float) -> float:
    """The seconds that the visit takes, beyond those in which the van would have waited anyway."""
    waits = max(0.0, after.departure - after.busy - max(after.arrival, problem.nodes[after.node].early))
    return max(0.0, next_arrival - after.arrival - max(0.0, node.early - arrival) - waits)


@kernel
def lateness_from_stop(problem: Problem, route: Route, index: int) -> float:
    """The time warp that would go if the van neither drove to this stop nor charged for the detour."""
    before, stop, after = route.stops[index - 1], route.stops[index], route.stops[index + 1]
    van = problem.vans[route.van]
    arrival = before.departure + leg_seconds(problem, van, before.node, after.node)
    if van.electric:
        detour = stop.km + after.km - problem.km[before.node][after.node]
        arrival -= detour * van.kwh_per_km * before.charge_pace
    return max(0.0, stop.arrival - problem.nodes[stop.node].late) + pushed_past(arrival, after.arrival, after.latest)


@kernel
def wait_for_parcel(route: Route, index: int, node: Node) -> tuple[float, float]:
    """If the trip of stop `index` took this parcel too: how much later that stop is left, and the time warp."""
    loading = route.stops[route.cargo[index].trip]
    if node.ready <= loading.start:
        return 0.0, 0.0
    absorbed = route.stops[index].early_for - loading.early_for
    return max(0.0, node.ready - loading.start - absorbed), pushed_past(loading.start, node.ready, loading.latest)


@kernel
def flexible_duration(van: Van, route: Route, index: int, node: Node, there: float, onward: float, end: float) -> float:
    """Of a route that starts as late as it can, with a new stop `index` that makes it `end` then at the earliest."""
    before, after, last = route.stops[index - 1], route.stops[index], route.stops[route.size - 1]
    without_waits = min(route.duration, route.end - van.begin - last.early_for) + there + node.service + onward
    under_way = before.departure - van.begin - before.early_for + there
    start = min(before.start_by, min(node.late, after.latest - onward - node.service) - under_way)
    return max(without_waits - after.drive, end - max(van.begin, start))


@inlined
def places_in_time(route: Route, node: Node, warp: float) -> tuple[int, int]:
    """The range of new stops outside which the customer's window is sure to add more time warp than that."""
    stops, first, end = route.stops, 1, route.size
    if route.size < SHORT_ROUTE:
        return first, end
    too_early, too_late = node.early + node.service - warp, node.late + warp
    while first < end and max(stops[first].latest, stops[first].arrival) < too_early:
        first += 1
    while first < end and stops[end - 2].departure > too_late:
        end -= 1
    return first, end
