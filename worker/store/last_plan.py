"""The plan of a job that was cancelled while no search was there to write a final one."""

from pydantic_core import from_json, to_json, to_jsonable_python

from worker.store.records import StoredJob, pack, unpack


def as_final(data: bytes, job: StoredJob) -> bytes:
    """Gzipped JSON in and out. It goes round the model, so that all else in a plan of any release stays as it is."""
    document = unpack(data)
    if b'"final":false' not in document or (plan := from_json(document))["final"]:
        return data
    plan["final"] = True
    plan["search"]["stopped_by"] = "cancelled"
    # Some warnings are about defaults, which the stored day has filled in.
    of_the_day = to_jsonable_python(job.about.warnings)
    plan["warnings"] = [*of_the_day, *(warning for warning in plan["warnings"] if warning not in of_the_day)]
    return pack(to_json(plan))
