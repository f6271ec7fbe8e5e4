"""Every error, as RFC 9457 problem+json."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field
from redis.exceptions import AuthenticationError, BusyLoadingError, OutOfMemoryError, RedisError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.routing import Match

from app.offload.tasks import ProblemError
from solver.model.faults import InputError, Notice, TooLargeError
from worker.store.jobs import IdempotencyMismatchError, StoreFullError, TooManyQueuedError
from worker.store.suitability import UnsuitableServerError

MEDIA_TYPE = "application/problem+json"
RETRY_AFTER = {"Retry-After": "5"}

_MEANINGS = {
    401: "Keys are on, and the request has none of them.",
    403: "A page of another site made the request.",
    404: "There is no such thing, or it belongs to another key.",
    409: "The job has no plan, or none yet.",
    413: "The body is past the size limit, once unpacked.",
    415: "The body is a form upload, or is packed with something other than gzip.",
    422: "The input has faults; `errors` lists them all.",
    429: "Too many of this key's jobs are queued. Try again after `Retry-After` seconds.",
    503: "Redis is unreachable or full, or the road router is down. Try again after `Retry-After` seconds.",
}

log = logging.getLogger("voltwing.api")


class Problem(BaseModel):
    """An error, by RFC 9457."""

    type: str = Field(description="Always `about:blank`: the status says what kind of problem it is.")
    title: str = Field(description="The name of the HTTP status.")
    status: int = Field(description="The HTTP status code.")
    detail: str = Field(description="What went wrong, in a sentence.")
    errors: list[Notice] = Field(description="Each fault of the input. Empty for other problems.")


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """A route's `responses`, for the OpenAPI document."""
    return {status: {"model": Problem, "description": _MEANINGS.get(status, "")} for status in statuses}


def problem_response(
    status: int, detail: str, errors: Sequence[Notice] = (), headers: Mapping[str, str] | None = None
) -> Response:
    problem = Problem(
        type="about:blank", title=HTTPStatus(status).phrase, status=status, detail=detail, errors=list(errors)
    )
    return Response(problem.model_dump_json(), status, headers, MEDIA_TYPE)


def install_problems(app: FastAPI) -> None:
    expected = (
        ProblemError,
        HTTPException,
        InputError,
        RequestValidationError,
        IdempotencyMismatchError,
        TooManyQueuedError,
        RedisError,
        ClientDisconnect,
    )
    for kind in (*expected, Exception):
        app.add_exception_handler(kind, _respond)


def explain_redis(error: RedisError) -> str:
    """Leaves out the error's own text where that would give Redis's address away."""
    if isinstance(error, StoreFullError | UnsuitableServerError):
        return str(error)
    if isinstance(error, OutOfMemoryError):
        return "Redis is full. Delete old jobs or give it more memory."
    if isinstance(error, AuthenticationError):
        return "Redis refuses the user name or the password in VOLTWING_REDIS_URL."
    if isinstance(error, BusyLoadingError):
        return "Redis is loading its data from disk."
    return f"Redis is unreachable or not accepting work ({type(error).__name__})."


async def _respond(request: Request, error: Exception) -> Response:
    match error:
        case ProblemError():
            return problem_response(error.status, error.detail, headers=error.headers)
        case HTTPException(status_code=405):
            allowed = ", ".join(_allowed_methods(request))
            detail = f"This address does not take {request.method}. It takes {allowed}."
            return problem_response(405, detail, headers={"Allow": allowed})
        case HTTPException():
            return problem_response(error.status_code, str(error.detail), headers=error.headers)
        case TooLargeError():
            return problem_response(413, error.errors[0].message, error.errors)
        case InputError():
            return _unprocessable(error.errors)
        case RequestValidationError():
            return _unprocessable([Notice(str(fault["loc"][-1]), fault["msg"]) for fault in error.errors()])
        case IdempotencyMismatchError():
            message = "was first used with another body"
            hint = "use a new key for each new request"
            return _unprocessable([Notice(path="Idempotency-Key", message=message, hint=hint)])
        case TooManyQueuedError():
            return problem_response(429, str(error), headers=RETRY_AFTER)
        case RedisError():
            log.warning("Redis failed", extra={"error": str(error)})
            return problem_response(503, explain_redis(error), headers=RETRY_AFTER)
        case ClientDisconnect():
            return problem_response(400, "The connection closed before the whole body had arrived.")
    return problem_response(500, "Something went wrong on our side. The service's log has the details.")


def _allowed_methods(request: Request) -> list[str]:
    """The router would name only those of the first route that has the path, and a static folder would name none."""
    if "app_root_path" in request.scope:  # within a mounted folder
        return ["GET", "HEAD"]
    allowed = []
    for method in ("GET", "POST", "PUT", "PATCH", "DELETE"):
        scope = {**request.scope, "method": method}
        if any(route.matches(scope)[0] is Match.FULL for route in request.app.routes):
            allowed.append(method)
    if "GET" in allowed:
        allowed.insert(1, "HEAD")
    return allowed


def _unprocessable(errors: Sequence[Notice]) -> Response:
    more = f"; and {len(errors) - 1} more in errors" if len(errors) > 1 else ""
    return problem_response(422, f"{errors[0]}{more}", errors)
