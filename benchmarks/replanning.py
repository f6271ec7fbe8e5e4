"""A short search from the old plan against a long one from nothing, after some orders have changed."""

from collections.abc import Sequence
from concurrent.futures import Executor
from random import Random

from benchmarks.comparisons import compare
from benchmarks.formats.parts import Json
from benchmarks.generate import Layout, generate
from benchmarks.runs import plan_for, run_groups, score_groups, with_options


def changed_day(customers: int, layout: Layout, seed: int, day_seed: int = 0, share: float = 0.05) -> tuple[Json, Json]:
    """A day before and after `share` of its orders were cancelled and as many new ones came in."""
    changed = max(1, round(customers * share))
    day = generate(customers + changed, layout, day_seed)
    orders = Random(seed).sample(day["customers"], customers + changed)
    return {**day, "customers": orders[:customers]}, {**day, "customers": orders[changed:]}


def replan_table(
    pool: Executor, customers: int, seconds: float, replan_seconds: float, seeds: int, day_seeds: Sequence[int]
) -> str:
    """A row for each layout. Every generated day is changed in `seeds` ways, each searched with a seed of its own."""
    changes = [
        [(seed, *changed_day(customers, layout, seed, day_seed)) for day_seed in day_seeds for seed in range(seeds)]
        for layout in Layout
    ]
    old_plans = run_groups(
        pool, ([(plan_for, with_options(old, seconds, seed)) for seed, old, _ in row] for row in changes)
    )
    fresh = [[with_options(new, seconds, seed) for seed, _, new in row] for row in changes]
    resumed = [
        [
            {**with_options(new, replan_seconds, seed), "initial_plan": plan.model_dump(mode="json")}
            for (seed, _, new), plan in zip(row, plans, strict=True)
        ]
        for row, plans in zip(changes, old_plans, strict=True)
    ]
    settings = {
        f"from nothing, {seconds:g} s": score_groups(pool, fresh),
        f"from the old plan, {replan_seconds:g} s": score_groups(pool, resumed),
    }
    return compare([f"{layout}-{customers}" for layout in Layout], settings)
