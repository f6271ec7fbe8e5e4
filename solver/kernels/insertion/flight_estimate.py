"""What a new or longer sortie would do to its route, judged in constant time from the route's deadlines."""

from solver.kernels.insertion.shortlist import offer
from solver.kernels.model import TINY, Drone, Van
from solver.kernels.penalties import penalty
from solver.kernels.route.deadlines import pushed_past
from solver.kernels.route.flight import follows
from solver.kernels.route.sorties import recharged
from solver.kernels.route.structs import Route
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel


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
def knock_on(
    van: Van, drone: Drone, route: Route, recovery: int, leaving: float, next_sortie: int, aboard: float, landing: float
) -> tuple[float, float]:
    """How much later windows are missed, and the route ends, through the van's leaving and the drone's next sortie."""
    departure, leave_by, end_by, grounded = route.stops[recovery].departure, van.end, route.end, 0.0
    if recovery < route.size - 1:
        onward = route.stops[recovery + 1]
        leave_by, end_by = onward.latest - onward.drive, onward.critical - onward.drive
        grounded = max(0.0, leaving - departure - onward.hover) * (len(van.drones) > 1)
    later, longer = pushed_past(departure, leaving, leave_by), pushed_past(departure, leaving, end_by)
    if next_sortie != NOWHERE:
        sortie = route.sorties[next_sortie]
        recharge = (sortie.need - landing) / drone.charge_rate if drone.charge_rate > 0 else 0.0
        ready = max(sortie.takeoff, aboard + max(drone.launch_s, recharge))
        later = max(later, pushed_past(sortie.takeoff, ready, sortie.latest))
        longer = max(longer, pushed_past(sortie.takeoff, ready, sortie.critical))
    return later + grounded, longer


@kernel
def judge(search: Search, van: Van, route: Route, slot: int, cost: float) -> bool:
    """Time `search.flight` at `search.place` for drone `slot`, and offer it. Returns whether the van has to wait."""
    place, flight, drone, habits = search.place, search.flight, van.drones[slot], search.habits
    start, end, is_new = route.stops[place.stop], route.stops[place.recovery], place.drone != NOWHERE
    takeoff, level = earliest_takeoff(drone, route, slot, place.sortie - 1, place.stop, flight.kwh)
    back = min(max(takeoff, flight.earliest), flight.latest) + flight.duration

    held = max(0.0, takeoff - start.departure, start.arrival + start.busy + is_new * drone.launch_s - start.departure)
    absorbed = route.stops[max(place.stop, place.recovery - 1)].early_for - start.early_for
    arrival = end.arrival + max(0.0, held - absorbed)
    aboard = max(back, arrival) + drone.recovery_s
    leaving = max(end.departure, aboard, arrival + end.busy + is_new * drone.recovery_s)

    idle = 0.0
    if place.stop < place.recovery < route.size - 1:
        idle = max(0.0, end.arrival - start.departure - absorbed - flight.duration) * drone.idle_draw
    fullest = max(level, drone.limit) if follows(route, place.sortie - 1, slot) else level
    if fullest - flight.kwh - idle < drone.landing_floor - TINY:
        return back > arrival

    after = place.sortie + (not is_new)
    after = after if follows(route, after, slot) else NOWHERE
    later, longer = knock_on(van, drone, route, place.recovery, leaving, after, aboard, level - flight.kwh - idle)
    late, delay = flight.late + max(0.0, takeoff - flight.latest) + later, leaving - end.departure
    cost += van.per_second * longer + drone.per_kwh * idle + search.penalties.effort * delay
    occupied = max(0.0, aboard - (takeoff if is_new else route.sorties[place.sortie].aboard))
    place.bias = habits.per_van_second * delay + habits.per_drone_second * occupied
    place.bias += habits.per_sortie_kg * flight.load + habits.per_sortie_kwh * flight.kwh
    place.estimate = cost + penalty(search.penalties, late, 0.0, 0.0) + place.bias
    if place.estimate < search.by_drone.bound:
        offer(search, search.by_drone)
    return back > arrival
