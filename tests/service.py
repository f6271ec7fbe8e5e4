"""The real service, and a real Valkey, as processes for tests to use and to kill."""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import httpx
import psutil
from redis.exceptions import RedisError

from worker.embedded import embedded_server
from worker.processes import die_with
from worker.store.connection import connect

ROOT = Path(__file__).parent.parent
VOLTWING = [sys.executable, "-P", "-m", "app"]
# Only a hung test waits this long; it has room for a first compile on a busy machine.
PATIENCE_S = 300


def example_day(name="small", **options):
    """One of examples/, with these options in place of its own."""
    day = json.loads((ROOT / "examples" / f"{name}.json").read_bytes())
    return day | {"options": options or {"max_iterations": 200}}


def environment(**settings):
    """Ours, without the developer's own settings. `max_customers=3` sets VOLTWING_MAX_CUSTOMERS."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith("VOLTWING_") or k == "VOLTWING_CACHE_DIR"}
    return kept | {f"VOLTWING_{name.upper()}": str(value) for name, value in settings.items()}


def voltwing(*arguments, stdin=b"", cwd=None, **settings):
    """Runs a command to its end."""
    command = [*VOLTWING, *map(str, arguments)]
    return subprocess.run(
        command, input=stdin, capture_output=True, cwd=cwd, env=environment(**settings), timeout=PATIENCE_S
    )


def eventually(probe, seconds=90):
    """The probe's first true answer."""
    deadline = time.monotonic() + seconds
    while not (answer := probe()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.05)
    return answer


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
    except psutil.NoSuchProcess:
        return True


class Process:
    """A program whose output goes to a file."""

    def __init__(self, command, log_file, **popen):
        self.log_file = log_file
        with log_file.open("ab") as output:
            self._skip = output.tell()
            self.popen = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                preexec_fn=partial(die_with, os.getpid()),
                **popen,
            )

    @property
    def output(self):
        return self.log_file.read_bytes()[self._skip :].decode(errors="replace")

    def logs(self, message=None, **facts):
        """Its JSON log lines, or those with this message and these values."""
        wanted = facts | ({"message": message} if message else {})
        lines = [json.loads(line) for line in re.findall(r"^\{.*\}$", self.output, re.MULTILINE)]
        return [line for line in lines if wanted.items() <= line.items()]

    def wait_for(self, probe):
        def checked():
            assert self.popen.poll() is None, self.output
            return probe()

        return eventually(checked, PATIENCE_S)

    def stop(self, signum=signal.SIGINT):
        self.popen.send_signal(signum)
        return self.popen.wait(60)


class Api:
    """A client, with the steps that most tests take."""

    def __init__(self, url, key=None):
        self.url = url
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        self.client = httpx.Client(base_url=url, headers=headers, timeout=120, trust_env=False)

    def post(self, day):
        response = self.client.post("/v1/jobs", json=day)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def job(self, job_id, wait=0):
        """Empty while the service cannot answer."""
        with contextlib.suppress(httpx.TransportError):
            response = self.client.get(f"/v1/jobs/{job_id}", params={"wait": wait})
            if response.status_code != 503:
                return response.raise_for_status().json()
        return {}

    def ended(self, job_id):
        return eventually(lambda: (job := self.job(job_id, wait=10)).get("finished_at") and job, PATIENCE_S)

    def searching(self, job_id, attempt=1):
        """Waits until that attempt runs and the job has a plan."""

        def probe():
            job = self.job(job_id)
            assert not job.get("finished_at"), job
            return job.get("attempts") == attempt and job["summary"] and job

        return eventually(probe)

    def plan(self, job_id):
        return self.client.get(f"/v1/jobs/{job_id}/plan").raise_for_status().json()

    def solve(self, day):
        """The id of a job that has succeeded."""
        job = self.ended(self.post(day))
        assert job["status"] == "succeeded", job["error"]
        return job["id"]

    def replan(self, job_id, **changes):
        """The id of a re-plan that has succeeded."""
        response = self.client.post(f"/v1/jobs/{job_id}/replan", json=changes)
        assert response.status_code == 202, response.text
        job = self.ended(response.json()["id"])
        assert job["status"] == "succeeded", job["error"]
        return job["id"]

    def metrics(self):
        lines = self.client.get("/metrics").text.splitlines()
        return {name: float(value) for name, value in (line.rsplit(" ", 1) for line in lines if line[0] != "#")}

    def is_ready(self, path="/readyz"):
        with contextlib.suppress(httpx.TransportError):
            return self.client.get(path).is_success


class Service(Process, Api):
    """`voltwing serve` on a free port. The client sends the first of `api_keys`, if there are any."""

    def __init__(self, folder, workers=1, command=VOLTWING, **settings):
        self.data_dir = folder / "data"
        arguments = ["serve", "--port", "0", "--data-dir", self.data_dir, "--workers", str(workers)]
        Process.__init__(self, [*command, *arguments], folder / "serve.log", env=environment(**settings), cwd=folder)
        url = self.wait_for(lambda: re.search(r"Voltwing is at (\S+)", self.output))[1]
        Api.__init__(self, url, settings.get("api_keys", "").split(",")[0])
        self.wait_for(lambda: self.is_ready("/healthz") and self.metrics().get("voltwing_workers", 0) >= workers)

    @property
    def redis_url(self):
        """Of the embedded server."""
        return self.child("api").environ()["VOLTWING_REDIS_URL"]

    def child(self, role):
        """The latest process started as `api`, `worker` or `valkey`."""
        return psutil.Process(self.logs("started", role=role)[-1]["child_pid"])

    def solver(self, job_id):
        """The process that is searching for this job."""
        worker = psutil.Process(self.logs("job started", job_id=job_id)[-1]["pid"])
        return eventually(worker.children)[0]

    def family(self):
        supervisor = psutil.Process(self.popen.pid)
        return [supervisor, *supervisor.children(recursive=True)]

    def close(self):
        self.client.close()
        self.stop()


class Valkey:
    """A server of its own, set up like the embedded one, which a test can take away and bring back."""

    def __init__(self, folder, *options):
        self._stack = contextlib.ExitStack()
        self._server = self._stack.enter_context(embedded_server(folder))
        self._command = [*self._server.command(max_memory_mb=0), *options]
        self.folder = folder
        self.url = self._server.url
        self.redis = connect(self.url)
        self.start()

    def start(self):
        self.process = Process(self._command, self._server.log_file)
        self.process.wait_for(self._answers)

    def kill(self):
        self.process.stop(signal.SIGKILL)

    def close(self):
        self.redis.close()
        self.kill()
        self._stack.close()

    def _answers(self):
        with contextlib.suppress(RedisError):
            return self.redis.ping()
