"""The settings that say which road router to use. They are part of `Settings`."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from urllib.parse import urlsplit

from pydantic import BaseModel, Field, SecretStr, field_validator
from pydantic_settings import NoDecode

from app.maps.profile import USUAL_VAN, VanProfile

if TYPE_CHECKING:
    from solver.travel import Router


class MapSettings(BaseModel):
    map: Path | None = None
    van_height_m: float = Field(USUAL_VAN.height_m, ge=1, le=5)
    van_weight_kg: float = Field(USUAL_VAN.weight_kg, ge=100, le=60_000)
    osrm_url: SecretStr | None = None
    osrm_patience_s: float = Field(20, gt=0, le=300)
    osrm_table_size: int = Field(100, ge=2)
    map_bounds: Annotated[tuple[float, float, float, float] | None, NoDecode] = None

    @field_validator("osrm_url")
    @classmethod
    def _web_address(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not _is_web_address(url.get_secret_value()):
            raise ValueError("must look like http://host:5000")
        return url

    @field_validator("map_bounds", mode="before")
    @classmethod
    def _four_edges(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        try:
            west, south, east, north = map(float, value.split(","))
        except ValueError:
            raise ValueError("must be four numbers: west,south,east,north") from None
        if not (-180 <= west < east <= 180 and -90 <= south < north <= 90):
            raise ValueError("must be degrees in the order west,south,east,north")
        return west, south, east, north

    @property
    def has_router(self) -> bool:
        return bool(self.map or self.osrm_url)

    @property
    def own_map(self) -> Path | None:
        """The file to run a router on. An operator's server takes its place."""
        return None if self.osrm_url else self.map

    @property
    def van_profile(self) -> VanProfile:
        return VanProfile(self.van_height_m, self.van_weight_kg)

    @property
    def router_settings(self) -> dict[str, object]:
        """As JSON values, password included, from which a helper process can make the same router."""
        url = self.osrm_url.get_secret_value() if self.osrm_url else None
        return {"osrm_url": url, "osrm_patience_s": self.osrm_patience_s, "osrm_table_size": self.osrm_table_size}

    def router(self, announce: Callable[[str], None] = lambda cause: None) -> "Router | None":
        if self.osrm_url is None:
            return None
        from solver.travel import Connection, Router
        from solver.travel.osrm import LARGEST_TABLE_SIZE

        connection = Connection(self.osrm_url.get_secret_value(), self.osrm_patience_s, announce)
        return Router(connection, self.map_bounds, min(self.osrm_table_size, LARGEST_TABLE_SIZE))


def _is_web_address(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0 and url.split() == [url]
    except ValueError:
        return False
