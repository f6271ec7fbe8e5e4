"""Putting a customer in a place, and pricing that in full."""

from solver.kernels.insertion.stations import add_stations, hopes_for_faster
from solver.kernels.insertion.structs import Inserter, Place, Reload
from solver.kernels.problem import NOWHERE
from solver.kernels.route.edits import copy_route, insert_parcel, insert_sortie, insert_stop, relink
from solver.kernels.route.evaluation import confirm, evaluate
from solver.kernels.route.penalties import difference, penalty
from solver.kernels.route.sorties.waypoints import put_spot
from solver.kernels.route.structs import Route
from solver.kernels.route.timing import is_feasible
from solver.native import kernel


@kernel
def apply(inserter: Inserter, route: Route, place: Place, customer: int) -> None:
    if place.van != NOWHERE:
        route.van = place.van
        relink(inserter.problem, route)
    if place.sortie == NOWHERE:
        insert_stop(inserter.problem, route, place.stop, customer)
        if place.reload != Reload.NONE:
            index = place.stop + (place.reload == Reload.AFTER)
            insert_stop(inserter.problem, route, index, inserter.problem.vans[route.van].reload_depot)
    else:
        if place.drone != NOWHERE:
            insert_sortie(route, place.sortie, place.drone, place.stop, place.recovery)
            if place.start + place.end > 0:
                sortie = route.sorties[place.sortie]
                sortie.launch = put_spot(inserter.problem, route, place.stop - place.start, True, sortie.start)
                sortie.recovery = put_spot(inserter.problem, route, place.recovery - place.end, False, sortie.end)
        insert_parcel(inserter.problem, route, place.sortie, place.parcel, customer)
    evaluate(inserter.problem, route, inserter.walk)


@kernel
def try_place(inserter: Inserter, route: Route, place: Place, customer: int, bound: float) -> float:
    """Build the route in `inserter.trial`, with any station that it now needs. Returns the true score."""
    trial, penalties, policy = inserter.trial, inserter.penalties, inserter.policy
    copy_route(trial, route)
    apply(inserter, trial, place, customer)
    extra = place.bias + (route.cost if place.opens_route else 0.0)
    if policy.ignore_battery:
        trial.energy_deficit = 0.0
    elif trial.energy_deficit > 0:
        needed = min(0.0, bound - extra - difference(penalties, trial, route))
        add_stations(inserter, trial, 0.0 if hopes_for_faster(inserter) else needed)
    if penalties.strict and policy.exhaustive and not policy.ignore_battery and is_feasible(trial):
        confirm(inserter.problem, trial, inserter.walk)
    broken = penalty(
        penalties,
        trial.time_warp - route.time_warp,
        trial.excess_load - route.excess_load,
        trial.energy_deficit - route.energy_deficit,
    )
    return trial.cost - route.cost + penalties.effort * (trial.effort - route.effort) + broken + extra
