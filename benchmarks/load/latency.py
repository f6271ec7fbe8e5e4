"""How long callers wait: for a status while the service is busy, and for a plan beyond its time limit."""

import contextlib
import json
import select
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from benchmarks.generate import Layout, generate
from benchmarks.load.target import HOST, WORKERS, Target

POLLS_PER_S = 50


@dataclass(frozen=True)
class Polls:
    milliseconds: list[float]
    post_seconds: list[float]
    body_bytes: int
    long_polls_open: int  # at the end


def measure_overhead(target: Target, customers: int, time_limit_s: float, runs: int) -> list[float]:
    """Seconds from POST to having the plan, less the time limit."""
    overheads = []
    with target.client() as client:
        for seed in range(runs):
            day = json.dumps(
                generate(customers, Layout.MIXED, seed) | {"options": {"time_limit_s": time_limit_s}}
            ).encode()
            began = time.perf_counter()
            job_id = client.post(day)
            client.job(job_id, wait=60)
            client.send("GET", f"/v1/jobs/{job_id}/plan")
            overheads.append(time.perf_counter() - began - time_limit_s)
    return overheads


def measure_polls(target: Target, long_polls: int, customers: int, posts: int) -> Polls:
    """Every worker is searching, the long polls are open, and a matrix day is being posted."""
    body = _matrix_day(customers)
    endless = json.dumps(generate(100, Layout.MIXED) | {"options": {"time_limit_s": 3600}}).encode()
    with target.client() as client, contextlib.ExitStack() as stack, ThreadPoolExecutor(1) as pool:
        running = [client.post(endless) for _ in range(WORKERS)]
        while not all(client.job(job_id)["progress"] for job_id in running):
            time.sleep(0.1)
        waiters = [stack.enter_context(socket.create_connection((HOST, target.port))) for _ in range(long_polls)]
        for waiter in waiters:
            waiter.sendall(f"GET /v1/jobs/{running[0]}?wait=60 HTTP/1.1\r\nHost: {HOST}\r\n\r\n".encode())
        time.sleep(1)
        posting = pool.submit(_post_and_delete, target, body, posts)
        milliseconds, due = [], time.perf_counter()
        while not posting.done():
            # Timed from when the poll was due, so that a stall counts against every poll that it delays.
            due += 1 / POLLS_PER_S
            time.sleep(max(0.0, due - time.perf_counter()))
            client.job(running[1])
            milliseconds.append((time.perf_counter() - due) * 1000)
        answered = select.select(waiters, [], [], 0)[0]
        for job_id in running:
            client.send("DELETE", f"/v1/jobs/{job_id}")
    return Polls(milliseconds, posting.result(), len(body), long_polls - len(answered))


def _post_and_delete(target: Target, body: bytes, times: int) -> list[float]:
    seconds = []
    with target.client() as client:
        for _ in range(times):
            began = time.perf_counter()
            job_id = client.post(body)
            seconds.append(time.perf_counter() - began)
            client.send("DELETE", f"/v1/jobs/{job_id}")
    return seconds


def _matrix_day(customers: int) -> bytes:
    day = generate(customers, Layout.MIXED)
    places = [day["depot"], *day["customers"], *day["stations"]]
    points = np.array([complex(place["location"]["x"], place["location"]["y"]) for place in places])
    km = 1.3 * abs(points[:, None] - points)
    day["travel"] = {"distance_km": km.round(3).tolist(), "duration_s": (km * 90).round(1).tolist()}
    return json.dumps(day, separators=(",", ":")).encode()
