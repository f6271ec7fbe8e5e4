"""Putting a price on one place for a parcel."""

from solver.kernels.insertion.shortlist import offer
from solver.kernels.insertion.structs import Inserter
from solver.kernels.problem import NOWHERE, TINY, Van
from solver.kernels.route.load.estimate import added_excess_after
from solver.kernels.route.penalties import penalty
from solver.kernels.route.slack import pushed_past
from solver.kernels.route.sorties.estimate import earliest_takeoff, knock_on, stay_at
from solver.kernels.route.sorties.flight import follows
from solver.kernels.route.sorties.penalty import warp_in_flight
from solver.kernels.route.structs import Route
from solver.kernels.route.time.estimate import wait_for_parcel
from solver.native import kernel


@kernel
def estimate_sortie(inserter: Inserter, van: Van, route: Route, slot: int, cost: float) -> bool:
    """Time the inserter's flight at its place for drone `slot`, and offer it. Returns whether the van has to wait."""
    place, flight, drone, policy = inserter.place, inserter.flight, van.drones[slot], inserter.policy
    is_new = place.drone != NOWHERE
    start = stay_at(route, place.stop, place.start, place.sortie - 1, slot, inserter.launch)
    end = stay_at(route, place.recovery, place.end, place.sortie - is_new, slot, inserter.recovery)
    takeoff, level = earliest_takeoff(drone, route, slot, place.sortie - 1, start.arrival, flight)
    back = min(max(takeoff, flight.earliest), flight.latest) + flight.duration

    held = max(0.0, takeoff - start.departure, start.arrival + start.busy + is_new * drone.launch_s - start.departure)
    absorbed = max(0.0, route.stops[max(0, place.recovery - 1)].early_for - start.early_for)
    arrival = end.arrival + max(0.0, held - absorbed)
    aboard = max(back, arrival) + drone.recovery_s
    leaving = max(end.departure, aboard, arrival + end.busy + is_new * drone.recovery_s)

    idle = 0.0
    if place.stop - place.start < place.recovery - place.end < route.size - 1:
        idle = max(0.0, end.arrival - start.departure - absorbed - flight.duration) * drone.idle_draw
        if end.arrival - min(flight.latest, start.departure + absorbed) > flight.patience:
            return False
    fullest = max(level, drone.limit) if follows(route, place.sortie - 1, slot) else level
    if fullest - flight.kwh - idle < max(drone.landing_floor, drone.reserve * flight.kwh) - TINY:
        return back > arrival

    after = place.sortie + (not is_new)
    after = after if follows(route, after, slot) else NOWHERE
    later, longer = knock_on(
        van, drone, route, place.recovery, place.end, end.departure, leaving, after, aboard, level - flight.kwh - idle
    )
    late, delay = warp_in_flight(flight, takeoff) + later, leaving - end.departure
    if inserter.problem.caution.on:
        lag = inserter.problem.nodes[place.customer].caution * route.stops[max(0, place.stop - 1)].lag
        late += pushed_past(takeoff, max(takeoff, start.arrival + lag), flight.latest)
    if van.flexible:  # any wait for the window may become a later start
        longer = min(longer, flight.duration + drone.launch_s + drone.recovery_s)
    excess = 0.0
    if van.tracks_cargo:
        node = inserter.problem.nodes[place.customer]
        excess = added_excess_after(inserter.problem, van, route.cargo[place.stop], node)
        late = max(late, wait_for_parcel(route, place.stop, node)[1])
    cost += van.per_second * longer + drone.per_kwh * idle + inserter.penalties.effort * delay
    occupied = max(0.0, aboard - (takeoff if is_new else route.sorties[place.sortie].aboard))
    place.bias = policy.per_van_second * delay + policy.per_drone_second * occupied
    place.bias += policy.per_sortie_kg * flight.load + policy.per_sortie_kwh * flight.kwh
    place.estimate = cost + penalty(inserter.penalties, late, excess, 0.0) + place.bias
    if place.estimate < inserter.by_drone.bound:
        offer(inserter, inserter.by_drone)
    return back > arrival
