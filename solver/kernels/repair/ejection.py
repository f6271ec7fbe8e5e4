"""Taking out whoever makes a route late, so that the repair can find them another position.

The lateness that a move causes often shows far from where it was made, beyond the reach of any removal by distance.
"""

from solver.kernels.problem import NOWHERE, TINY
from solver.kernels.rng import uniform
from solver.kernels.route.edits import is_customer
from solver.kernels.route.estimates import lateness_from_sortie, lateness_from_stop
from solver.kernels.route.evaluation import refresh
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.removal import take_sortie, take_stop, tidy
from solver.native import kernel


@kernel
def blame(search: SearchState, customer: int, lateness: float) -> float:
    """Those who have been hard to serve, and so have a high price, are the last to go."""
    if lateness <= 0:
        return 0.0
    noise = 1 + search.tuning.repair.ejection_noise * uniform(search.rng)
    return lateness * noise / (search.prizes.of_node[customer] + TINY)


@kernel
def eject_worst(search: SearchState, route: Route, spared: int) -> bool:
    """Returns whether anyone was to blame."""
    most, worst_stop, worst_sortie = 0.0, NOWHERE, NOWHERE
    search.walk.work += 6 * (route.size + route.sortie_count)
    for index in range(1, route.size - 1):
        node = route.stops[index].node
        if node != spared and is_customer(search.problem, route, index):
            score = blame(search, node, lateness_from_stop(search.problem, route, index))
            if score > most:
                most, worst_stop = score, index
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if route.parcels[sortie.first] != spared:
            lateness = lateness_from_sortie(search.problem, route, sortie) / sortie.count
            score = blame(search, route.parcels[sortie.first], lateness)
            if score > most:
                most, worst_sortie = score, index
    if worst_sortie != NOWHERE:
        take_sortie(search.change, route, worst_sortie)
    elif worst_stop != NOWHERE:
        take_stop(search.change, route, worst_stop, NOWHERE)
    return most > 0


@kernel
def eject_until_on_time(search: SearchState, route: Route, spared: int) -> None:
    """Eject from a touched route, whose deadlines are known, until it is on time.

    `spared` is not picked, but goes if their sortie does.
    """
    for _ in range(search.tuning.repair.most_ejections):
        if route.time_warp == 0 or route.customers < 2 or not eject_worst(search, route, spared):
            return
        tidy(search.change, route)
        refresh(search.problem, route, search.walk)
