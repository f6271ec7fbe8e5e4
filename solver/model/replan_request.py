"""The day of a re-plan, built from an earlier day, its plan and what has happened since."""

import re
from dataclasses import replace
from typing import Any

from pydantic import Field

from solver.model.day import Customer, Day, DayProgress, Limits, Options, day_from
from solver.model.day.progress_consistency import commitments
from solver.model.day.raw import part
from solver.model.day.route_progress import routes_under_way
from solver.model.day.travel import MATRICES
from solver.model.faults import InputError, Notice, quoted, refusal
from solver.model.fields import Id, Part
from solver.model.plan import Plan
from solver.model.reading import validate


class ReplanRequest(Part):
    """What has changed since a job's plan was made."""

    progress: DayProgress | None = Field(
        None,
        description="How far the plan has come. Default: no further than when it was made. `late_s` and "
        "`stations_out` stay as they were unless they are given.",
    )
    add: list[Customer] = Field([], description="New orders.")
    cancel: list[Id] = Field([], description="The ids of the customers to take out of the day.")
    options: Options | None = Field(None, description="The options that change. All others stay as they were.")
    day: Day | None = Field(
        None,
        description="A changed day, which takes the place of the job's before `add`, `cancel` and `options` apply. Its "
        "`initial_plan` is replaced by the job's plan.",
    )


class _Outline(Part):
    """The parts are validated within the day, whose date and time zone their times need."""

    progress: dict[str, Any] | None = None
    add: list[Any] = Field([])
    cancel: list[Id] = Field([])
    options: dict[str, Any] | None = None
    day: dict[str, Any] | None = None


def replanned_day(day: Day, plan: Plan, request: object, limits: Limits) -> Day:
    """Faults have their paths in the request."""
    changes = validate(_Outline, request)
    ids = {str(customer.id) for customer in day.customers}
    if changes.day is not None:
        day = _changed_day(day, changes.day, limits)
        ids |= {str(customer.id) for customer in day.customers}
        changes.progress = changes.progress or part(changes.day, "progress") or None
    unknown = [(index, name) for index, name in enumerate(changes.cancel) if str(name) not in ids]
    if unknown:
        raise InputError(Notice(f"cancel[{i}]", f"the day has no customer {quoted(name)}") for i, name in unknown)
    if changes.add and day.travel.distance_km is not None and not day.travel.on_map:
        hint = "send a changed day that has the new customers and larger matrices"
        raise refusal("the day has matrices of its own, which lack the new places", hint, "add")
    cancelled = set(map(str, changes.cancel))
    kept = [index for index, customer in enumerate(day.customers) if str(customer.id) not in cancelled]
    value = day.model_dump(mode="json", exclude={"initial_plan": True, "travel": set(MATRICES)})
    value |= {"initial_plan": plan.model_dump(mode="json"), "progress": _progress(value, changes.progress)}
    value["options"] = _options(value["options"], changes.options or {})
    try:
        if cancelled and value["progress"]:
            _refuse_too_late(day_from(value, limits), changes.cancel)
        value["customers"] = [*(value["customers"][index] for index in kept), *changes.add]
        value["travel"] |= _matrices(day, kept)
        return day_from(value, limits)
    except InputError as error:
        raise InputError(_in_the_request(fault, len(kept)) for fault in error.errors) from None


def without_cancellations(warnings: list[Notice], day: Day) -> list[Notice]:
    """The visits to customers who are gone are no surprise in a re-plan, and its `changes` list them."""
    ids = {str(customer.id) for customer in day.customers}
    visited: dict[str, str] = {}
    for index, route in enumerate(day.initial_plan.routes if day.initial_plan else []):
        path = f"initial_plan.routes[{index}]"
        visited |= {f"{path}.stops[{n}]": str(stop.id) for n, stop in enumerate(route.stops) if stop.kind == "customer"}
        for number, sortie in enumerate(route.sorties):
            visited |= {f"{path}.sorties[{number}].visits[{n}]": str(one.id) for n, one in enumerate(sortie.visits)}
    cancelled = {path for path, name in visited.items() if name not in ids}
    return [warning for warning in warnings if warning.path not in cancelled]


def _changed_day(earlier: Day, value: dict[str, Any], limits: Limits) -> Day:
    """It has come as far as the earlier day."""
    try:
        day = day_from(value | {"initial_plan": None, "progress": None}, limits)
    except InputError as error:
        raise InputError(fault.under("day") for fault in error.errors) from None
    return day.model_copy(update={"progress": earlier.progress})


def _progress(day: dict[str, Any], given: dict[str, Any] | None) -> dict[str, Any] | None:
    """The vans' earlier reports are in the plan by now."""
    lasting = {name: day["progress"][name] for name in ("now", "late_s", "stations_out")} if day["progress"] else {}
    if given is None:
        return lasting or None
    return lasting | {name: value for name, value in given.items() if value is not None}


def _options(earlier: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    """A new limit replaces both old ones, and a proof cannot be resumed, so the search takes over."""
    if given.keys() & {"time_limit_s", "max_iterations"}:
        earlier = earlier | {"time_limit_s": None, "max_iterations": None}
    return earlier | ({"algorithm": None} if earlier["algorithm"] == "exact" else {}) | given


def _refuse_too_late(day: Day, cancel: list[str | int]) -> None:
    bound = commitments(routes_under_way(day))
    late = [(index, name) for index, name in enumerate(cancel) if str(name) in bound]
    if late:
        hint = "if the van has not set out for it, list the van in progress.vans with the stop that it is at"
        raise InputError(
            Notice(f"cancel[{i}]", f"it is too late to cancel {quoted(name)}: {bound[str(name)]}", hint)
            for i, name in late
        )


def _matrices(day: Day, kept: list[int]) -> dict[str, Any]:
    rows = [0, *(1 + index for index in kept), *range(1 + len(day.customers), len(day.nodes))]
    given = {} if day.travel.on_map else {name: getattr(day.travel, name) for name in MATRICES}
    return {name: matrix[rows][:, rows] for name, matrix in given.items() if matrix is not None}


def _in_the_request(fault: Notice, kept: int) -> Notice:
    def renumbered(match: re.Match[str]) -> str:
        return f"add[{int(match[1]) - kept}]" if int(match[1]) >= kept else match[0]

    return replace(fault, path=re.sub(r"^customers\[(\d+)\]", renumbered, fault.path))
