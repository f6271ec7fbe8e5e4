"""A no-fly zone as a GeoJSON geometry."""

from typing import Any

import shapely
from shapely.affinity import translate
from shapely.geometry import mapping

from solver.model.day import NoFlyZone
from solver.model.day.zones import outline

CIRCLE_SIDES = 96


def zone_geometry(zone: NoFlyZone) -> dict[str, Any]:
    """Anticlockwise, and cut at the date line, as RFC 7946 asks."""
    shape = shapely.Polygon(outline(zone, geographic=True, sides=CIRCLE_SIDES))
    globe = shapely.box(-180, -90, 180, 90)
    if globe.covers(shape):
        return mapping(shapely.orient_polygons(shape))
    pieces = shapely.get_parts([translate(shape, turn).intersection(globe) for turn in (-360, 0, 360)])
    return mapping(shapely.orient_polygons(shapely.MultiPolygon([piece for piece in pieces if piece.area])))
