"""Where the nearest road is, so that a form can catch a depot that was set down in a wood."""

from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from app.api.auth import Owner
from app.api.dependencies import Service
from app.api.problems import RETRY_AFTER, problems
from app.offload.tasks import ProblemError
from solver.model.faults import refusal
from solver.model.location import GeoPoint
from solver.travel import Connection, Router, RouterError

PATIENCE_S = 4  # somebody is waiting, and can do without the answer

router = APIRouter(tags=["capabilities"])


class NearestRoad(BaseModel):
    """The closest point that a van can drive on."""

    location: GeoPoint = Field(description="That point.")
    distance_km: float = Field(description="How far it is in a straight line, to compare with `travel.max_snap_km`.")


@router.get("/v1/nearest-road", responses=problems(401, 422, 503))
def get_nearest_road(
    owner: Owner,
    service: Service,
    lat: Annotated[float, Query(ge=-90, le=90, description="Latitude, in degrees north.")],
    lon: Annotated[float, Query(ge=-180, le=180, description="Longitude, in degrees east.")],
) -> NearestRoad:
    """The road of the service's map that is nearest to a place. A 422 if the service has no map."""
    if (url := service.settings.osrm_url) is None:
        raise refusal("this service has no map", "start it with --map, or with VOLTWING_OSRM_URL")
    try:
        location, km = Router(Connection(url.get_secret_value(), PATIENCE_S)).nearest(np.array([lon, lat]))
    except RouterError as error:
        raise ProblemError(503, str(error), RETRY_AFTER) from None
    return NearestRoad(location=location, distance_km=km)
