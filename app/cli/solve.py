import gc
import sys
from pathlib import Path
from typing import Annotated

import typer

from app.cli.files import DayFile, Encoding, read_input, require_writable, tell, write_output

NO_PLAN = 3


def solve(
    day_file: DayFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Where the plan goes.", show_default="-")
    ] = None,
    time_limit: Annotated[float | None, typer.Option(help="Seconds to search, in place of the day's.")] = None,
    seed: Annotated[int | None, typer.Option(help="Seed, in place of the day's.")] = None,
    threads: Annotated[int | None, typer.Option(help="Cores to search on, in place of the day's.")] = None,
    encoding: Encoding = None,
) -> None:
    """Plan a day, with no server. Ctrl-C stops the search and keeps the best plan so far."""
    # Imports make many objects and no garbage. Collecting them, now and again at exit, costs half a second.
    gc.set_threshold(100_000)
    from app.cli.terminal import print_summary, watching
    from app.settings import load_settings
    from solver.model.day import day_from, day_warnings
    from solver.model.reading import read_json
    from worker.cores import within_quota

    settings = load_settings()
    limits = settings.limits
    require_writable(output)
    value = read_json(read_input(day_file, limits.body_bytes), limits.body_bytes, encoding)
    day = day_from(with_options(value, time_limit_s=time_limit, seed=seed, threads=threads), limits)
    del value  # a second copy of the matrices
    tell("warning", warnings := day_warnings(day))
    day = within_quota(day, settings.threads)

    # Only now, so that a bad day is refused without waiting for numba.
    import solver.solve

    solver.solve.warm_up(lambda message: print(message, file=sys.stderr, flush=True))
    gc.freeze()
    try:
        with watching() as watcher:
            plan = solver.solve.solve(day, threads=settings.threads, max_time_s=limits.time_limit_s, watcher=watcher)
    except solver.solve.InvalidPlanError as error:
        print(f"error: {error}", file=sys.stderr)
        raise typer.Exit(NO_PLAN) from None
    tell("warning", (warning for warning in plan.warnings if warning not in warnings))
    write_output(output, plan.model_dump_json(indent=2).encode() + b"\n")
    if sys.stderr.isatty():
        print_summary(plan)


def with_options(day: object, **flags: float | None) -> object:
    """Set before the day is validated, so that flags meet the same rules and limits as fields."""
    given = {name: value for name, value in flags.items() if value is not None}
    if not given or not isinstance(day, dict) or not isinstance(day.get("options"), dict | None):
        return day
    return {**day, "options": {**(day.get("options") or {}), **given}}
