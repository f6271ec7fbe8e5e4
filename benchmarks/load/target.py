"""A `voltwing serve` of the benchmark's own, and a client light enough not to be what is measured."""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

import psutil

HOST = "127.0.0.1"
WORKERS = 2


class Client:
    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection(HOST, port, timeout=300)

    def send(self, method: str, path: str, body: bytes | None = None) -> bytes:
        self._connection.request(method, path, body)
        response = self._connection.getresponse()
        content = response.read()
        if response.status >= 400:
            raise RuntimeError(f"{method} {path} gave {response.status}: {content[:300]!r}")
        return content

    def post(self, day: bytes) -> str:
        return str(json.loads(self.send("POST", "/v1/jobs", day))["id"])

    def job(self, job_id: str, wait: float = 0) -> Any:
        return json.loads(self.send("GET", f"/v1/jobs/{job_id}?wait={wait}"))

    def metric(self, name: str) -> float:
        lines = self.send("GET", "/metrics").decode().splitlines()
        return next((float(line.split()[-1]) for line in lines if line.startswith(f"{name} ")), 0.0)

    def close(self) -> None:
        self._connection.close()


@dataclass
class Target:
    port: int
    log_file: Path

    def client(self) -> contextlib.closing[Client]:
        return contextlib.closing(Client(self.port))

    def logs(self, message: str) -> list[dict[str, Any]]:
        lines = map(json.loads, re.findall(r"^\{.*\}$", self.log_file.read_text(), re.MULTILINE))
        return [line for line in lines if line["message"] == message]

    def processes(self, role: str) -> list[psutil.Process]:
        latest = [line["child_pid"] for line in self.logs("started") if line["role"] == role]
        found = []
        for pid in latest:
            with contextlib.suppress(psutil.NoSuchProcess):
                process = psutil.Process(pid)
                parent = process.parent()
                if parent and parent.ppid() == os.getpid():  # and so not a stranger with a dead child's number
                    found.append(process)
        return found

    def await_workers(self) -> None:
        with self.client() as client:
            while client.metric("voltwing_workers") < WORKERS:
                time.sleep(0.2)


@contextlib.contextmanager
def running_service() -> Iterator[Target]:
    """With the default settings, whatever the environment has. TMPDIR decides which disk it writes to."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("VOLTWING_") or k == "VOLTWING_CACHE_DIR"}
    with tempfile.TemporaryDirectory() as folder, (log_file := Path(folder, "log")).open("ab") as log:
        arguments = ["serve", "--port", "0", "--workers", str(WORKERS), "--data-dir", f"{folder}/data"]
        serve = subprocess.Popen(
            [sys.executable, "-P", "-m", "app", *arguments], env=environment, stdout=log, stderr=log
        )
        try:
            while not (found := re.search(r"Voltwing is at \S+:(\d+)", log_file.read_text())):
                if serve.poll() is not None:
                    raise RuntimeError(log_file.read_text())
                time.sleep(0.1)
            target = Target(int(found[1]), log_file)
            target.await_workers()
            yield target
        finally:
            serve.send_signal(signal.SIGINT)
            serve.wait()
