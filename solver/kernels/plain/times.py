"""A tour's times on a day with windows: two stretches join in constant time."""

from solver.kernels.plain.structs import PlainSearch, Stretch
from solver.native import assign, inlined, kernel

SAME_S = 1e-8


@inlined
def joined(
    duration: float, warp: float, early: float, late: float, drive: float, second: Stretch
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
def join_into(target: Stretch, first: Stretch, drive: float, second: Stretch, counts_duration: bool) -> bool:
    """Returns whether that has changed it."""
    duration, warp, early, late = joined(first.duration, first.warp, first.early, first.late, drive, second)
    change = abs(warp - target.warp) + abs(late - target.late)
    change += counts_duration * (abs(duration - target.duration) + abs(early - target.early))
    target.duration, target.warp, target.early, target.late = duration, warp, early, late
    return change > SAME_S


@kernel
def time_onwards(plain: PlainSearch, index: int, last: int, stops_early: bool) -> None:
    """The heads of the links after `index`. If `stops_early`, only until a wait has absorbed the change."""
    links, timings, visits, sure = plain.current.links, plain.timings, plain.visits, True
    while index != last:
        link = links[index]
        changed = join_into(timings[link.after].head, timings[index].head, link.drive_out, visits[link.after], True)
        plain.walk.work += 4
        if stops_early and not changed and not sure:
            return
        index, sure = link.after, False


@kernel
def time_backwards(plain: PlainSearch, index: int, first: int, stops_early: bool) -> None:
    """The same for the tails of the links before it."""
    links, timings, visits, sure = plain.current.links, plain.timings, plain.visits, True
    while index != first:
        before = links[index].before
        changed = join_into(
            timings[before].tail, visits[before], links[before].drive_out, timings[index].tail, plain.tracks_duration
        )
        plain.walk.work += 4
        if stops_early and not changed and not sure:
            return
        index, sure = before, False


@kernel
def time_all(plain: PlainSearch, first: int, van_type: int) -> None:
    """Of the tour that begins at that link."""
    van, start, end = plain.problem.vans[van_type], plain.visits[first], plain.visits[first + 1]
    start.early, start.late = van.begin, van.end if van.flexible and plain.tracks_duration else van.begin
    end.early, end.late = van.begin, van.end
    assign(plain.timings[first].head, start)
    assign(plain.timings[first + 1].tail, end)
    time_onwards(plain, first, first + 1, False)
    time_backwards(plain, first + 1, first, False)
