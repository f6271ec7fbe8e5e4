"""A plan as GeoJSON (RFC 7946): a line for each route and sortie, a point for each visit and unassigned customer."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from app.exports.calls import calls_of
from solver.model.day import Day, GeoPoint, Location
from solver.model.faults import refusal
from solver.model.plan import Plan, Route, Visit

Json = dict[str, Any]
Position = tuple[float, float]  # longitude first

ROUTE_FIELDS = {"van", "van_type", "start", "end", "start_s", "end_s", "distance_km", "energy_kwh", "load_kg"}


def plan_geojson(day: Day, plan: Plan) -> bytes:
    if not day.geographic:
        hint = "give the day's locations as lat and lon, or use stops.csv, which has x and y"
        raise refusal("GeoJSON needs latitudes and longitudes, and this day's locations are x and y in km", hint)
    features = [feature for route in plan.routes for feature in _route_features(route)]
    for customer in plan.unassigned:
        features.append(_feature("unassigned", _point(customer.location), customer.model_dump(exclude={"location"})))
    collection = {"type": "FeatureCollection", "final": plan.final, "features": features}
    return json.dumps(collection, ensure_ascii=False, separators=(",", ":")).encode()


def _route_features(route: Route) -> Iterator[Json]:
    yield _feature("route", _line(route.stops), route.model_dump(include=ROUTE_FIELDS) | {"cost": route.cost.total})
    for sortie in route.sorties:
        flight = _line([route.stops[sortie.launch_stop], *sortie.visits, route.stops[sortie.recovery_stop]])
        yield _feature("sortie", flight, {"van": route.van} | sortie.model_dump(exclude={"visits"}))
    for call in calls_of(route):
        fields = call.fields() | {"metadata": call.visit.metadata}
        yield _feature(fields["kind"], _point(call.visit.location), fields)


def _feature(kind: object, geometry: Json, properties: Json) -> Json:
    return {"type": "Feature", "geometry": geometry, "properties": {"kind": kind} | properties}


def _point(location: Location | None) -> Json:
    return {"type": "Point", "coordinates": _position(location)}


def _line(visits: Sequence[Visit]) -> Json:
    parts = cut_at_antimeridian([_position(visit.location) for visit in visits])
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}


def _position(location: Location | None) -> Position:
    assert isinstance(location, GeoPoint)
    return location.east_north


def cut_at_antimeridian(positions: Sequence[Position]) -> list[list[Position]]:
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
