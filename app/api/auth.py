"""Who is calling. A job's owner is a hash of the key, so the key itself is never stored."""

import hashlib
import hmac
from collections.abc import Iterable
from typing import Annotated

from fastapi import Depends, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import SecretStr

from app.offload.tasks import ProblemError

ANONYMOUS = "anonymous"

_bearer = HTTPBearer(
    scheme_name="ApiKey", description="One of `VOLTWING_API_KEYS`. Needed only when that is set.", auto_error=False
)


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


class Keys:
    def __init__(self, keys: Iterable[SecretStr]) -> None:
        self._digests = [_digest(key.get_secret_value()) for key in keys]

    def owner_of(self, key: str | None) -> str | None:
        if not self._digests:
            return ANONYMOUS
        # Digests have one length and all are compared, so the time taken says nothing about any key.
        offered = _digest(key or "")
        matches = [hmac.compare_digest(offered, digest) for digest in self._digests]
        return offered[:32] if any(matches) else None


async def _owner(
    request: Request, credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]
) -> str:
    keys: Keys = request.app.state.keys
    owner = keys.owner_of(credentials.credentials if credentials else None)
    if owner is None:
        detail = "The API key is not known." if credentials else "Send an API key as 'Authorization: Bearer KEY'."
        raise ProblemError(401, detail, {"WWW-Authenticate": "Bearer"})
    # Any content type is accepted, so without keys any web page could otherwise post to a service on localhost.
    # The browser's own verdict is used because it holds behind a proxy, where `Origin` and `Host` differ.
    if owner == ANONYMOUS and request.method != "GET" and request.headers.get("sec-fetch-site") == "cross-site":
        raise ProblemError(403, "Pages of other sites may not change anything here.")
    return owner


Owner = Annotated[str, Depends(_owner)]
