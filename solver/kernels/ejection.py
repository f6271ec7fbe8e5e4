"""Taking out whoever makes a route late, so that the repair can find them another place.

The lateness that a move causes often shows far from where it was made, beyond the reach of any removal by distance.
"""

from solver.kernels.chance import uniform
from solver.kernels.change import refresh
from solver.kernels.model import TINY
from solver.kernels.removal import take_sortie, take_stop, tidy
from solver.kernels.route.deadlines import pushed_past
from solver.kernels.route.edits import is_station
from solver.kernels.route.structs import Route, Sortie
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel

MOST_EJECTIONS = 7
NOISE = 1.5


@kernel
def lateness_from_stop(search: Search, route: Route, index: int) -> float:
    """The seconds of it that would go if the van neither drove to this stop nor charged for the detour."""
    problem, before, stop, after = search.problem, route.stops[index - 1], route.stops[index], route.stops[index + 1]
    van = problem.vans[route.van]
    arrival = before.departure + problem.drive[before.node][after.node] * van.pace
    if van.electric:
        detour = stop.km + after.km - problem.km[before.node][after.node]
        arrival -= detour * van.kwh_per_km * before.charge_pace
    return max(0.0, stop.arrival - problem.nodes[stop.node].late) + pushed_past(arrival, after.arrival, after.latest)


@kernel
def lateness_from_sortie(search: Search, route: Route, sortie: Sortie) -> float:
    """Its own, and what comes of the van's waiting for it."""
    late, end = sortie.flight.late + max(0.0, sortie.takeoff - sortie.flight.latest), route.stops[sortie.recovery]
    if sortie.recovery == route.size - 1:
        return late + max(0.0, sortie.aboard - max(end.arrival, search.problem.vans[route.van].end))
    onward = route.stops[sortie.recovery + 1]
    held_up = pushed_past(end.start + end.busy + onward.drive, onward.arrival, onward.latest)
    return late + max(0.0, held_up) * (sortie.aboard >= end.departure)


@kernel
def blame(search: Search, customer: int, lateness: float) -> float:
    """Those who have been hard to serve, and so have a high price, are the last to go."""
    if lateness <= 0:
        return 0.0
    return lateness * (1 + NOISE * uniform(search.chance)) / (search.prices[customer] + TINY)


@kernel
def eject_worst(search: Search, route: Route, spared: int) -> bool:
    """Returns whether anyone was to blame."""
    most, worst_stop, worst_sortie = 0.0, NOWHERE, NOWHERE
    search.walk.work += 6 * (route.size + route.sortie_count)
    for index in range(1, route.size - 1):
        node = route.stops[index].node
        if node != spared and not is_station(search.problem, route, index):
            score = blame(search, node, lateness_from_stop(search, route, index))
            if score > most:
                most, worst_stop = score, index
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if route.parcels[sortie.first] != spared:
            lateness = lateness_from_sortie(search, route, sortie) / sortie.count
            score = blame(search, route.parcels[sortie.first], lateness)
            if score > most:
                most, worst_sortie = score, index
    if worst_sortie != NOWHERE:
        take_sortie(search, route, worst_sortie)
    elif worst_stop != NOWHERE:
        take_stop(search, route, worst_stop, NOWHERE)
    return most > 0


@kernel
def relieve(search: Search, route: Route, spared: int) -> None:
    """Eject from a touched route, whose deadlines are known, until it is on time.

    `spared` is not picked, but goes if their sortie does.
    """
    for _ in range(MOST_EJECTIONS):
        if route.late == 0 or route.customers < 2 or not eject_worst(search, route, spared):
            return
        tidy(search, route)
        refresh(search, route)
