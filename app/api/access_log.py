"""One log line a request. Headers and the query are left out, since a key may be in either."""

import logging
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

log = logging.getLogger("voltwing.api")


class AccessLog:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        began = time.perf_counter()

        async def send_and_log(message: Message) -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message["headers"], (b"x-content-type-options", b"nosniff")]
                _log(scope, message["status"], time.perf_counter() - began)
            await send(message)

        await self._app(scope, receive, send_and_log)


def _log(scope: Scope, status: int, seconds: float) -> None:
    facts = {"method": scope["method"], "path": scope["path"][:200], "status": status, "ms": round(seconds * 1000, 1)}
    if "/v1/jobs/" in scope["path"] and (job_id := scope.get("path_params", {}).get("id")):
        facts["job_id"] = job_id[:64]
    # Polls and probes would drown everything else.
    routine = scope["method"] == "GET" and (status < 400 or status == 409)
    log.log(logging.DEBUG if routine else logging.INFO, "request", extra=facts)
