"""Processes that solve days side by side, with no server."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.synchronize import Event

from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.progress import Progress, Watcher

_pool_closing: Event | None = None


@contextmanager
def solver_pool(processes: int, announce: Callable[[str], None] = lambda message: None) -> Iterator[Executor]:
    """When the pool is left, also by Ctrl-C, waiting work is dropped and `solve_in_pool` calls are cut short."""
    from solver.solve import warm_up  # here, so that importing a study loads no kernel

    warm_up(announce)  # compiles once, rather than once in each process
    context = multiprocessing.get_context("spawn")
    closing = context.Event()
    pool = ProcessPoolExecutor(processes, context, initializer=_start_process, initargs=(closing,))
    try:
        yield pool
    finally:
        closing.set()
        pool.shutdown(cancel_futures=True)


def solve_in_pool(
    day: Day, report: Callable[[Progress], None] = lambda progress: None, threads: int = 1, max_time_s: float = 3600
) -> Plan:
    from solver.solve import solve

    watcher = Watcher(report, should_stop=lambda: _pool_closing is not None and _pool_closing.is_set())
    return solve(day, threads=threads, max_time_s=max_time_s, watcher=watcher)


def _start_process(closing: Event) -> None:
    global _pool_closing
    _pool_closing = closing
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
    threading.Thread(target=_end_with_parent, daemon=True).start()
    from solver.solve import warm_up

    warm_up()


def _end_with_parent() -> None:
    """A killed parent cannot close its pool."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
