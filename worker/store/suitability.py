"""Servers that answer, but that Voltwing cannot use. Their own error messages do not say so plainly."""

import re
from typing import Any

from redis.exceptions import AskError, ClusterCrossSlotError, ClusterDownError, RedisError, ResponseError

_OF_A_CLUSTER = (AskError, ClusterCrossSlotError, ClusterDownError)
# Before version 7, a script cannot begin with `#!lua`. Before version 6 there is no HELLO.
_OF_AN_OLD_SERVER = re.compile("unexpected symbol near '#'|unknown command .HELLO")


class UnsuitableServerError(RedisError):
    """Only a change of the server or of its settings helps. The message says which, and names no address."""


def unsuitable_server(error: ResponseError, greeting: Any) -> UnsuitableServerError | None:
    """`greeting` is the server's answer to HELLO, if it has given one."""
    facts = greeting if isinstance(greeting, dict) else {}
    if facts.get(b"mode") == b"cluster" or isinstance(error, _OF_A_CLUSTER) or "'no-cluster' flag" in str(error):
        return UnsuitableServerError(
            "Redis runs in cluster mode, which Voltwing does not support. Use a server with cluster-enabled no."
        )
    if _OF_AN_OLD_SERVER.search(str(error)):
        version = facts.get(b"version")
        server = f"Redis {version.decode()}" if version else "This Redis"
        return UnsuitableServerError(f"{server} is too old. Voltwing needs Redis 7.2 or later, or Valkey.")
    if "DB index is out of range" in str(error):
        return UnsuitableServerError("Redis has no database with the number in VOLTWING_REDIS_URL.")
    return None
