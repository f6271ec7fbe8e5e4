"""The exact solver's entry point: limits, progress and the plan."""

import math
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from solver.assemble import build_plan
from solver.day import Day
from solver.exact.proof import Proof
from solver.exact.scope import STATION_VISITS, exact_refusals
from solver.faults import InputError, Notice
from solver.plan import Plan, Search
from solver.progress import Progress, Watcher


def solve_exactly(
    day: Day, *, time_limit_s: float, threads: int, watcher: Watcher, station_visits: int = STATION_VISITS
) -> Plan:
    """The best plan in which no route visits a station more than `station_visits` times.

    An iteration is one route model solved. Stopped early, it returns the best plan so far and the bound reached.
    """
    if refusals := exact_refusals(day):
        raise InputError(refusals)
    started, stop = time.monotonic(), Event()
    proof = Proof(day, station_visits, stop.is_set)
    max_iterations = math.inf if day.options.max_iterations is None else day.options.max_iterations

    def plan(stopped_by: str | None = None) -> Plan:
        bound, proven = proof.verdict()
        search = Search(
            algorithm="exact",
            seed=day.options.seed,
            threads=threads,
            iterations=proof.models_solved,
            seconds=time.monotonic() - started,
            stopped_by=stopped_by and ("optimal" if proven else stopped_by),
            bound=bound,
            proven_optimal=proven,
            limits={"visits_per_station_per_route": station_visits} if day.stations else {},
        )
        warnings = [_UNPROVEN] if stopped_by and not proven else []
        return build_plan(day, proof.routes(), search, final=stopped_by is not None, warnings=warnings)

    def watch() -> str | None:
        """Reports progress, and returns the reason to stop if there is one."""
        seconds, best, solved = time.monotonic() - started, proof.best, proof.models_solved
        fraction = min(max(seconds / time_limit_s, solved / max(max_iterations, 1)), 1.0)
        watcher.report(Progress(fraction, seconds, solved, best.cost, len(best.loads), _left_out(day, proof), plan))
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


def _left_out(day: Day, proof: Proof) -> int:
    return len(day.customers) - sum(len(load.customers) for load in proof.best.loads)


_UNPROVEN = Notice(
    "options.algorithm",
    "the exact algorithm stopped before it proved this plan the best, and a much better one may exist",
    'give it more time, or set options.algorithm to "woa-alns"',
)
