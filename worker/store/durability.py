"""Whether Redis can say that a write is on disk, and waiting for it to."""

from typing import Any, Literal

from redis.asyncio import Redis
from redis.exceptions import ResponseError

from worker.store.connection import TIMEOUT_S
from worker.store.rights import Rights

# "assumed": its settings cannot be read or leave it open, and the last wait did not fail.
Syncing = Literal["promised", "assumed", "never"]

UNSYNCED = "vw:unsynced"  # exists while waits are known to be in vain
UNSYNCED_S = 300


async def syncing(redis: Redis, rights: Rights, has_log: bool) -> Syncing:
    if not has_log or not rights.allow("WAITAOF"):
        return "never"
    return await _by_settings(redis, rights) or ("never" if await redis.exists(UNSYNCED) else "assumed")


async def write_and_sync(redis: Redis, *command: Any) -> tuple[Any, bool]:
    """The command's answer, and whether its writes are on disk."""
    # WAITAOF waits for the writes of its own connection, so both go down one pipeline.
    pipeline = redis.pipeline(transaction=False)
    pipeline.execute_command(*command)
    pipeline.execute_command("WAITAOF", 1, 0, (TIMEOUT_S - 1) * 1000)
    answer, synced = await pipeline.execute(raise_on_error=False)
    if isinstance(answer, Exception):
        raise answer
    return answer, not isinstance(synced, Exception) and bool(synced[0])


async def note_syncing(redis: Redis, synced: bool) -> None:
    await (redis.delete(UNSYNCED) if synced else redis.set(UNSYNCED, 1, ex=UNSYNCED_S))


async def try_syncing(redis: Redis, rights: Rights, has_log: bool) -> None:
    """Where the settings do not tell, finds out with a write of its own, so that no post has to."""
    if has_log and rights.allow("WAITAOF") and not await _by_settings(redis, rights):
        _, synced = await write_and_sync(redis, "SET", "vw:trial", 1, "EX", 1)
        await note_syncing(redis, synced)


async def _by_settings(redis: Redis, rights: Rights) -> Syncing | None:
    if not rights.allow("CONFIG GET"):
        return None
    try:
        settings = await redis.config_get("append*", "no-appendfsync-on-rewrite")
    except ResponseError:  # renamed or removed
        return None
    if "no" in (settings.get("appendonly"), settings.get("appendfsync")):
        return "never"
    return "promised" if settings.get("appendfsync") and settings.get("no-appendfsync-on-rewrite") == "no" else None
