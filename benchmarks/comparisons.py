"""Pairs of settings that should come out level: threads against time, mixed fleets, and re-planning."""

from collections.abc import Sequence
from concurrent.futures import Executor
from random import Random
from statistics import fmean

from benchmarks.days import Instance
from benchmarks.formats.parts import Json
from benchmarks.generate import Layout, generate
from benchmarks.markdown import percent, percent_above, table
from benchmarks.runs import (
    Score,
    mean_total,
    over_seeds,
    plan_for,
    run_groups,
    score,
    score_groups,
    van_counts,
    with_options,
)

# For each setting's name, each day's scores over the seeds.
Settings = dict[str, list[list[Score]]]


def threads_table(pool: Executor, days: Sequence[Instance], seconds: float, seeds: int) -> str:
    long = score_groups(pool, (over_seeds(instance.day, 2 * seconds, seeds) for instance in days))
    wide = [  # one at a time, since each takes two cores
        [pool.submit(score, day).result() for day in over_seeds(instance.day, seconds, seeds, threads=2)]
        for instance in days
    ]
    settings = {f"1 thread, {2 * seconds:g} s": long, f"2 threads, {seconds:g} s": wide}
    return compare([instance.name for instance in days], settings)


def fleets_table(pool: Executor, days: Sequence[Instance], seconds: float, seeds: int) -> str:
    offers = [fleet_offers(instance.day) for instance in days]
    settings = {
        name: score_groups(pool, (over_seeds(offer[name], seconds, seeds) for offer in offers)) for name in offers[0]
    }
    return compare([instance.name for instance in days], settings)


def fleet_offers(day: Json) -> dict[str, Json]:
    bare = [{**van, "id": f"{van['id']}-bare", "drones": {}} for van in day["fleet"]]
    return {
        "with drones": day,
        "without": {**day, "fleet": bare},
        "both offered": {**day, "fleet": [*day["fleet"], *bare]},
    }


def replan_table(pool: Executor, customers: int, seconds: float, replan_seconds: float, seeds: int) -> str:
    changes = [[changed_day(customers, layout, seed) for seed in range(seeds)] for layout in Layout]
    old_plans = run_groups(
        pool,
        ([(plan_for, with_options(old, seconds, seed)) for seed, (old, _) in enumerate(pairs)] for pairs in changes),
    )
    fresh = [[with_options(new, seconds, seed) for seed, (_, new) in enumerate(pairs)] for pairs in changes]
    resumed = [
        [
            {**with_options(new, replan_seconds, seed), "initial_plan": plans[seed].model_dump(mode="json")}
            for seed, new in enumerate(days)
        ]
        for days, plans in zip(fresh, old_plans, strict=True)
    ]
    settings = {
        f"from nothing, {seconds:g} s": score_groups(pool, fresh),
        f"from the old plan, {replan_seconds:g} s": score_groups(pool, resumed),
    }
    return compare([f"{layout}-{customers}" for layout in Layout], settings)


def changed_day(customers: int, layout: Layout, seed: int, share: float = 0.05) -> tuple[Json, Json]:
    """A day before and after `share` of its orders were cancelled and as many new ones came in."""
    changed = max(1, round(customers * share))
    day = generate(customers + changed, layout)
    orders = Random(seed).sample(day["customers"], customers + changed)
    return {**day, "customers": orders[:customers]}, {**day, "customers": orders[changed:]}


def compare(names: Sequence[str], settings: Settings) -> str:
    """Mean total cost and vans of each setting, and how far the last lies above the best of the others."""
    *others, last = settings
    rows: list[list[object]] = []
    differences = []
    for position, name in enumerate(names):
        scores = [by_day[position] for by_day in settings.values()]
        *other_means, last_mean = map(mean_total, scores)
        best = min((mean for mean in other_means if mean is not None), default=None)
        difference = None if best is None or last_mean is None else percent_above(last_mean, best)
        differences += [] if difference is None else [difference]
        cells = [cell for runs in scores for cell in (mean_total(runs), van_counts(runs))]
        rows.append([name, *cells, percent(difference)])
    rows.append(["mean", *[""] * 2 * len(settings), percent(fmean(differences) if differences else None)])
    columns = [column for setting in settings for column in (setting, "vans by seed")]
    return table(["day", *columns, f"{last} against {others[0] if len(others) == 1 else 'the better'}"], rows)
