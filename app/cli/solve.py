import gc
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.files import DayFile, Map, announce, read_input, require_writable, tell, write_output
from app.cli.importing import day_with_orders
from app.cli.orders import OrderOptions, with_order_options
from app.cli.streets import on_streets, with_map_flag

if TYPE_CHECKING:
    from app.settings import Settings
    from solver.model.day import Day
    from solver.model.plan import Plan

NO_PLAN = 3


@with_order_options
def solve(
    day_file: DayFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Where the plan goes.", show_default="-")
    ] = None,
    time_limit: Annotated[float | None, typer.Option(help="Seconds to search, in place of the day's.")] = None,
    seed: Annotated[int | None, typer.Option(help="Seed, in place of the day's.")] = None,
    threads: Annotated[int | None, typer.Option(help="Cores to search on, in place of the day's.")] = None,
    *,
    given: OrderOptions,
    map_file: Map = None,
) -> None:
    """Plan a day, with no server. Ctrl-C stops the search and keeps the best plan so far."""
    # Imports make many objects and no garbage. Collecting them, now and again at exit, costs half a second.
    gc.set_threshold(100_000)
    from app.cli.terminal import print_summary
    from app.settings import load_settings
    from solver.model.day import day_warnings
    from solver.model.reading import read_json
    from worker.cores import within_quota

    settings = load_settings(map=map_file)
    limits = settings.limits
    require_writable(output)
    value = read_json(read_input(day_file, limits.body_bytes), limits.body_bytes, given.encoding)
    value = with_map_flag(value, map_file)
    value = with_options(value, time_limit_s=time_limit, seed=seed, threads=threads)
    day = day_with_orders(value, given.orders, given.choices, limits)
    del value  # a second copy of the matrices
    tell("warning", warnings := day_warnings(day))
    day = within_quota(day, settings.threads)

    with on_streets(day, settings) as streets:
        if streets:
            tell("warning", streets.warnings)
            warnings += streets.warnings
        plan = streets.complete(_search(streets.day, settings)) if streets else _search(day, settings)
    tell("warning", (warning for warning in plan.warnings if warning not in warnings))
    write_output(output, plan.model_dump_json(indent=2).encode() + b"\n")
    if sys.stderr.isatty():
        print_summary(plan)


def _search(day: "Day", settings: "Settings") -> "Plan":
    # Only now, so that a bad day is refused without waiting for numba.
    import solver.solve
    from app.cli.terminal import watching

    solver.solve.warm_up(announce)
    gc.freeze()
    try:
        with watching() as watcher:
            most_s = settings.limits.time_limit_s
            return solver.solve.solve(day, threads=settings.threads, max_time_s=most_s, watcher=watcher)
    except solver.solve.InvalidPlanError as error:
        print(f"error: {error}", file=sys.stderr)
        raise typer.Exit(NO_PLAN) from None


def with_options(day: object, **flags: float | None) -> object:
    """Set before the day is validated, so that flags meet the same rules and limits as fields."""
    given = {name: value for name, value in flags.items() if value is not None}
    if not given or not isinstance(day, dict) or not isinstance(day.get("options"), dict | None):
        return day
    return {**day, "options": {**(day.get("options") or {}), **given}}
