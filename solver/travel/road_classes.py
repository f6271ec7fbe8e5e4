"""Tunnels and motorways, where no van stops and no drone is launched, as the steps of OSRM's routes tell them."""

from typing import Any

import numpy as np

from solver.model.day.surveyed import Stretch
from solver.model.geometry import direct_km
from solver.model.path import decode_paths

CLEARANCE_KM = 0.02  # kept from a tunnel's mouth and from the end of a slip road

# OSRM's classes of such roads, and the words for being there.
NO_STOPPING = {"tunnel": "in a tunnel", "motorway": "on a motorway", "ferry": "on a ferry"}

Json = dict[str, Any]


def class_at_start(leg: Json) -> str | None:
    """One of NO_STOPPING, if the leg starts on such a road."""
    return next(map(_class_after, _junctions(leg)), None)


def no_launch_stretches(leg: Json, path: str) -> list[Stretch]:
    """The parts of the leg, whose path that is, on such roads: in order, and apart from each other."""
    junctions = _junctions(leg)
    if not any(map(_class_after, junctions)):
        return []
    (line,) = decode_paths([path])
    km = np.append(0, np.cumsum(direct_km(line[:-1], line[1:], geographic=True))).tolist()
    if not km[-1]:
        return []
    stretches: list[Stretch] = []
    corners = _corners_at(junctions, line.tolist())
    for junction, first, last in zip(junctions, corners, [*corners[1:], -1], strict=True):
        if not _class_after(junction):
            continue
        start = max(0.0, (km[first] - CLEARANCE_KM) / km[-1])
        end = min(1.0, (km[last] + CLEARANCE_KM) / km[-1])
        if stretches and start <= stretches[-1][1]:
            start = stretches.pop()[0]
        stretches.append((start, end))
    return stretches


def _junctions(leg: Json) -> list[Json]:
    """OSRM has one wherever the class changes, and it gives the class of the road that leads on."""
    return [junction for step in leg.get("steps", []) for junction in step.get("intersections", [])]


def _class_after(junction: Json) -> str | None:
    return next((name for name in NO_STOPPING if name in junction.get("classes", ())), None)


def _corners_at(junctions: list[Json], line: list[list[float]]) -> list[int]:
    """Each junction's position in the line, which may pass a point twice."""
    corners = [0]
    for junction in junctions[1:]:
        try:
            corners.append(line.index(junction["location"], corners[-1]))
        except ValueError:  # OSRM rounds the two in different ways
            offsets = np.subtract(line[corners[-1] :], junction["location"])
            corners.append(corners[-1] + int(np.abs(offsets).sum(axis=1).argmin()))
    return corners
