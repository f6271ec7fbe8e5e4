"""The positions for a customer among a van's stops. Each resource adds its own estimate."""

from solver.kernels.insertion.shortlist import offer
from solver.kernels.insertion.stations import hopes_for_faster
from solver.kernels.insertion.structs import Inserter, Reload
from solver.kernels.legs import km_from, km_into, leg_km, leg_seconds, leg_seconds_into, seconds_of
from solver.kernels.problem import NEVER, NO_ROAD, NOWHERE
from solver.kernels.route.driver import excess_duration
from solver.kernels.route.edits import is_depot
from solver.kernels.route.estimates import (
    added_effort,
    added_excess_after,
    detour_energy,
    excess_alone,
    flexible_duration,
    least_time_warp,
    positions_in_time,
    time_visit,
    wait_for_parcel,
)
from solver.kernels.route.penalties import penalty
from solver.kernels.route.soft_limits import delay_cost, likely_late_cost
from solver.kernels.route.structs import Route
from solver.kernels.route.walk import is_plain
from solver.kernels.route.windows import pushed_past
from solver.native import inlined, kernel


@inlined
def offer_stop(
    inserter: Inserter,
    route: Route,
    index: int,
    estimate: float,
    leaving: float,
    there: float,
    onward: float,
    warp: float,
) -> None:
    """Time a new stop `index`, `there` seconds after `leaving` and `onward` seconds before the next, and offer it.

    `estimate` has its km and its load. `warp` is the least time warp that it is already known to add.
    """
    problem, insertion, penalties = inserter.problem, inserter.insertion, inserter.penalties
    van, node, after = problem.vans[route.van], problem.nodes[insertion.customer], route.stops[index]
    next_arrival, visit_warp = time_visit(node, leaving + there, onward, after)
    if problem.on_time.enabled:
        margin = max(node.least_margin, node.margin_share * route.stops[index - 1].lag)
        visit_warp = max(visit_warp, leaving + there + margin - node.late)
    warp = max(warp, visit_warp - route.seconds_buyable)
    if van.flexible:
        end = route.end + pushed_past(after.arrival, next_arrival, after.critical)
        duration = flexible_duration(van, route, index, node, there, onward, end)
        warp += max(0.0, excess_duration(van, duration) - excess_duration(van, route.duration))
        estimate += van.per_second * (duration - route.duration)
    elif van.per_second > 0:
        estimate += van.per_second * pushed_past(after.arrival, next_arrival, after.critical)
    estimate += penalty(penalties, warp, 0.0, 0.0)
    if penalties.effort > 0:
        estimate += penalties.effort * added_effort(problem, node, leaving + there, after, next_arrival)
    bias = inserter.policy.per_van_second * max(0.0, next_arrival - after.arrival)
    if (problem.has_lateness or van.per_overtime > 0) and estimate + bias < inserter.by_van.bound:
        inserter.walk.work += (route.size - index) * problem.has_lateness
        estimate += likely_late_cost(van, node, leaving + there) + delay_cost(problem, van, route, index, next_arrival)
    if estimate + bias < inserter.by_van.bound:
        insertion.stop, insertion.sortie, insertion.drone = index, NOWHERE, NOWHERE
        insertion.estimate, insertion.bias = estimate + bias, bias
        insertion.exact = is_plain(van, route) and not van.flexible and insertion.van == NOWHERE
        offer(inserter, inserter.by_van)


@kernel
def offer_trips(inserter: Inserter, route: Route, customer: int, base: float) -> None:
    """A trip for this customer alone: the first of the day, or before any later call at a depot."""
    problem, insertion, stops = inserter.problem, inserter.insertion, route.stops
    van, node = problem.vans[route.van], problem.nodes[customer]
    home, is_away = van.reload_depot, van.reload_depot != van.start_depot
    out = leg_seconds(problem, van, home, customer)
    back = leg_km(problem, customer, home)
    reload = problem.nodes[home].reload
    excess = excess_alone(problem, van, node)
    base += penalty(inserter.penalties, 0.0, excess, 0.0) + leg_km(problem, home, customer) * van.per_km
    if base + back * van.per_km < inserter.by_van.bound and not is_away:
        insertion.reload, onward = Reload.AFTER.value, leg_seconds(problem, van, customer, home) + reload
        onward += stops[0].departure - stops[0].start + seconds_of(stops[1].leg)
        offer_stop(inserter, route, 1, base + back * van.per_km, max(van.begin, node.ready), out, onward, 0.0)
    insertion.reload = Reload.BEFORE.value
    for index in range(2 - is_away, route.size):
        before, after = stops[index - 1], stops[index]
        if is_depot(problem, route, index) and before.node != home:
            detour = leg_km(problem, before.node, home) + leg_km(problem, customer, after.node) - after.leg.km
            estimate = base + detour * van.per_km
            if estimate < inserter.by_van.bound:
                to_depot = leg_seconds(problem, van, before.node, home)
                leaving = max(before.departure, node.ready - to_depot)
                onward = leg_seconds(problem, van, customer, after.node)
                offer_stop(inserter, route, index, estimate, leaving, to_depot + reload + out, onward, 0.0)


@kernel
def offer_stops(inserter: Inserter, route: Route, customer: int, base: float) -> None:
    """`base` is what the route's taking the customer costs, wherever they go."""
    problem, shortlist, penalties = inserter.problem, inserter.by_van, inserter.penalties
    van, node, stops = problem.vans[route.van], problem.nodes[customer], route.stops
    km_there, km_onward = km_into(problem, customer), km_from(problem, customer)
    inserter.walk.work += 10 + 2 * route.size
    inserter.insertion.reload = Reload.NONE.value
    per_km, per_warp = van.per_km, penalties.time_warp
    # On a route with a missing road, any position may be the one that bridges it. Dearer charging may make time too.
    leniency = route.seconds_buyable * per_warp if route.time_warp < NO_ROAD else NEVER
    bar = shortlist.bound + leniency
    first, end = positions_in_time(route, node, (bar - base + inserter.scale.unit) / per_warp)
    for index in range(first, end):
        before, after = stops[index - 1], stops[index]
        there, onward = km_there[before.node], km_onward[after.node]
        estimate = base + (there + onward - after.leg.km) * per_km
        if estimate >= bar or estimate + least_time_warp(before, node, after) * per_warp >= bar:
            continue
        delay = warp = 0.0
        if van.tracks_cargo:
            estimate += penalty(penalties, 0.0, added_excess_after(problem, van, route.cargo[index - 1], node), 0.0)
            if estimate >= bar:
                continue
            delay, warp = wait_for_parcel(route, index - 1, node)
        if van.electric:
            charging, lack = detour_energy(van, before, after, there, onward)
            delay += charging * (lack == 0 or not hopes_for_faster(inserter))
            if lack > 0 and not inserter.policy.ignore_battery:
                station = inserter.tuning.insertion.station_detour * inserter.scale.unit
                estimate += min(station, lack * penalties.energy_deficit)
        there = leg_seconds_into(problem, van, before.node, customer)
        onward = leg_seconds(problem, van, customer, after.node)
        offer_stop(inserter, route, index, estimate, before.departure + delay, there, onward, warp)
        bar = shortlist.bound + leniency
    if route.trips < van.max_trips and (route.size > 2 or van.start_state.on_road):
        offer_trips(inserter, route, customer, base)
