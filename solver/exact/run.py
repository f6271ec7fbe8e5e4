"""The exact solver's entry point: limits, progress and the plan."""

import math
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from solver.exact.proof import Proof
from solver.exact.stand_in import first_plan
from solver.explain import build_plan
from solver.kernels.entries import warm_up
from solver.model.day import Day, day_warnings
from solver.model.day.exact_scope import STATION_VISITS, exact_refusals
from solver.model.faults import InputError, Notice
from solver.model.plan import Plan, Search
from solver.model.progress import Progress, Watcher


def solve_exactly(
    day: Day, *, time_limit_s: float, threads: int, watcher: Watcher, station_visits: int = STATION_VISITS
) -> Plan:
    """The best plan in which no route visits a station more than `station_visits` times.

    An iteration is one route model solved. Stopped early, it returns the best plan so far and the bound reached.
    """
    if refusals := exact_refusals(day):
        raise InputError(refusals)
    warm_up()
    started = time.monotonic()
    stop = Event()
    stand_in = first_plan(day)
    warnings = day_warnings(day)
    proof = Proof(day, station_visits, stop.is_set)
    max_iterations = math.inf if day.options.max_iterations is None else day.options.max_iterations

    def stand_in_leads() -> bool:
        return (stand_in.summary.required_unassigned, stand_in.cost.total) < (proof.best.unassigned, proof.best.cost)

    def best_of_proof() -> Plan:
        return build_plan(day, proof.routes(), stand_in.search, warnings=warnings)

    def plan(stopped_by: str | None = None) -> Plan:
        hope = proof.hope()
        proven = proof.is_complete()
        best = stand_in if stand_in_leads() and not proven else best_of_proof()
        bound = (
            None if hope.unassigned < best.summary.required_unassigned else min(round(hope.cost, 4), best.cost.total)
        )
        search = Search(
            algorithm="exact",
            seed=day.options.seed,
            threads=threads,
            iterations=proof.models_solved,
            seconds=round(time.monotonic() - started, 3),
            stopped_by=stopped_by and ("optimal" if proven else stopped_by),
            bound=bound,
            proven_optimal=proven,
            limits={"visits_per_station_per_route": station_visits} if day.stations else {},
        )
        notices = [*best.warnings, _UNPROVEN] if stopped_by and not proven else best.warnings
        return best.model_copy(update={"search": search, "final": stopped_by is not None, "warnings": notices})

    def standing() -> tuple[float, int, int]:
        """The best plan's cost, vans and customers left out."""
        if stand_in_leads():
            return stand_in.cost.total, len(stand_in.routes), len(stand_in.unassigned)
        assignments = proof.best.assignments
        return (
            proof.best.cost,
            len(assignments),
            len(day.customers) - sum(len(assignment.customers) for assignment in assignments),
        )

    def watch() -> str | None:
        """Reports progress, and returns the reason to stop if there is one."""
        seconds = time.monotonic() - started
        solved = proof.models_solved
        fraction = min(max(seconds / time_limit_s, solved / max(max_iterations, 1)), 1.0)
        watcher.report(Progress(fraction, seconds, solved, *standing(), plan))
        if watcher.should_stop():
            return "cancelled"
        if solved >= max_iterations:
            return "max_iterations"
        return "time_limit" if seconds >= time_limit_s else None

    stopped_by = None
    with ThreadPoolExecutor(threads) as pool:
        try:
            for _ in proof.steps(pool, threads):  # runs on after a stop, to collect what the solvers had found
                if stopped_by := stopped_by or watch():
                    stop.set()
        finally:
            stop.set()
    return plan(stopped_by or "converged")


_UNPROVEN = Notice(
    "options.algorithm",
    "the exact algorithm stopped before it proved this plan the best, and a much better one may exist",
    'give it more time, or set options.algorithm to "woa-alns"',
)
