import sys
from pathlib import Path
from typing import Annotated

import typer

from app.cli.check import BROKEN_RULE, read_day_and_plan
from app.cli.files import DayFile, Map, PlanFile, printable, require_writable, write_output
from app.cli.orders import OrderOptions, with_order_options
from app.cli.streets import on_streets

Output = Annotated[Path | None, typer.Option("--output", "-o", help="Where the HTML goes.", show_default="-")]


@with_order_options
def report(
    day_file: DayFile,
    plan_file: PlanFile,
    output: Output = None,
    *,
    given: OrderOptions,
    map_file: Map = None,
) -> None:
    """Write a plan's page as one HTML file that works offline. A plan that breaks a rule gets none: exit 1."""
    from app.page.recompute import recomputed
    from app.page.report import report_html
    from app.settings import load_settings
    from solver.check import check

    require_writable(output)
    settings = load_settings(map=map_file)
    day, plan = read_day_and_plan(day_file, plan_file, given, map_file, settings.limits)
    with on_streets(day, settings) as streets:
        day = streets.day if streets else day
        if violations := check(day, plan).violations:
            for violation in violations:
                print(printable(str(violation)), file=sys.stderr)
            print("error: this plan is not valid for this day, so no report was written", file=sys.stderr)
            raise typer.Exit(BROKEN_RULE)
        plan = recomputed(day, plan)
        if day.uncertainty:
            from solver.risk import assess

            assess(day, plan)
        write_output(output, report_html(day, streets.complete(plan) if streets else plan))
