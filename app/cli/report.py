import sys
from pathlib import Path
from typing import Annotated

import typer

from app.cli.check import BROKEN_RULE, read_day_and_plan
from app.cli.files import DayFile, Encoding, PlanFile, printable, require_writable, write_output

Output = Annotated[Path | None, typer.Option("--output", "-o", help="Where the HTML goes.", show_default="-")]


def report(day_file: DayFile, plan_file: PlanFile, output: Output = None, encoding: Encoding = None) -> None:
    """Write a plan's page as one HTML file that works offline. A plan that breaks a rule gets none: exit 1."""
    from app.page.recompute import recomputed
    from app.page.report import report_html
    from solver.check import check

    require_writable(output)
    day, plan = read_day_and_plan(day_file, plan_file, encoding)
    if violations := check(day, plan).violations:
        for violation in violations:
            print(printable(str(violation)), file=sys.stderr)
        print("error: this plan is not valid for this day, so no report was written", file=sys.stderr)
        raise typer.Exit(BROKEN_RULE)
    write_output(output, report_html(day, recomputed(day, plan)))
