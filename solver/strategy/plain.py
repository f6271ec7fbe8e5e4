"""A slice of annealing in the plain loop."""

from solver.kernels import entries
from solver.kernels.plain.structs import LinkedSolution, PlainSearch
from solver.kernels.search import SearchState


def suits_plain_loop(search: SearchState) -> bool:
    """It only lowers the cost of a solution that misses nobody. Finding room is left to the full loop."""
    return not (search.until_complete or search.current.required_unassigned or search.prizes.increment)


def settle(search: SearchState, plain: PlainSearch, linked: LinkedSolution) -> None:
    entries.hand_back(plain, linked, search.current)
    entries.reprice(search)


def anneal_plainly(
    search: SearchState, plain: PlainSearch, work: int, iterations: int, hot: float, cold: float
) -> None:
    entries.anneal_plainly(search, plain, work, iterations, hot, cold)
    if plain.has_new_best:
        settle(search, plain, plain.best)
        if entries.beats(search.current, search.best):
            entries.copy_solution(search.best, search.current)
    settle(search, plain, plain.current)
