"""Connections to Redis that notice an outage or a failover in seconds and mend themselves after it."""

from typing import Any

import redis
import redis.asyncio
import redis.asyncio.retry
import redis.retry
from redis.backoff import NoBackoff
from redis.exceptions import MasterDownError, ReadOnlyError, RedisError, ResponseError

from worker.store.suitability import unsuitable_server

TIMEOUT_S = 5
# One retry replaces a connection that went stale. Waiting out an outage is up to each caller.
_RETRY_ON = (redis.ConnectionError,)


class NotPrimaryError(redis.ConnectionError):
    """The server is a replica. A connection outlives a failover, and only a new one reaches the new primary."""


def connect(url: str, timeout_s: float = TIMEOUT_S) -> redis.Redis:
    retry = redis.retry.Retry(NoBackoff(), 1, _RETRY_ON)
    client = redis.Redis.from_url(url, socket_timeout=timeout_s, socket_connect_timeout=timeout_s, retry=retry)
    plain: Any = client.connection_pool.connection_class  # the URL chooses between TCP, TLS and a unix socket

    class Connection(plain):  # type: ignore[misc]
        def read_response(self, *arguments: Any, **options: Any) -> Any:
            try:
                return super().read_response(*arguments, **options)
            except ResponseError as error:
                if not (cause := _wrong_server(error, self)):
                    raise
                self.disconnect()
                raise cause from None

    client.connection_pool.connection_class = Connection
    return client


def connect_async(url: str) -> redis.asyncio.Redis:
    pool = _Pool.from_url(
        url,
        max_connections=64,
        timeout=TIMEOUT_S,
        socket_timeout=TIMEOUT_S,
        socket_connect_timeout=TIMEOUT_S,
        retry=redis.asyncio.retry.Retry(NoBackoff(), 1, _RETRY_ON),
    )
    plain: Any = pool.connection_class

    class Connection(plain):  # type: ignore[misc]
        async def read_response(self, *arguments: Any, **options: Any) -> Any:
            try:
                return await super().read_response(*arguments, **options)
            except redis.TimeoutError:
                renew_connections(pool)
                raise
            except ResponseError as error:
                if not (cause := _wrong_server(error, self)):
                    raise
                renew_connections(pool)
                await self.disconnect(nowait=True)
                raise cause from None

    pool.connection_class = Connection
    return redis.asyncio.Redis.from_pool(pool)


def renew_connections(pool: redis.asyncio.ConnectionPool) -> None:
    """When one has gone astray so have the others, and each would fail a request or go on reading a stale replica."""
    for connection in (*pool._available_connections, *pool._in_use_connections):
        connection.mark_for_reconnect()  # type: ignore[no-untyped-call]


class _Pool(redis.asyncio.BlockingConnectionPool):
    async def ensure_connection(self, connection: Any) -> None:
        if connection.should_reconnect():
            await connection.disconnect(nowait=True)
        await super().ensure_connection(connection)


def _wrong_server(error: ResponseError, connection: Any) -> RedisError | None:
    """The error to raise instead, if this one shows that the connection leads to a server that is of no use."""
    if isinstance(error, ReadOnlyError | MasterDownError) or str(error).startswith("UNBLOCKED"):
        return NotPrimaryError(str(error))
    return unsuitable_server(error, getattr(connection, "handshake_metadata", None))
