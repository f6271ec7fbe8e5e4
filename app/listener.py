"""The API's listening socket, opened before anything else starts so that a refusal is one clear line."""

import errno
import ipaddress
import socket

from app.settings import Settings
from solver.model.faults import refusal

BACKLOG = 2048


def listen(settings: Settings) -> socket.socket:
    place = f"{settings.host}:{settings.port}"
    try:
        # An empty host means every interface to bind(), and that has to be seen below.
        found = socket.getaddrinfo(settings.host or "0.0.0.0", settings.port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        if not (ipaddress.ip_address(address[0]).is_loopback or settings.api_keys or settings.allow_anonymous):
            raise refusal(
                f"refusing to listen on {place} with no API keys",
                "set VOLTWING_API_KEYS, or VOLTWING_ALLOW_ANONYMOUS=1",
            )
        listener = socket.create_server(address, family=family, backlog=BACKLOG)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise refusal(f"port {settings.port} is in use on {settings.host}", "choose another with --port") from None
        raise refusal(f"cannot listen on {place}: {error}") from None
    # Connections inherit it. Without it, an answer sent in two writes waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
