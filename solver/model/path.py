"""The course of a drive, as an encoded polyline of precision 6."""

from collections.abc import Iterable
from itertools import count, pairwise
from typing import Annotated

import numpy as np
import polyline
from pydantic import Field

from solver.model.reading.numbers import Floats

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


def decode_paths(paths: list[str]) -> list[Floats]:
    """Does what `decode_path` does for thousands of paths at once. Each row is a point."""
    codes = np.frombuffer("".join(paths).encode(), np.uint8) - 63
    if not len(codes):
        return [np.empty((0, 2)) for _ in paths]
    ends = np.flatnonzero(codes < 32)  # of each number, whose digits have five bits and come lowest first
    numbers = codes[ends].astype(np.int64)
    longer = np.arange(len(ends))
    for back in count(1):
        longer = longer[codes[ends[longer] - back] >= 32]
        if not len(longer):
            break
        numbers[longer] = numbers[longer] << 5 | codes[ends[longer] - back] & 31
    steps = ((numbers >> 1) ^ -(numbers & 1)).reshape(-1, 2)[:, ::-1]
    cuts = np.searchsorted(ends, np.cumsum([len(path) for path in paths[:-1]])) // 2
    return [np.cumsum(part, axis=0) / 10**_PRECISION for part in np.split(steps, cuts)]


def split_path(path: str, pieces: list[int]) -> list[str]:
    """Splits the path into paths of that many straight pieces. Each begins where the last one ended."""
    (points,) = decode_paths([path])
    if len(points) != 1 + sum(pieces):
        raise ValueError("the pieces do not add up")
    after_point = 1 + np.flatnonzero(np.frombuffer(path.encode(), np.uint8) < 95)[1::2]
    cuts = np.cumsum([0, *pieces]).tolist()
    return [encode_path([points[a].tolist()]) + path[after_point[a] : after_point[b]] for a, b in pairwise(cuts)]
