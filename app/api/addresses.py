"""Makes addresses work behind a proxy, with no trust in `Host` or in any forwarding header."""

from urllib.parse import quote

from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class Addresses:
    """Routes see the path as the caller wrote it, with the prefix, whether or not the proxy took that off."""

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app = app
        self._prefix = prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        path: str = scope["path"]
        route = path.removeprefix(self._prefix) if f"{path}/".startswith(f"{self._prefix}/") else path
        if not route or (route != "/" and route.endswith("/")):
            return await self._redirect(route, scope["query_string"])(scope, receive, send)
        await self._app({**scope, "root_path": self._prefix, "path": self._prefix + route}, receive, send)

    def _redirect(self, route: str, query: bytes) -> RedirectResponse:
        """To a bare path, which keeps the caller's scheme and host. With two slashes in front it would name a host."""
        path = quote(f"{self._prefix}/{route.strip('/')}")
        return RedirectResponse(f"{path}?{query.decode('latin-1')}" if query else path)
