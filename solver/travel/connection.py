"""HTTP to an OSRM server. No message quotes its address, which may hold a password and is not for callers to see."""

import math
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

import urllib3
from pydantic_core import from_json
from urllib3.exceptions import HTTPError, InvalidHeader, NameResolutionError, NewConnectionError, SSLError
from urllib3.exceptions import TimeoutError as SilenceError

from solver.model.faults import quoted
from solver.travel.errands import AT_A_TIME

PATIENCE_S = 20.0
_LONGEST_PAUSE_S = 2.0
_PASSING_TROUBLE = {408, 429, 500, 502, 503, 504}
_TOO_LONG = {413, 414, 431}


class RouterError(Exception):
    """The road router cannot be used. The message is a sentence for whoever sent the day."""


class RefusedError(RouterError):
    """OSRM's own answer to a request that it will not serve."""

    def __init__(self, code: str, message: object) -> None:
        super().__init__(f"The road router refused a request with {quoted(code)}: {quoted(message)}.")
        self.code = code


class Connection:
    """Any thread may use it. `announce` hears the cause when a request is tried again."""

    def __init__(
        self, url: str, patience_s: float = PATIENCE_S, announce: Callable[[str], None] = lambda cause: None
    ) -> None:
        parts = urllib3.util.parse_url(url)
        self._base = parts._replace(auth=None, query=None, fragment=None).url.rstrip("/")
        self._query = f"&{parts.query}" if parts.query else ""
        self._patience_s = patience_s
        self._announce = announce
        self._quiet_until = 0.0  # a Retry-After binds every thread
        headers = urllib3.make_headers(user_agent="voltwing", basic_auth=parts.auth and unquote(parts.auth))
        # Half, so that a server that hangs is asked twice.
        self._pool = urllib3.PoolManager(headers=headers, maxsize=AT_A_TIME, retries=False, timeout=patience_s / 2)

    def get(self, request: str) -> dict[str, Any]:
        """OSRM's answer to a path with a query. A server that is down, slow or overloaded is tried again."""
        deadline = time.monotonic() + self._patience_s
        pause_s = 0.0
        while True:
            time.sleep(max(0.0, self._quiet_until - time.monotonic()))
            try:
                response = self._pool.request("GET", f"{self._base}/{request}{self._query}")
            except HTTPError as error:
                cause = self._cause(error)
            else:
                if response.status not in _PASSING_TROUBLE:
                    return _answer(response.status, response.data)
                cause = f"it answered with HTTP status {response.status}"
                if asked_s := _retry_after_s(response):
                    cause += f" and asked for a pause of {math.ceil(asked_s):,} s"
                    self._keep_quiet(asked_s, deadline, cause)
                    continue
            if (left_s := deadline - time.monotonic()) <= 0:
                raise RouterError(f"The road router was tried for {self._patience_s:g} s, and {cause}.")
            if pause_s:  # the first failure is usually an idle connection that the server has closed
                self._announce(cause)
            time.sleep(min(pause_s, left_s))
            pause_s = min(2 * pause_s + 0.1, _LONGEST_PAUSE_S)

    def _keep_quiet(self, seconds: float, deadline: float, cause: str) -> None:
        if (until := time.monotonic() + seconds) > deadline:
            raise RouterError(f"The road router is waited for up to {self._patience_s:g} s, but {cause}.")
        self._quiet_until = max(self._quiet_until, until)
        self._announce(cause)

    def _cause(self, error: HTTPError) -> str:
        match error:
            case NameResolutionError():
                return "its host name was not found"
            case NewConnectionError():
                return f"the connection failed: {getattr(error.__cause__, 'strerror', None) or 'no reason given'}"
            case SilenceError():
                return f"it timed out: no answer came within {self._patience_s / 2:g} s"
            case SSLError():
                return "no TLS connection could be made: check its certificate, and http against https"
        return "the connection broke off"


def _retry_after_s(response: urllib3.BaseHTTPResponse) -> float:
    try:
        return urllib3.Retry().get_retry_after(response) or 0.0
    except (InvalidHeader, OverflowError, ValueError):
        return 0.0


def _answer(status: int, body: bytes) -> dict[str, Any]:
    if status in _TOO_LONG:
        raise RefusedError("TooBig", f"HTTP status {status}")
    try:
        answer = from_json(body, allow_inf_nan=False)
    except ValueError:
        answer = None
    if not isinstance(answer, dict) or not isinstance(answer.get("code"), str):
        raise RouterError(f"The road router's answer, with HTTP status {status}, is not OSRM's. Check its address.")
    if answer["code"] != "Ok":
        raise RefusedError(answer["code"], answer.get("message", ""))
    return answer
