"""The members of RQ and redis-py that we override or reach into. Read this file before widening their version bounds.

A library may rename such a member at any time, and an override of a name that is gone would simply never be called.
"""

import ast
import inspect
import re
from pathlib import Path

import pytest
import redis.asyncio
import rq

from worker import runner
from worker.runner import SolvingWorker
from worker.store import connection

# With RQ's parameters, or None for a property or a constant.
OVERRIDDEN_IN_RQ = {
    "_set_ip_address": ["connection"],
    "connection_timeout": None,
    "dequeue_timeout": None,
    "execute_job": ["job", "queue"],
    "heartbeat": ["timeout", "pipeline"],
    "main_work_horse": ["job", "queue"],
    "max_connection_wait_time": None,
    "perform_job": ["job", "queue", "execution"],
    "request_stop": ["signum", "frame"],
    "run_maintenance_tasks": [],
    "subscribe": [],
}
SET_IN_RQ = {"_horse_pid", "_stop_requested", "ip_address", "last_cleaned_at"}
READ_IN_REDIS_POOL = {"_available_connections", "_in_use_connections"}

RQ_SOURCE = "".join(inspect.getsource(base) for base in rq.Worker.__mro__ if base is not object)


def attributes(module, of):
    nodes = ast.walk(ast.parse(Path(module.__file__).read_text()))
    return [node for node in nodes if isinstance(node, ast.Attribute) and ast.unparse(node.value) == of]


def test_the_list_names_every_member_of_rq_that_we_override():
    assert {name for name in vars(SolvingWorker) if hasattr(rq.Worker, name) and name[:2] != "__"} == set(
        OVERRIDDEN_IN_RQ
    )


@pytest.mark.parametrize(("name", "parameters"), OVERRIDDEN_IN_RQ.items())
def test_rq_still_has_the_member_and_still_uses_it(name, parameters):
    theirs = getattr(rq.Worker, name)

    assert (list(inspect.signature(theirs).parameters)[1:] if callable(theirs) else None) == parameters
    assert re.search(rf"self\.{name}\b", RQ_SOURCE)


def test_the_list_names_every_attribute_of_rq_that_we_set():
    we_set = {node.attr for node in attributes(runner, of="self") if isinstance(node.ctx, ast.Store)}

    assert {name for name in we_set if re.search(rf"self\.{name}\b[^=\n]*= ", RQ_SOURCE)} == SET_IN_RQ


def test_the_list_names_every_private_member_of_the_pool_that_we_read():
    assert {node.attr for node in attributes(connection, of="pool") if node.attr[0] == "_"} == READ_IN_REDIS_POOL
    assert set(vars(redis.asyncio.BlockingConnectionPool())) >= READ_IN_REDIS_POOL
    assert hasattr(redis.asyncio.BlockingConnectionPool, "ensure_connection")
