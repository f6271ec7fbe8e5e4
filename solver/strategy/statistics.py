"""What each phase and operator contributed."""

from solver.kernels.operators.catalogue import Move
from solver.kernels.state import Phase
from solver.model.plan import OperatorStats
from solver.strategy.team import Team


def operator_statistics(team: Team) -> list[OperatorStats]:
    total = max(1, sum(search.walk.work for search in team.searches))
    rows = []
    for field, kinds in (("phases", Phase), ("operators", Move)):
        for kind in kinds:
            counters = [getattr(search, field)[kind] for search in team.searches]
            sums = {name: sum(getattr(c, name) for c in counters) for name in ("calls", "improvements", "new_bests")}
            work, gain = sum(c.work for c in counters), sum(c.gain for c in counters)
            if sums["calls"]:
                rows.append(OperatorStats(name=kind.name.lower(), work_share=work / total, gain=gain, **sums))
    return rows
