"""The kernels that Python calls."""

from solver.native import entry
from solver.search import annealing, change, crossover, mending, removal, solution
from solver.search.operators import vans
from solver.search.phases import decoder, swarming
from solver.search.route import edits, evaluation
from solver.search.state import Search


def _prepare(search: Search) -> None:
    solution.clear_solution(search.problem, search.current)
    solution.clear_solution(search.problem, search.best)
    for van in range(len(search.blanks)):
        edits.open_route(search.problem, search.blanks[van], van)
        change.refresh(search, search.blanks[van])


def _remove_route(search: Search, slot: int) -> None:
    removal.take_route(search, slot)
    change.commit(search)


def _change_van(search: Search, slot: int, van: int) -> None:
    vans.retype(search, slot, van)
    mending.mend_all(search)


prepare = entry(_prepare)
run_swarm = entry(swarming.run_swarm)
anneal = entry(annealing.anneal)
graft = entry(crossover.graft)
adopt = entry(mending.adopt)
complete = entry(decoder.complete)
remove_route = entry(_remove_route)
change_van = entry(_change_van)
settle = entry(evaluation.settle)
copy_solution = entry(solution.copy_solution)
beats = entry(solution.beats)

ALL = (prepare, run_swarm, anneal, graft, adopt, complete, remove_route, change_van, settle, copy_solution, beats)
