"""One attempt at a job, run in a child of the worker."""

import logging
from functools import partial

from solver.model.day import NO_LIMITS, Day, read_day
from solver.model.faults import InputError
from solver.model.plan import read_plan
from solver.model.progress import Watcher
from solver.model.replan_request import without_cancellations
from solver.solve import InvalidPlanError, solve
from solver.travel import Router, RouterError
from worker.cores import within_quota
from worker.on_map import NoRoomError, drawing_previews, drawn, streets_of
from worker.progress_publisher import ProgressPublisher, retry_through_outage
from worker.store.attempts import Attempts
from worker.store.last_plan import as_final
from worker.store.records import FORMAT, JobProgress, Status, StoredJob, StoredPlan, unpack
from worker.tracker import ProgressTracker

log = logging.getLogger("voltwing.worker")


class UnreadableJobError(Exception):
    pass


def run_attempt(attempts: Attempts, job: StoredJob, threads: int, router: Router | None = None) -> None:
    facts = {"job_id": job.id, "attempt": job.attempt}
    publisher = ProgressPublisher(attempts, job)
    publisher.start()
    status: Status
    progress = plan = error = None
    try:
        status, progress, plan = _search(attempts, job, threads, router, publisher)
    except Exception as cause:
        # The same day would fail the same way again, so there is no retry.
        log.exception("the search failed", extra=facts)
        status = "failed"
        error = _explain(cause)
    publisher.done.set()
    publisher.join()
    seconds = publisher.seconds
    say_so = partial(log.warning, "waiting for Redis to store the result", extra=facts)
    if retry_through_outage(lambda: attempts.finish(job, status, seconds, progress, plan, error), on_outage=say_so):
        log.info("job ended", extra={**facts, "status": status, "seconds": round(seconds, 3)})
    else:
        log.info("job had already ended, or is no longer ours", extra=facts)


def _search(
    attempts: Attempts, job: StoredJob, threads: int, router: Router | None, publisher: ProgressPublisher
) -> tuple[Status, JobProgress, StoredPlan]:
    day = within_quota(_load_day(attempts, job), threads)
    streets = streets_of(day, job, attempts, router, publisher) if day.travel.on_map else None
    publisher.tracker = tracker = ProgressTracker(day, to_beat=job.summary)
    watcher = Watcher(report=tracker.report, should_stop=lambda: publisher.cancelled)
    if streets:
        day = streets.day
        watcher = drawing_previews(watcher, streets)
    plan = solve(day, threads=threads, max_time_s=job.about.time_limit_s, watcher=watcher)
    if streets:
        plan = drawn(plan, streets, publisher)
    # Some warnings are about defaults, which the stored day has filled in.
    plan.warnings = list(dict.fromkeys([*job.about.warnings, *plan.warnings]))
    if job.about.parent_id:
        plan.warnings = without_cancellations(plan.warnings, day)
    result = StoredPlan.of(day, plan)
    if plan.search.stopped_by != "cancelled":
        return "succeeded", tracker.conclude(plan, complete=True), result
    # Stopped early, a retry may not have caught up with the attempt before it.
    if job.summary and job.summary.rank < result.summary.rank:
        earlier = retry_through_outage(lambda: attempts.document(job, "plan")) or b""
        plan = read_plan(unpack(as_final(earlier, job)))
        result = StoredPlan.of(day, plan)
    return "cancelled", tracker.conclude(plan, complete=False), result


def _load_day(attempts: Attempts, job: StoredJob) -> Day:
    if job.format > FORMAT:
        raise UnreadableJobError(f"The job has format {job.format} and this worker reads up to {FORMAT}. Upgrade it.")
    data = retry_through_outage(lambda: attempts.document(job, "day"))
    if data is None:
        raise UnreadableJobError("The job's day is no longer in Redis. Post it again.")
    # The API's limits have been applied; a worker's own settings may differ from them.
    return read_day(unpack(data), NO_LIMITS)


def _explain(cause: Exception) -> str:
    match cause:
        case UnreadableJobError() | InvalidPlanError() | RouterError() | NoRoomError():
            return str(cause)
        case InputError():
            return f"The worker could not use the day: {cause}"
        case MemoryError():
            return "The worker ran out of memory."
    return f"The search failed with {type(cause).__name__}: {cause}"
