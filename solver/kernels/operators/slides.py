"""Moving launches and recoveries along the road."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_route
from solver.kernels.operators.strings import take_nearest
from solver.kernels.problem import NOWHERE, Problem
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.flight import follows, measure
from solver.kernels.route.structs import Route, Sortie
from solver.kernels.route.waypoints import drive_on, hop_guess_s, meet, put_rendezvous
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.native import kernel


@kernel
def refly(problem: Problem, route: Route, sortie: Sortie, launch: float) -> float:
    """Launch there, and recover where the drone catches up with the van. Returns that position."""
    drone = problem.vans[route.van].drones[sortie.drone]
    last_customer = problem.nodes[route.parcels[sortie.first + sortie.count - 1]]
    door = problem.airspace.marks[last_customer.door].point
    sortie.launch = put_rendezvous(problem, route, launch, True, sortie.start)
    launch = sortie.launch - sortie.start.back
    sortie.recovery = put_rendezvous(problem, route, sortie.recovery - sortie.end.back, False, sortie.end)
    measure(problem, route, sortie)
    away = sortie.flight.duration - hop_guess_s(drone, door, sortie.end.point)
    recovery = meet(problem, route, drone, launch, route.size - 1.0, door, away, sortie.end)
    sortie.recovery = put_rendezvous(problem, route, recovery, False, sortie.end)
    measure(problem, route, sortie)
    return sortie.recovery - sortie.end.back


@operator("slide_sorties", weight=1.0, applies=lambda day: day.has_waypoints)
def slide_sorties(search: SearchState) -> None:
    """A few sorties in a row follow one another so that the van waits for none, and a gap opens after them."""
    slot, rng, problem = any_route(search), search.rng, search.problem
    if slot == NOWHERE or search.current.routes[slot].sortie_count == 0:
        return
    first = below(rng, search.current.routes[slot].sortie_count)
    route = search.current.routes[slot]
    drone = route.sorties[first].drone
    if not problem.vans[route.van].drones[drone].en_route:
        return
    route = touch(search.change, slot)
    sortie, before = route.sorties[first], route.sorties[max(0, first - 1)]
    aboard = before.recovery - before.end.back if follows(route, first - 1, drone) else 0.0
    tuning = search.tuning.slide
    limit = aboard if happens(rng, tuning.earlier) else route.size - 1.0
    position = drive_on(route, sortie.launch - sortie.start.back, uniform(rng) ** 2 * sortie.flight.duration, limit)
    packed = first + 1 + below(rng, tuning.most_packed) * happens(rng, tuning.packs)
    number = first
    while follows(route, number, drone):
        sortie = route.sorties[number]
        if number >= packed and position <= sortie.launch - sortie.start.back:
            break
        position, number = refly(problem, route, sortie, position), number + 1
        search.walk.work += 150
    loosened = below(rng, tuning.most_loosened + 1) * happens(rng, tuning.loosens)
    take_nearest(search, route.stops[int(position)].node, loosened)
