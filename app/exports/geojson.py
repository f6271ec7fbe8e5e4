"""A plan as GeoJSON (RFC 7946): lines for routes and sorties, points for visits and the unassigned, and the zones."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from app.exports.calls import Calls
from app.exports.course import STREETS_CREDIT, course_of, has_streets, point_of, require_globe
from app.exports.zones import zone_geometry
from solver.model.day import Day, Location
from solver.model.path import Point
from solver.model.plan import Plan, Route

Json = dict[str, Any]

ROUTE_FIELDS = {
    *("van", "van_type", "start", "end", "start_s", "end_s", "working_s", "distance_km", "energy_kwh"),
    *("load_kg", "load_m3", "pickup_kg", "pickup_m3", "trips", "breaks", "stranded", "overtime"),
    "overtime_s",
    "out_of_service",
    "metadata",
}


def plan_geojson(day: Day, plan: Plan) -> bytes:
    require_globe(day, "GeoJSON")
    calls = Calls(day)
    features = [feature for route in plan.routes for feature in _route_features(route, calls)]
    for customer in plan.unassigned:
        features.append(_feature("unassigned", _point(customer.location), customer.model_dump(exclude={"location"})))
    for zone in day.no_fly_zones:
        features.append(_feature("no_fly_zone", zone_geometry(zone), zone.model_dump(exclude={"polygon"})))
    credit = {"attribution": STREETS_CREDIT} if has_streets(plan.routes) else {}
    collection = {"type": "FeatureCollection", "final": plan.final, **credit, "features": features}
    return json.dumps(collection, ensure_ascii=False, separators=(",", ":")).encode()


def _route_features(route: Route, calls: Calls) -> Iterator[Json]:
    figures = {"cost": route.cost.total, "start_depot": route.stops[0].id, "end_depot": route.stops[-1].id}
    yield _feature("route", _line(course_of(route.stops)), route.model_dump(include=ROUTE_FIELDS) | figures)
    for sortie in route.sorties:
        out = [location for visit in sortie.visits for location in (*visit.via, visit.location)]
        launch, recovery = route.stops[sortie.launch_stop], route.stops[sortie.recovery_stop]
        flight = _line(
            [point_of(location) for location in (launch.van_location, *out, *sortie.via, recovery.van_location)]
        )
        yield _feature("sortie", flight, {"van": route.van} | sortie.model_dump(exclude={"visits", "via"}))
    for call in calls.of(route):
        fields = call.fields() | {"metadata": call.visit.metadata}
        yield _feature(fields["kind"], _point(call.visit.location), fields)


def _feature(kind: object, geometry: Json, properties: Json) -> Json:
    return {"type": "Feature", "geometry": geometry, "properties": {"kind": kind} | properties}


def _point(location: Location | None) -> Json:
    return {"type": "Point", "coordinates": point_of(location)}


def _line(points: Sequence[Point]) -> Json:
    parts = cut_at_antimeridian(points)
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}


def cut_at_antimeridian(positions: Sequence[Point]) -> list[list[Point]]:
    """Section 3.1.9: uncut, a leg from 179 to -179 degrees would be drawn the long way round the earth."""
    parts = [[positions[0]]]
    for (lon, lat), (next_lon, next_lat) in pairwise(positions):
        if abs(next_lon - lon) > 180:
            edge = math.copysign(180, lon)
            width = next_lon + 2 * edge - lon
            crossing_lat = lat + (next_lat - lat) * (edge - lon) / width if width else lat
            parts[-1].append((edge, crossing_lat))
            parts.append([(-edge, crossing_lat)])
        parts[-1].append((next_lon, next_lat))
    return parts
