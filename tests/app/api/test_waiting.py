import signal
import sys

from app.api.waiting import why_waiting
from tests.service import Process, environment, eventually
from tests.worker.store.harness import Store, new_job

COMPILES_FOR_EVER = """
import threading, worker.runner
worker.runner._warm_up = threading.Event().wait
from app.cli import main
main()
"""


def why(store, job_id):
    job = store.get("me", job_id)
    return store.run(lambda jobs: why_waiting(jobs.redis, [job]))[job_id]


def test_a_job_knows_of_a_worker_that_still_compiles_and_of_its_death(valkey, tmp_path):
    store = Store(valkey)
    job_id = store.add()
    command = [sys.executable, "-c", COMPILES_FOR_EVER, "worker"]
    worker = Process(command, tmp_path / "worker.log", env=environment(redis_url=valkey.url, lease_s=3))
    try:
        worker.wait_for(lambda: why(store, job_id).reason == "worker_starting")
    finally:
        worker.stop(signal.SIGKILL)

    eventually(lambda: why(store, job_id).reason == "no_worker")


def test_a_job_with_a_free_worker_starts_unless_redis_is_full(valkey):
    store = Store(valkey)
    job_id = store.add()
    store.worker().heartbeat()
    assert why(store, job_id).reason == "about_to_start"

    valkey.redis.config_set("maxmemory", 1)

    assert why(store, job_id).reason == "store_full"


def test_a_job_behind_others_is_told_the_order_that_applies_to_it(valkey):
    store = Store(valkey)
    worker, running = store.worker(), store.add()
    worker.heartbeat(worker.claim("ticket"))
    daily, replan = store.add(), store.add(parent_id=running)
    (of_a_study,) = store.study("me", store.submit_study("me", [new_job()], "study").id).job_ids

    assert [why(store, job_id).message for job_id in (replan, daily, of_a_study)] == [
        "Every worker is busy. 3 jobs are waiting. Re-plans go first.",
        "Every worker is busy. 3 jobs are waiting. Re-plans go first, and then the API keys take turns.",
        "Every worker is busy. 3 jobs are waiting. The runs of a study start only when no other job waits.",
    ]
