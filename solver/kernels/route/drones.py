"""The drones during a walk: the energy that they need, and launching, recovering and recharging (rules 6 to 8)."""

from solver.kernels.legs import idle_kwh, seconds_of
from solver.kernels.problem import NEVER, Drone, Problem, Van
from solver.kernels.route.compatibility import suits_drone
from solver.kernels.route.flight import flight_cost, follows, measure_at, warp_below_floor, warp_in_flight
from solver.kernels.route.structs import Flyer, Route, Sortie, Walk, next_turn
from solver.native import inlined, kernel


@kernel
def find_drone_needs(van: Van, route: Route) -> None:
    rest = 0.0
    for index in range(route.sortie_count - 1, -1, -1):
        sortie = route.sorties[index]
        drone = van.drones[sortie.drone]
        if not follows(route, index + 1, sortie.drone):
            rest = 0.0
        sortie.need = max(drone.launch_floor, sortie.expected + max(drone.landing_floor, sortie.reserve))
        rest = max(sortie.need, sortie.expected + rest)
        sortie.target = min(drone.limit_kwh, rest)


@kernel
def expect_debits(van: Van, route: Route) -> None:
    """At each recovery the van sets aside all that the drone can use, whether or not there is time to give it."""
    booked = 0.0
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        drone = van.drones[sortie.drone]
        if not follows(route, index - 1, sortie.drone):
            booked = drone.start_kwh
        booked -= sortie.expected
        if drone.charge_rate > 0 and follows(route, index + 1, sortie.drone):
            debit = max(0.0, route.sorties[index + 1].target - booked)
            route.stops[sortie.recovery - (sortie.end.back > 0)].debit += debit
            booked += debit


@kernel
def load_drones(van: Van, route: Route, walk: Walk) -> None:
    index = 0
    for slot in range(len(van.drones)):
        drone, flyer = van.drones[slot], walk.flyers[slot]
        flyer.level = flyer.best_level = flyer.booked = drone.start_kwh
        flyer.since = max(walk.clock, drone.ready - drone.launch_s)
        flyer.charge_rate = 0.0  # a van recharges a drone only after a sortie
        await_launch(route, drone, flyer, index, slot)
        while follows(route, index, slot):
            index += 1


@inlined
def await_launch(route: Route, drone: Drone, flyer: Flyer, index: int, slot: int) -> None:
    flyer.sortie, flyer.airborne, flyer.due, flyer.target = index, False, -1, 0.0
    if follows(route, index, slot):
        sortie = route.sorties[index]
        charged = flyer.since
        if flyer.charge_rate > 0:
            charged += (min(sortie.need, drone.limit_kwh) - flyer.level) / flyer.charge_rate
        flyer.due, flyer.target = sortie.launch, sortie.target
        flyer.back = sortie.start.back
        flyer.ready = max(flyer.since, max(charged, sortie.hold, sortie.flight.not_before) - drone.launch_s)


@kernel
def recharged(level: float, limit: float, rate: float, seconds: float) -> float:
    return max(level, min(limit, level + rate * seconds))


@kernel
def owed_to_drones(van: Van, walk: Walk) -> float:
    """Energy that was set aside for drones but may still be in the van's battery, where it takes up room."""
    owed = 0.0
    for slot in range(len(van.drones)):
        flyer = walk.flyers[slot]
        seconds = 0.0 if flyer.airborne else walk.clock - flyer.since
        owed += flyer.booked - recharged(flyer.level, flyer.target, flyer.charge_rate, seconds)
    return owed


@inlined
def launch(problem: Problem, route: Route, walk: Walk, drone: Drone, flyer: Flyer, takeoff: float) -> None:
    sortie = route.sorties[flyer.sortie]
    flight = sortie.flight
    if problem.has_choice_of_windows:
        measure_at(problem, route, sortie, takeoff)
        route.unconfirmed = True
        route.time_warp += max(0.0, flight.not_before - takeoff) * (not walk.optimistic)
    flyer.level = recharged(flyer.level, flyer.target, flyer.charge_rate, takeoff - flyer.since)
    flyer.best_level = recharged(flyer.best_level, drone.limit_kwh, flyer.charge_rate, takeoff - flyer.since)
    sortie.takeoff, sortie.takeoff_kwh, sortie.launch_turn = takeoff, flyer.level, next_turn(walk)
    route.time_warp += warp_below_floor(drone, flyer.level, drone.launch_floor)
    route.time_warp += warp_in_flight(flight, takeoff)
    flyer.airborne, flyer.due, flyer.back = True, sortie.recovery, sortie.end.back
    flyer.ready = min(max(takeoff, flight.earliest), flight.latest) + flight.duration


@inlined
def least_drive(route: Route, sortie: Sortie) -> float:
    """The seconds that the van takes from the launch to the recovery, if it waits for no window."""
    start, end = route.stops[sortie.launch], route.stops[sortie.recovery]
    if sortie.recovery == sortie.launch:
        return (sortie.start.back - sortie.end.back) * seconds_of(end.leg)
    before = route.stops[sortie.recovery - 1]
    leaves = start.arrival - sortie.start.back * seconds_of(start.leg) if sortie.start.back > 0 else start.departure
    arrives = before.departure + (1 - sortie.end.back) * seconds_of(end.leg) if sortie.end.back > 0 else end.arrival
    return arrives - leaves - (before.early_for - route.stops[sortie.launch - (sortie.start.back > 0)].early_for)


@kernel
def plan_patience(route: Route, walk: Walk, drone: Drone, flyer: Flyer, sortie: Sortie, met: float) -> float:
    """Plan to take off later, if it would wait too long for the van (rule 14). Returns the excess that remains."""
    flight, takeoff = sortie.flight, min(sortie.takeoff, sortie.flight.latest)
    needed = met - flight.patience - takeoff
    excess = min(needed, met - flyer.ready - drone.max_wait)
    if walk.optimistic:
        free = max(0.0, min(flight.latest, met - least_drive(route, sortie)) - takeoff)
        sortie.hover = min(sortie.hover, max(0.0, -excess, free - needed))
        if excess > 0:
            wanted = min(needed + drone.max_wait, max(needed, flight.due - takeoff))
            sortie.hold, route.unconfirmed = max(sortie.hold, takeoff + min(free, wanted)), True
            excess = min(excess, needed - free)
    return max(0.0, excess)


@inlined
def plan_idling(route: Route, drone: Drone, flyer: Flyer, sortie: Sortie, idle: float, met: float) -> float:
    """Plan to take off later, if that saves energy that is needed or paid for. Returns the idling that remains."""
    driving = least_drive(route, sortie)
    there = met if sortie.end.back > 0 else route.stops[sortie.recovery].arrival
    possible = max(0.0, min(idle, sortie.flight.latest - sortie.margin - sortie.takeoff))
    floor = max(drone.landing_floor, sortie.reserve)
    free = max(0.0, min(possible, met - driving - sortie.takeoff))
    fullest = max(flyer.level, drone.limit_kwh) if flyer.charge_rate > 0 else flyer.level
    affordable = (fullest - floor - sortie.flight.kwh) / drone.idle_draw
    punctual = min(free, max(0.0, sortie.flight.due - sortie.takeoff))
    later = max(punctual if drone.per_kwh > 0 or flyer.charge_rate > 0 else 0.0, min(possible, idle - affordable))
    sortie.hold = sortie.takeoff + later
    sortie.hover = max(0.0, affordable - idle + free + met - there)
    route.unconfirmed |= later > 0 or (flyer.charge_rate > 0 and idle > 0)
    if flyer.charge_rate > 0:
        wanted = sortie.flight.kwh + idle_kwh(drone, idle - later) + floor
        flyer.level = max(flyer.level, min(fullest, wanted))
    return idle - later


@inlined
def recover(route: Route, walk: Walk, drone: Drone, flyer: Flyer, met: float) -> None:
    sortie = route.sorties[flyer.sortie]
    used, is_home = sortie.flight.kwh, sortie.recovery - sortie.end.back == route.size - 1
    sortie.hover = NEVER
    if drone.idle_draw > 0:
        until = flyer.ready if is_home else met
        idle = max(0.0, until - min(sortie.takeoff, sortie.flight.latest) - sortie.flight.duration)
        if walk.optimistic:
            idle = plan_idling(route, drone, flyer, sortie, idle, met)
        if is_home:
            sortie.hover = NEVER
        used += idle_kwh(drone, idle)
    if drone.max_wait < NEVER and not is_home:
        route.time_warp += plan_patience(route, walk, drone, flyer, sortie, met)
    if not suits_drone(drone, route, sortie):  # say, because an edit has pushed its waypoints together
        route.time_warp += sortie.flight.duration + 1
    route.cost += flight_cost(drone, sortie.flight.km, used)
    route.time_warp += warp_below_floor(drone, flyer.level - used, max(drone.landing_floor, sortie.reserve))
    sortie.expected, sortie.aboard, sortie.recovery_turn = used, met + drone.recovery_s, next_turn(walk)
    sortie.landing_kwh = max(drone.landing_floor, flyer.level - used)
    sortie.best_landing_kwh = max(sortie.landing_kwh, flyer.best_level - used)
    flyer.since, flyer.charge_rate = sortie.aboard, drone.charge_rate
    if not drone.swaps:
        flyer.level, flyer.best_level = sortie.landing_kwh, sortie.best_landing_kwh
        flyer.booked = max(flyer.level, flyer.booked - used)
    await_launch(route, drone, flyer, flyer.sortie + 1, sortie.drone)
    debit = max(0.0, flyer.target - flyer.booked) * (drone.charge_rate > 0)
    flyer.booked += debit
    walk.level -= debit
