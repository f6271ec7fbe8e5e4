"""The API's own tasks. Stored days and plans arrive gzipped."""

import json
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from app.exports.one_van import of_van
from app.offload.tasks import function_named
from solver.check import check
from solver.model.activities import with_activities
from solver.model.day import NO_LIMITS, Day, Limits, day_json, read_day
from solver.model.plan import Plan, read_plan
from solver.model.reading import read_json, validate
from solver.travel import no_router
from worker.store.records import NewJob, pack, unpack


class CheckRequest(BaseModel):
    """A plan, and the day to check it against."""

    model_config = ConfigDict(extra="forbid")

    day: Day = Field(description="The day, as it would be posted.")
    plan: Plan = Field(description="The plan, ours or anyone's.")


def accept_day(body: bytes, *, limits: dict[str, Any], charset: str | None, has_router: bool) -> list[bytes]:
    bounds = Limits(**limits)
    job = NewJob.of(read_day(body, bounds, charset), bounds.time_limit_s)
    if job.about.on_map and not has_router:
        raise no_router()
    return [job.about.model_dump_json().encode(), job.day]


def check_plan(body: bytes, *, limits: dict[str, Any], charset: str | None) -> list[bytes]:
    """The verdict. For a day on a map: none yet, and the id of the plan's roads."""
    request = read_check_request(body, limits, charset)
    if request.day.travel.on_map:
        return [b"", (request.plan.roads_id or "").encode()]
    return [check(request.day, request.plan).model_dump_json().encode(), b""]


def read_check_request(body: bytes, limits: dict[str, Any], charset: str | None) -> CheckRequest:
    bounds = Limits(**limits)
    return validate(CheckRequest, read_json(body, bounds.body_bytes, charset), bounds)


def plan_part(data: bytes, *, part: str) -> list[bytes]:
    plan = json.loads(unpack(data))
    if part == "charge_plan":
        value = [{"van": route["van"], "charge_plan": route["charge_plan"]} for route in plan["routes"]]
    else:
        value = plan[part]
    return [json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()]


def render(day: bytes, plan: bytes, *, renderer: str, van: str | None) -> list[bytes]:
    whole_day, whole_plan = read_day(unpack(day), NO_LIMITS), read_plan(unpack(plan))
    if not all(route.stops[0].activities for route in whole_plan.routes):  # an older version stored it
        with_activities(whole_day, whole_plan)
    return [function_named(renderer)(*of_van(whole_day, whole_plan, van))]


def packed_day(day: Day, _: Plan) -> bytes:
    return pack(day_json(day))


def packed_plan(_: Day, plan: Plan) -> bytes:
    return pack(plan.model_dump_json().encode())
