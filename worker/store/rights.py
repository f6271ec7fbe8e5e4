"""What Redis's user must be allowed. A script that is refused a command stops half way, so this is asked first."""

import json
from dataclasses import dataclass
from typing import Any

import redis
import redis.asyncio
from redis.exceptions import NoPermissionError

from worker.store.lifecycle import ENDED_CHANNEL
from worker.store.suitability import UnsuitableServerError

# Each with arguments that fit it; K stands for a key.
_ON_OUR_KEYS = (
    "del K, exists K, expire K 1, get K, getrange K 0 0, hget K f, hgetall K, hincrby K f 1, hincrbyfloat K f 1, "
    "hmget K f, hset K f v, incr K, persist K, set K v get, setrange K 0 v, strlen K, unlink K, zadd K 0 v, zcard K, "
    "zcount K 0 0, zrange K 0 0, zrangebyscore K 0 0, zrem K v, zremrangebyscore K 0 0, zrevrangebyscore K 0 0"
)
_ON_RQ_KEYS = (
    "blmove K K left right 1, del K, exists K, expire K 1, hexists K f, hgetall K, hset K f v, llen K, lrange K 0 0, "
    "lrem K 0 v, rpop K, rpush K v, sadd K v, smembers K, srem K v"
)
_ESSENTIAL = {
    "": "eval s 0, evalsha s 0, script load s, multi, exec, ping, time",
    " on the keys vw:*": _ON_OUR_KEYS.replace("K", "vw:job:id"),
    " on the keys rq:*": _ON_RQ_KEYS.replace("K", "rq:queue:voltwing"),
}
_NO_CHANNEL = f"on the channel {ENDED_CHANNEL} (&{ENDED_CHANNEL}), so long polls have to keep asking for their jobs"
_OPTIONAL = {
    f"publish {ENDED_CHANNEL} id": f"PUBLISH {_NO_CHANNEL}",
    f"subscribe {ENDED_CHANNEL}": f"SUBSCRIBE {_NO_CHANNEL}",
    "info": "INFO (+info), so days are accepted until Redis is quite full, and its memory and settings go unwatched",
    "waitaof 1 0 1": "WAITAOF (+waitaof), so accepted jobs are not confirmed on disk",
    "config get appendfsync": None,  # hosted servers seldom allow it, and a trial write tells as much
}
_CALLS = [*(call for calls in _ESSENTIAL.values() for call in calls.split(", ")), *_OPTIONAL]

# A command that the server does not know is no matter of rights.
# The first line makes a server that cannot run lifecycle.lua refuse this script too (suitability.py).
_SCRIPT = """#!lua flags=no-writes,allow-stale,no-cluster
local denied = {}
for i, words in ipairs(cjson.decode(ARGV[1])) do
  local known, allowed = pcall(redis.acl_check_cmd, unpack(words))
  if known and not allowed then table.insert(denied, i - 1) end
end
return denied
"""
_QUESTION = ("EVAL", _SCRIPT, 0, json.dumps([call.split() for call in _CALLS]))
_ADVICE = "docs/deployment.md lists the rights that it needs."


class MissingRightsError(UnsuitableServerError):
    def __init__(self, missing: str) -> None:
        super().__init__(f"Redis's user may not run {missing}. {_ADVICE}")


@dataclass(frozen=True)
class Rights:
    """Of a user that has all the essential ones."""

    denied: frozenset[str]

    def allow(self, command: str) -> bool:
        return not any(_name(call) == command for call in self.denied)

    @property
    def warnings(self) -> list[str]:
        return [f"Redis's user may not run {loss}." for call, loss in _OPTIONAL.items() if loss and call in self.denied]


def require_rights(client: redis.Redis) -> Rights:
    try:
        return _rights(client.execute_command(*_QUESTION))  # type: ignore[no-untyped-call]
    except NoPermissionError as error:
        raise MissingRightsError(_refused(error)) from None


async def require_rights_async(client: redis.asyncio.Redis) -> Rights:
    try:
        return _rights(await client.execute_command(*_QUESTION))  # type: ignore[no-untyped-call]
    except NoPermissionError as error:
        raise MissingRightsError(_refused(error)) from None


def _rights(positions: Any) -> Rights:
    denied = frozenset(_CALLS[position] for position in positions)
    missing = [
        ", ".join(names) + where
        for where, calls in _ESSENTIAL.items()
        if (names := [_name(call) for call in calls.split(", ") if call in denied])
    ]
    if missing:
        raise MissingRightsError("; nor ".join(missing))
    return Rights(denied)


def _name(call: str) -> str:
    words = call.upper().split()
    return " ".join(words[:2]) if words[0] in ("SCRIPT", "CONFIG") else words[0]


def _refused(error: NoPermissionError) -> str:
    """A URL that names a database makes each new connection select it."""
    return "SELECT" if "'select'" in str(error) else "EVAL"
