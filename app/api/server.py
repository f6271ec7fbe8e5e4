"""Runs the API under uvicorn."""

import socket

import uvicorn

from app.api.factory import create_app
from app.settings import Settings

KEEP_ALIVE_S = 75  # longer than the idle timeouts of common clients and proxies, so that they close first


class _Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self.config.app.state.parts.long_polls.close()  # type: ignore[union-attr]
        await super().shutdown(sockets)


def run_api(settings: Settings, listener: socket.socket) -> None:
    config = uvicorn.Config(
        create_app(settings),
        loop="asyncio",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_keep_alive=KEEP_ALIVE_S,
        timeout_graceful_shutdown=int(settings.shutdown_grace_s) or 1,
    )
    _Server(config).run([listener])
