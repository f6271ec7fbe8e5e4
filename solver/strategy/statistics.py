"""What each phase and operator contributed."""

from solver.kernels.operators.catalogue import OPERATORS
from solver.kernels.plain.structs import Move
from solver.kernels.records import OperatorRecord, Phase
from solver.model.plan import OperatorStats
from solver.strategy.threads import SearchThreads

SUMMED = ("calls", "improvements", "new_bests", "gain")


def records_by_name(threads: SearchThreads) -> dict[str, list[OperatorRecord]]:
    """Of every thread, and of both loops."""
    names = [*(phase.name.lower() for phase in Phase), *(operator.name for operator in OPERATORS)]
    by_thread = ([*search.wheel.phases, *search.wheel.operators] for search in threads.searches)
    found = {name: records for name, *records in zip(names, *by_thread, strict=True)}
    for move in Move:
        found[move.name.lower()] += [plain.moves[move] for plain in threads.plain_searches]
    return found


def operator_statistics(threads: SearchThreads) -> list[OperatorStats]:
    total = max(1, sum(search.walk.work for search in threads.searches))
    rows = []
    for name, records in records_by_name(threads).items():
        sums = {field: sum(getattr(record, field) for record in records) for field in SUMMED}
        if sums["calls"]:
            rows.append(OperatorStats(name=name, work_share=sum(record.work for record in records) / total, **sums))
    return rows
