"""What this service can do that another may not."""

from typing import Annotated

from fastapi import APIRouter
from pydantic import BaseModel, Field

from app.api.auth import Owner
from app.api.dependencies import Service
from app.api.problems import problems

router = APIRouter(tags=["capabilities"])


class Capabilities(BaseModel):
    """What depends on how the service was started."""

    map: bool = Field(description='Whether it has a road router, so that a day may have `"travel": {"source": "map"}`.')
    map_bounds: Annotated[tuple[float, ...], Field(min_length=4, max_length=4)] | None = Field(
        description="The map's west, south, east and north, in degrees. Null if they are not known."
    )


@router.get("/v1/capabilities", responses=problems(401))
async def get_capabilities(owner: Owner, service: Service) -> Capabilities:
    """Whether the service can plan on streets, and where."""
    settings = service.settings
    return Capabilities(map=settings.has_router, map_bounds=settings.map_bounds)
