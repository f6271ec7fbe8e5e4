"""Which days the plain loop can take, and its memory."""

import numpy as np

from solver.kernels.plain.structs import (
    Journal,
    LinkedRoute,
    LinkedSolution,
    LinkedStop,
    Marks,
    Move,
    PlainSearch,
    TimeSegment,
    Timing,
)
from solver.kernels.problem import Problem, Van
from solver.kernels.records import OperatorRecord
from solver.kernels.search import SearchState
from solver.model.day import Day
from solver.model.day.scope import PLAIN_LOOP
from solver.native import Arena, Matrix, share_with
from solver.problem.matrices import neighbour_km


def is_plain_van(van: Van) -> bool:
    is_out = van.start_state.on_road or van.start_state.sunk_cost > 0
    return van.simple_time and not (van.electric or van.tracks_cargo or len(van.drones) or is_out)


def is_plain_day(day: Day, problem: Problem) -> bool:
    """Whether the day uses only the fields that the plain loop supports, or others to no effect."""
    if len(problem.customers) < 2 or problem.has_gaps or problem.has_change_costs:
        return False
    if not problem.nodes.numpy()["by_van"][problem.customers.numpy()].all():
        return False
    if any(van.must_use or any(PLAIN_LOOP.fields_beyond(van)) for van in day.van_types):  # with vehicles' overrides
        return False
    return all(is_plain_van(van) for van in problem.vans if van.count) and not any(PLAIN_LOOP.fields_beyond(day))


def new_marks(size: int, arena: Arena) -> Marks:
    return Marks(items=arena.array(int, size + 1), has=arena.array(bool, size))


def new_plain_search(search: SearchState, near_km: Matrix[float], arena: Arena) -> PlainSearch:
    problem = search.problem
    nodes = search.problem.nodes.numpy()
    vans = list(search.problem.vans)
    routes = len(search.current.routes) + len(vans)
    stops = len(nodes) + 2 * routes
    plain = PlainSearch(near_km=near_km, visits=arena.array(TimeSegment, stops), timings=arena.array(Timing, stops))
    share_with(plain, search)
    plain.has_skills = any(len(van.serves) for van in vans)
    plain.has_sizes = any(len(van.stand_ins) for van in vans)
    plain.has_optional = not nodes["required"][problem.customers.numpy()].all()
    plain.current, plain.best = (
        LinkedSolution(arena.array(LinkedStop, stops), arena.array(LinkedRoute, routes)) for _ in range(2)
    )
    own_stops = plain.current.stops.numpy()[: len(nodes)]
    visits = plain.visits.numpy()[: len(nodes)]
    own_stops["node"], own_stops["weight"] = np.arange(len(nodes)), nodes["weight"]
    visits["duration"], visits["early"], visits["late"] = nodes["service"], nodes["early"], nodes["late"]
    plain.journal = Journal(new_marks(stops, arena), arena.array(LinkedStop, stops + 1))
    plain.journal.routes = new_marks(routes, arena)
    plain.journal.old_routes = arena.array(LinkedRoute, routes + 1)
    plain.journal.openings = new_marks(stops, arena)
    plain.journal.removed = arena.array(int, len(nodes))
    plain.unsaved = new_marks(routes, arena)
    plain.seed = problem.customers[0]
    plain.keys = arena.array(float, len(nodes))
    plain.sequence = arena.array(int, len(nodes))
    odds = search.tuning.plain_moves
    records = [OperatorRecord(prior=getattr(odds, move.name.lower()), weight=1, mean_work=1) for move in Move]
    plain.moves = arena.array_of(OperatorRecord, records)
    return plain


def new_plain_searches(searches: list[SearchState], arena: Arena) -> list[PlainSearch]:
    near_km = arena.share(float, neighbour_km(searches[0].problem))
    return [new_plain_search(search, near_km, arena) for search in searches]
