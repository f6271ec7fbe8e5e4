"""One address in front of Valkey, as a load balancer gives, on a network that can go silent."""

import contextlib
import socket
import threading
from urllib.parse import unquote


class Proxy:
    """New connections go to `target`; open ones stay where they are."""

    def __init__(self, target):
        self.target = target
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"redis://127.0.0.1:{self._listener.getsockname()[1]}"
        self._sockets, self._silent = [], set()
        threading.Thread(target=self._accept, daemon=True).start()

    def silence(self):
        """The open connections swallow everything and never close, as when a firewall forgets them."""
        self._silent.update(self._sockets)

    def close(self):
        for end in (self._listener, *self._sockets):
            with contextlib.suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
            end.close()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                client, server = self._listener.accept()[0], socket.socket(socket.AF_UNIX)
                self._sockets += [client, server]
                server.connect(unquote(self.target.url.removeprefix("unix://")))
                for ends in ((client, server), (server, client)):
                    threading.Thread(target=self._carry, args=ends, daemon=True).start()

    def _carry(self, source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                if source not in self._silent:
                    sink.sendall(data)
        with contextlib.suppress(OSError):  # also after a reset, as when a client closes with an answer unread
            if source not in self._silent:
                sink.shutdown(socket.SHUT_RDWR)
