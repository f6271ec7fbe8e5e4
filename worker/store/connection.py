"""Connections to Redis that notice an outage in seconds and mend themselves after it."""

import redis
import redis.asyncio
import redis.asyncio.retry
import redis.retry
from redis.backoff import NoBackoff

TIMEOUT_S = 5
# One retry replaces a connection that went stale. Waiting out an outage is up to each caller.
_RETRY_ON = (redis.ConnectionError,)


def connect(url: str) -> redis.Redis:
    retry = redis.retry.Retry(NoBackoff(), 1, _RETRY_ON)
    return redis.Redis.from_url(url, socket_timeout=TIMEOUT_S, socket_connect_timeout=TIMEOUT_S, retry=retry)


def connect_async(url: str) -> redis.asyncio.Redis:
    pool = redis.asyncio.BlockingConnectionPool.from_url(
        url,
        max_connections=64,
        timeout=TIMEOUT_S,
        socket_timeout=TIMEOUT_S,
        socket_connect_timeout=TIMEOUT_S,
        retry=redis.asyncio.retry.Retry(NoBackoff(), 1, _RETRY_ON),
    )
    return redis.asyncio.Redis.from_pool(pool)
