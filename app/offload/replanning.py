"""Building the day of a re-plan. The stored day and plan arrive gzipped."""

from typing import Any

from solver.model.day import NO_LIMITS, Limits, read_day
from solver.model.plan import read_plan
from solver.model.reading import read_json
from solver.model.replan_request import replanned_day
from solver.travel import no_router
from worker.store.records import NewJob, unpack


def accept_replan(
    day: bytes, plan: bytes, body: bytes, *, limits: dict[str, Any], charset: str | None, has_router: bool
) -> list[bytes]:
    bounds = Limits(**limits)
    earlier = read_day(unpack(day), NO_LIMITS)
    request = read_json(body, bounds.body_bytes, charset) if body.strip() else {}
    new = replanned_day(earlier, read_plan(unpack(plan), NO_LIMITS.body_bytes), request, bounds)
    known = {place.location.east_north for place in earlier.nodes}
    # The roads between the places that the job had are kept with it.
    if new.travel.on_map and not has_router and any(place.location.east_north not in known for place in new.nodes):
        raise no_router()
    job = NewJob.of(new, bounds.time_limit_s)
    return [job.about.model_dump_json().encode(), job.day]
