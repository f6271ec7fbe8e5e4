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
    """Returns the points of all those streets, on the plane."""
    nodes_at: defaultdict[Point, list[int]] = defaultdict(list)
    for node, (lon, lat) in enumerate(points_of(place.location for place in day.nodes).round(6).tolist()):
        nodes_at[lon, lat].append(node)
    known = {ends: path for ends, path in day.travel.courses.items() if path and set(ends) <= nodes_at.keys()}
    bends, legs, count = [np.empty((0, 3))], [], 0
    for (start, end), line in zip(known, decode_paths(list(known.values())), strict=True):
        km = np.cumsum(direct_km(line[:-1], line[1:], geographic=True))
        if len(km) and km[-1] > 0:
            bends.append(np.column_stack([plane.flat(line), np.append(0, km / km[-1])]))
            legs += [(a, b, count, count + len(km)) for a in nodes_at[start] for b in nodes_at[end]]
            count += len(line)
    legs.sort()
    airspace.bends = arena.array_of_rows(Bend, table := np.vstack(bends))
    airspace.courses = arena.array_of(Course, [Course(*leg[1:]) for leg in legs])
    firsts = np.searchsorted([leg[0] for leg in legs], np.arange(airspace.places + 1))
    airspace.first_course = arena.array_of(int, firsts.tolist())
    return table[:, :2]
