"""The course of a drive, as an encoded polyline of precision 6."""

from collections.abc import Iterable
from typing import Annotated

import polyline
from pydantic import Field

Point = tuple[float, float]

_PRECISION = 6
_NUMBER = "[_-~]{0,6}[?-^]"

EncodedPath = Annotated[str, Field(pattern=f"^({_NUMBER}{_NUMBER})*$")]


def decode_path(path: str) -> list[Point]:
    """Each point as (lon, lat), the order of GeoJSON and of `east_north`."""
    return [(lon, lat) for lat, lon in polyline.decode(path, _PRECISION)]


def encode_path(points: Iterable[Point]) -> str:
    lat_lons = [(lat, lon) for lon, lat in points]
    return polyline.encode(lat_lons, _PRECISION) if lat_lons else ""
