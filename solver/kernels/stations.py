"""Adding, dropping and moving a route's stations."""

from solver.kernels.model import NEVER, NO_ROAD, TINY, Van
from solver.kernels.penalties import difference, weigh
from solver.kernels.route.charging import charge_pace
from solver.kernels.route.deadlines import find_deadlines, pushed_past
from solver.kernels.route.edits import copy_route, delete_stop, insert_stop, is_full, is_station
from solver.kernels.route.evaluation import evaluate
from solver.kernels.route.structs import Route
from solver.kernels.state import NOWHERE, Search
from solver.native import Array, kernel, swap

# How a leg's stations are picked: the weights of the km to one, the km from it, and its slowness.
LEANINGS = ((1.0, 1.0, 0.0), (1.0, 0.3, 0.0), (0.3, 1.0, 0.0), (1.0, 1.0, 1.0), (1.0, 1.0, 0.0))
KM_PER_CHARGING_SECOND_PER_KWH = 0.2


@kernel
def stations_between(search: Search, start: int, end: int) -> Array[int]:
    """The few stations worth a look on a leg, remembered once they are found."""
    problem = search.problem
    leg = start * len(problem.nodes) + end + 1
    row = leg & (len(search.known_legs) - 1)
    found = search.leg_stations[row]
    if search.known_legs[row] != leg:
        search.known_legs[row] = leg
        search.walk.work += 4 * len(found) * (len(problem.nodes) - problem.first_station)
        for pick in range(len(found)):
            there, onward, slowness = LEANINGS[pick]
            least = NEVER
            for station in range(problem.first_station, len(problem.nodes)):
                score = there * problem.km[start][station] + onward * problem.km_into[end][station]
                score += slowness * KM_PER_CHARGING_SECOND_PER_KWH / problem.nodes[station].charge_rate
                for earlier in range(pick):
                    score += NEVER * (found[earlier] == station)
                if score < least:
                    found[pick], least = station, score
    return found


@kernel
def lack_on_leg(van: Van, route: Route, index: int) -> float:
    """The kWh missing between the stop before `index` and the next station, after the fullest charge."""
    before, after = route.stops[index - 1], route.stops[index]
    return after.required + after.km * van.kwh_per_km - before.level - before.room


@kernel
def station_estimate(search: Search, van: Van, route: Route, index: int, station: int, bound: float) -> float:
    """The change in cost and penalties if `station` became stop `index`."""
    problem, before, after = search.problem, route.stops[index - 1], route.stops[index]
    there, onward = problem.km[before.node][station], problem.km_into[after.node][station]
    detour, lack = there + onward - after.km, max(0.0, lack_on_leg(van, route, index))
    unreached = max(0.0, van.arrival_floor + there * van.kwh_per_km - before.level - before.room)
    unfinished = max(0.0, after.required + onward * van.kwh_per_km - van.limit)
    estimate = detour * van.per_km + search.penalties.short * (unreached + unfinished - lack)
    if estimate >= bound or there + onward >= NO_ROAD:
        return NEVER
    node = problem.nodes[station]
    charging = node.setup + max(0.0, lack + detour * van.kwh_per_km) * charge_pace(van, node)
    driving = (problem.drive[before.node][station] + problem.drive_into[after.node][station]) * van.pace
    arrival = after.arrival - after.drive + driving + charging
    late = pushed_past(after.arrival, arrival, after.latest) + max(0.0, arrival - after.arrival - after.hover)
    if van.per_second > 0:
        estimate += van.per_second * pushed_past(after.arrival, arrival, after.critical)
    return estimate + weigh(search.penalties, late, 0.0, 0.0)


@kernel
def best_station(search: Search, route: Route, first: int, bound: float) -> tuple[int, int]:
    """Where, from stop `first` on, a station does most for a route that is short of energy, if any beats `bound`."""
    problem, van = search.problem, search.problem.vans[route.van]
    best_index = best = NOWHERE
    for index in range(first, route.size):
        if lack_on_leg(van, route, index) > TINY:
            likely = stations_between(search, route.stops[index - 1].node, route.stops[index].node)
            # A lone far customer may need a chain of stations, which only a look at all of them finds.
            every = search.habits.thorough and route.customers == 1
            count = len(problem.nodes) - problem.first_station if every else len(likely)
            search.walk.work += 6 * count
            for option in range(count):
                station = problem.first_station + option if every else likely[option]
                estimate = station_estimate(search, van, route, index, station, bound)
                if estimate < bound:
                    bound, best_index, best = estimate, index, station
    return best_index, best


@kernel
def add_stations(search: Search, route: Route, bound: float) -> None:
    """Mend an evaluated route's lack of energy, giving up if no station changes its price by less than `bound`."""
    while route.short > 0 and len(search.leg_stations[0]) and not is_full(search.problem, route):
        find_deadlines(search.problem, route, search.walk)
        index, station = best_station(search, route, 1, bound)
        if station == NOWHERE:
            return
        short = route.short
        insert_stop(search.problem, route, index, station)
        evaluate(search.problem, route, search.walk)
        if route.short > short - TINY:
            return
        bound = 0.0


@kernel
def is_removable(search: Search, route: Route, index: int) -> bool:
    """Whether a stop of an evaluated route is a station that only the battery could miss."""
    stops = route.stops
    if not is_station(search.problem, route, index) or stops[index].tasks:
        return False
    return route.size == 3 or stops[index - 1].node != stops[index + 1].node


@kernel
def is_spare(search: Search, route: Route, index: int) -> bool:
    """Whether the battery would last without this station."""
    van, before, after = search.problem.vans[route.van], route.stops[index - 1], route.stops[index + 1]
    driven = search.problem.km[before.node][after.node] * van.kwh_per_km
    return not van.electric or before.level + before.room >= after.required + driven - TINY


@kernel
def review_stations(search: Search, route: Route, move: bool) -> None:
    """Drop each station that the route is better off without and, if `move`, swap it for a better placed one."""
    trial, changed = search.trial, False
    for position in range(route.size - 2, 0, -1):
        index = min(position, route.size - 2)
        if index and is_removable(search, route, index) and (move or is_spare(search, route, index)):
            copy_route(trial, route)
            delete_stop(search.problem, trial, index)
            evaluate(search.problem, trial, search.walk)
            if move:
                add_stations(search, trial, min(0.0, -difference(search.penalties, trial, route) - TINY))
            if difference(search.penalties, trial, route) < TINY * (trial.size < route.size):
                swap(trial, route)
                changed = True
    if changed:
        find_deadlines(search.problem, route, search.walk)
