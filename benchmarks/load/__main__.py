from statistics import median
from typing import Annotated

import numpy as np
import typer

from benchmarks.load.churn import Churn, measure_churn
from benchmarks.load.latency import Polls, measure_overhead, measure_polls
from benchmarks.load.target import running_service
from benchmarks.markdown import table

Count = Annotated[int, typer.Option(min=1)]
Row = tuple[str, str]


def main(
    jobs: Count = 1000,
    clients: Count = 20,
    kill_every: Annotated[float, typer.Option(min=1, help="Seconds between two kills of a worker.")] = 10,
    long_polls: Annotated[int, typer.Option(min=1, max=900)] = 200,
    matrix_customers: Annotated[int, typer.Option(min=1, max=2500)] = 2000,
    runs: Annotated[int, typer.Option(min=1, help="Posts for each of the two timings.")] = 5,
) -> None:
    """Start a service, load it, and print a table. Exits with 1 if a job was lost or finished twice."""
    with running_service() as target:
        overheads = measure_overhead(target, customers=100, time_limit_s=1, runs=runs)
        polls = measure_polls(target, long_polls, matrix_customers, runs)
        churn = measure_churn(target, jobs, clients, kill_every)
    overhead = f"median {median(overheads):.2f} s, worst {max(overheads):.2f} s"
    rows = [
        ("From POST to plan, beyond the time limit (100 customers)", overhead),
        *_poll_rows(polls, matrix_customers),
        *_churn_rows(churn, jobs, clients),
    ]
    print(table(["Measure", "Result"], rows))
    raise typer.Exit(int(bool(churn.lost or churn.finished_twice)))


def _poll_rows(polls: Polls, customers: int) -> list[Row]:
    middle, high, worst = np.percentile(polls.milliseconds, [50, 99, 100])
    day = f"{customers:,}-customer matrix day ({polls.body_bytes / 2**20:.0f} MB)"
    return [
        (f"From POST to 202 for a {day}", f"median {median(polls.post_seconds):.1f} s"),
        (
            f"{len(polls.milliseconds):,} status polls meanwhile, with {polls.long_polls_open} long polls open",
            f"median {middle:.1f} ms, 99th percentile {high:.1f} ms, worst {worst:.1f} ms",
        ),
    ]


def _churn_rows(churn: Churn, jobs: int, clients: int) -> list[Row]:
    outcome = f"{churn.lost} lost, {churn.finished_twice} finished twice, {churn.retried} retried"
    rows = [
        (f"{jobs:,} jobs from {clients} clients, {churn.kills} workers killed", f"{outcome}; {churn.seconds:.0f} s")
    ]
    for role, samples in churn.megabytes.items():
        quarters = (f"{part.max():.0f}" for part in np.array_split(np.array(samples), 4) if part.size)
        rows.append((f"Peak resident memory in each quarter of that run: {role}", f"{', '.join(quarters)} MB"))
    return rows


if __name__ == "__main__":
    typer.run(main)
