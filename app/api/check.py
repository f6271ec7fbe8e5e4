"""Checking a day before it is planned, and any plan against its day."""

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from app.api.auth import Owner
from app.api.bodies import Body, Charset
from app.api.dependencies import Service
from app.api.examples import CHECK_EXAMPLE, DAY_EXAMPLE
from app.api.openapi import json_body
from app.api.problems import problems
from app.offload import work
from app.offload.roads import check_on_map
from solver.check import Verdict
from solver.model.day import Day
from solver.model.faults import Notice
from worker.store.records import About

router = APIRouter(tags=["check"])


class ValidDay(BaseModel):
    """A day that `POST /v1/jobs` would accept."""

    warnings: list[Notice] = Field(description="What looks like a mistake in the day.")


@router.post(
    "/v1/validate", responses=problems(401, 403, 413, 415, 422, 503), openapi_extra=json_body(Day, DAY_EXAMPLE)
)
async def validate_day(owner: Owner, body: Body, charset: Charset, service: Service) -> ValidDay:
    """Gives the faults or the warnings that posting this day as a job would give, and queues nothing."""
    about, _ = await service.offload.run(
        work.accept_day, body, limits=service.limits, charset=charset, has_router=service.settings.has_router
    )
    return ValidDay(warnings=About.model_validate_json(about).warnings)


@router.post(
    "/v1/check",
    response_model=Verdict,
    responses=problems(401, 403, 413, 415, 422, 503),
    openapi_extra=json_body(work.CheckRequest, CHECK_EXAMPLE),
)
async def check_plan(owner: Owner, body: Body, charset: Charset, service: Service) -> Response:
    """Applies every rule to a plan and recomputes its cost. A plan that breaks a rule is a 200 with `valid` false."""
    verdict, roads_id = await service.offload.run(work.check_plan, body, limits=service.limits, charset=charset)
    if not verdict:
        known = await service.jobs.roads(owner, roads_id.decode()) or b""
        router = service.settings.router_settings
        (verdict,) = await service.offload.run_heavy(
            check_on_map, body, known, limits=service.limits, charset=charset, router_settings=router
        )
    return Response(verdict, media_type="application/json")
