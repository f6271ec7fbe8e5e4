"""Putting a customer in a position, and pricing that in full."""

from solver.kernels.insertion.stations import add_stations, hopes_for_faster
from solver.kernels.insertion.structs import Inserter, Insertion, Reload
from solver.kernels.problem import NOWHERE
from solver.kernels.route.edits import copy_route, insert_parcel, insert_sortie, insert_stop, relink
from solver.kernels.route.evaluation import confirm, evaluate
from solver.kernels.route.penalties import difference, penalty
from solver.kernels.route.structs import Route
from solver.kernels.route.walk import is_feasible
from solver.kernels.route.waypoints import put_rendezvous
from solver.native import kernel


@kernel
def apply(inserter: Inserter, route: Route, insertion: Insertion, customer: int) -> None:
    problem = inserter.problem
    if insertion.van != NOWHERE:
        route.van = insertion.van
        relink(problem, route)
    if insertion.sortie == NOWHERE:
        insert_stop(problem, route, insertion.stop, customer)
        if insertion.reload != Reload.NONE:
            index = insertion.stop + (insertion.reload == Reload.AFTER)
            insert_stop(problem, route, index, problem.vans[route.van].reload_depot)
    else:
        if insertion.drone != NOWHERE:
            insert_sortie(route, insertion.sortie, insertion.drone, insertion.stop, insertion.recovery)
            if insertion.start + insertion.end > 0:
                sortie = route.sorties[insertion.sortie]
                sortie.launch = put_rendezvous(problem, route, insertion.stop - insertion.start, True, sortie.start)
                sortie.recovery = put_rendezvous(problem, route, insertion.recovery - insertion.end, False, sortie.end)
        insert_parcel(problem, route, insertion.sortie, insertion.parcel, customer)
    evaluate(problem, route, inserter.walk)


@kernel
def try_position(inserter: Inserter, route: Route, insertion: Insertion, customer: int, bound: float) -> float:
    """Build the route in `inserter.trial`, with any station that it now needs. Returns the true score."""
    trial, penalties, policy = inserter.trial, inserter.penalties, inserter.policy
    copy_route(trial, route)
    apply(inserter, trial, insertion, customer)
    extra = insertion.bias + (route.cost if insertion.opens_route else 0.0)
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
