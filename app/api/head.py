"""HEAD for every route that has GET, which FastAPI leaves out and load balancers probe with."""

from starlette.types import ASGIApp, Receive, Scope, Send


class HeadAsGet:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # A copy, because the server drops the answer's body for as long as its own scope says HEAD.
        await self._app({**scope, "method": "GET"} if scope.get("method") == "HEAD" else scope, receive, send)
