from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.files import STANDARD, DayFile, Map, PlanFile, printable, read_input, tell
from app.cli.importing import day_with_orders
from app.cli.orders import OrderOptions, with_order_options
from app.cli.streets import on_streets, with_map_flag

if TYPE_CHECKING:
    from solver.model.day import Day, Limits
    from solver.model.plan import Plan

BROKEN_RULE = 1


@with_order_options
def check(
    day_file: DayFile,
    plan_file: PlanFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print the verdict as /v1/check gives it.")] = False,
    *,
    given: OrderOptions,
    map_file: Map = None,
) -> None:
    """List every rule that a plan breaks; exit 1 if there is one."""
    from app.settings import load_settings
    from solver.check import check as check_rules

    settings = load_settings(map=map_file)
    day, plan = read_day_and_plan(day_file, plan_file, given, map_file, settings.limits)
    with on_streets(day, settings) as streets:
        verdict = check_rules(streets.day if streets else day, plan)
    if as_json:
        print(verdict.model_dump_json(indent=2))
    else:
        for violation in verdict.violations:
            print(printable(str(violation)))
        print(f"The plan is {'valid' if verdict.valid else 'not valid'}. It costs {verdict.cost.total:,.2f}.")
    raise typer.Exit(0 if verdict.valid else BROKEN_RULE)


def read_day_and_plan(
    day_file: Path, plan_file: Path, given: OrderOptions, map_file: Path | None, limits: "Limits"
) -> tuple["Day", "Plan"]:
    """Refuses with the faults of both at once."""
    from solver.model.faults import InputError, Notice, refusal
    from solver.model.plan import read_plan
    from solver.model.reading import read_json

    if day_file == plan_file == STANDARD:
        raise refusal("only one of the day and the plan can come from standard input")
    day_data = read_input(day_file, limits.body_bytes)
    plan_data = read_input(plan_file, limits.body_bytes)
    faults: list[Notice] = []
    try:
        value = with_map_flag(read_json(day_data, limits.body_bytes, given.encoding), map_file)
        day = day_with_orders(value, given.orders, given.choices, limits)
    except InputError as error:
        faults += (notice.under("day") for notice in error.errors)
    try:
        plan = read_plan(plan_data, limits.body_bytes)
    except InputError as error:
        faults += (notice.under("plan") for notice in error.errors)
    if faults:
        raise InputError(faults)
    if plan.roads_id and not day.travel.on_map and day.travel.distance_km is None:
        tell("warning", [Notice("plan", "was made on a map, but this day has straight lines", "give the same --map")])
    return day, plan
