"""Estimates for flying a customer's parcel: on a sortie of its own, or on one that is flown anyway."""

from solver.native import copy_items, kernel
from solver.search.insertion.shortlist import offer
from solver.search.model import NEVER, TINY, Drone, Van
from solver.search.penalties import penalty
from solver.search.route.deadlines import pushed_past
from solver.search.route.flight import flight_cost, follows, may_span, measure_path
from solver.search.route.sorties import recharged
from solver.search.route.structs import Route
from solver.search.state import NOWHERE, Search

LONGEST_SPAN = 12  # stops from launch to recovery


@kernel
def earliest_takeoff(
    drone: Drone, route: Route, slot: int, before: int, launch: int, kwh: float
) -> tuple[float, float]:
    """When a sortie that follows sortie `before` could take off, and its level then."""
    takeoff = route.stops[launch].arrival + drone.launch_s
    if not follows(route, before, slot):
        return takeoff, drone.start
    last = route.sorties[before]
    takeoff = max(takeoff, last.aboard + drone.launch_s)
    if drone.charge_rate == 0:
        return takeoff, drone.start
    need = max(drone.launch_floor, kwh + drone.landing_floor)
    takeoff = max(takeoff, last.aboard + (need - last.best_landing_kwh) / drone.charge_rate)
    return takeoff, recharged(last.best_landing_kwh, drone.limit, drone.charge_rate, takeoff - last.aboard)


@kernel
def judge(search: Search, van: Van, route: Route, slot: int, after: int, estimate: float) -> bool:
    """Time `search.flight` at `search.place`, ahead of sortie `after`, and offer it. Returns whether the van waits."""
    place, flight, drone, habits = search.place, search.flight, van.drones[slot], search.habits
    start, end, home = route.stops[place.stop], route.stops[place.recovery], place.recovery == route.size - 1
    takeoff, level = earliest_takeoff(drone, route, slot, place.sortie - 1, place.stop, flight.kwh)
    back = min(max(takeoff, flight.earliest), flight.latest) + flight.duration
    late = flight.late + max(0.0, takeoff - flight.latest)

    is_new = place.drone != NOWHERE
    held = max(0.0, takeoff - start.departure, start.arrival + start.busy + is_new * drone.launch_s - start.departure)
    absorbed = route.stops[max(place.stop, place.recovery - 1)].early_for - start.early_for
    arrival = end.arrival + max(0.0, held - absorbed)
    aboard = max(back, arrival) + drone.recovery_s
    leaving = max(end.departure, aboard, arrival + end.busy + is_new * drone.recovery_s)

    idle = 0.0
    if drone.idle_draw > 0 and not home and place.recovery > place.stop:
        idle = max(0.0, end.arrival - start.departure - absorbed - flight.duration) * drone.idle_draw
    landing = level - flight.kwh - idle
    most = level if drone.charge_rate == 0 or not follows(route, place.sortie - 1, slot) else max(level, drone.limit)
    if most - flight.kwh - idle < drone.landing_floor - TINY:
        return back > arrival
    leave_by, end_by = van.end, route.end
    if not home:
        onward = route.stops[place.recovery + 1]
        leave_by, end_by = onward.latest - onward.drive, onward.critical - onward.drive
        late += max(0.0, leaving - end.departure - onward.hover) * (len(van.drones) > 1)
    later, longer = pushed_past(end.departure, leaving, leave_by), pushed_past(end.departure, leaving, end_by)
    if follows(route, after, slot):
        sortie = route.sorties[after]
        recharge = (sortie.need - landing) / drone.charge_rate if drone.charge_rate > 0 else 0.0
        ready = max(sortie.takeoff, aboard + max(drone.launch_s, recharge))
        later = max(later, pushed_past(sortie.takeoff, ready, sortie.latest))
        longer = max(longer, pushed_past(sortie.takeoff, ready, sortie.critical))
    estimate += penalty(search.penalties, late + later, 0.0, 0.0) + van.per_second * longer + idle * drone.per_kwh
    occupied = aboard - (takeoff if is_new else route.sorties[place.sortie].aboard)
    place.bias = habits.per_van_second * (leaving - end.departure) + habits.per_drone_second * max(0.0, occupied)
    place.bias += habits.per_sortie_kg * flight.load + habits.per_sortie_kwh * flight.kwh
    place.estimate = estimate + place.bias
    if place.estimate < search.by_drone.bound:
        offer(search, search.by_drone)
    return back > arrival


@kernel
def offer_in_gap(search: Search, route: Route, customer: int, slot: int, position: int, base: float) -> None:
    """New sorties for a drone, between its sorties `position - 1` and `position`."""
    van, node, air_km = search.problem.vans[route.van], search.problem.nodes[customer], search.problem.air_km[customer]
    drone, place, flight = van.drones[slot], search.place, search.flight
    first = route.sorties[position - 1].recovery if follows(route, position - 1, slot) else 0
    last = route.sorties[position].launch if follows(route, position, slot) else route.size - 1
    loaded, empty = drone.pace * (drone.empty_draw + drone.draw_per_kg * node.weight), drone.pace * drone.empty_draw
    place.drone, place.sortie, place.parcel = slot, position, 0
    flight.late, flight.load = 0.0, node.weight
    search.walk.work += 5 + 2 * (last - first)
    for launch in range(first, last + 1):
        out = air_km[route.stops[launch].node]
        out_kwh = out * loaded + node.drone_service * drone.idle_draw
        if out_kwh > drone.usable or base + flight_cost(drone, out, out_kwh) >= search.by_drone.bound:
            continue
        flight.earliest, flight.latest = node.early - out * drone.pace, node.late - out * drone.pace
        missed = max(0.0, route.stops[launch].arrival - flight.latest)
        if base + penalty(search.penalties, missed, 0.0, 0.0) >= search.by_drone.bound:
            continue
        shortest = NEVER
        for recovery in range(launch, min(last, launch + LONGEST_SPAN) + 1):
            home = air_km[route.stops[recovery].node]
            flight.km, flight.kwh = out + home, out_kwh + home * empty
            estimate = base + flight_cost(drone, flight.km, flight.kwh)
            search.walk.work += 3
            if home < shortest and flight.kwh <= drone.usable and estimate < search.by_drone.bound:
                if may_span(drone, route, launch, recovery):
                    flight.duration = flight.km * drone.pace + node.drone_service
                    place.stop, place.recovery = launch, recovery
                    search.walk.work += 15
                    # Once the van need not wait, a later stop is only worth it if it is nearer.
                    if not judge(search, van, route, slot, position, estimate):
                        shortest = home


@kernel
def offer_new_sorties(search: Search, route: Route, customer: int, base: float) -> None:
    van = search.problem.vans[route.van]
    position, idle_kind = 0, NOWHERE
    for slot in range(len(van.drones)):
        drone = van.drones[slot]
        able = search.problem.nodes[customer].weight <= drone.payload
        if not follows(route, position, slot):
            able &= drone.kind != idle_kind  # idle twins offer the same places
            idle_kind = drone.kind
        while True:
            if able:
                offer_in_gap(search, route, customer, slot, position, base)
            if not follows(route, position, slot):
                break
            position += 1


@kernel
def offer_shared_sorties(search: Search, route: Route, customer: int, base: float) -> None:
    problem, place, flight, path = search.problem, search.place, search.flight, search.path
    van, air_km, weight = problem.vans[route.van], problem.air_km[customer], problem.nodes[customer].weight
    search.walk.work += 3 * route.sortie_count
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        drone, old = van.drones[sortie.drone], sortie.flight
        if sortie.count >= drone.max_parcels or old.load + weight > drone.payload:
            continue
        start, end = route.stops[sortie.launch].node, route.stops[sortie.recovery].node
        for parcel in range(sortie.count + 1):
            before = route.parcels[sortie.first + parcel - 1] if parcel else start
            after = route.parcels[sortie.first + parcel] if parcel < sortie.count else end
            detour = air_km[before] + air_km[after] - problem.air_km[before][after]
            least_kwh = detour * drone.pace * drone.empty_draw
            search.walk.work += 4
            if (
                old.kwh + least_kwh > drone.usable
                or base + flight_cost(drone, detour, least_kwh) >= search.by_drone.bound
            ):
                continue
            copy_items(path, 0, route.parcels, sortie.first, parcel)
            copy_items(path, parcel + 1, route.parcels, sortie.first + parcel, sortie.count - parcel)
            path[parcel] = customer
            measure_path(problem, drone, start, path, 0, sortie.count + 1, end, flight)
            search.walk.work += 40
            if flight.kwh <= drone.usable:
                place.stop, place.recovery, place.drone = sortie.launch, sortie.recovery, NOWHERE
                place.sortie, place.parcel = index, parcel
                was_late = old.late + max(0.0, sortie.takeoff - old.latest)
                estimate = (
                    base + flight_cost(drone, detour, flight.kwh - sortie.expected) - search.penalties.late * was_late
                )
                judge(search, van, route, sortie.drone, index + 1, estimate)


@kernel
def offer_flights(search: Search, route: Route, slot: int, customer: int, base: float) -> None:
    search.place.route, search.place.exact = slot, False
    offer_shared_sorties(search, route, customer, base)
    offer_new_sorties(search, route, customer, base)
