"""A GeoJSON geometry as the polygons and circles that a day holds."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from solver.model.day.air import require_simple
from solver.model.faults import quoted, refusal
from solver.model.geometry import short_way, unwrapped
from solver.model.reading.numbers import Floats, as_number

Json = dict[str, Any]

MOST_NESTING = 4
MOST_HOLES = 200


def shapes_of(geometry: Any, radius_km: float | None, depth: int = 0) -> Iterator[Json]:
    """Each with `polygon`, or with `center` and `radius_km`. `radius_km` is what the feature's properties say."""
    if depth > MOST_NESTING:
        raise refusal(f"has geometries nested more than {MOST_NESTING} deep")
    if isinstance(geometry, list) and geometry:  # ED-269 lists a zone's volumes.
        for volume in geometry:
            yield from shapes_of(volume, radius_km, depth + 1)
        return
    if not isinstance(geometry, dict) or not geometry:
        raise refusal("has no geometry", "give it one, or take it out of the file")
    kind = geometry.get("type")
    coordinates = geometry.get("coordinates")
    if parts := geometry.get("geometries") or geometry.get("horizontalProjection"):
        yield from shapes_of(parts, radius_km, depth + 1)
    elif kind in ("Polygon", "MultiPolygon"):
        for rings in [coordinates] if kind == "Polygon" else _filled(coordinates, "polygons"):
            yield from ({"polygon": list(map(_location, ring.tolist()))} for ring in _rings_without_holes(rings))
    elif kind in ("Point", "Circle"):
        extent = found if isinstance(found := geometry.get("extent"), dict) else geometry  # ED-318 has an extent.
        if "radius" in extent:
            radius_km = as_number(extent["radius"]) / 1000
        if radius_km is None:
            raise refusal("is a point with no radius", "add the property radius_m, or use --column radius_m=PROPERTY")
        (center,) = _positions([geometry.get("center", coordinates)]).tolist()
        yield {"center": _location(center), "radius_km": radius_km}
    else:
        raise refusal(f"is a {quoted(kind)}, which encloses no area", "a zone is a polygon, or a point with a radius")


def positions_in(value: Any) -> Floats:
    """Every lon and lat that a geometry has, however broken the geometry is."""
    points = []
    pending = [value]
    while pending:
        item = pending.pop()
        if isinstance(item, dict):
            pending += item.values()
        elif isinstance(item, list) and len(item) > 1 and not isinstance(item[0], list | dict):
            points.append((as_number(item[0]), as_number(item[1])))
        elif isinstance(item, list):
            pending += item
    found = np.array(points).reshape(-1, 2)
    return np.asarray(found[np.isfinite(found).all(axis=1)])


def _filled(items: Any, what: str) -> list[Any]:
    if not isinstance(items, list) or not items:
        raise refusal(f"must have a list of {what} as its coordinates, not {quoted(items)}")
    return items


def _positions(items: Any) -> Floats:
    """Heights are dropped: a zone is closed at every height."""
    points = []
    for item in _filled(items, "positions"):
        point = [as_number(number) for number in item[:2]] if isinstance(item, list) else []
        if len(point) < 2 or not all(map(math.isfinite, point)):
            raise refusal(f"has {quoted(item)} where a position [lon, lat] belongs")
        if abs(point[0]) > 360 or abs(point[1]) > 90:
            hint = "GeoJSON has lon first" if abs(point[1]) <= 180 else "export it in WGS 84 (EPSG:4326)"
            raise refusal(f"has the position [{point[0]:g}, {point[1]:g}], which is not on the globe", hint)
        points.append(point)
    return np.array(points)


def _rings_without_holes(rings: Any) -> Iterator[Floats]:
    shell, *holes = (unwrapped(_positions(ring)) for ring in _filled(rings, "rings"))
    if len(holes) > MOST_HOLES:
        raise refusal(f"has {len(holes):,} holes; the limit is {MOST_HOLES}")
    for ring in (shell, *holes):
        ring[:, 0] -= 360 * np.rint((ring[0, 0] - shell[0, 0]) / 360)
        require_simple(ring, geographic=True)
    pieces = [shapely.Polygon(shell, holes)]
    if not pieces[0].is_valid:
        raise refusal("has a hole that is not wholly inside it, or holes that overlap")
    while pieces:
        piece = pieces.pop()
        if piece.interiors:
            pieces += _halves(piece)
        else:
            yield shapely.get_coordinates(piece)[:-1]


def _halves(polygon: shapely.Polygon) -> list[shapely.Polygon]:
    """Cut from north to south through a hole. Zones that touch leave no way between them."""
    west, south, east, north = polygon.bounds
    cut = shapely.Polygon(polygon.interiors[0]).point_on_surface().x
    sides = shapely.box(west - 1, south - 1, cut, north + 1), shapely.box(cut, south - 1, east + 1, north + 1)
    parts = shapely.get_parts([polygon.intersection(side) for side in sides])
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area]


def _location(point: list[float]) -> Json:
    return {"lat": point[1], "lon": float(short_way(np.array(point[0])))}
