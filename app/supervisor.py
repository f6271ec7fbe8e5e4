"""Keeps the processes of `voltwing serve` running, and stops them in order."""

import contextlib
import logging
import os
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from types import FrameType

from worker.processes import describe_exit, die_with

TICK_S = 0.05
STEADY_S = 5.0  # a child that dies sooner than this is restarted ever more slowly
MAX_DELAY_S = 5.0

log = logging.getLogger("voltwing.serve")


@dataclass
class Child:
    role: str
    command: Sequence[str]
    environment: Mapping[str, str] = field(default_factory=dict)
    inherited_fds: Sequence[int] = ()
    on_death: Callable[[int], None] = lambda pid: None
    process: subprocess.Popen[bytes] | None = None
    _started_at: float = 0.0
    _restart_at: float = 0.0
    _delay_s: float = 0.0

    @property
    def alive(self) -> bool:
        return self.process is not None and self.process.poll() is None

    def start(self) -> None:
        # In a session of its own, so that Ctrl-C reaches only the supervisor, which knows the order to stop in.
        self.process = subprocess.Popen(
            self.command,
            env={**os.environ, **self.environment},
            stdin=subprocess.DEVNULL,
            pass_fds=self.inherited_fds,
            start_new_session=True,
            preexec_fn=partial(die_with, os.getpid()),
        )
        self._started_at = time.monotonic()
        log.info("started", extra={"role": self.role, "child_pid": self.process.pid})

    def keep_alive(self) -> None:
        now = time.monotonic()
        if self.process and not self.alive:
            log.error(f"{self.role} {describe_exit(self.process.returncode)}", extra={"child_pid": self.process.pid})
            self.on_death(self.process.pid)
            self._delay_s = 0.0 if now - self._started_at > STEADY_S else min(2 * self._delay_s + 0.1, MAX_DELAY_S)
            self.process = None
            self._restart_at = now + self._delay_s
        if self.process is None and now >= self._restart_at:
            self.start()

    def send(self, signum: int) -> None:
        if self.process:
            self.process.send_signal(signum)


class Supervisor:
    """Children are added in stages, and the last stage stops first: workers need Redis to hand their jobs back."""

    def __init__(self, patience_s: float) -> None:
        self._patience_s = patience_s
        self._stages: list[Sequence[Child]] = []
        self._signals: list[int] = []

    def __enter__(self) -> "Supervisor":
        for signum in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if signum != signal.SIGHUP or signal.getsignal(signum) != signal.SIG_IGN:  # nohup means it
                signal.signal(signum, self._note_signal)
        return self

    def __exit__(self, *_: object) -> None:
        for stage in reversed(self._stages):
            self._stop(stage)

    @property
    def stopping(self) -> bool:
        return bool(self._signals)

    def start(self, *children: Child) -> None:
        self._stages.append(children)
        for child in children:
            child.start()

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        while not self.stopping and not until():
            for stage in self._stages:
                for child in stage:
                    child.keep_alive()
            time.sleep(TICK_S)

    def _note_signal(self, signum: int, frame: FrameType | None) -> None:
        self._signals.append(signal.SIGTERM if signum == signal.SIGTERM else signal.SIGINT)

    def _stop(self, stage: Sequence[Child]) -> None:
        deadline = time.monotonic() + self._patience_s
        forwarded = -1
        while any(child.alive for child in stage) and time.monotonic() < deadline:
            if forwarded < len(self._signals):
                forwarded = len(self._signals)
                for child in stage:
                    child.send(self._signals[-1] if self._signals else signal.SIGINT)
            time.sleep(TICK_S)
        for child in stage:
            child.send(signal.SIGKILL)
            with contextlib.suppress(subprocess.TimeoutExpired):
                if child.process:
                    child.process.wait(1)
