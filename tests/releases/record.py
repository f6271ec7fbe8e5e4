"""`python -m tests.releases.record CHECKOUT NAME`: runs a release, and keeps what it stored and what it answered.

Run it once for each release, on a checkout of that release. A sample is never recorded again.
"""

import base64
import contextlib
import gzip
import json
import lzma
import sys
import tempfile
from pathlib import Path

from tests.releases.samples import FOLDER
from tests.service import VOLTWING, Service, Valkey
from tests.town import town_day, write_town

OPTIONS = {"max_iterations": 2000}
FOR_EVER_DAYS = 36_500
JOB_PARTS = ("", "/day", "/plan", "/routes", "/costs", "/charge-plan")


def record(checkout, folder):
    examples = {path.stem: json.loads(path.read_bytes()) for path in sorted(checkout.glob("examples/*.json"))}
    openapi = json.loads((checkout / "openapi" / "openapi.json").read_bytes())
    with contextlib.closing(Valkey(folder / "valkey")) as valkey:
        command = ["env", f"PYTHONPATH={checkout}", *VOLTWING]
        settings = {"command": command, "redis_url": valkey.url, "keep_days": FOR_EVER_DAYS}
        if "/v1/nearest-road" in openapi["paths"]:
            settings["map"] = write_town(folder / "town.osm.pbf")
            examples["on a map"] = town_day()
        with contextlib.closing(Service(folder, **settings)) as service:
            first_jobs = run_jobs(service, examples, can_replan="/v1/jobs/{id}/replan" in openapi["paths"])
        with contextlib.closing(Service(folder, workers=0, **settings)) as service:
            queue_jobs(service, examples["small"], first_jobs["small"])
            answers = answers_of(service)
        return {"openapi": openapi, "answers": answers, "redis": contents_of(valkey.redis)}


def run_jobs(service, examples, can_replan):
    """Returns the ids of the examples' jobs."""
    days = {name: day | {"name": name, "date": "2026-03-02"} for name, day in examples.items()}
    ids = {name: service.solve(with_counted_work(day)) for name, day in days.items()}
    if can_replan:
        lunch = [{"time_window": ["10:00", "12:00"], "duration_s": 1800}]
        with_breaks = days["city"] | {"name": "breaks", "fleet": [days["city"]["fleet"][0] | {"breaks": lunch}]}
        replan_twice(service, service.solve(with_counted_work(with_breaks)))
    else:
        earlier = {"name": "from an earlier plan", "initial_plan": service.plan(ids["small"])}
        service.solve(with_counted_work(days["small"] | earlier))

    variations = [{"label": "as it is"}, {"label": "dearer vans", "set": {"fleet[0].fixed_cost": 200}}]
    study = {"day": with_counted_work(examples["small"] | {"name": "study"}), "variations": variations, "runs": 2}
    address = service.client.post("/v1/studies", json=study).headers["Location"]
    assert service.client.get(address, params={"wait": 60}).json()["finished_at"]

    stopped = service.post(examples["small"] | {"name": "stopped", "options": {"time_limit_s": 600}})
    service.searching(stopped)
    service.client.post(f"/v1/jobs/{stopped}/cancel")
    service.ended(stopped)
    return ids


def with_counted_work(day):
    kept = {name: value for name, value in day.get("options", {}).items() if name != "time_limit_s"}
    return day | {"options": kept | OPTIONS}


def replan_twice(service, job_id):
    """A late van, a new order and a cancelled one, and later a breakdown."""
    late, broken = service.plan(job_id)["routes"][:2]
    now = late["stops"][2]["departure_s"] + 600
    last_customer = [stop for stop in broken["stops"] if stop["kind"] == "customer"][-1]
    news = {
        "progress": {"now": now, "vans": [{"van": late["van"], "last_stop": 2, "departure": now}]},
        "add": [{"id": "late order", "location": {"lat": 40.43, "lon": -3.7}, "weight_kg": 2}],
        "cancel": [last_customer["id"]],
    }
    second = replan(service, job_id, news)
    now += 3600
    (broken,) = [route for route in service.plan(second)["routes"] if route["van"] == broken["van"]]
    last_stop = sum(stop["arrival_s"] <= now for stop in broken["stops"]) - 1
    report = {"van": broken["van"], "last_stop": last_stop, "out_of_service": True}
    replan(service, second, {"progress": {"now": now, "vans": [report]}})


def replan(service, job_id, news):
    response = service.client.post(f"/v1/jobs/{job_id}/replan", json=news)
    assert response.status_code == 202, response.text
    job = service.ended(response.json()["id"])
    assert job["status"] == "succeeded", job["error"]
    return job["id"]


def queue_jobs(service, day, planned_id):
    day = with_counted_work(day)
    service.client.post(f"/v1/jobs/{service.post(day | {'name': 'never run'})}/cancel")
    service.client.post("/v1/jobs", json=day | {"name": "queued"}, headers={"Idempotency-Key": "queued"})
    service.client.post(f"/v1/jobs/{planned_id}/replan")  # a 404 in a release that has no re-plans


def answers_of(service):
    """By address. Only those that the release answered with JSON."""
    jobs = service.client.get("/v1/jobs", params={"limit": 200}).json()["jobs"]
    addresses = [f"/v1/jobs/{job['id']}{part}" for job in jobs for part in JOB_PARTS]
    addresses += [f"/v1/jobs/{job['id']}/matrices" for job in jobs if job["customers"] <= 20]
    addresses += [f"/v1/studies/{study['id']}" for study in service.client.get("/v1/studies").json()["studies"]]
    responses = {address: service.client.get(address) for address in addresses}
    return {address: response.json() for address, response in responses.items() if response.is_success}


def contents_of(redis):
    """In the form that `samples.restore` reads."""
    keys = {"hashes": {}, "sorted_sets": {}, "lists": {}, "strings": {}, "gzipped": {}, "base64": {}}
    for key in sorted(key.decode() for key in redis.scan_iter() if redis.ttl(key) == -1):
        match redis.type(key):
            case b"hash":
                keys["hashes"][key] = {name.decode(): value.decode() for name, value in redis.hgetall(key).items()}
            case b"zset":
                keys["sorted_sets"][key] = {name.decode(): at for name, at in redis.zrange(key, 0, -1, withscores=True)}
            case b"list":
                keys["lists"][key] = [value.decode() for value in redis.lrange(key, 0, -1)]
            case b"string" if key.startswith(("vw:day:", "vw:plan:")):
                keys["gzipped"][key] = gzip.decompress(redis.get(key)).decode()
            case b"string" if key.startswith("vw:matrices:"):
                keys["base64"][key] = base64.b64encode(redis.get(key)).decode()
            case b"string":
                keys["strings"][key] = redis.get(key).decode()
            case kind:
                raise AssertionError(f"{key} is a {kind}")
    return keys


if __name__ == "__main__":
    checkout, name = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        sample = record(Path(checkout).resolve(), Path(folder))
    with (FOLDER / f"{name}.json.xz").open("xb") as file:
        file.write(lzma.compress(json.dumps(sample).encode()))
