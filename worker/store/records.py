"""What is stored about a job. Any change but a new optional field needs a new FORMAT, and must still read this one."""

import datetime as dt
import gzip
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, Field, Json

from solver.model.day import Day, day_digest, day_json, day_warnings
from solver.model.faults import Notice
from solver.model.plan import Plan

# 2: days have fields that a worker of format 1 refuses, and may need roads.
# 3: a re-plan's earlier plan has `activities`, `parked_at` and `returns`, which a worker of format 2 would ignore.
FORMAT = 3

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]
Moment = Annotated[datetime, BeforeValidator(lambda seconds: datetime.fromtimestamp(round(float(seconds), 3), UTC))]


def pack(document: bytes) -> bytes:
    return gzip.compress(document, compresslevel=1, mtime=0)


def unpack(data: bytes) -> bytes:
    return gzip.decompress(data)


class CostPoint(BaseModel):
    """The best plan at one moment of the search."""

    seconds: float = Field(description="Seconds since the search began.")
    cost: float = Field(description="Its total cost, in the day's currency.")
    vans: int = Field(description="Number of vans that it uses.")
    unassigned: int = Field(description="Number of customers that it leaves unassigned.")


class JobProgress(BaseModel):
    """How far the current attempt has come."""

    fraction: float = Field(description="Share of the search that is done, from 0 to 1.")
    seconds: float = Field(description="Seconds since the search began.")
    iterations: int = Field(description="Number of iterations so far.")
    best_cost: float = Field(description="Total cost of the best plan so far, in the day's currency.")
    vans: int = Field(description="Number of vans in that plan.")
    unassigned: int = Field(description="Number of customers that it leaves unassigned.")
    history: list[CostPoint] = Field(description="How the best plan improved, oldest first; at most 48 points.")


class JobStage(BaseModel):
    """What a running job is doing."""

    name: Literal["roads", "search", "paths"] = Field(
        description="On a map, `roads` (asking the router for distances and times) comes before the `search`, and "
        "`paths` (asking for the streets driven) after it. Neither counts towards `time_limit_s`."
    )
    fraction: float | None = Field(None, description="Share of `roads` that is done, from 0 to 1. Else null.")


class JobSummary(BaseModel):
    """The main figures of the job's plan, final or best so far."""

    cost: float = Field(description="Total cost, in the day's currency.")
    drone_fixed: float = Field(description="The drones' fixed cost, which is part of `cost`, in the day's currency.")
    vans: int = Field(description="Number of vans with a route.")
    drones_aboard: int = Field(description="Number of drones on those vans, flown or not.")
    van_charges: int = Field(description="Number of times that a van charges.")
    drone_charges: int = Field(description="Number of times that a van charges a drone.")
    drone_deliveries: int = Field(description="Number of customers served by drone.")
    unassigned: int = Field(description="Number of customers left unassigned, optional ones included.")
    required_unassigned: int = Field(description="Number of those that have no `skip_cost`.")
    longest_day_s: float | None = Field(
        None,
        exclude_if=lambda seconds: seconds is None,
        description="The longest working day of any van, in seconds. Older jobs lack it.",
    )

    @property
    def rank(self) -> tuple[int, float]:
        """Lower is better."""
        return self.required_unassigned, self.cost

    @classmethod
    def of(cls, day: Day, plan: Plan) -> Self:
        return cls(
            cost=plan.cost.total,
            drone_fixed=plan.cost.drone_fixed,
            drones_aboard=sum(sum(day.van_type_of(route).drones.values()) for route in plan.routes),
            **plan.summary.model_dump(include=set(cls.model_fields)),
        )


class About(BaseModel):
    """What is needed of a job's day without loading it."""

    name: str | None
    customers: int
    warnings: list[Notice]
    time_limit_s: float  # the day's own, or else the service's maximum when the job was accepted
    day_sha256: str
    on_map: bool = False
    parent_id: str | None = None
    date: dt.date | None = None
    label: str | None = None  # of the study's row
    under_way: bool = False  # the day has `progress`

    @property
    def is_replan(self) -> bool:
        return self.parent_id is not None or self.under_way


@dataclass(frozen=True)
class NewJob:
    about: About
    day: bytes  # gzipped

    @classmethod
    def of(cls, day: Day, max_time_s: float, label: str | None = None) -> Self:
        document = day_json(day)
        about = About(
            name=day.name,
            customers=len(day.customers),
            warnings=day_warnings(day),
            time_limit_s=max_time_s if day.options.time_limit_s is None else day.options.time_limit_s,
            day_sha256=day_digest(day, document),
            on_map=day.travel.on_map,
            date=day.date,
            label=label,
            under_way=day.progress is not None,
        )
        return cls(about, pack(document))


@dataclass(frozen=True)
class StoredPlan:
    summary: JobSummary
    data: bytes  # gzipped

    @classmethod
    def of(cls, day: Day, plan: Plan) -> Self:
        return cls(JobSummary.of(day, plan), pack(plan.model_dump_json().encode()))


class _Hash(BaseModel):
    format: int
    id: str
    owner: str
    created_at: Moment

    @classmethod
    def from_redis(cls, fields: dict[Any, Any]) -> Self:
        return cls.model_validate({name.decode(): value.decode() for name, value in fields.items()})


class StoredJob(_Hash):
    number: int  # rises with each job accepted
    status: Status
    about: Json[About]
    keep_s: float
    attempt: int
    study_id: str | None = None
    first_id: str | None = None  # None until a job of an earlier release is upgraded
    version: int = 1
    started_at: Moment | None = None
    finished_at: Moment | None = None
    cancel_requested: bool = False
    progress: Json[JobProgress] | None = None
    summary: Json[JobSummary] | None = None
    error: str | None = None
    stage: Json[JobStage | None] = None  # as last reported in this attempt
    roads_id: str | None = None
    road_warnings: Json[list[Notice]] = []

    @property
    def current_stage(self) -> JobStage | None:
        first = JobStage(name="roads", fraction=0) if self.about.on_map else JobStage(name="search")
        return (self.stage or first) if self.status == "running" else None

    @property
    def ended(self) -> bool:
        return self.status not in ("queued", "running")


class RunRecord(BaseModel):
    """As much of a job as a study reads. The rest, its progress above all, is most of its size."""

    id: str
    owner: str
    status: Status
    keep_s: float
    finished_at: Moment | None = None
    summary: Json[JobSummary] | None = None
    error: str | None = None

    @classmethod
    def from_redis(cls, fields: dict[str, bytes | None]) -> Self:
        return cls.model_validate({name: value.decode() for name, value in fields.items() if value is not None})


class StudyRecord(_Hash):
    """A study: its outline and the ids of its runs."""

    number: int  # that of its last job
    document: str
    job_ids: Json[list[str]]
    jobs_left: int  # not yet deleted or expired
