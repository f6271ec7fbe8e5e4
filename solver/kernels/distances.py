"""Direct distances and nearest neighbours, which on a large day would take numpy longer than a short search."""

from math import asin, sqrt

from solver.kernels.problem import NEVER
from solver.kernels.sorting import keep_smallest, sort_by
from solver.native import Array, Matrix, Struct, copy_items, kernel, struct

SHORT_CHORD = 0.01  # of the diameter. Below it, four terms of the arcsine's series are exact


@struct
class Distances(Struct):
    points: Matrix[float]  # three rows: x, y and z in km
    diameter: float  # of the globe that they lie on; zero on a plane
    km: Matrix[float]


@struct
class Ranking(Struct):
    apart: Matrix[float]
    candidates: Array[int]
    is_candidate: Array[bool]
    nearest: Matrix[int]  # for each row of `apart`; the row's own number comes first, if it is a candidate
    found: Array[int]  # scratch, for twice as many


@kernel
def fill_distances(distances: Distances) -> None:
    x, y, z, diameter = distances.points[0], distances.points[1], distances.points[2], distances.diameter
    for row in range(len(x)):
        km, here_x, here_y, here_z = distances.km[row], x[row], y[row], z[row]
        for column in range(len(x)):
            km[column] = sqrt((x[column] - here_x) ** 2 + (y[column] - here_y) ** 2 + (z[column] - here_z) ** 2)
        for column in range(len(x) if diameter > 0 else 0):
            chord = km[column] * (1 / diameter)
            if chord < SHORT_CHORD:
                km[column] *= 1 + chord**2 * (1 / 6 + chord**2 * (3 / 40 + chord**2 * (15 / 336)))
            else:
                km[column] = diameter * asin(min(1.0, chord))


@kernel
def rank_neighbours(ranking: Ranking) -> None:
    """Whenever twice as many as wanted have been collected, the further half goes and sets the bar for the rest."""
    found = ranking.found
    for row in range(len(ranking.apart)):
        apart, nearest, own = ranking.apart[row], ranking.nearest[row], int(ranking.is_candidate[row])
        count, bar = 0, NEVER
        for index in range(len(ranking.candidates)):
            candidate = ranking.candidates[index]
            if apart[candidate] < bar and candidate != row:
                found[count], count = candidate, count + 1
                if count == len(found):
                    keep_smallest(found, count, apart, len(nearest))
                    count, bar = len(nearest), apart[found[len(nearest) - 1]]
        if count > len(nearest):
            keep_smallest(found, count, apart, len(nearest))
        sort_by(found, min(count, len(nearest)), apart)
        nearest[0] = row
        copy_items(nearest, own, found, 0, len(nearest) - own)
