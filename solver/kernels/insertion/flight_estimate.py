"""Putting a price on one position for a parcel."""

from solver.kernels.insertion.shortlist import offer
from solver.kernels.insertion.structs import Inserter
from solver.kernels.legs import idle_kwh
from solver.kernels.problem import NOWHERE, TINY, Van
from solver.kernels.route.estimates import added_excess_after, earliest_takeoff, knock_on, stay_at, wait_for_parcel
from solver.kernels.route.flight import follows, warp_in_flight
from solver.kernels.route.penalties import penalty
from solver.kernels.route.soft_limits import added_lateness_cost, added_overtime_cost
from solver.kernels.route.structs import Route
from solver.kernels.route.windows import pushed_past
from solver.native import kernel


@kernel
def own_lateness_cost(inserter: Inserter, route: Route, takeoff: float) -> float:
    """What the inserter's flight adds. On a shared sortie, any further lateness is taken to be the new customer's."""
    insertion, flight = inserter.insertion, inserter.flight
    node = inserter.problem.nodes[insertion.customer]
    if insertion.drone != NOWHERE:
        return node.per_late * max(0.0, takeoff - flight.latest + node.grace)
    sortie = route.sorties[insertion.sortie]
    return node.per_late * max(0.0, takeoff - flight.due - max(0.0, sortie.takeoff - sortie.flight.due))


@kernel
def estimate_sortie(inserter: Inserter, van: Van, route: Route, slot: int, cost: float) -> bool:
    """Time the inserter's flight at its position for drone `slot`, and offer it. Returns whether the van must wait."""
    insertion, flight, drone, policy = inserter.insertion, inserter.flight, van.drones[slot], inserter.policy
    is_new = insertion.drone != NOWHERE
    start = stay_at(route, insertion.stop, insertion.start, insertion.sortie - 1, slot, inserter.launch)
    end = stay_at(route, insertion.recovery, insertion.end, insertion.sortie - is_new, slot, inserter.recovery)
    takeoff, level = earliest_takeoff(drone, route, slot, insertion.sortie - 1, start.arrival, flight)
    back = min(max(takeoff, flight.earliest), flight.latest) + flight.duration

    held = max(0.0, takeoff - start.departure, start.arrival + start.busy + is_new * drone.launch_s - start.departure)
    absorbed = max(0.0, route.stops[max(0, insertion.recovery - 1)].early_for - start.early_for)
    arrival = end.arrival + max(0.0, held - absorbed)
    aboard = max(back, arrival) + drone.recovery_s
    leaving = max(end.departure, aboard, arrival + end.busy + is_new * drone.recovery_s)

    idle = 0.0
    if insertion.stop - insertion.start < insertion.recovery - insertion.end < route.size - 1:
        idle = idle_kwh(drone, max(0.0, end.arrival - start.departure - absorbed - flight.duration))
        if end.arrival - min(flight.latest, start.departure + absorbed) > flight.patience:
            return False
    fullest = max(level, drone.limit_kwh) if follows(route, insertion.sortie - 1, slot) else level
    if fullest - flight.kwh - idle < max(drone.landing_floor, drone.reserve * flight.kwh) - TINY:
        return back > arrival

    after = insertion.sortie + (not is_new)
    after = after if follows(route, after, slot) else NOWHERE
    later, longer = knock_on(
        van,
        drone,
        route,
        insertion.recovery,
        insertion.end,
        end.departure,
        leaving,
        after,
        aboard,
        level - flight.kwh - idle,
    )
    late, delay = warp_in_flight(flight, takeoff) + later, leaving - end.departure
    if inserter.problem.on_time.enabled:
        lag = inserter.problem.nodes[insertion.customer].margin_share * route.stops[max(0, insertion.stop - 1)].lag
        late += pushed_past(takeoff, max(takeoff, start.arrival + lag), flight.latest)
    if van.flexible:  # any wait for the window may become a later start
        longer = min(longer, flight.duration + drone.launch_s + drone.recovery_s)
    excess = 0.0
    if van.tracks_cargo:
        node = inserter.problem.nodes[insertion.customer]
        excess = added_excess_after(inserter.problem, van, route.cargo[insertion.stop], node)
        late = max(late, wait_for_parcel(route, insertion.stop, node)[1])
    cost += van.per_second * longer + drone.per_kwh * idle + inserter.penalties.effort * delay
    if van.per_overtime > 0:
        cost += added_overtime_cost(van, route, longer)
    if inserter.problem.has_lateness:
        cost += own_lateness_cost(inserter, route, takeoff)
        cost += added_lateness_cost(inserter.problem, route, insertion.recovery + (insertion.end == 0), delay)
    occupied = max(0.0, aboard - (takeoff if is_new else route.sorties[insertion.sortie].aboard))
    insertion.bias = policy.per_van_second * delay + policy.per_drone_second * occupied
    insertion.bias += policy.per_sortie_kg * flight.load + policy.per_sortie_kwh * flight.kwh
    insertion.estimate = cost + penalty(inserter.penalties, late, excess, 0.0) + insertion.bias
    if insertion.estimate < inserter.by_drone.bound:
        offer(inserter, inserter.by_drone)
    return back > arrival
