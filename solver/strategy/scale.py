"""The size of a day's costs. Temperatures, penalties and prices are multiples of it, so no setting has a currency."""

from solver.kernels.problem import Problem, Van
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.structs import Solution
from solver.kernels.tuning import KernelTuning
from solver.problem.readout import routes_of

TYPICAL_DAY = 150  # customers. A larger day gets cooler, slower runs, as each customer is moved less often


def size_factor(problem: Problem) -> float:
    """1 up to a typical day. On a larger one, each customer gets that many times fewer of the iterations."""
    return max(1.0, len(problem.customers) / TYPICAL_DAY)


def vans_of(problem: Problem, routes: list[Route]) -> list[Van]:
    """A type that stays at the depot must not change how the day is searched."""
    return [problem.vans[route.van] for route in routes] or list(problem.vans)


def unit_of(problem: Problem, routes: list[Route]) -> float:
    running = sum(route.cost - (van := problem.vans[route.van]).fixed + van.start_state.sunk_cost for route in routes)
    per_km = max(van.per_km + van.per_second * van.seconds_per_km for van in vans_of(problem, routes))
    # Long drives to and from the depot are much the same in any plan. It is the short hops that differ.
    hop, customers = problem.hop_km * per_km, sum(route.customers for route in routes)
    if running < 1e-12:  # nobody is served yet, or all are at the depot
        return hop or per_km
    per_customer = running / customers
    return max(per_customer / 10, min(per_customer, hop or per_customer))


def wage_for_a_visit(problem: Problem, solution: Solution) -> float:
    """What leaving a customer out saves even if they are right on the way."""
    service = problem.nodes.numpy()["service"][problem.customers.numpy()]
    return float(service.mean()) * min(van.per_second for van in vans_of(problem, routes_of(solution)))


def set_scale(search: SearchState, solution: Solution, moves_stations: bool) -> None:
    problem, routes = search.problem, routes_of(solution)
    seconds = sum(route.duration for route in routes)
    charges = problem.stations > 0 and any(van.electric for van in problem.vans)
    search.scale.unit = unit_of(problem, routes)
    search.scale.second = search.scale.unit * sum(route.customers for route in routes) / max(1.0, seconds)
    search.scale.station_gain = search.scale.unit if charges and moves_stations else 0.0


def fit_to_day(tuning: KernelTuning, problem: Problem) -> None:
    if size_factor(problem) > 1 and not problem.has_drones:
        tuning.ruin.size = tuning.ruin.large_size
    if any(len(van.serves) for van in problem.vans):  # with skills, the nearest routes may be of no use
        tuning.insertion.narrow_rounds = 0.0
