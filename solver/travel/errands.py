"""Several requests at a time, which can be walked away from."""

import contextlib
import math
import queue
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

AT_A_TIME = 4
_GLANCE_S = 0.05

Question = TypeVar("Question")
Answer = TypeVar("Answer")


def side_by_side(
    ask: Callable[[Question], Answer], questions: Sequence[Question], enough: Callable[[], bool] = lambda: False
) -> Iterator[tuple[Question, Answer]]:
    """Answers as they come, until `enough` says so or one fails.

    An executor's threads would hold up Ctrl-C and the end of the program for as long as a server hangs.
    """
    waiting = list(reversed(questions))
    outcomes: queue.SimpleQueue[tuple[Question, Answer] | Exception] = queue.SimpleQueue()

    def work() -> None:
        with contextlib.suppress(IndexError):
            while True:
                question = waiting.pop()
                try:
                    outcomes.put((question, ask(question)))
                except Exception as error:
                    return outcomes.put(error)

    for _ in range(min(AT_A_TIME, len(questions))):
        threading.Thread(target=work, daemon=True).start()
    missing = len(questions)
    try:
        while missing and not enough():
            try:
                outcome = outcomes.get(timeout=_GLANCE_S)
            except queue.Empty:
                continue
            if isinstance(outcome, Exception):
                raise outcome
            missing -= 1
            yield outcome
    finally:
        waiting.clear()


def after(seconds: float = math.inf) -> Callable[[], bool]:
    """Whether that long has passed since this call."""
    deadline = time.monotonic() + seconds
    return lambda: time.monotonic() >= deadline
