"""Setting a Search up for a stage: its scale, its wheel, how strict it is, which vans it may use."""

from collections.abc import Sequence

import numpy as np

from solver.planning.knobs import K
from solver.search.model import Problem
from solver.search.operators.catalogue import Move
from solver.search.route.structs import Route
from solver.search.state import Search, Solution

PAIRS = [move for move in Move if move.name.startswith("PAIR")]
STATION_PAIRS, DRONE_PAIRS = PAIRS[:4], PAIRS[3:]
SECONDS_PER_KWH = 1000  # how bad missing energy is, next to lateness


def dearest_route(problem: Problem) -> float:
    """More than any route that keeps the rules can cost."""
    costs = [1.0]
    for van in problem.vans:
        shift = max(0.0, van.end - van.begin)
        flying = sum(shift * d.per_km / d.pace + d.per_kwh * d.usable * problem.max_parcels for d in van.drones)
        costs.append(van.fixed + van.per_second * shift + van.per_km * problem.longest_km * problem.max_stops + flying)
    return max(costs)


def fixed_cost(problem: Problem, solution: Solution) -> float:
    return sum(problem.vans[route.van].fixed for route in routes_of(solution))


def routes_of(solution: Solution) -> list[Route]:
    return [route for slot in range(solution.slots) if (route := solution.routes[slot]).size]


def running_cost_per_customer(problem: Problem, solution: Solution) -> float:
    """The scale of temperatures and penalties. Where nothing but vans costs anything, any small one will do."""
    routes = routes_of(solution)
    running = sum(route.cost - problem.vans[route.van].fixed for route in routes)
    if running > 1e-9:
        return running / sum(route.customers for route in routes)
    return 1e-3 * (max(van.fixed for van in problem.vans) or 1.0) ** 0.5


def set_scale(search: Search, solution: Solution, article: bool) -> None:
    problem, routes = search.problem, routes_of(solution)
    search.unit = running_cost_per_customer(problem, solution)
    seconds = sum(route.end - problem.vans[route.van].begin for route in routes)
    search.second = search.unit * sum(route.customers for route in routes) / max(1.0, seconds)
    charges = len(problem.nodes) > problem.first_station and any(van.electric for van in problem.vans)
    search.leeway = K["leeway"] * search.unit * (charges and not article)


def set_prices(search: Search, required_price: float) -> None:
    nodes = search.problem.nodes.numpy()
    search.prices.numpy()[:] = np.where(nodes["required"], required_price, nodes["skip_cost"])
    search.urgency = 0.0


def be_strict(search: Search) -> None:
    penalties, weight = search.penalties, 1e3 * search.unit
    penalties.strict, penalties.late, penalties.overload = True, weight, 100 * weight
    penalties.short = SECONDS_PER_KWH * weight


def be_lenient(search: Search) -> None:
    """Start the penalties high; they sink until rules are broken about half the time."""
    penalties, problem = search.penalties, search.problem
    weights = problem.nodes.numpy()["weight"]
    penalties.strict, penalties.step = False, K["step"]
    penalties.late = 10 * max(search.second, 1e-5 * search.unit)
    penalties.overload = 5 * search.unit / max(1e-3, weights.sum() / max(1, len(problem.customers)))
    penalties.short = 10 * search.unit / max(1e-3, 0.05 * max(van.start for van in problem.vans))


def allow_vans(search: Search, counts: Sequence[int], total: int | None = None) -> None:
    search.allowed.numpy()[:] = counts
    search.max_vans = sum(counts) if total is None else total


def fill_wheel(search: Search, article: bool) -> None:
    problem = search.problem
    vans = [van for van in problem.vans if van.count]
    several, stations = len(search.current.routes) > 1, len(problem.nodes) > problem.first_station
    drones, nodes = any(len(van.drones) for van in vans), problem.nodes.numpy()
    gaps = problem.has_gaps
    priors = {
        Move.STRINGS: K["p_str"],
        Move.CLUSTER: K["p_clu"],
        Move.TAILS: K["p_tail"] * several,
        Move.REARRANGE: K["p_rea"],
        Move.REMOVE_ROUTE: 0.02 * (several or not nodes["required"][1 : problem.first_station].all()),
        Move.ADD_ROUTE: 0.02,
        Move.VAN_TYPE: 0.05 * (len(vans) > 1),
        Move.PLANT_STATION: K["p_plant"] * stations,
        Move.FORCE_ABSENT: 0.05 * gaps,
    }
    for move, prior in priors.items():
        search.operators[move].prior = 0.0 if article else prior
    for move in PAIRS:
        applies = (stations or move not in STATION_PAIRS) and (drones or move not in DRONE_PAIRS)
        search.operators[move].prior = 1.0 if article else K["p_pair"] * applies
