"""What an insertion or a removal would do to a route's times, load and batteries, in constant time.

Estimates read the deadlines and levels that the last walk left in the route.
"""

from solver.kernels.legs import arrival_after, detour_kwh, leg_km, leg_seconds, seconds_of
from solver.kernels.problem import NOWHERE, TINY, Drone, Node, Problem, Van
from solver.kernels.route.drones import recharged
from solver.kernels.route.flight import follows, warp_in_flight
from solver.kernels.route.load import excess_of
from solver.kernels.route.structs import Cargo, Flight, Load, Route, Sortie, Stop
from solver.kernels.route.under_way import unloaded_excess
from solver.kernels.route.windows import earliest_start, pushed_past
from solver.native import inlined, kernel

SHORT_ROUTE = 16  # stops: quicker to scan than to narrow down


@kernel
def least_time_warp(before: Stop, node: Node, after: Stop) -> float:
    """Returns the time warp of serving `node` there even if driving took no time. Slack makes it negative."""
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
        detour = stop.leg.km + after.leg.km - leg_km(problem, before.node, after.node)
        arrival -= detour_kwh(van, detour, stop.leg) * before.charge_pace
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
    """Returns the duration of a route that starts as late as it can, if a new stop `index` makes it `end` then."""
    before, after, last = route.stops[index - 1], route.stops[index], route.stops[route.size - 1]
    without_waits = min(route.duration, route.end - van.begin - last.early_for) + there + node.service + onward
    under_way = before.departure - van.begin - before.early_for + there
    start = min(before.start_by, min(node.late, after.latest - onward - node.service) - under_way)
    return max(without_waits - seconds_of(after.leg), end - max(van.begin, start))


@inlined
def positions_in_time(route: Route, node: Node, warp: float) -> tuple[int, int]:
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


@kernel
def added_excess_anywhere(problem: Problem, van: Van, route: Route, node: Node) -> float:
    """The part that does not depend on the position. Unless the van tracks its cargo, that is all."""
    excess = problem.parcel_kg * (route.customers >= van.max_customers)
    if van.tracks_cargo:
        return excess
    return excess + max(0.0, route.load + node.weight - van.capacity) - max(0.0, route.load - van.capacity)


@kernel
def trip_excess(problem: Problem, van: Van, cargo: Cargo) -> float:
    return excess_of(problem, van, max(cargo.kg.before, cargo.kg.after), max(cargo.m3.before, cargo.m3.after))


@kernel
def added_excess_after(problem: Problem, van: Van, cargo: Cargo, node: Node) -> float:
    """Returns the excess load that comes of serving the customer right after the stop that has this cargo."""
    kg = max(cargo.kg.before + node.weight, cargo.kg.after + node.pickup_kg)
    m3 = max(cargo.m3.before + node.volume, cargo.m3.after + node.pickup_m3)
    excess = 0.0
    if van.start_state.on_road and cargo.trip == 0:  # its parcel is counted already, or is not to be had
        kg = max(cargo.kg.before, cargo.kg.after + node.pickup_kg - node.weight)
        m3 = max(cargo.m3.before, cargo.m3.after + node.pickup_m3 - node.volume)
        excess = unloaded_excess(problem, node)
    return excess + excess_of(problem, van, kg, m3) - trip_excess(problem, van, cargo)


@kernel
def excess_alone(problem: Problem, van: Van, node: Node) -> float:
    """Returns the excess load of a trip for this customer alone."""
    return excess_of(problem, van, max(node.weight, node.pickup_kg), max(node.volume, node.pickup_m3))


@kernel
def added_excess_by_reload(problem: Problem, van: Van, cargo: Cargo) -> float:
    """Returns what a reload right after the stop that has this cargo adds to the excess load: zero or less."""
    kg, m3 = cargo.kg, cargo.m3
    first = excess_of(problem, van, kg.before - kg.ahead, m3.before - m3.ahead)
    second = excess_of(problem, van, kg.after - kg.collected, m3.after - m3.collected)
    return first + second - trip_excess(problem, van, cargo)


@kernel
def merged_peak(first: Load, second: Load) -> float:
    return max(first.before + second.before, first.collected + max(second.before, second.after))


@kernel
def fits_without_reload(problem: Problem, van: Van, route: Route, index: int) -> bool:
    first, second = route.cargo[index - 1], route.cargo[index]
    return excess_of(problem, van, merged_peak(first.kg, second.kg), merged_peak(first.m3, second.m3)) == 0


@kernel
def detour_energy(van: Van, before: Stop, after: Stop, there: float, onward: float) -> tuple[float, float]:
    """Seconds by which charging for a detour delays leaving `before`, and the kWh that the last station cannot give."""
    there_kwh, onward_kwh = detour_kwh(van, there, after.leg), detour_kwh(van, onward, after.leg)
    needed = max(van.departure_floor, after.required + onward_kwh) + there_kwh
    more = needed - max(before.level, after.required + after.leg.kwh)
    headroom = max(0.0, before.headroom - max(0.0, after.required + after.leg.kwh - before.level))
    delay = max(0.0, min(more, headroom) * before.charge_pace - max(0.0, before.waited))
    return delay, max(0.0, more - headroom)


@kernel
def lack_on_leg(route: Route, index: int) -> float:
    """The kWh missing between the stop before `index` and the next station, after the fullest charge."""
    before, after = route.stops[index - 1], route.stops[index]
    return after.required + after.leg.kwh - before.level - before.headroom


@kernel
def is_spare(problem: Problem, route: Route, index: int) -> bool:
    """Whether the battery would last without this station."""
    van, before, after = problem.vans[route.van], route.stops[index - 1], route.stops[index + 1]
    driven = detour_kwh(van, leg_km(problem, before.node, after.node), after.leg)
    return not van.electric or before.level + before.headroom >= after.required + driven - TINY


@kernel
def stay_at(route: Route, index: int, back: float, before: int, slot: int, stand_in: Stop) -> Stop:
    """The van's times at a stop, or at a waypoint before it that comes after sortie `before`."""
    if back == 0:
        return route.stops[index]
    last, drive = route.stops[index - 1], seconds_of(route.stops[index].leg)
    passing = last.departure + (1 - back) * drive
    if follows(route, before, slot) and route.sorties[before].recovery == index:
        passing = max(passing, route.sorties[before].aboard + (route.sorties[before].end.back - back) * drive)
    stand_in.arrival, stand_in.departure, stand_in.early_for = passing, passing, last.early_for
    return stand_in


@kernel
def earliest_takeoff(
    drone: Drone, route: Route, slot: int, before: int, arrival: float, flight: Flight
) -> tuple[float, float]:
    """When a sortie that follows sortie `before` could take off, and its level then."""
    takeoff = max(arrival + drone.launch_s, flight.not_before, drone.ready)
    if not follows(route, before, slot):
        return takeoff, drone.start_kwh
    last = route.sorties[before]
    takeoff = max(takeoff, last.aboard + drone.launch_s)
    if drone.charge_rate == 0:
        return takeoff, drone.start_kwh
    need = max(drone.launch_floor, flight.kwh + max(drone.landing_floor, drone.reserve * flight.kwh))
    takeoff = max(takeoff, last.aboard + (need - last.best_landing_kwh) / drone.charge_rate)
    return takeoff, recharged(last.best_landing_kwh, drone.limit_kwh, drone.charge_rate, takeoff - last.aboard)


@kernel
def knock_on(
    van: Van,
    drone: Drone,
    route: Route,
    recovery: int,
    back: float,
    departure: float,
    leaving: float,
    next_sortie: int,
    aboard: float,
    landing: float,
) -> tuple[float, float]:
    """How much later windows are missed, and the route ends, through the van's leaving and the drone's next sortie."""
    leave_by, end_by, grounded = van.end, route.end, 0.0
    if recovery - back < route.size - 1:
        onward = route.stops[recovery + (back == 0)]
        drive = seconds_of(onward.leg) * (back if back > 0 else 1.0)
        leave_by, end_by = onward.latest - drive, onward.critical - drive
        grounded = max(0.0, leaving - departure - onward.hover) * (len(van.drones) > 1)
    later, longer = pushed_past(departure, leaving, leave_by), pushed_past(departure, leaving, end_by)
    if next_sortie != NOWHERE:
        sortie = route.sorties[next_sortie]
        recharge = (sortie.need - landing) / drone.charge_rate if drone.charge_rate > 0 else 0.0
        ready = max(sortie.takeoff, aboard + max(drone.launch_s, recharge))
        # The next stop's deadlines leave out a launch on the way there.
        if sortie.start.back > 0 and sortie.launch == recovery + (back == 0):
            to_drive = sortie.launch - sortie.start.back - recovery + back
            ready = max(ready, leaving + to_drive * seconds_of(route.stops[sortie.launch].leg) + drone.launch_s)
        later = max(later, pushed_past(sortie.takeoff, ready, sortie.latest))
        longer = max(longer, pushed_past(sortie.takeoff, ready, sortie.critical))
    return later + grounded, longer


@kernel
def lateness_from_waiting(route: Route, recovery: int, until: float) -> float:
    if recovery == route.size - 1:
        return 0.0
    onward = route.stops[recovery + 1]
    return pushed_past(onward.arrival, max(onward.arrival, arrival_after(onward.leg, until)), onward.latest)


@kernel
def lateness_from_sortie(problem: Problem, route: Route, sortie: Sortie) -> float:
    """Returns the sortie's own lateness, plus what comes of the van's waiting for it."""
    late, end = warp_in_flight(sortie.flight, sortie.takeoff), route.stops[sortie.recovery]
    if sortie.recovery == route.size - 1:
        return late + max(0.0, sortie.aboard - max(end.arrival, problem.vans[route.van].end))
    onward = route.stops[sortie.recovery + 1]
    held_up = pushed_past(arrival_after(onward.leg, end.start + end.busy), onward.arrival, onward.latest)
    return late + max(0.0, held_up) * (sortie.aboard >= end.departure)
