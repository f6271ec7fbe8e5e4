"""A small reverse proxy on loopback. Like nginx by default, it rewrites `Host` and adds no forwarding header."""

import contextlib
import http.client
import http.server
import threading


class _Forward(http.server.BaseHTTPRequestHandler):
    def forward(self):
        upstream, prefix, strips = self.server.route
        if not self.path.startswith(prefix):
            return self.send_error(404, "outside the prefix")
        path = "/" + self.path.removeprefix(prefix).removeprefix("/") if strips else self.path
        headers = {name: value for name, value in self.headers.items() if name.lower() != "host"}
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        with contextlib.closing(http.client.HTTPConnection(upstream)) as connection, contextlib.suppress(OSError):
            connection.request(self.command, path, body, headers)
            answer = connection.getresponse()
            self.send_response_only(answer.status)
            for header in answer.getheaders():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(answer.read())

    do_GET = do_HEAD = do_POST = do_DELETE = forward  # noqa: N815


@contextlib.contextmanager
def proxy_to(url, prefix, strips):
    """Gives the address of the service through the proxy, with the prefix."""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), _Forward) as server:
        server.route = url.removeprefix("http://"), prefix, strips
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{prefix}"
        finally:
            server.shutdown()
