"""What an attempt does before and after the search when its day is on a map."""

from dataclasses import replace

from pydantic_core import to_json
from redis.exceptions import OutOfMemoryError

from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.progress import Progress, Watcher
from solver.travel import Roads, Router, Streets, survey
from solver.travel.errands import after
from worker.progress_publisher import ProgressPublisher, retry_through_outage
from worker.store.attempts import Attempts
from worker.store.records import JobStage, StoredJob
from worker.store.roads import earlier_roads, keep_roads

# How long paths are asked for, where somebody is waiting: those of a best plan so far, and those of a stopped job.
PREVIEW_PATHS_S = 0.25
CANCELLED_PATHS_S = 5


class NoRoomError(Exception):
    pass


def streets_of(
    day: Day, job: StoredJob, attempts: Attempts, router: Router | None, publisher: ProgressPublisher
) -> Streets:
    """Asks only for what no earlier job of this owner knows, and stores the result before the search begins."""

    def report(fraction: float) -> None:
        publisher.stage = JobStage(name="roads", fraction=fraction)

    known = retry_through_outage(
        lambda: earlier_roads(attempts, job, day.initial_plan.roads_id if day.initial_plan else None)
    )
    roads = survey(day, router, known, report)
    streets = Streets(day, roads, router)
    retry_through_outage(lambda: _keep(attempts, job, roads, streets))
    publisher.stage = JobStage(name="search")
    return streets


def drawing_previews(watcher: Watcher, streets: Streets) -> Watcher:
    def report(progress: Progress) -> None:
        def best_plan() -> Plan:
            return streets.complete(progress.best_plan(), enough=after(PREVIEW_PATHS_S))

        watcher.report(replace(progress, best_plan=best_plan))

    return replace(watcher, report=report)


def drawn(plan: Plan, streets: Streets, publisher: ProgressPublisher) -> Plan:
    publisher.stage = JobStage(name="paths")
    has_had_a_while = after(CANCELLED_PATHS_S)
    return streets.complete(plan, enough=lambda: publisher.cancelled and has_had_a_while())


def _keep(attempts: Attempts, job: StoredJob, roads: Roads, streets: Streets) -> None:
    try:
        keep_roads(attempts, job, roads, to_json(streets.warnings).decode())
    except OutOfMemoryError:  # waiting would not end, as this job would keep its worker meanwhile
        raise NoRoomError("Redis has no room for the day's roads. Delete old jobs or give it more memory.") from None
