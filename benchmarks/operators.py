"""What each phase and operator of the search contributes, summed over days and seeds."""

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import Executor

from benchmarks.days import Instance
from benchmarks.markdown import table
from benchmarks.runs import over_seeds, plan_for, run_groups


def operators_table(pool: Executor, days: Sequence[Instance], seconds: float, seeds: int) -> str:
    work = [(plan_for, day) for instance in days for day in over_seeds(instance.day, seconds, seeds)]
    (plans,) = run_groups(pool, [work])
    by_name = defaultdict(list)
    for plan in plans:
        for operator in (plan.search.operators if plan.search else None) or []:
            by_name[operator.name].append(operator)
    all_gain = sum(operator.gain for uses in by_name.values() for operator in uses) or 1
    rows = [
        [
            name,
            f"{sum(use.calls for use in uses) / len(plans):,.0f}",
            f"{sum(use.improvements for use in uses) / len(plans):,.1f}",
            f"{sum(use.new_bests for use in uses) / len(plans):,.1f}",
            f"{sum(use.work_share for use in uses) / len(plans):.1%}",
            f"{sum(use.gain for use in uses) / all_gain:.1%}",
        ]
        for name, uses in by_name.items()
    ]
    return table(
        ["phase or operator", "calls a run", "improvements", "new bests", "share of work", "share of gain"], rows
    )
