"""Many small jobs from many clients, while workers are being killed."""

import contextlib
import json
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

import psutil

from benchmarks.generate import Layout, generate
from benchmarks.load.target import Target

CUSTOMERS = 10
TIME_LIMIT_S = 0.1
LOST_AFTER_S = 180
ROLES = ("api", "worker", "valkey")


@dataclass(frozen=True)
class Churn:
    seconds: float
    kills: int
    retried: int
    lost: int
    finished_twice: int
    megabytes: dict[str, list[float]]  # of the largest process in each role, once a second


def measure_churn(target: Target, jobs: int, clients: int, kill_every_s: float) -> Churn:
    succeeded = 'voltwing_jobs_total{outcome="succeeded"}'
    with target.client() as client:
        counted_before = client.metric(succeeded)
    megabytes: dict[str, list[float]] = {role: [] for role in ROLES}
    began, kills = time.monotonic(), 0
    with ThreadPoolExecutor(clients) as pool:
        futures = [pool.submit(_see_through, target, seed) for seed in range(jobs)]
        while True:
            for role in ROLES:
                megabytes[role].append(max(map(_megabytes, target.processes(role)), default=0.0))
            if not wait(futures, timeout=1).not_done:
                break
            if time.monotonic() - began >= (kills + 1) * kill_every_s and (workers := target.processes("worker")):
                workers[0].kill()  # the older one, so they take turns
                kills += 1
    seconds = time.monotonic() - began
    ended = [future.result() for future in futures]
    done = sum(job["status"] == "succeeded" for job in ended)
    # Two witnesses of a double finish: the store's counter, and the workers' own logs.
    with target.client() as client:
        counted = int(client.metric(succeeded) - counted_before)
    logged = Counter(line["job_id"] for line in target.logs("job ended"))
    twice = max(counted - done, sum(times > 1 for times in logged.values()))
    return Churn(seconds, kills, sum(job["attempts"] > 1 for job in ended), jobs - done, twice, megabytes)


def _see_through(target: Target, seed: int) -> Any:
    day = generate(CUSTOMERS, Layout.SPREAD, seed) | {"options": {"time_limit_s": TIME_LIMIT_S}}
    with target.client() as client:
        job_id, deadline = client.post(json.dumps(day).encode()), time.monotonic() + LOST_AFTER_S
        while not (job := client.job(job_id, wait=30))["finished_at"] and time.monotonic() < deadline:
            pass
        if job["status"] == "succeeded" and not json.loads(client.send("GET", f"/v1/jobs/{job_id}/plan"))["final"]:
            job["status"] = "succeeded without its plan"
        return job


def _megabytes(process: psutil.Process) -> float:
    with contextlib.suppress(psutil.NoSuchProcess):
        return float(process.memory_info().rss) / 2**20
    return 0.0
