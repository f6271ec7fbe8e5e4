"""The tasks that need a day's roads. Stored days and roads arrive gzipped, and roads that are not there as b""."""

from typing import Any

import numpy as np

from app.exports.one_van import of_van
from app.maps.settings import MapSettings
from app.offload.tasks import ProblemError
from app.offload.work import read_check_request
from solver.check import check
from solver.model.day import NO_LIMITS, read_day
from solver.model.day.travel import matrix_json
from solver.model.faults import InputError
from solver.model.plan import read_plan
from solver.travel import Roads, RouterError, survey
from solver.travel.legs import Legs
from worker.store.records import pack, unpack


def check_on_map(
    body: bytes, known: bytes, *, limits: dict[str, Any], charset: str | None, router_settings: dict[str, Any]
) -> list[bytes]:
    request = read_check_request(body, limits, charset)
    router = MapSettings(**router_settings).router()
    try:
        roads = survey(request.day, router, Roads.from_bytes(unpack(known)) if known else None)
    except RouterError as error:
        raise ProblemError(503, str(error), {"Retry-After": "5"}) from None
    except InputError as error:
        raise InputError(fault.under("day") for fault in error.errors) from None
    return [check(roads.onto(request.day), request.plan).model_dump_json().encode()]


def matrices(stored_day: bytes, roads: bytes, plan: bytes, *, van: str | None) -> list[bytes]:
    """Gzipped. Without a matrix of times, each van type has its own, so there is none to give."""
    day = read_day(unpack(stored_day), NO_LIMITS)
    if roads:
        day = Roads.from_bytes(unpack(roads)).onto(day)
    if van is not None:
        day, _ = of_van(day, read_plan(unpack(plan)), van)
    travel = day.travel
    travel.require_measured()
    if (distance_km := travel.distance_km) is None:
        legs = Legs(day)
        nodes = np.arange(len(day.nodes))
        distance_km = np.array([legs.km(origin, nodes) for origin in range(len(nodes))])
    duration_s = [b"null"] if travel.duration_s is None else matrix_json(travel.duration_s)
    return [pack(b"".join([b'{"distance_km":', *matrix_json(distance_km), b',"duration_s":', *duration_s, b"}"]))]
