"""The zones as one shape to fly round: what blocks a straight flight, and the corners at which a way may turn."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from solver.model.day.zones import BORDER_KM, ROUNDNESS_KM, Zones
from solver.model.reading.numbers import Floats

MOST_CORNERS = 4000  # the time to find all ways grows with their square
FINEST_KM = 0.002
CIRCLE_SHARE = 0.0015  # of its radius, by which a circle is outlined at best: 64 sides
SEAM_KM = 1e-5  # zones that are closer than this have no way between them

Shapes = NDArray[Any]


@dataclass
class Obstacles:
    """In km on the plane of the zones."""

    rings: list[Floats]  # closed, and just inside the border, so that a flight along it crosses none
    corners: Floats  # x, y, and the outward normals of the edges before and after
    is_closed: NDArray[np.bool_]  # for each place, whether it is inside
    is_coarse: bool  # whether there were too many corners to follow closely


def obstacles_of(zones: Zones, places: Floats, extent: Floats, reach_km: float) -> Obstacles:
    """For flights of up to `reach_km` among the points `extent`. No outline covers a place that its zone does not."""
    near = _within_reach(zones.shapes, extent, reach_km)
    least_km = np.array([CIRCLE_SHARE * (zone.radius_km or 0) for zone in zones.zones])[near]
    exact = zones.shapes[near]
    tolerance_km = _affordable_tolerance(exact, least_km)
    margins_km = np.maximum(least_km, tolerance_km)
    outlines = _outlines(exact, margins_km, least_km > 0)
    whole = shapely.union_all(outlines).difference(_wrongly_covered(exact, outlines, margins_km, places))
    core = whole.buffer(SEAM_KM, join_style="mitre").buffer(-SEAM_KM - BORDER_KM, join_style="mitre")
    corners = np.vstack([np.empty((0, 6)), *map(_convex_corners, _rings(whole))])
    corners = corners[~shapely.contains_xy(core, corners[:, :2])]
    return Obstacles(_rings(core), corners, shapely.contains_xy(core, places), tolerance_km > FINEST_KM)


def _within_reach(shapes: Shapes, extent: Floats, reach_km: float) -> NDArray[np.intp]:
    """No shortest way leaves the hull of its ends and of the zones that touch that hull."""
    hull = start = shapely.convex_hull(shapely.multipoints(extent))
    hulls = shapely.convex_hull(shapes)
    is_near = shapely.dwithin(hulls, start, reach_km)
    is_met = np.zeros(len(shapes), np.bool_)
    while (met := is_near & ~is_met & shapely.dwithin(hulls, hull, 1.0)).any():
        is_met |= met
        hull = shapely.convex_hull(shapely.geometrycollections(np.array([*hulls[met], hull])))
    return np.flatnonzero(is_met)


def _affordable_tolerance(shapes: Shapes, least_km: Floats) -> float:
    borders = shapely.get_exterior_ring(shapes)
    tolerance_km = FINEST_KM
    most = max(MOST_CORNERS, 8 * len(shapes))
    while True:
        simpler = shapely.simplify(borders, np.maximum(least_km, tolerance_km), preserve_topology=False)
        if np.sum(shapely.get_num_coordinates(simpler) - 1) <= most:
            return tolerance_km
        tolerance_km *= 2


def _outlines(shapes: Shapes, margins_km: Floats, is_circle: NDArray[np.bool_]) -> Shapes:
    """A zone of many corners is simplified, and then widened by as much as that may have cut off."""
    borders = shapely.simplify(shapely.get_exterior_ring(shapes), margins_km, preserve_topology=False)
    outlines = shapes.copy()
    fewer = shapely.get_num_coordinates(borders) < 0.8 * shapely.get_num_coordinates(shapes)
    for index in np.flatnonzero(fewer | is_circle):
        shape = shapes[index]
        width_km = margins_km[index] + 2 * ROUNDNESS_KM
        simpler = shape.simplify(margins_km[index], preserve_topology=not is_circle[index]) or shape.envelope
        outline = simpler.buffer(width_km, join_style="mitre", mitre_limit=2)
        outlines[index] = outline if outline.covers(shape) else outline.union(shape)
    return outlines


def _wrongly_covered(exact: Shapes, outlines: Shapes, margins_km: Floats, places: Floats) -> shapely.Geometry:
    """The free ground round each place, and in each gap between two zones, that the outlines have swallowed."""
    tree = shapely.STRtree(outlines)
    spots = np.asarray(shapely.points(places))
    place, zone = tree.query(spots, predicate="intersects")
    is_free = ~shapely.dwithin(exact[zone], spots[place], 0) | shapely.dwithin(
        shapely.boundary(exact[zone]), spots[place], BORDER_KM
    )
    notches = shapely.buffer(spots[place[is_free]], 6 * margins_km[zone[is_free]], quad_segs=1)
    one, other = tree.query(outlines, predicate="intersects")
    one, other = one[one < other], other[one < other]
    is_gap = ~shapely.dwithin(exact[one], exact[other], SEAM_KM)
    overlaps = shapely.intersection(outlines[one[is_gap]], outlines[other[is_gap]])
    gaps = shapely.buffer(overlaps, 3 * margins_km[one[is_gap]], join_style="mitre", mitre_limit=2)
    cuts = np.concatenate([notches, gaps])
    touched = np.unique(tree.query(cuts)[1])
    return shapely.union_all(cuts).difference(shapely.union_all(exact[touched]))


def _rings(shape: shapely.Geometry) -> list[Floats]:
    """With the inside on their left."""
    polygons = shapely.get_parts(shapely.orient_polygons(shapely.remove_repeated_points(shape)))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]


def _convex_corners(ring: Floats) -> Floats:
    edges = np.diff(ring, axis=0)
    after = np.column_stack([edges[:, 1], -edges[:, 0]]) / np.hypot(edges[:, :1], edges[:, 1:])
    before = np.roll(after, 1, axis=0)
    turns_left = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0] > 0
    return np.asarray(np.hstack([ring[:-1], before, after])[turns_left])
