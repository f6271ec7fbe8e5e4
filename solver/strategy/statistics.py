"""What each phase and operator contributed."""

from solver.kernels.operators.catalogue import OPERATORS
from solver.kernels.records import Phase
from solver.model.plan import OperatorStats
from solver.strategy.team import Team


def operator_statistics(team: Team) -> list[OperatorStats]:
    total = max(1, sum(search.walk.work for search in team.searches))
    names = [*(phase.name.lower() for phase in Phase), *(operator.name for operator in OPERATORS)]
    threads = ([*search.wheel.phases, *search.wheel.operators] for search in team.searches)
    rows = []
    for name, *records in zip(names, *threads, strict=True):
        sums = {
            field: sum(getattr(r, field) for r in records) for field in ("calls", "improvements", "new_bests", "gain")
        }
        if sums["calls"]:
            rows.append(OperatorStats(name=name, work_share=sum(r.work for r in records) / total, **sums))
    return rows
