"""The streets of the legs that were surveyed for waypoints, as the kernels read them."""

from collections import defaultdict

import numpy as np

from solver.kernels.airspace import Airspace, Bend, Course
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
    table, legs, first = np.zeros((sum(map(len, lines)), 3)), [], 0
    for (start, end), line in zip(known, lines, strict=True):
        last, km = first + len(line) - 1, np.cumsum(direct_km(line[:-1], line[1:], geographic=True))
        table[first : last + 1, :2] = plane.flat(line)
        if last > first and km[-1] > 0:
            table[first + 1 : last + 1, 2] = km / km[-1]
            legs += [(a, b, first, last) for a in nodes_at[start] for b in nodes_at[end]]
        first = last + 1
    legs.sort()
    airspace.bends = arena.array_of_rows(Bend, table)
    airspace.courses = arena.array_of(Course, [Course(*leg[1:]) for leg in legs])
    firsts = np.searchsorted([leg[0] for leg in legs], np.arange(airspace.places + 1))
    airspace.first_course = arena.array_of(int, firsts.tolist())
    easts, norths = ((column.min(initial=0), column.max(initial=0)) for column in table.T[:2])
    return np.array([(east, north) for east in easts for north in norths])
