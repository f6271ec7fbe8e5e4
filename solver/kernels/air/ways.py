"""The quickest ways round the zones, by Dijkstra's algorithm on the visibility graph."""

from solver.kernels.air.sight import apart_km, is_clear, is_tangent, straight
from solver.kernels.airspace import Airspace, Airways, Pathfinder, Point
from solver.kernels.problem import NEVER, NO_ROAD, NOWHERE
from solver.native import copy_items, kernel


@kernel
def push(finder: Pathfinder, size: int, mark: int, key: float) -> None:
    while size and finder.keys[(size - 1) >> 1] > key:
        parent = (size - 1) >> 1
        finder.heap[size], finder.keys[size], size = finder.heap[parent], finder.keys[parent], parent
    finder.heap[size], finder.keys[size] = mark, key


@kernel
def drop_first(finder: Pathfinder, size: int) -> None:
    """`size` is that of the heap afterwards."""
    hole, child = 0, 1
    while child < size:
        child += child + 1 < size and finder.keys[child + 1] < finder.keys[child]
        finder.heap[hole], finder.keys[hole] = finder.heap[child], finder.keys[child]
        hole, child = child, 2 * child + 1
    push(finder, hole, finder.heap[size], finder.keys[size])


@kernel
def spread(airspace: Airspace, airways: Airways, origin: int, enough: float) -> None:
    """Fill `airways.finder.ways` from a node to the corners, as far as `enough` air km there and back."""
    finder = airways.finder
    ways = finder.ways
    for mark in range(len(ways)):
        ways[mark].km = ways[mark].out = ways[mark].back = NO_ROAD
    ways[origin].km = ways[origin].out = ways[origin].back = 0.0
    size, finder.heap[0], finder.keys[0] = 1, origin, 0.0
    while size and finder.keys[0] <= enough:
        mark, key, size = finder.heap[0], finder.keys[0], size - 1
        drop_first(finder, size)
        here = ways[mark]
        if key > here.out + here.back:
            continue
        for index in range(finder.first_line[mark], finder.first_line[mark + 1]):
            line = finder.lines[index]
            way, out, back = ways[line.mark], here.out + line.out, here.back + line.back
            if out + back < way.out + way.back - 1e-9 and here.km + line.km <= airways.longest:
                way.mark, way.km, way.out, way.back = mark, here.km + line.km, out, back
                push(finder, size, line.mark, out + back)
                size += 1


@kernel
def reach_place(airways: Airways, place: int) -> int:
    """After `spread`, fill in the way to a node that its origin does not see. Returns the way's last corner."""
    finder = airways.finder
    way = finder.ways[place]
    for index in range(finder.first_line[place], finder.first_line[place + 1]):
        line = finder.lines[index]
        corner = finder.ways[line.mark]
        km, out, back = corner.km + line.km, corner.out + line.back, corner.back + line.out
        if out + back < way.out + way.back - 1e-9 and km <= airways.longest and corner.km < NO_ROAD:
            way.mark, way.km, way.out, way.back = line.mark, km, out, back
    return way.mark


@kernel
def has_lines(finder: Pathfinder, mark: int) -> bool:
    return finder.first_line[mark] < finder.first_line[mark + 1]


@kernel
def go_round(airspace: Airspace, airways: Airways, origin: int) -> None:
    """Fill in a node's `to_corners`, and the ways between it and the later nodes that it does not see."""
    start, has_spread = airspace.marks[origin].point, len(airways.to_corners) > 0
    if has_spread:
        spread(airspace, airways, origin, NEVER)
        corners = len(airspace.marks) - airspace.places
        copy_items(airways.to_corners[origin], airspace.places, airways.finder.ways, airspace.places, corners)
    for place in range(origin + 1, airspace.places):
        if airways.km[origin][place] < NO_ROAD or not has_lines(airways.finder, place):
            continue
        if straight(airspace, airways, start, airspace.marks[place].point)[0] > airways.longest:
            continue
        if not has_spread:
            spread(airspace, airways, origin, NEVER)
            has_spread = True
        reach_place(airways, place)
        way = airways.finder.ways[place]
        airways.km[origin][place] = airways.km[place][origin] = way.km
        airways.air_km[origin][place], airways.air_km[place][origin] = way.out, way.back


@kernel
def way_to_point(
    airspace: Airspace, airways: Airways, node: int, point: Point, outwards: bool
) -> tuple[float, float, int]:
    """From a node outside the zones to any point, or back: the km, the air km, and the corner next to the point."""
    best_km, best, corner, last = 0.0, 0.0, NOWHERE, airspace.marks[node].point
    if not is_clear(airspace, last, point):
        least = NO_ROAD
        for index in range(airspace.places, len(airspace.marks) * (len(airways.to_corners) > 0)):
            way, mark = airways.to_corners[node][index], airspace.marks[index]
            if way.out + way.back < least and is_tangent(mark, point):
                both = way.out + way.back + 2 * apart_km(mark.point, point)
                if both < least and is_clear(airspace, mark.point, point):
                    least, corner = both, index
        if corner == NOWHERE:
            return NO_ROAD, NO_ROAD, NOWHERE
        way, last = airways.to_corners[node][corner], airspace.marks[corner].point
        best_km, best = way.km, way.out if outwards else way.back
    km, air_km = straight(airspace, airways, last if outwards else point, point if outwards else last)
    return best_km + km, best + air_km, corner
