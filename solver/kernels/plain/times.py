"""A route's times on a day with windows: two segments join in constant time."""

from solver.kernels.plain.structs import PlainSearch, TimeSegment
from solver.native import assign, inlined, kernel

SAME_S = 1e-8


@inlined
def joined(
    duration: float, warp: float, early: float, late: float, drive: float, second: TimeSegment
) -> tuple[float, float, float, float]:
    """The fields of a Stretch, from those of the first part and the seconds between the two."""
    offset = duration - warp + drive
    wait, missed = max(0.0, second.early - offset - late), max(0.0, early + offset - second.late)
    return (
        duration + drive + wait + second.duration,
        warp + missed + second.warp,
        max(second.early - offset, early) - wait,
        min(second.late - offset, late) + missed,
    )


@inlined
def join_into(
    target: TimeSegment, first: TimeSegment, drive: float, second: TimeSegment, counts_duration: bool
) -> bool:
    """Returns whether that has changed it."""
    duration, warp, early, late = joined(first.duration, first.warp, first.early, first.late, drive, second)
    change = abs(warp - target.warp) + abs(late - target.late)
    change += counts_duration * (abs(duration - target.duration) + abs(early - target.early))
    target.duration, target.warp, target.early, target.late = duration, warp, early, late
    return change > SAME_S


@kernel
def time_onwards(plain: PlainSearch, index: int, last: int, stops_early: bool) -> None:
    """The heads of the stops after `index`. If `stops_early`, only until a wait has absorbed the change."""
    stops, timings, visits, sure = plain.current.stops, plain.timings, plain.visits, True
    while index != last:
        stop = stops[index]
        changed = join_into(timings[stop.after].head, timings[index].head, stop.drive_out, visits[stop.after], True)
        plain.walk.work += 4
        if stops_early and not changed and not sure:
            return
        index, sure = stop.after, False


@kernel
def time_backwards(plain: PlainSearch, index: int, first: int, stops_early: bool) -> None:
    """The same for the tails of the stops before it."""
    stops, timings, visits, sure = plain.current.stops, plain.timings, plain.visits, True
    while index != first:
        before = stops[index].before
        changed = join_into(
            timings[before].tail, visits[before], stops[before].drive_out, timings[index].tail, plain.tracks_duration
        )
        plain.walk.work += 4
        if stops_early and not changed and not sure:
            return
        index, sure = before, False


@kernel
def time_all(plain: PlainSearch, first: int, van_type: int) -> None:
    """Of the route that begins at that stop."""
    van, start, end = plain.problem.vans[van_type], plain.visits[first], plain.visits[first + 1]
    start.early, start.late = van.begin, van.end if van.flexible and plain.tracks_duration else van.begin
    end.early, end.late = van.begin, van.end
    assign(plain.timings[first].head, start)
    assign(plain.timings[first + 1].tail, end)
    time_onwards(plain, first, first + 1, False)
    time_backwards(plain, first + 1, first, False)
