"""Which operators are on the wheel, and the slice that each starts with."""

from solver.kernels.model import Problem
from solver.kernels.operators.catalogue import Move
from solver.kernels.state import Search

PAIRS = [move for move in Move if move.name.startswith("PAIR")]
STATION_PAIRS, DRONE_PAIRS = PAIRS[:4], PAIRS[3:]
SMALL_DAY = 80  # customers. Below it, the choice of vans and stations is an ever larger part of the problem.

ARTICLE_WHEEL = dict.fromkeys(PAIRS, 1.0)


def full_wheel(problem: Problem) -> dict[Move, float]:
    vans = [van for van in problem.vans if van.count]
    several, stations = sum(van.count for van in vans) > 1, len(problem.nodes) > problem.first_station
    drones, optional = (
        any(len(van.drones) for van in vans),
        any(n.is_customer and not n.required for n in problem.nodes),
    )
    rare = 0.02 * max(1.0, SMALL_DAY / len(problem.customers))
    pairs = {
        move: 0.02 * (stations or move not in STATION_PAIRS) * (drones or move not in DRONE_PAIRS) for move in PAIRS
    }
    return pairs | {
        Move.STRINGS: 1.0,
        Move.CLUSTER: 1.0,
        Move.TAILS: 0.9 * several,
        Move.REARRANGE: 0.3,
        Move.SHIFT_SORTIE: 0.6 * drones,
        Move.MAKE_ROOM: 1.0,
        Move.REMOVE_ROUTE: rare * (several or optional),
        Move.ADD_ROUTE: rare * (5 if any(van.fixed == 0 for van in vans) else 1),
        Move.VAN_TYPE: 2.5 * rare * (len(vans) > 1),
        Move.PLANT_STATION: 4 * rare * stations,
        Move.FORCE_ABSENT: 2.5 * rare * problem.has_gaps,
    }


def fit_wheel(searches: list[Search], priors: dict[Move, float]) -> None:
    for search in searches:
        for move in Move:
            search.operators[move].prior, search.operators[move].edge = priors.get(move, 0.0), 0.0
