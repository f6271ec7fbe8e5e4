"""format_1.json is a tiny Redis as the first release left it, and never changes. tests/releases has larger ones."""

import gzip
import json
from pathlib import Path

from tests.releases.samples import restore
from tests.service import example_day
from worker.store.connection import connect

SAMPLE = json.loads(Path(__file__).with_name("format_1.json").read_text())


def test_jobs_stored_in_format_1_are_read_and_solved(start_service, valkey):
    restore(valkey.redis, SAMPLE)
    service = start_service(redis_url=valkey.url)
    queued, finished = service.client.get("/v1/jobs").json()["jobs"]

    assert (finished["name"], finished["status"], finished["summary"]["cost"]) == ("finished", "succeeded", 101)
    assert service.plan(finished["id"])["routes"][0]["stops"][1]["id"] == "c1"
    assert service.client.get(f"/v1/jobs/{finished['id']}/stops.csv").is_success
    assert service.client.get(f"/v1/jobs/{finished['id']}/risk").json()["routes"][0]["stranded"] == 0
    again = service.client.post(f"/v1/jobs/{finished['id']}/replan", json={"progress": {"now": 1}}).json()
    assert (again["parent_id"], service.ended(again["id"])["summary"]["cost"]) == (finished["id"], 101)
    assert (queued["name"], service.ended(queued["id"])["summary"]["cost"]) == ("queued", 101)
    assert service.client.delete(f"/v1/jobs/{queued['id']}").status_code == 204
    assert valkey.redis.keys("vw:once:*") == []


def test_all_that_is_stored_and_queued_is_text_or_gzipped_json(service):
    """A pickle is neither, and nor is RQ's default of a compressed one."""
    service.solve(example_day())
    running, queued = service.post(example_day("city", max_iterations=10**12)), service.post(example_day())
    service.searching(running)
    with connect(service.redis_url) as redis:
        kinds = {key: redis.type(key) for key in redis.scan_iter()}
        values = [redis.get(key) or b"" for key, kind in kinds.items() if kind == b"string"]
        values += [value for key, kind in kinds.items() if kind == b"hash" for value in redis.hvals(key)]
    for job_id in (queued, running):
        service.client.delete(f"/v1/jobs/{job_id}")

    assert any(key.startswith(b"rq:job:") for key in kinds)
    for value in values:
        if value.startswith(b"\x1f\x8b"):
            json.loads(gzip.decompress(value))
        else:
            assert "\0" not in value.decode()
