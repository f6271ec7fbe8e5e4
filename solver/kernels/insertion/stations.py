"""Adding, dropping and moving a route's stations. A depot that charges counts as one."""

from solver.kernels.insertion.likely_stations import stations_between
from solver.kernels.insertion.reloads import may_reload_at
from solver.kernels.insertion.structs import Inserter
from solver.kernels.legs import detour_kwh, drive_seconds, km_into, leave_by_for, leg_km, leg_seconds_into
from solver.kernels.problem import NEVER, NO_ROAD, NOWHERE, TINY, Problem, Van
from solver.kernels.route.curve import charging_time
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import copy_route, delete_stop, insert_stop, is_customer, is_depot, is_full
from solver.kernels.route.estimates import fits_without_reload, is_spare, lack_on_leg
from solver.kernels.route.evaluation import evaluate
from solver.kernels.route.penalties import difference, weigh
from solver.kernels.route.plugs import first_gap
from solver.kernels.route.soft_limits import delay_cost
from solver.kernels.route.structs import Route
from solver.kernels.route.windows import pushed_past
from solver.native import inlined, kernel, swap

TIE_SECOND = 1e-6  # of what a second costs: the quicker of two stations that cost the same


@kernel
def hopes_for_faster(inserter: Inserter) -> bool:
    """Whether to count on a further station to make up for a slow charge at the depot, or a queue."""
    return inserter.policy.exhaustive and inserter.problem.has_limited_chargers


@inlined
def station_estimate(inserter: Inserter, van: Van, route: Route, index: int, station: int, bound: float) -> float:
    """The change in cost and penalties if `station` became stop `index`."""
    problem, before, after = inserter.problem, route.stops[index - 1], route.stops[index]
    there, onward = leg_km(problem, before.node, station), km_into(problem, after.node)[station]
    detour, lack = there + onward - after.leg.km, max(0.0, lack_on_leg(route, index))
    there_kwh = detour_kwh(van, there, after.leg)
    unreached = max(0.0, van.arrival_floor + there_kwh - before.level - before.headroom)
    unfinished = max(0.0, after.required + detour_kwh(van, onward, after.leg) - van.limit_kwh)
    estimate = detour * van.per_km + inserter.penalties.energy_deficit * (unreached + unfinished - lack)
    if estimate >= bound or there + onward >= NO_ROAD:
        return NEVER
    node = problem.nodes[station]
    charger, kwh = van.chargers[node.charger], max(0.0, lack + detour_kwh(van, detour, after.leg))
    level = min(before.level + before.headroom - there_kwh, van.limit_kwh - kwh)
    charging = charger.setup + charging_time(charger, level, kwh)
    plugged = leave_by_for(after.leg, after.arrival) + drive_seconds(problem, van, before.node, station)
    late = 0.0
    if charger.is_limited:
        plugged = first_gap(inserter.walk, charger, route, index, plugged, charging)[0]
        late = max(0.0, plugged + charging - charger.closes)
    estimate += charger.fee + charger.surcharge * kwh
    driving = leg_seconds_into(problem, van, station, after.node)
    arrival = plugged + max(charging, node.reload) + driving
    late += pushed_past(after.arrival, arrival, after.latest) + max(0.0, arrival - after.arrival - after.hover)
    estimate += TIE_SECOND * inserter.scale.second * (arrival - after.arrival)
    if van.per_second > 0:
        estimate += van.per_second * pushed_past(after.arrival, arrival, after.critical)
    estimate += delay_cost(problem, van, route, index, arrival)
    return estimate + weigh(inserter.penalties, late, 0.0, 0.0)


@kernel
def best_station(inserter: Inserter, route: Route, first: int, bound: float) -> tuple[int, int]:
    """Where, from stop `first` on, a station does most for a route that is short of energy, if any beats `bound`."""
    problem, van = inserter.problem, inserter.problem.vans[route.van]
    best_index = best = NOWHERE
    for index in range(first, route.size):
        if lack_on_leg(route, index) > TINY:
            likely = stations_between(inserter, route.stops[index - 1].node, route.stops[index].node)
            # A lone far customer may need a chain of stations, which only a look at all of them finds.
            every = inserter.policy.exhaustive and route.customers == 1
            count = problem.stations if every else len(likely)
            inserter.walk.work += 6 * count
            yard = problem.nodes[van.reload_depot].charges and may_reload_at(problem, route, index)
            for option in range(count + yard):
                station = van.reload_depot
                if option < count:
                    station = problem.first_station + option if every else likely[option]
                estimate = station_estimate(inserter, van, route, index, station, bound)
                if estimate < bound:
                    bound, best_index, best = estimate, index, station
    return best_index, best


@kernel
def add_stations(inserter: Inserter, route: Route, bound: float) -> None:
    """Mend an evaluated route's lack of energy, giving up if no station changes its price by less than `bound`."""
    has_chargers = inserter.problem.stations > 0 or inserter.problem.vans[route.van].max_trips > 1
    while route.energy_deficit > 0 and has_chargers and not is_full(inserter.problem, route):
        find_deadlines(inserter.problem, route, inserter.walk)
        index, station = best_station(inserter, route, 1, bound)
        if station == NOWHERE:
            return
        energy_deficit = route.energy_deficit
        insert_stop(inserter.problem, route, index, station)
        evaluate(inserter.problem, route, inserter.walk)
        if route.energy_deficit > energy_deficit - TINY:
            return
        bound = 0.0


@kernel
def is_removable(problem: Problem, route: Route, index: int) -> bool:
    """Whether a stop of an evaluated route is a station or a reload that only the battery or the load could miss."""
    stops = route.stops
    if is_customer(problem, route, index) or stops[index].tasks:
        return False
    return route.size == 3 or stops[index - 1].node != stops[index + 1].node


@kernel
def is_doubtful(problem: Problem, route: Route, index: int, move: bool) -> bool:
    if is_depot(problem, route, index) and not fits_without_reload(problem, problem.vans[route.van], route, index):
        return False
    return move or is_spare(problem, route, index)


@kernel
def review_stations(inserter: Inserter, route: Route, move: bool) -> None:
    """Drop each station or reload that the route is better off without. If `move`, try a better placed station."""
    trial, changed = inserter.trial, False
    for position in range(route.size - 2, 0, -1):
        index = min(position, route.size - 2)
        if index and is_removable(inserter.problem, route, index) and is_doubtful(inserter.problem, route, index, move):
            copy_route(trial, route)
            delete_stop(inserter.problem, trial, index)
            evaluate(inserter.problem, trial, inserter.walk)
            if move:
                add_stations(inserter, trial, min(0.0, -difference(inserter.penalties, trial, route) - TINY))
            if difference(inserter.penalties, trial, route) < TINY * (trial.size < route.size):
                swap(trial, route)
                changed = True
    if changed:
        find_deadlines(inserter.problem, route, inserter.walk)
