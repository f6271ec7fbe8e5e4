"""Allocating the memory of solutions, searches and swarms."""

import numpy as np

from solver.kernels import entries
from solver.kernels.model import NEVER, Problem
from solver.kernels.operators.catalogue import Move
from solver.kernels.phases.swarm import Swarm
from solver.kernels.route.structs import Flyer, Route, Sortie, Stop
from solver.kernels.state import NOWHERE, Operator, Phase, Place, Search, Solution
from solver.kernels.stations import LEANINGS
from solver.native import Arena, Array

LONGEST_SHORTLIST = 48
REMEMBERED_LEGS = 1 << 17


def slot_count(problem: Problem) -> int:
    return max(1, min(len(problem.customers), sum(van.count for van in problem.vans)))


def new_route(problem: Problem, arena: Arena) -> Route:
    parcels = problem.max_parcels if any(len(van.drones) for van in problem.vans) else 0
    stops = arena.array(Stop, problem.max_stops)
    return Route(stops=stops, sorties=arena.array(Sortie, parcels), parcels=arena.array(int, parcels))


def new_routes(problem: Problem, count: int, arena: Arena) -> Array[Route]:
    return arena.array_of(Route, [new_route(problem, arena) for _ in range(count)])


def new_solution(problem: Problem, arena: Arena) -> Solution:
    nodes = len(problem.nodes)
    routes = new_routes(problem, slot_count(problem), arena)
    return Solution(routes=routes, route_of=arena.array(int, nodes), absent=arena.array(int, nodes))


def new_search(problem: Problem, seed: int, thread: int, arena: Arena) -> Search:
    nodes, slots, types = len(problem.nodes), slot_count(problem), len(problem.vans)
    search = Search(problem=problem, current=new_solution(problem, arena), best=new_solution(problem, arena))
    search.chance.state = int(np.random.SeedSequence([seed, thread]).generate_state(1, np.uint64)[0] >> 1)
    search.walk.flyers = arena.array(Flyer, max(len(van.drones) for van in problem.vans))
    search.operators = arena.array_of(Operator, [Operator(weight=0.1, mean_work=10_000) for _ in Move])
    search.phases = arena.array(Operator, len(Phase))
    search.prices, search.keys = arena.array(float, nodes), arena.array(float, nodes)
    search.order, search.path = arena.array(int, nodes), arena.array(int, nodes)
    search.seeds, search.seed_count = arena.array_of(int, list(problem.customers)), len(problem.customers)
    search.allowed, search.used = arena.array(int, types), arena.array(int, types)
    search.frozen, search.seen = arena.array(bool, slots), arena.array(int, slots)
    search.foreign = arena.array(bool, nodes)
    search.nearby, search.blanks = arena.array(int, slots + types), new_routes(problem, types, arena)
    search.trial, search.chosen, search.proof = new_routes(problem, 3, arena)
    search.by_van.places, search.by_drone.places = (arena.array(Place, LONGEST_SHORTLIST) for _ in range(2))
    search.known_legs = arena.array(int, REMEMBERED_LEGS)
    search.leg_stations = arena.matrix(int, REMEMBERED_LEGS, min(len(LEANINGS), nodes - problem.first_station))
    change = search.change
    change.touched, change.is_touched = arena.array(int, slots), arena.array(bool, slots)
    change.pending, change.recalled, change.turns = (arena.array(int, nodes) for _ in range(3))
    change.originals, change.kept_open = new_routes(problem, slots, arena), NOWHERE
    entries.prepare(search)
    return search


def new_swarm(problem: Problem, size: int, arena: Arena) -> Swarm:
    nodes = len(problem.nodes)
    swarm = Swarm(keys=arena.matrix(float, size, nodes), costs=arena.array(float, size), leader_cost=NEVER)
    swarm.failures = arena.array(int, size)
    swarm.candidate, swarm.leader = arena.array(float, nodes), arena.array(float, nodes)
    return swarm
