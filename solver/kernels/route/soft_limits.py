"""The prices of lateness and overtime.

`Node.late` and `Van.end` stay the hard limits, and have the allowed lateness and overtime in them. So whatever asks
whether a route is possible need not know of these prices.
"""

from solver.kernels.legs import hop_seconds
from solver.kernels.problem import NEVER, Node, Problem, Van
from solver.kernels.route.structs import Route, Sortie
from solver.kernels.route.windows import due_at, pushed_past, start_at
from solver.native import inlined, kernel


@kernel
def overtime_cost(van: Van, end: float) -> float:
    return van.per_overtime * max(0.0, end - van.overtime_from)


@kernel
def added_overtime_cost(van: Van, route: Route, longer: float) -> float:
    return van.per_overtime * pushed_past(route.end, route.end + longer, van.overtime_from)


@kernel
def late_cost(node: Node, start: float) -> float:
    return node.per_late * max(0.0, start - due_at(node, start))


@kernel
def likely_late_cost(van: Van, node: Node, arrival: float) -> float:
    """Whoever is there between two windows could wait for the next, at the wage."""
    start = min(start_at(node, arrival, False), node.late)
    cost, wait = late_cost(node, start), start_at(node, start, True) - start
    return min(cost, van.per_second * wait) if wait > 0 else cost


@inlined
def flight_lateness(problem: Problem, van: Van, route: Route, sortie: Sortie) -> tuple[float, bool]:
    """Returns its price, and whether the drone could wait for a further window in place of being late."""
    drone, clock, cost, could_wait = van.drones[sortie.drone], sortie.takeoff + sortie.flight.first_hop, 0.0, False
    for position in range(sortie.first, sortie.first + sortie.count):
        node = problem.nodes[route.parcels[position]]
        if position > sortie.first:
            here = problem.nodes[route.parcels[position - 1]].door
            clock += hop_seconds(drone, drone.airways.km[node.door][here], here, node.door)
        start = min(start_at(node, clock, sortie.waits), node.late)
        cost += late_cost(node, start)
        could_wait |= start_at(node, start, True) > start
        clock = start + node.drone_service
    return cost, could_wait


@kernel
def lateness_cost(problem: Problem, van: Van, route: Route) -> float:
    """Of a route that has been walked."""
    cost = 0.0
    for index in range(route.size):
        stop = route.stops[index]
        cost += late_cost(problem.nodes[stop.node], stop.start)
    for index in range(route.sortie_count):
        if route.sorties[index].flight.per_late > 0:
            cost += flight_lateness(problem, van, route, route.sorties[index])[0]
    return cost


@kernel
def could_wait(problem: Problem, van: Van, route: Route, call: int) -> bool:
    """Whether a stop or a sortie is late for one window, with another to come. Sorties count on from the stops."""
    if call >= route.size:
        return flight_lateness(problem, van, route, route.sorties[call - route.size])[1]
    stop = route.stops[call]
    return start_at(problem.nodes[stop.node], stop.start, True) > stop.start


@kernel
def set_waits(route: Route, call: int, waits: bool) -> None:
    if call >= route.size:
        route.sorties[call - route.size].waits = waits
    else:
        route.stops[call].waits = waits


@kernel
def added_lateness_cost(problem: Problem, route: Route, first: int, delay: float) -> float:
    """An estimate for reaching stop `first` that much later. It is exact on a plain route."""
    if not problem.has_lateness or delay <= 0 or first >= route.size:
        return 0.0
    van = problem.vans[route.van]
    cost, waited = 0.0, route.stops[first - 1].early_for if first else 0.0
    for index in range(first, route.size):
        stop = route.stops[index]
        node, left = problem.nodes[stop.node], delay - (stop.early_for - waited)
        if left <= 0:
            break
        if node.grace > 0:
            cost += max(0.0, likely_late_cost(van, node, stop.start + left) - likely_late_cost(van, node, stop.start))
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if sortie.launch >= first:
            left = max(0.0, delay - (route.stops[sortie.launch].early_for - waited))
            cost += sortie.flight.per_late * pushed_past(sortie.takeoff, sortie.takeoff + left, sortie.flight.due)
    return cost


@kernel
def delay_cost(problem: Problem, van: Van, route: Route, index: int, arrival: float) -> float:
    """An estimate of the overtime and the lateness that come of reaching stop `index` only then."""
    stop = route.stops[index]
    cost = added_lateness_cost(problem, route, index, arrival - stop.arrival)
    if van.per_overtime > 0:
        cost += added_overtime_cost(van, route, pushed_past(stop.arrival, arrival, stop.critical))
    return cost


@kernel
def punctual_slack(problem: Problem, route: Route, source: int, index: int) -> float:
    """How much longer the charge at stop `source` could take before lateness up to stop `index` costs more."""
    slack = NEVER
    for between in range(source + 1, index):
        stop = route.stops[between]
        if problem.nodes[stop.node].grace > 0:
            slack = min(slack, stop.waited + max(0.0, due_at(problem.nodes[stop.node], stop.start) - stop.start))
    for position in range(route.sortie_count):
        sortie = route.sorties[position]
        if source < sortie.launch < index and sortie.flight.per_late > 0:
            slack = min(slack, route.stops[sortie.launch - 1].waited + max(0.0, sortie.flight.due - sortie.takeoff))
    return slack


@kernel
def dearer_from(problem: Problem, route: Route, call: int) -> tuple[float, float]:
    """The start of the route from which a stop or a sortie costs more for lateness, and how much more a second."""
    if call >= route.size:
        sortie = route.sorties[call - route.size]
        spare = max(0.0, sortie.flight.due - sortie.takeoff)
        return route.start + route.stops[sortie.launch].early_for + spare, sortie.flight.per_late
    stop = route.stops[call]
    node = problem.nodes[stop.node]
    return route.start + stop.early_for + max(0.0, due_at(node, stop.start) - stop.start), node.per_late


@kernel
def cheapest_start(problem: Problem, van: Van, route: Route, punctual: float, latest: float) -> tuple[float, float]:
    """A start after `punctual` makes someone later, and saves the wage. Returns the best, and its added lateness.

    The price of a second only rises with the start, so the best start is where that price reaches the wage.
    """
    start, cost, needed = punctual, 0.0, route.end - van.max_duration
    while start < latest:
        rate, until = 0.0, NEVER
        for call in range(route.size + route.sortie_count):
            since, price = dearer_from(problem, route, call)
            if since <= start:
                rate += price
            elif price > 0:
                until = min(until, since)
        if rate > van.per_second:
            until = min(until, needed)
        until = min(until, latest)
        if until <= start:
            break
        start, cost = until, cost + rate * (until - start)
    return start, cost
