"""A study's table: a row for each variation, ranked, with a winner only where the seeds leave no doubt."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from pydantic import BaseModel, Field

from solver.model.plan import Risk
from solver.study.kinds import NO_DRONES, NO_SLACK
from solver.study.outcome import Outcome
from solver.study.request import Kind, Variation

ROUNDING = 1e-6  # costs closer than this share are the same cost


class Row(BaseModel):
    """One variation over its seeds. The figures are null until one of its runs has finished."""

    label: str = Field(description="The variation's label.")
    set: dict[str, Any] = Field(description="The fields that it changes, by path.")
    position: int = Field(description="Its place among the variations, from 0.")
    rank: int | None = Field(None, description="From 1: by mean required customers unassigned, then by mean cost.")
    runs_done: int = Field(0, description="Runs that finished. Failed and cancelled ones do not count.")
    best_cost: float | None = Field(None, description="Total cost of the best run, in the day's currency.")
    mean_cost: float | None = Field(None, description="Mean total cost over the runs, in the day's currency.")
    spread: float | None = Field(None, description="Highest less lowest total cost, in the day's currency.")
    vans: int | None = Field(None, description="Vans in the best run.")
    van_charges: int | None = Field(None, description="Times that a van charges in the best run.")
    drone_charges: int | None = Field(None, description="Times that a van charges a drone in the best run.")
    drone_deliveries: int | None = Field(None, description="Customers served by drone in the best run.")
    unassigned: int | None = Field(None, description="Required customers left unassigned in the best run.")
    longest_day_s: float | None = Field(None, description="The longest working day in the best run, in seconds.")
    risk: Risk | None = Field(None, description="The `risk` of the best run, if its day has `uncertainty`.")
    mean_unassigned: float | None = Field(None, description="Required customers left unassigned, mean over the runs.")
    break_even_drone_cost: float | None = Field(
        None,
        description="In a `drones` study, the `fixed_cost` a drone a day, in the day's currency, at which these plans "
        "cost as much as those with no drones. Null where the two do not serve the same number of customers.",
    )
    best_seed: int | None = Field(None, description="Seed of the best run: fewest unassigned, then cheapest.")
    best_job_id: str | None = Field(None, description="The job that holds the best run's plan. Null with no server.")
    job_ids: list[str] = Field([], description="The row's jobs, in the order of their seeds. Empty with no server.")
    outcomes: list[Outcome] = Field([], description="Each finished run.")


class Table(BaseModel):
    """The rows of a study and what follows from them."""

    rows: list[Row] = Field(description="One for each variation, best first.")
    winner: str | None = Field(description="Label of the row that beats every other by more than the spread, if any.")
    verdict: str = Field(description="Why there is a winner or none, as a sentence.")


def row_of(position: int, variation: Variation, outcomes: Sequence[Outcome], job_ids: Sequence[str] = ()) -> Row:
    row = Row(label=variation.label, set=variation.set, position=position, job_ids=list(job_ids))
    if not outcomes:
        return row
    best = min(outcomes, key=lambda outcome: (outcome.unassigned, outcome.cost))
    costs = [outcome.cost for outcome in outcomes]
    figures = {
        "runs_done": len(outcomes),
        "best_cost": best.cost,
        "mean_cost": fmean(costs),
        "spread": max(costs) - min(costs),
        "mean_unassigned": fmean(outcome.unassigned for outcome in outcomes),
        "longest_day_s": best.longest_day_s,
        "risk": best.risk,
        "best_seed": best.seed,
        "best_job_id": best.job_id,
        "outcomes": list(outcomes),
    }
    counts = best.model_dump(include={"vans", "van_charges", "drone_charges", "drone_deliveries", "unassigned"})
    return row.model_copy(update=figures | counts)


def table_of(rows: Sequence[Row], kind: Kind | None, runs: int) -> Table:
    baseline = next((row for row in rows if row.label == NO_DRONES), None) if kind == "drones" else None
    ranked = [
        row.model_copy(
            update={
                "rank": rank if row.outcomes else None,
                "break_even_drone_cost": _break_even(row, baseline) if baseline else None,
            }
        )
        for rank, row in enumerate(sorted(rows, key=_standing), 1)
    ]
    winner, verdict = _judge(ranked, runs)
    if kind == "on-time" and all(row.runs_done == runs for row in rows):
        winner = None
        verdict = _price_of_on_time(rows)
    return Table(rows=ranked, winner=winner, verdict=verdict)


def _standing(row: Row) -> tuple[float, float]:
    if row.mean_unassigned is None or row.mean_cost is None:
        return math.inf, math.inf
    return row.mean_unassigned, row.mean_cost


def _judge(ranked: Sequence[Row], runs: int) -> tuple[str | None, str]:
    leader, *others = ranked
    done = sum(row.runs_done for row in ranked)
    due = runs * len(ranked)
    if done < due:
        return None, f"No winner is named with {done} of {due} runs finished."
    if not others:
        return None, "There is only one variation, and nothing to compare it with."
    if runs < 2:
        return None, "No winner: one run of each variation cannot tell a difference from luck."
    if close := [row for row in others if not _clearly_beats(leader, row)]:
        rivals = f'"{close[0].label}"' + (f" and {len(close) - 1} more" if len(close) > 1 else "")
        return None, f'No winner: "{leader.label}" leads {rivals} by at most the spread between seeds.'
    unassigned, cost = _standing(leader)
    next_unassigned, next_cost = _standing(others[0])
    if unassigned < next_unassigned:
        lead = f"leaves {unassigned:.3g} required customers unassigned against {next_unassigned:.3g} for"
    else:
        lead = f"costs {next_cost - cost:,.2f} ({1 - cost / next_cost:.1%}) less than"
    return leader.label, f'"{leader.label}" wins: it {lead} "{others[0].label}", beyond the spread between seeds.'


def _price_of_on_time(rows: Sequence[Row]) -> str:
    """The cheapest row is known beforehand. What each level costs is the question."""
    base = next((row.mean_cost for row in rows if row.label == NO_SLACK), None)
    if not base:
        return "No winner: there is no cost without slack to compare the levels with."
    prices = [f"{row.label} {(row.mean_cost or 0) / base - 1:+.1%}" for row in rows if row.label != NO_SLACK]
    same_work = len({row.mean_unassigned for row in rows}) == 1
    verdict = f"Mean cost against no slack: {', '.join(prices)}."
    return verdict if same_work else f"{verdict} The rows do not serve as many."


def _clearly_beats(leader: Row, other: Row) -> bool:
    unassigned, cost = _standing(leader)
    other_unassigned, other_cost = _standing(other)
    if unassigned != other_unassigned:
        return other_unassigned - unassigned > max(_unassigned_spread(leader), _unassigned_spread(other))
    return other_cost - cost > max(leader.spread or 0, other.spread or 0, ROUNDING * other_cost)


def _unassigned_spread(row: Row) -> int:
    counts = [outcome.unassigned for outcome in row.outcomes]
    return max(counts) - min(counts)


def _break_even(row: Row, no_drones: Row) -> float | None:
    """What the drones save, before their own fixed cost, shared out over the drones carried."""
    carried = sum(outcome.drones_aboard for outcome in row.outcomes)
    if not carried or no_drones.mean_cost is None or row.mean_unassigned != no_drones.mean_unassigned:
        return None
    return sum(no_drones.mean_cost - (outcome.cost - outcome.drone_fixed) for outcome in row.outcomes) / carried
