"""format_1.json is all of Redis as release 0.1 left it. It is never regenerated: later releases must still read it."""

import gzip
import json
from pathlib import Path

SAMPLE = json.loads(Path(__file__).with_name("format_1.json").read_text())


def restore(redis, keys):
    for key, value in keys["hashes"].items():
        redis.hset(key, mapping=value)
    for key, value in keys["sorted_sets"].items():
        redis.zadd(key, value)
    for key, value in keys["lists"].items():
        redis.rpush(key, *value)
    for key, value in keys["strings"].items():
        redis.set(key, value)
    for key, value in keys["gzipped"].items():
        redis.set(key, gzip.compress(value.encode()))


def test_jobs_stored_in_format_1_are_read_and_solved(start_service, valkey):
    restore(valkey.redis, SAMPLE)
    service = start_service(redis_url=valkey.url)
    queued, finished = service.client.get("/v1/jobs").json()["jobs"]

    assert (finished["name"], finished["status"], finished["summary"]["cost"]) == ("finished", "succeeded", 101)
    assert service.plan(finished["id"])["routes"][0]["stops"][1]["id"] == "c1"
    assert service.client.get(f"/v1/jobs/{finished['id']}/stops.csv").is_success
    assert (queued["name"], service.ended(queued["id"])["summary"]["cost"]) == ("queued", 101)
    assert service.client.delete(f"/v1/jobs/{queued['id']}").status_code == 204
    assert valkey.redis.keys("vw:once:*") == []
