from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.files import STANDARD, DayFile, Encoding, PlanFile, printable, read_input

if TYPE_CHECKING:
    from solver.model.day import Day
    from solver.model.plan import Plan

BROKEN_RULE = 1


def check(
    day_file: DayFile,
    plan_file: PlanFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print the verdict as /v1/check gives it.")] = False,
    encoding: Encoding = None,
) -> None:
    """List every rule that a plan breaks; exit 1 if there is one."""
    from solver.check import check as check_rules

    verdict = check_rules(*read_day_and_plan(day_file, plan_file, encoding))
    if as_json:
        print(verdict.model_dump_json(indent=2))
    else:
        for violation in verdict.violations:
            print(printable(str(violation)))
        print(f"The plan is {'valid' if verdict.valid else 'not valid'}. It costs {verdict.cost.total:,.2f}.")
    raise typer.Exit(0 if verdict.valid else BROKEN_RULE)


def read_day_and_plan(day_file: Path, plan_file: Path, encoding: str | None) -> tuple["Day", "Plan"]:
    """Refuses with the faults of both at once."""
    from app.settings import load_settings
    from solver.model.day import read_day
    from solver.model.faults import InputError, Notice, refusal
    from solver.model.plan import read_plan

    if day_file == plan_file == STANDARD:
        raise refusal("only one of the day and the plan can come from standard input")
    limits = load_settings().limits
    day_data, plan_data = read_input(day_file, limits.body_bytes), read_input(plan_file, limits.body_bytes)
    faults: list[Notice] = []
    try:
        day = read_day(day_data, limits, encoding)
    except InputError as error:
        faults += (notice.under("day") for notice in error.errors)
    try:
        plan = read_plan(plan_data, limits.body_bytes)
    except InputError as error:
        faults += (notice.under("plan") for notice in error.errors)
    if faults:
        raise InputError(faults)
    return day, plan
