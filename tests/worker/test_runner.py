import contextlib
import signal
import sys
import time

from solver.model.day import day_from
from tests.service import Process, environment, eventually, example_day
from tests.worker.store.harness import Store
from worker.runner import _await_orphaned_jobs
from worker.store.records import NewJob

AS_IN_A_CONTAINER = """
import worker.processes as processes
name = processes.worker_name
processes.worker_name = lambda pid, token: name(1, token)
from app.cli import main
main()
"""


def test_a_lease_extended_after_an_outage_does_not_pass_for_a_heartbeat(valkey):
    store = Store(valkey)
    job_id = store.add()
    store.worker("dead", lease_s=0.001).claim("ticket")
    valkey.redis.set("vw:swept", time.time() - 100)

    _await_orphaned_jobs(store.worker("new", lease_s=1))

    assert store.get("me", job_id).status == "queued"


def test_containers_that_look_alike_stop_without_harm_to_any_job(valkey, tmp_path):
    store, command = Store(valkey), [sys.executable, "-c", AS_IN_A_CONTAINER, "worker"]
    with contextlib.ExitStack() as stack:
        twins = [Process(command, tmp_path / name, env=environment(redis_url=valkey.url)) for name in "ab"]
        for twin in twins:
            stack.callback(twin.stop, signal.SIGKILL)
            twin.wait_for(lambda twin=twin: twin.logs("worker ready"))
        # It is due a little after `docker stop` would kill.
        job_id = store.submit("me", NewJob.of(day_from(example_day("city", time_limit_s=18)), 60)).id
        eventually(lambda: any(twin.logs("job started") for twin in twins))
        busy, idle = sorted(twins, key=lambda twin: not twin.logs("job started"))

        assert idle.stop(signal.SIGTERM) == 0
        assert store.get("me", job_id).status == "running"
        assert busy.stop(signal.SIGTERM) == 0

    job = store.get("me", job_id)
    assert (job.status, job.attempt, valkey.redis.hget("vw:stats", "crashes")) == ("queued", 1, None)
