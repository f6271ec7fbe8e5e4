"""Request bodies, read as bytes whatever their content type says: curl calls JSON a form by default."""

import re
from collections.abc import AsyncIterator
from tempfile import SpooledTemporaryFile
from typing import IO, Annotated

from fastapi import Depends, Request

from app.offload.tasks import ProblemError
from app.settings import MB
from solver.model.faults import Notice, TooLargeError


async def _body(request: Request) -> AsyncIterator[IO[bytes]]:
    _refuse_unreadable(request)
    limit = request.app.state.settings.limits.body_bytes
    if (declared := int(request.headers.get("content-length", 0))) > limit:
        raise _too_large(f"{declared:,}", limit)
    # Large bodies wait on disk, so memory does not grow with the number of uploads.
    with SpooledTemporaryFile(MB) as file:
        async for chunk in request.stream():
            file.write(chunk)
            if file.tell() > limit:
                raise _too_large(f"at least {file.tell():,}", limit)
        yield file


def _refuse_unreadable(request: Request) -> None:
    if request.headers.get("content-encoding", "gzip").lower() not in ("gzip", "x-gzip", "identity", "utf-8", ""):
        raise ProblemError(415, "The only Content-Encoding that is read is gzip.", {"Accept-Encoding": "gzip"})
    if request.headers.get("content-type", "").lower().startswith("multipart/"):
        raise ProblemError(415, "Send the file as the body itself, not as a form: curl --data-binary @FILE")


def _too_large(amount: str, limit: int) -> TooLargeError:
    message = f"the body has {amount} bytes; the limit is {limit:,}"
    return TooLargeError([Notice("", message, "round the matrices to fewer decimals, or split the day")])


async def _charset(request: Request) -> str | None:
    declared = re.search(r'charset="?([^";\s]+)', request.headers.get("content-type", ""), re.IGNORECASE)
    return declared[1] if declared else None


Body = Annotated[IO[bytes], Depends(_body)]
Charset = Annotated[str | None, Depends(_charset)]
