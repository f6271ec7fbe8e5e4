"""The questions put to OSRM. Points are rows of lon and lat, and no answer is passed on unchecked."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from pydantic import TypeAdapter

from solver.model.day.surveyed import Stretch
from solver.model.geometry import direct_km
from solver.model.location import GeoPoint
from solver.model.path import EncodedPath, split_path
from solver.model.reading.numbers import Floats
from solver.travel.connection import Connection, RefusedError, RouterError
from solver.travel.road_classes import class_at_start, no_launch_stretches

DEFAULT_TABLE_SIZE = 100  # osrm-routed by default serves tables of up to 100 by 100 cells
LARGEST_TABLE_SIZE = 300  # whatever tables it serves, it may hang up on a request of over 24 kB
OWN_PROFILE = "voltwing-van"  # the data_version in each answer about a map that Voltwing prepared
_NOISE = 50  # metres or seconds by which OSRM may fall below zero between neighbours
_LARGEST = 1e8  # metres or seconds
_PATH = TypeAdapter[str](EncodedPath)

Bounds = tuple[float, float, float, float]  # west, south, east, north
NO_ROUTE = ("NoRoute", "NoSegment", "TooBig")  # refusals of a tour whose parts may yet be served


class RoadCourse(NamedTuple):
    """The streets of one leg."""

    path: str
    km: float
    no_launch: list[Stretch]


@dataclass(frozen=True)
class Router:
    connection: Connection
    bounds: Bounds | None = None
    table_size: int = DEFAULT_TABLE_SIZE

    def table(self, origins: Floats, destinations: Floats, reach_km: float) -> Floats:
        """Metres, then seconds, from each origin to each destination; NaN where there is no way."""
        try:
            answer = self._table(origins, destinations, reach_km)
        except RefusedError as refusal:
            if refusal.code != "TooBig" or max(len(origins), len(destinations)) == 1:
                raise
            if len(origins) > len(destinations):
                return np.hstack([self.table(half, destinations, reach_km) for half in np.array_split(origins, 2)])
            return np.dstack([self.table(origins, half, reach_km) for half in np.array_split(destinations, 2)])
        with _understood():
            cells = _figures([answer["distances"], answer["durations"]], (2, len(origins), len(destinations)))
            detours_km = _snaps_km(answer["sources"])[:, None] + _snaps_km(answer["destinations"])
            _require_no_shortcuts(cells, direct_km(origins[:, None], destinations, geographic=True) - detours_km)
        return cells

    def onto_network(self, anchor: Floats, points: Floats) -> Floats:
        """For each point, the lon and lat at which it meets the network, and the km to there.

        OSRM passes over a small cut-off piece of road, unless all points of the request are on that piece.
        """
        try:
            answer = self._table(anchor[None], points, None)
        except RefusedError as refusal:
            if refusal.code != "TooBig" or len(points) == 1:
                raise
            return np.vstack([self.onto_network(anchor, half) for half in np.array_split(points, 2)])
        with _understood():
            spots = np.array([waypoint["location"] for waypoint in answer["destinations"]], dtype=np.float64)
            return np.column_stack([spots, _snaps_km(answer["destinations"])]).reshape(len(points), 3)

    def nearest(self, point: Floats) -> tuple[GeoPoint, float]:
        """The closest point of any road, and how far it is in km."""
        answer = self._ask("nearest", point[None], None)
        with _understood():
            lon, lat = answer["waypoints"][0]["location"]
            return GeoPoint(lat=lat, lon=lon), float(_snaps_km(answer["waypoints"])[0])

    def path(self, ends: Floats, reach_km: float) -> str:
        answer = self._ask("route", ends, reach_km, overview="full", geometries="polyline6")
        with _understood():
            return _PATH.validate_python(answer["routes"][0]["geometry"])

    def courses(self, stops: Floats, reach_km: float) -> list[RoadCourse]:
        """Of each leg, as if it were asked for alone."""
        drawing = {"overview": "full", "geometries": "polyline6", "annotations": "distance"}
        answer = self._ask("route", stops, reach_km, steps="true", continue_straight="false", **drawing)
        with _understood():
            route = answer["routes"][0]
            legs = route["legs"]
            pieces = [len(leg["annotation"]["distance"]) for leg in legs]
            paths = split_path(_PATH.validate_python(route["geometry"]), pieces)
            legs_km = _figures([leg["distance"] for leg in legs], (len(stops) - 1,)) / 1000
            found = zip(legs, paths, legs_km.tolist(), strict=True)
            return [RoadCourse(path, km, no_launch_stretches(leg, path)) for leg, path, km in found]

    def has_own_profile(self, anywhere: Floats) -> bool:
        """Whether Voltwing prepared its map, so that it stops no van in a tunnel or on a motorway."""
        return self._ask("nearest", anywhere[None], None).get("data_version") == OWN_PROFILE

    def road_classes(self, stops: Floats, reach_km: float) -> list[str | None]:
        """For each stop, the class of its road if no van should stop there. Only a route's steps tell it."""
        twice = np.repeat(stops, 2, axis=0)  # a leg from a stop to itself keeps to that stop's road
        try:
            answer = self._ask("route", twice, reach_km, steps="true", continue_straight="false", overview="false")
        except RefusedError as refusal:
            if refusal.code not in NO_ROUTE:
                raise
            if len(stops) == 1:
                return [None]
            return [name for half in np.array_split(stops, 2) for name in self.road_classes(half, reach_km)]
        with _understood():
            legs = answer["routes"][0]["legs"]
            return [class_at_start(legs[2 * number]) for number in range(len(stops))]

    def _table(self, origins: Floats, destinations: Floats, reach_km: float | None) -> dict[str, Any]:
        points = np.vstack([origins, destinations])
        numbers = [str(number) for number in range(len(points))]
        sides = {"sources": ";".join(numbers[: len(origins)]), "destinations": ";".join(numbers[len(origins) :])}
        return self._ask("table", points, reach_km, annotations="distance,duration", **sides)

    def _ask(self, service: str, points: Floats, reach_km: float | None, **options: str) -> dict[str, Any]:
        """Without `reach_km` OSRM moves a place to a road at any distance, even from an island to the mainland."""
        radius = "unlimited" if reach_km is None else f"{reach_km * 1010 + 2:.0f}"  # it measures two ways
        options |= {"radiuses": ";".join([radius] * len(points)), "generate_hints": "false"}
        places = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in points.tolist())
        query = "&".join(f"{name}={value}" for name, value in options.items())
        return self.connection.get(f"{service}/v1/driving/{places}?{query}")


@contextlib.contextmanager
def _understood() -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise _nonsense(f"it has no {error.args[0]}") from None
    except (AttributeError, IndexError, OverflowError, TypeError, ValueError):
        raise _nonsense("it is not laid out as OSRM's are") from None


def _nonsense(what: str) -> RouterError:
    return RouterError(f"The road router's answer makes no sense: {what}.")


def _figures(values: object, shape: tuple[int, ...]) -> Floats:
    figures = np.array(values, dtype=np.float64)
    if figures.shape != shape:
        raise _nonsense("its table is not of the size asked for")
    if (figures < -_NOISE).any() or (figures > _LARGEST).any():
        raise _nonsense("it has a distance or a time that is negative or immense")
    return np.maximum(figures, 0)


def _snaps_km(waypoints: list[dict[str, Any]]) -> Floats:
    return _figures([float(waypoint["distance"]) for waypoint in waypoints], (len(waypoints),)) / 1000


def _require_no_shortcuts(cells: Floats, least_km: Floats) -> None:
    """Roads that are too short would strand a van. A few odd cells are OSRM's own; most of a table is not."""
    metres, seconds = cells
    telling = (least_km > 0.2) & ~np.isnan(metres)
    too_good = (metres < least_km * 500) | (seconds < least_km * 3.6)
    if 2 * np.count_nonzero(too_good & telling) > np.count_nonzero(telling):
        raise _nonsense("its roads are far shorter than straight lines, or take no time")
