"""A job's plan, its parts, and its day."""

import asyncio
import re
from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field

from app.api.dependencies import (
    POLL_AGAIN,
    OwnJob,
    Planned,
    PlannedJob,
    PlannedVans,
    Service,
    Van,
    no_such_job,
    planned_job,
)
from app.api.problems import problems
from app.offload import work
from app.offload.risk import add_risk, report_risk
from app.offload.roads import matrices
from app.offload.tasks import ProblemError
from solver.model.day import Day
from solver.model.day.travel import Distances, Durations
from solver.model.plan import Charge, Cost, Plan, Route
from solver.model.risk_report import RiskReport
from worker.store.records import unpack

JSON = "application/json"
_ACCEPTS_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))", re.IGNORECASE)

WithActivities = Annotated[
    bool,
    Query(description="Also gives `activities` to the stops of a plan that an earlier version stored without them."),
]

router = APIRouter(prefix="/v1/jobs/{id}", tags=["results"], responses=problems(401, 404, 409, 422, 503))


class VanCharges(BaseModel):
    """One route's charges."""

    van: str = Field(description="The van's name in the plan.")
    charge_plan: list[Charge] = Field(description="Each charge of the van and of its drones.")


class Matrices(BaseModel):
    """From each row's place to each column's: the depot, the customers, the stations, then further depots."""

    distance_km: Distances = Field(description="Road distance in km; `null` where there is no road.")
    duration_s: Durations | None = Field(
        description="Driving time in seconds, `duration_factor` included. Null if it follows from each van's speed."
    )


async def _stored(data: bytes, request: Request) -> Response:
    headers = {"Vary": "Accept-Encoding"}
    if _ACCEPTS_GZIP.search(request.headers.get("accept-encoding", "")):
        return Response(data, media_type=JSON, headers={**headers, "Content-Encoding": "gzip"})
    return Response(await asyncio.to_thread(unpack, data), media_type=JSON, headers=headers)


async def _packed_plan(planned: Planned) -> bytes:
    return planned.plan if planned.van is None else await planned.render(work.packed_plan)


async def _part(planned: Planned, part: str) -> Response:
    (content,) = await planned.service.offload.run(work.plan_part, await _packed_plan(planned), part=part)
    return Response(content, media_type=JSON)


@router.get("/plan", response_model=Plan)
async def get_plan(planned: PlannedVans, request: Request, activities: WithActivities = False) -> Response:
    """The plan. Until the job ends it is the best so far, with `"final": false`."""
    plan = await planned.render(work.packed_plan) if activities else await _packed_plan(planned)
    return await _stored(plan, request)


@router.get("/routes", response_model=list[Route])
async def get_routes(planned: PlannedVans) -> Response:
    """The plan's `routes`."""
    return await _part(planned, "routes")


@router.get("/charge-plan", response_model=list[VanCharges])
async def get_charge_plan(planned: PlannedVans) -> Response:
    """The `charge_plan` of each route."""
    return await _part(planned, "charge_plan")


@router.get("/costs", response_model=Cost)
async def get_costs(planned: PlannedVans) -> Response:
    """The plan's `cost`."""
    return await _part(planned, "cost")


@router.get("/risk", response_model=RiskReport)
async def get_risk(planned: PlannedVans) -> Response:
    """How the plan fares on sampled days: by its day's `uncertainty` or, if that has none, by the defaults."""
    (content,) = await planned.service.offload.run_heavy(
        report_risk, await planned.day(), planned.plan, van=planned.van
    )
    return Response(content, media_type=JSON)


@router.post("/risk", response_model=RiskReport)
async def keep_risk(planned: PlannedJob) -> Response:
    """As `GET`, and it writes the chances into the job's plan, so that its parts and exports have them from now on."""
    if not planned.job.ended:
        raise ProblemError(409, "The job's plan may still change. Wait for it to end, or cancel it.", POLL_AGAIN)
    content, plan = await planned.service.offload.run_heavy(add_risk, await planned.day(), planned.plan)
    await planned.service.jobs.replace_plan(planned.job, plan)
    return Response(content, media_type=JSON)


@router.get("/day", response_model=Day)
async def get_day(job: OwnJob, service: Service, request: Request, van: Van = None) -> Response:
    """The day as it was accepted, with defaults filled in. With `van`, the job must have a plan."""
    if van is not None:
        planned = replace(await planned_job(job, service), van=van)
        return await _stored(await planned.render(work.packed_day), request)
    day = await service.jobs.document(job, "day")
    if day is None:
        raise no_such_job()
    return await _stored(day, request)


@router.get("/matrices", response_model=Matrices)
async def get_matrices(job: OwnJob, service: Service, request: Request, van: Van = None) -> Response:
    """The distances and times that the search used. As a day's `travel`, they give the same roads with no router."""
    day = await service.jobs.document(job, "day")
    roads = await service.jobs.roads(job.owner, job.roads_id)
    if day is None:
        raise no_such_job()
    if job.about.on_map and roads is None:
        if job.ended:
            raise ProblemError(409, "The job ended before its roads were measured.")
        raise ProblemError(409, f"The job is {job.status}, and its roads are not measured yet.", POLL_AGAIN)
    plan = b"" if van is None else (await planned_job(job, service)).plan
    (content,) = await service.offload.run_heavy(matrices, day, roads or b"", plan, van=van)
    return await _stored(content, request)
