"""Allocating the memory of solutions, searches and swarms."""

import numpy as np

from solver.kernels import entries
from solver.kernels.first_plan.swarm import Swarm
from solver.kernels.insertion.likely_stations import LEANINGS
from solver.kernels.insertion.structs import Inserter, Insertion
from solver.kernels.operators.catalogue import OPERATORS
from solver.kernels.problem import NEVER, NOWHERE, Problem
from solver.kernels.records import OperatorRecord, Phase, Wheel
from solver.kernels.route.structs import Booking, Cargo, Flyer, Ledger, Route, Sortie, Stop, TakenBreak
from solver.kernels.search import Scratch, SearchState
from solver.kernels.solution.change import Change
from solver.kernels.solution.limits import Sector
from solver.kernels.solution.structs import Solution
from solver.native import Arena, Array, share_with

LONGEST_SHORTLIST = 48
REMEMBERED_LEGS = 1 << 17


def slot_count(problem: Problem) -> int:
    return max(1, min(len(problem.customers), sum(van.count for van in problem.vans)))


def new_route(problem: Problem, arena: Arena) -> Route:
    parcels = problem.max_parcels if problem.has_drones else 0
    stops = arena.array(Stop, problem.max_stops)
    route = Route(stops=stops, sorties=arena.array(Sortie, parcels), parcels=arena.array(int, parcels))
    route.cargo = arena.array(Cargo, problem.max_stops if problem.has_cargo else 0)
    route.breaks = arena.array(TakenBreak, problem.max_breaks)
    route.bookings = arena.array(Booking, problem.max_stops if problem.plugs else 0)
    return route


def new_routes(problem: Problem, count: int, arena: Arena) -> Array[Route]:
    return arena.array_of(Route, [new_route(problem, arena) for _ in range(count)])


def new_solution(problem: Problem, arena: Arena) -> Solution:
    nodes = len(problem.nodes)
    routes = new_routes(problem, slot_count(problem), arena)
    solution = Solution(routes=routes, route_of=arena.array(int, nodes), unassigned=arena.array(int, nodes))
    solution.losses = arena.array(int, problem.ranks)
    return solution


def new_change(problem: Problem, arena: Arena) -> Change:
    nodes = len(problem.nodes)
    slots = slot_count(problem)
    change = Change(touched=arena.array(int, slots), is_touched=arena.array(bool, slots), kept_open=NOWHERE)
    change.removed, change.recalled, change.tiers = (arena.array(int, nodes) for _ in range(3))
    change.originals = new_routes(problem, slots, arena)
    return change


def new_inserter(problem: Problem, arena: Arena) -> Inserter:
    nodes = len(problem.nodes)
    inserter = Inserter(path=arena.array(int, nodes), known_legs=arena.array(int, REMEMBERED_LEGS))
    inserter.trial, inserter.chosen = new_routes(problem, 2, arena)
    inserter.by_van.insertions, inserter.by_drone.insertions = (
        arena.array(Insertion, LONGEST_SHORTLIST) for _ in range(2)
    )
    inserter.leg_stations = arena.matrix(int, REMEMBERED_LEGS, min(len(LEANINGS), problem.stations))
    return inserter


def new_search(problem: Problem, seed: int, thread: int, arena: Arena) -> SearchState:
    nodes = len(problem.nodes)
    slots = slot_count(problem)
    types = len(problem.vans)
    search = SearchState(problem=problem, current=new_solution(problem, arena), best=new_solution(problem, arena))
    search.rng.state = int(np.random.SeedSequence([seed, thread]).generate_state(1, np.uint64)[0] >> 1)
    search.walk.flyers = arena.array(Flyer, max(len(van.drones) for van in problem.vans))
    search.walk.exact_schedule = new_route(problem, arena)
    bookings = arena.array(Booking, 1 + slots * len(search.walk.exact_schedule.bookings))
    search.walk.ledger = Ledger(arena.array(int, problem.plugs), bookings, held_until=problem.plugs_held_until)
    search.prizes.of_node = arena.array(float, nodes)
    search.fleet.allowed = arena.array(int, types)
    search.fleet.used = arena.array(int, types)
    search.fleet.most = slots
    search.fleet.empty_routes = new_routes(problem, types, arena)
    search.sector = Sector(frozen=arena.array(bool, slots), foreign=arena.array(bool, nodes))
    search.sector.seeds = arena.array_of(int, list(problem.customers))
    search.sector.seed_count = len(problem.customers)
    records = [OperatorRecord(weight=0.1, mean_work=10_000) for _ in OPERATORS]
    search.wheel = Wheel(arena.array_of(OperatorRecord, records), arena.array(OperatorRecord, len(Phase)))
    search.scratch = Scratch(keys=arena.array(float, nodes), order=arena.array(int, nodes))
    search.scratch.nearby = arena.array(int, slots + types + 1)
    search.scratch.seen = arena.array(int, slots)
    search.change = new_change(problem, arena)
    search.inserter = new_inserter(problem, arena)
    share_with(search.change, search)
    share_with(search.inserter, search)
    entries.prepare(search)
    return search


def new_swarm(problem: Problem, size: int, arena: Arena) -> Swarm:
    nodes = len(problem.nodes)
    swarm = Swarm(keys=arena.matrix(float, size, nodes), costs=arena.array(float, size), leader_cost=NEVER)
    swarm.failures = arena.array(int, size)
    swarm.candidate = arena.array(float, nodes)
    swarm.leader = arena.array(float, nodes)
    return swarm
