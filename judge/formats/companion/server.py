"""The loopback server that the extension posts to, and that web pages must not be able to."""

import re
import threading
from collections.abc import Callable, Sequence
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer

from judge.base.errors import UsageError

# The extension posts to all of these. Editors own some, so the first free one is taken.
PORTS = (10043, 1327, 4244, 6174, 10042, 10045, 27121)
_MAX_BODY = 32 << 20


class Server(ThreadingTCPServer):
    allow_reuse_address = True
    daemon_threads = True  # A client that says nothing must not hold up the others, or the exit.
    request_queue_size = 64  # A whole contest arrives at once.

    def __init__(
        self, port: int, accept: Callable[[bytes], None], refuse: Callable[[str], None]
    ) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.accept, self.refuse = accept, refuse
        self.one_at_a_time = threading.Lock()

    def handle_error(self, request: object, client_address: object) -> None:
        """The extension hangs up without waiting for the reply."""


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 10

    def _objection(self) -> str | None:
        # A page can send JSON only after a preflight, which is never answered. If it has rebound
        # its own name to 127.0.0.1 it needs none, but then Host gives it away.
        origin = self.headers.get("Origin")
        if origin is not None and not re.match(r"[a-z-]+-extension://", origin):
            return f"a web page ({origin[:80]}) may not send problems"
        if not re.fullmatch(r"(localhost|127\.0\.0\.1)(:\d+)?", self.headers.get("Host", "")):
            return "the request is addressed to another host"
        if self.headers.get_content_type() != "application/json":
            return "the request is not application/json"
        length = self.headers.get("Content-Length", "")
        if not re.fullmatch("[0-9]{1,9}", length) or int(length) > _MAX_BODY:
            return f"the request must state its length, of at most {_MAX_BODY >> 20} MiB"
        return None

    def do_POST(self) -> None:
        if objection := self._objection():
            self.server.refuse(objection)
            return self._reply(HTTPStatus.FORBIDDEN)
        body = self.rfile.read(int(self.headers["Content-Length"]))
        with self.server.one_at_a_time:
            try:
                self.server.accept(body)
            except (UsageError, OSError) as error:
                self.server.refuse(str(error))
                return self._reply(HTTPStatus.BAD_REQUEST)
            return self._reply(HTTPStatus.OK)

    def _reply(self, status: HTTPStatus) -> None:
        self.send_response(status)
        self.send_header("Content-Length", "0")
        self.end_headers()

    def log_message(self, format: str, *args: object) -> None:
        pass


def listen(
    ports: Sequence[int], accept: Callable[[bytes], None], refuse: Callable[[str], None]
) -> Server:
    for port in ports:
        try:
            return Server(port, accept, refuse)
        except OSError as error:
            cause = error.strerror
    tried = ", ".join(map(str, ports))
    raise UsageError(f"cannot listen on port {tried}: {cause}; choose another with --port")
