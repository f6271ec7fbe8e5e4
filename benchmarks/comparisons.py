"""Pairs of settings that should come out level: threads against time, and mixed fleets."""

from collections.abc import Sequence
from concurrent.futures import Executor
from statistics import fmean

from benchmarks.days import Instance
from benchmarks.formats.parts import Json
from benchmarks.markdown import percent, percent_above, table
from benchmarks.runs import Score, mean_total, over_seeds, score, score_groups, van_counts

# For each setting's name, each day's scores over the seeds.
Settings = dict[str, list[list[Score]]]


def threads_table(pool: Executor, days: Sequence[Instance], seconds: float, seeds: int, same_time: bool = False) -> str:
    def alone(threads: int) -> list[list[Score]]:
        groups = (over_seeds(instance.day, seconds, seeds, threads) for instance in days)
        return [[pool.submit(score, day).result() for day in group] for group in groups]

    if same_time:  # with the other core idle, or a neighbour's slowing it down would count as the second thread's gain
        settings = {f"1 thread, {seconds:g} s": alone(1)}
    else:
        long = score_groups(pool, (over_seeds(instance.day, 2 * seconds, seeds) for instance in days))
        settings = {f"1 thread, {2 * seconds:g} s": long}
    return compare([instance.name for instance in days], settings | {f"2 threads, {seconds:g} s": alone(2)})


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
