import asyncio
import gzip
import os

import pytest

from app.offload.pool import LARGE_BYTES, SMALL_BYTES, Offload
from app.offload.tasks import ProblemError
from solver.model.faults import Notice, TooLargeError
from tests.service import ROOT


def echo(*documents, greeting=""):
    return [str(os.getpid()).encode(), greeting.encode(), *documents]


def fail(document, *, how):
    if how == "crash":
        os._exit(9)
    raise ProblemError(409, "no", {"A": "b"}) if how == "problem" else TooLargeError([Notice("a.b", "big", "less")])


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))  # for a helper to find the tasks above
    with asyncio.Runner() as runner:
        offload = Offload(helpers=1)
        yield lambda *args, **kwargs: runner.run(offload.run(*args, **kwargs))
        runner.run(offload.close())


def test_size_once_unpacked_decides_where_a_task_runs(run):
    def pid(document):
        return int(run(echo, document)[0])

    medium = b" " * (SMALL_BYTES + 1)
    assert pid(b"{}") == pid(gzip.compress(b"{}")) == os.getpid()
    helper = pid(medium)
    assert pid(gzip.compress(medium)) == helper != os.getpid()
    assert pid(gzip.compress(b"{") + gzip.compress(medium)) == helper
    assert pid(medium) not in (helper, os.getpid())  # the one before might have been large, so its helper was replaced


def test_documents_and_arguments_cross_unchanged(run):
    documents = [os.urandom(LARGE_BYTES + 1), b"", b"\n"]

    assert run(echo, *documents, greeting="grüß")[1:] == ["grüß".encode(), *documents]


def test_errors_cross_and_a_dead_helper_is_replaced(run):
    medium = b" " * (SMALL_BYTES + 1)
    with pytest.raises(TooLargeError) as refused:
        run(fail, medium, how="input")
    with pytest.raises(ProblemError) as problem:
        run(fail, medium, how="problem")
    with pytest.raises(RuntimeError, match="unexpected keyword argument"):
        run(echo, medium, typo=1)
    with pytest.raises(ProblemError) as crash:
        run(fail, medium, how="crash")

    assert refused.value.errors == [Notice("a.b", "big", "less")]
    assert (problem.value.status, problem.value.detail, problem.value.headers) == (409, "no", {"A": "b"})
    assert crash.value.status == 503
    assert run(echo, medium)[2] == medium
