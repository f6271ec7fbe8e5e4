import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.files import DayFile, Encoding, Map, announce, printable, read_input, require_writable, tell, write_output
from app.cli.solve import NO_PLAN, with_options
from app.cli.streets import roads_for, router_for, with_map_flag
from solver.model.faults import InputError, Notice

if TYPE_CHECKING:
    from app.settings import Settings
    from solver.study.design import Design
    from solver.study.findings import Findings
    from solver.travel import Roads

INTERRUPTED = 130
KIND_HELP = (
    "algorithms, drone-charging, van-thresholds, drone-thresholds, drones, en-route, or a .json file with a list of "
    "variations."
)


def study(
    day_file: DayFile,
    kind: Annotated[str, typer.Argument(metavar="KIND", help=KIND_HELP)],
    runs: Annotated[int | None, typer.Option(help="Seeds of each variation.", show_default="5")] = None,
    time_limit: Annotated[float | None, typer.Option(help="Seconds for each run, in place of the day's.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Where the study goes.", show_default="-")
    ] = None,
    workers: Annotated[int | None, typer.Option(min=1, help="Runs at a time.", show_default="as cores allow")] = None,
    encoding: Encoding = None,
    map_file: Map = None,
) -> None:
    """Compare variations of a day, with no server. Ctrl-C stops it and keeps the runs that have finished."""
    from app.settings import load_settings
    from solver.model.reading import read_json
    from solver.study.design import design_study

    settings = load_settings(map=map_file)
    most = settings.limits.body_bytes
    require_writable(output)
    day = with_options(read_json(read_input(day_file, most), most, encoding), time_limit_s=time_limit)
    day = with_map_flag(day, map_file)
    is_file = kind.lower().endswith(".json")
    rows = {"variations": read_json(read_input(Path(kind), most), most, encoding)} if is_file else {"kind": kind}
    try:
        design = design_study({"day": day, "runs": runs, **rows}, settings.limits)
    except InputError as error:
        raise InputError(map(_as_typed, error.errors)) from None
    tell("warning", map(_as_typed, design.outline.warnings))

    findings = _run(design, _roads(design, settings), workers, settings.threads)
    write_output(output, findings.model_dump_json(indent=2).encode() + b"\n")
    if sys.stderr.isatty():
        _print_table(findings)
    if findings.error:
        print(printable(f"error: {findings.error}"), file=sys.stderr)
    raise typer.Exit({"cancelled": INTERRUPTED, "failed": NO_PLAN}.get(findings.status, 0))


def _as_typed(notice: Notice) -> Notice:
    """On the command line the day is a document of its own, and the rest are arguments."""
    path = {"kind": "KIND", "runs": "--runs"}.get(notice.path, notice.path.removeprefix("day."))
    return Notice(path, notice.message, notice.hint)


def _roads(design: "Design", settings: "Settings") -> dict[str, "Roads"]:
    """By the digest of each variation that is on a map. Most have the same places, and so share one survey."""
    from solver.model.day import day_from
    from solver.model.day.raw import part
    from solver.travel import Streets

    arms = zip(design.outline.arms, design.days, strict=True)
    stated = {arm.sha256: day_from(day, design.limits) for arm, day in arms if part(day, "travel").get("source")}
    days = {digest: day for digest, day in stated.items() if day.travel.on_map}
    roads: dict[str, Roads] = {}
    with router_for(list(days.values()), settings) as router:
        for digest, day in days.items():
            roads[digest] = roads_for(day, router, known=next(iter(roads.values()), None))
            if len(roads) == 1:
                tell("warning", Streets(day, roads[digest], router).warnings)
    return roads


def _run(design: "Design", roads: dict[str, "Roads"], workers: int | None, threads: int) -> "Findings":
    from rich.console import Console
    from rich.progress import Progress

    from solver.study.local import Runner
    from solver.study.pool import solver_pool
    from worker.cores import usable_cores

    # More runs than cores would each get less than their time.
    workers = workers or max(1, usable_cores() // max(arm.threads or threads for arm in design.outline.arms))
    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False, disable=not sys.stderr.isatty())
    with solver_pool(workers, announce) as pool, bar:
        runner = Runner(pool, threads, roads)
        task = bar.add_task(f"{len(design.days) * design.outline.runs} runs, {workers} at a time", total=1)
        try:
            return runner.finish(design, lambda fraction: bar.update(task, completed=fraction))
        except KeyboardInterrupt:
            return runner.findings(design)


def _print_table(findings: "Findings") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    fields = {"Best": "best_cost", "Mean": "mean_cost", "Spread": "spread", "Vans": "vans", "Unassigned": "unassigned"}
    if findings.kind == "drones":
        fields["Break-even"] = "break_even_drone_cost"
    risks = {"Late": "late", "Worst": "worst_late"} if any(row.risk for row in findings.rows) else {}
    table = Table("Variation", *(Column(title, justify="right") for title in fields | risks), box=box.SIMPLE)
    for row in findings.rows:
        shares = (f"{getattr(row.risk, field):.1%}" if row.risk else "-" for field in risks.values())
        table.add_row(printable(row.label), *(_figure(getattr(row, field)) for field in fields.values()), *shares)
    Console(stderr=True, markup=False, emoji=False, highlight=False).print(table, printable(findings.verdict))


def _figure(value: float | None) -> str:
    return "-" if value is None else f"{value:,.2f}" if isinstance(value, float) else str(value)
