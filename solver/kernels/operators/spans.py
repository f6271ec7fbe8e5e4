"""Launching or recovering a sortie at another stop."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_route
from solver.kernels.operators.strings import take_nearest
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below, happens
from solver.kernels.route.flight import follows, measure
from solver.kernels.route.structs import Route, Sortie
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.native import kernel


@kernel
def reverse_parcels(route: Route, sortie: Sortie) -> None:
    for step in range(sortie.count // 2):
        one, other = sortie.first + step, sortie.first + sortie.count - 1 - step
        route.parcels[one], route.parcels[other] = route.parcels[other], route.parcels[one]


@operator("shift_sortie", weight=0.6, applies=lambda day: day.has_drones)
def shift_sortie(search: SearchState) -> None:
    """Move its ends by a stop or two. The drone's sorties before and after it give way."""
    slot, rng = any_route(search), search.rng
    if slot == NOWHERE or search.current.routes[slot].sortie_count == 0:
        return
    route = touch(search.change, slot)
    index = below(rng, route.sortie_count)
    sortie = route.sorties[index]
    launch = min(route.size - 1, max(0, sortie.launch + below(rng, 3) - 1))
    recovery = min(route.size - 1, max(launch, sortie.recovery + below(rng, 5) - 2))
    sortie.launch, sortie.recovery, sortie.start.back, sortie.end.back = launch, recovery, 0.0, 0.0
    if happens(rng, 0.3):
        reverse_parcels(route, sortie)
    for other in range(route.sortie_count):
        if follows(route, other, sortie.drone):
            moved = route.sorties[other]
            if other < index and moved.recovery > launch:
                moved.launch, moved.recovery = min(moved.launch, launch), launch
            elif other > index and moved.launch < recovery:
                moved.launch, moved.recovery = recovery, max(moved.recovery, recovery)
            elif other != index:
                continue
            measure(search.problem, route, moved)
    take_nearest(search, route.stops[recovery].node, below(rng, 4) * happens(rng, 0.5))
