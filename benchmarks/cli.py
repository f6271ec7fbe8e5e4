"""`python -m benchmarks`: each command prints Markdown on standard output."""

import json
import os
import platform
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from benchmarks.article import article_report
from benchmarks.campaign import Campaign
from benchmarks.comparisons import fleets_table, threads_table
from benchmarks.days import Instance, generated_days, read_folder
from benchmarks.formats import FormatError
from benchmarks.gaps import days_table, measure_gaps, summary_table
from benchmarks.generate import MAX_CUSTOMERS, Layout, generate
from benchmarks.operators import operators_table
from benchmarks.overview import overview_table
from benchmarks.replanning import replan_table
from benchmarks.results import Results
from benchmarks.runs import stderr
from benchmarks.scale import scale_table
from benchmarks.sets import read_sets
from benchmarks.solvers import OURS, Choice, installed_peers
from benchmarks.streets import streets_table
from benchmarks.under_way import under_way_table
from solver.study.pool import solver_pool

cli = typer.Typer(
    help="Measure the solver.", no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)

SIZES = [100, 1000, 10_000]
FULL_SIZES = [100, 200]
PLACES = [150, 1000]
WAGES = [20.0, 40.0, 80.0]
RESULTS = Path("build/benchmarks.jsonl")

FOLDER_HELP = "Day files (.json, .json.gz) or original files (.txt, .vrp)"
Folder = Annotated[Path, typer.Argument(exists=True, file_okay=False, help=f"{FOLDER_HELP}.")]
OptionalFolder = Annotated[
    Path | None, typer.Argument(exists=True, file_okay=False, help=f"{FOLDER_HELP}; else three generated days.")
]
ReferenceFile = Annotated[
    Path | None,
    typer.Option(exists=True, dir_okay=False, help="day,cost,vans,arcs,service_cost; else the folder's reference.csv."),
]
Seconds = Annotated[float, typer.Option(min=0.01, max=1800, help="Time limit of a run.")]
Seeds = Annotated[int, typer.Option(min=1, help="Runs of each day, with seeds from 0.")]
Runs = Annotated[int, typer.Option(min=1, max=100, help="Runs of each variation.")]
Processes = Annotated[int, typer.Option(min=1, help="Runs at a time.")]
Every = Annotated[int, typer.Option(min=1, help="Take every n-th day only.")]
Customers = Annotated[int, typer.Option(min=1, max=1000, help="Size of the generated days.")]


@cli.command()
def table(
    sets: Annotated[list[str], typer.Argument(metavar="FOLDER[:SECONDS[:EVERY]]...", help="Or `generated`.")],
    results: Annotated[Path, typer.Option(dir_okay=False, help="Keeps each run, for later calls too.")] = RESULTS,
    seconds: Seconds = 10,
    every: Every = 1,
    seeds: Seeds = 3,
    peer_seeds: Annotated[int, typer.Option(min=1, help="The same for PyVRP. VROOM has no seed.")] = 1,
    only: Annotated[list[Choice] | None, typer.Option(help="Make this solver's runs only; repeat it.")] = None,
    forget: Annotated[
        list[Choice] | None, typer.Option(help="First drop this solver's kept runs of these sets; repeat it.")
    ] = None,
    run: Annotated[bool, typer.Option(help="Make the runs that are missing, or only print what is kept.")] = True,
    customers: Annotated[
        list[int], typer.Option(min=1, max=MAX_CUSTOMERS, help="Size of the generated days; repeat it.")
    ] = FULL_SIZES,
    long_seconds: Annotated[
        float,
        typer.Option(min=0.01, max=1800, help="For a set with no references: our best run this long."),
    ] = 120,
    long_seeds: Annotated[int, typer.Option(min=1, help="How many such runs a day gets.")] = 1,
    processes: Processes = 2,
) -> None:
    """A row for each set: our gaps beside PyVRP's and VROOM's. Exits with 1 if a run fails or ours is incomplete."""
    with _exit_on_bad_input():
        day_sets, kept = read_sets(sets, seconds, every, customers), Results(results)
    campaign = Campaign(kept, installed_peers(), seeds, peer_seeds, long_seconds, long_seeds)
    if forget:
        solvers = {solver.name for solver in (OURS, *campaign.peers) if solver.choice in forget}
        names = {day_set.name for day_set in day_sets}
        kept.forget(lambda old: old.solver in solvers and old.set in names)
    tasks = campaign.missing(day_sets, only or list(Choice)) if run else []
    if tasks:
        minutes = sum(task.run.seconds for task in tasks) / processes / 60
        stderr.print(f"{len(tasks)} runs to make, in about {minutes:.0f} minutes.")
        with solver_pool(processes, stderr.print) as pool:
            campaign.measure(pool, tasks)
    _heading()
    print(overview_table(campaign, day_sets))
    ours = [entry for day_set in day_sets for entry in campaign.entries(day_set, OURS)[0]]
    if any(task.run not in kept.scores for task in tasks) or any(one.fault for entry in ours for one in entry.scores):
        raise typer.Exit(1)


@cli.command()
def gaps(
    folder: Folder,
    reference: ReferenceFile = None,
    seconds: Seconds = 10,
    seeds: Seeds = 1,
    every: Every = 1,
    peer: Annotated[bool, typer.Option(help="Run PyVRP and VROOM too, on the days that they can take.")] = True,
    processes: Processes = 2,
) -> None:
    """Cost and vans against the reference values. Exits with 1 if a plan is incomplete or invalid."""
    days = _days(folder, reference)[::every]
    _heading(seconds)
    with solver_pool(processes, stderr.print) as pool:
        entries = measure_gaps(pool, days, seconds, seeds, peer)
    print(days_table(entries), summary_table(entries), sep="\n\n")
    if any(score.fault for entry in entries for score in entry.scores):
        raise typer.Exit(1)


@cli.command()
def curves(
    folder: OptionalFolder = None,
    output: Annotated[Path, typer.Option(dir_okay=False, help="The picture to write.")] = Path("cost-over-time.png"),
    seconds: Seconds = 10,
    seeds: Seeds = 3,
    processes: Processes = 2,
) -> None:
    """Plot the best cost against time."""
    from benchmarks.curves import plot_curves  # matplotlib would count towards the memory that `scale` measures

    if not output.parent.is_dir() or output.suffix not in (".png", ".svg", ".pdf"):
        raise typer.BadParameter("must be a .png, .svg or .pdf in a folder that exists", param_hint="--output")
    days = _days(folder)
    _heading(seconds)
    with solver_pool(processes, stderr.print) as pool:
        plot_curves(pool, days, seconds, seeds, output)
    print(f"![Cost over time]({output})")


@cli.command()
def operators(folder: OptionalFolder = None, seconds: Seconds = 10, seeds: Seeds = 2, processes: Processes = 2) -> None:
    """What each phase and operator contributes."""
    days = _days(folder)
    _heading(seconds)
    with solver_pool(processes, stderr.print) as pool:
        print(operators_table(pool, days, seconds, seeds))


@cli.command()
def threads(
    folder: OptionalFolder = None,
    seconds: Seconds = 5,
    seeds: Seeds = 3,
    same_time: Annotated[bool, typer.Option(help="Give one thread the same time, to see what a second gains.")] = False,
    customers: Annotated[int, typer.Option(min=1, max=MAX_CUSTOMERS, help="Size of the generated days.")] = 100,
    every: Every = 1,
) -> None:
    """Two threads in the given time against one thread in twice that, or in the same."""
    days = (_days(folder) if folder else generated_days(customers))[::every]
    _heading()
    with solver_pool(2, stderr.print) as pool:
        print(threads_table(pool, days, seconds, seeds, same_time))


@cli.command()
def scale(
    size: Annotated[list[int], typer.Option(min=1, max=MAX_CUSTOMERS, help="Customers; repeat it.")] = SIZES,
    seconds: Annotated[
        float, typer.Option(min=0.01, max=1800, help="Time limit, plus 1 s for each 250 customers.")
    ] = 5,
) -> None:
    """Time to the first plan, peak memory and time an iteration, by size."""
    _heading()
    print(scale_table(size, seconds))


@cli.command()
def streets(
    map_file: Annotated[Path, typer.Argument(exists=True, dir_okay=False, help="An OpenStreetMap file.")],
    size: Annotated[list[int], typer.Option(min=1, max=MAX_CUSTOMERS, help="Places; repeat it.")] = PLACES,
    runs: Runs = 3,
    table_size: Annotated[int, typer.Option(min=2, help="The server's limit; --map uses 300.")] = 100,
) -> None:
    """Time to measure the roads between places on a map, by their number."""
    _heading()
    print(streets_table(map_file, size, runs, table_size))


@cli.command()
def fleets(folder: OptionalFolder = None, seconds: Seconds = 10, seeds: Seeds = 3, processes: Processes = 2) -> None:
    """Vans with drones, vans without, and both on offer."""
    days = _days(folder)
    _heading(seconds)
    with solver_pool(processes, stderr.print) as pool:
        print(fleets_table(pool, days, seconds, seeds))


@cli.command()
def replan(
    seconds: Seconds = 10,
    replan_seconds: Annotated[float, typer.Option(min=0.01, max=1800, help="Time limit from the old plan.")] = 1,
    seeds: Seeds = 3,
    days: Annotated[int, typer.Option(min=1, help="Generated days of each layout.")] = 1,
    first_day: Annotated[int, typer.Option(min=0, help="The generator's seed for the first of them.")] = 0,
    customers: Customers = 100,
    processes: Processes = 2,
) -> None:
    """With 5% of the customers replaced: a short search from the old plan against a long one from nothing."""
    _heading()
    with solver_pool(processes, stderr.print) as pool:
        print(replan_table(pool, customers, seconds, replan_seconds, seeds, range(first_day, first_day + days)))


@cli.command()
def under_way(
    seconds: Seconds = 5,
    replan_seconds: Annotated[float, typer.Option(min=0.01, max=1800, help="Time limit of a re-plan.")] = 1,
    days: Annotated[int, typer.Option(min=1, help="Simulated days of each layout.")] = 15,
    customers: Customers = 100,
    processes: Processes = 2,
) -> None:
    """Whole days with delays, a closed station and new orders, with and without re-planning. About 2.5 minutes."""
    _heading(seconds)
    with solver_pool(processes, stderr.print) as pool:
        print(under_way_table(pool, customers, seconds, replan_seconds, days))


@cli.command()
def article(
    seconds: Seconds = 2,
    iterations: Annotated[int | None, typer.Option(min=1, help="Limit of a run, in place of --seconds.")] = None,
    algorithm_runs: Annotated[int, typer.Option(min=1, max=100, help="Runs of each algorithm.")] = 20,
    runs: Runs = 3,
    wage: Annotated[list[float], typer.Option(min=0, max=1e6, help="An hourly wage to try; repeat it.")] = WAGES,
    customers: Customers = 100,
    processes: Processes = 2,
) -> None:
    """The article's experiments on three generated days, beside its claims. About 9 minutes."""
    _heading(None if iterations else seconds)
    with solver_pool(processes, stderr.print) as pool:
        for section in article_report(pool, generated_days(customers), seconds, algorithm_runs, runs, wage, iterations):
            print(section, flush=True)


@cli.command("generate")
def generate_day(
    layout: Layout,
    customers: Annotated[int, typer.Argument(min=1, max=MAX_CUSTOMERS)],
    seed: int = 0,
    route_length: Annotated[int | None, typer.Option(min=10, help="Parcels that a van holds, about.")] = None,
) -> None:
    """Print a day of the full problem with the article's parameters, as JSON."""
    print(json.dumps(generate(customers, layout, seed, route_length=route_length)))


def _days(folder: Path | None, reference: Path | None = None) -> list[Instance]:
    with _exit_on_bad_input():
        return read_folder(folder, reference) if folder else generated_days()


@contextmanager
def _exit_on_bad_input() -> Iterator[None]:
    try:
        yield
    except (FormatError, OSError) as error:
        print(error, file=sys.stderr)
        raise typer.Exit(2) from error


def _heading(seconds: float | None = None) -> None:
    cpuinfo = Path("/proc/cpuinfo")
    models = re.findall(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else []
    machine = (
        f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    print(f"{machine}{f'; {seconds:g} s a run on one thread' if seconds else ''}.\n", flush=True)
