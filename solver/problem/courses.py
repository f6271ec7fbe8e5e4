"""The streets of the legs that were surveyed for waypoints, as the kernels read them."""

import math
from collections import defaultdict

import numpy as np

from solver.kernels.airspace import Airspace, Bend, Course, Stretch
from solver.kernels.route.waypoints import STEPS
from solver.model.day import Day
from solver.model.geometry import Plane, direct_km, points_of
from solver.model.path import Point, decode_paths
from solver.model.reading.numbers import Floats
from solver.native import Arena


def add_courses(airspace: Airspace, day: Day, plane: Plane, arena: Arena) -> Floats:
    """Returns the corners of a box round all those streets, on the plane."""
    nodes_at: defaultdict[Point, list[int]] = defaultdict(list)
    for node, (lon, lat) in enumerate(points_of(place.location for place in day.nodes).round(6).tolist()):
        nodes_at[lon, lat].append(node)
    known = {ends: path for ends, path in day.travel.surveyed.courses.items() if path and set(ends) <= nodes_at.keys()}
    lines = decode_paths(list(known.values()))
    stretches: list[Stretch] = []
    table = np.zeros((sum(map(len, lines)), 3))
    legs = []
    first = 0
    for (start, end), line in zip(known, lines, strict=True):
        last = first + len(line) - 1
        km = np.cumsum(direct_km(line[:-1], line[1:], geographic=True))
        table[first : last + 1, :2] = plane.flat(line)
        if last > first and km[-1] > 0:
            table[first + 1 : last + 1, 2] = km / km[-1]
            closed = day.travel.surveyed.no_launch_stretches.get((start, end), ())
            legs += [(a, b, first, last, len(stretches), len(closed)) for a in nodes_at[start] for b in nodes_at[end]]
            for low, high in closed:  # widened to whole steps, as a waypoint's position is
                stretches.append(Stretch(math.floor(low * STEPS) / STEPS, math.ceil(high * STEPS) / STEPS))
        first = last + 1
    legs.sort()
    airspace.bends = arena.array_of_rows(Bend, table)
    airspace.stretches = arena.array_of(Stretch, stretches)
    airspace.courses = arena.array_of(Course, [Course(*leg[1:]) for leg in legs])
    firsts = np.searchsorted([leg[0] for leg in legs], np.arange(airspace.places + 1))
    airspace.first_course = arena.array_of(int, firsts.tolist())
    easts, norths = ((column.min(initial=0), column.max(initial=0)) for column in table.T[:2])
    return np.array([(east, north) for east in easts for north in norths])
