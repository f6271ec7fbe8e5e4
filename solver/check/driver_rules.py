"""The rules for a driver: breaks, and one thing at a time."""

import math
from itertools import pairwise

from solver.check.audit import TOLERANCE, Audit, Task, Tour
from solver.check.verdict import Rule
from solver.model.plan import RouteBreak


def check_breaks(audit: Audit, tour: Tour) -> None:
    taken: set[int] = set()
    for entry in tour.route.breaks:
        spot = audit.at(tour.route.van, entry.stop)
        if not 0 <= entry.index < len(tour.van.breaks):
            spot.broken(Rule.BREAKS, f"the van type has no break {entry.index}")
        elif not 0 <= entry.stop < len(tour.places):
            spot.broken(Rule.BREAKS, f"break {entry.index} must be at a stop from 0 to {len(tour.places) - 1}")
        elif tour.places[entry.stop].kind == "waypoint":
            spot.broken(Rule.BREAKS, f"break {entry.index} is taken at a waypoint")
        elif entry.index in taken:
            spot.broken(Rule.BREAKS, f"break {entry.index} is taken twice")
        else:
            _check_break(audit, tour, entry)
        taken.add(entry.index)
    begins_s, ends_s = tour.work
    for index, rest in enumerate(tour.van.breaks):
        closes_s = rest.time_window[1]
        if closes_s is not None and _may_be_missed(tour, closes_s):
            continue
        if index not in taken and closes_s is not None and begins_s <= closes_s < ends_s - TOLERANCE["s"]:
            audit.at(tour.route.van).broken(Rule.BREAKS, f"break {index} is due, and is not taken")


def _may_be_missed(tour: Tour, closes_s: float) -> bool:
    """In a day under way: if the driver has only to get home, or was at a depot when the break's window closed."""
    leeway, stops = tour.leeway, tour.route.stops
    if leeway.now_s == -math.inf:
        return False
    rests = (stop for stop in stops[: leeway.bound + 1] if stop.kind == "depot")
    has_rested = closes_s < stops[0].arrival_s or any(one.arrival_s <= closes_s <= one.departure_s for one in rests)
    return has_rested or leeway.only_drives_home


def _may_be_late(tour: Tour, start_s: float) -> bool:
    """In a day under way: if the driver has only to get home, or takes it before going on."""
    leeway = tour.leeway
    if leeway.reached < 0:
        return False
    return leeway.only_drives_home or start_s <= tour.route.stops[leeway.bound].departure_s + TOLERANCE["s"]


def _check_break(audit: Audit, tour: Tour, entry: RouteBreak) -> None:
    rule, rest = Rule.BREAKS, tour.van.breaks[entry.index]
    spot, (opens_s, closes_s) = audit.at(tour.route.van, entry.stop, tour.places[entry.stop].id), rest.time_window
    if opens_s is not None:
        spot.unless(entry.stop <= tour.leeway.done).at_least(
            rule, entry.start_s, opens_s, "s", f"break {entry.index} starts before its window opens"
        )
    if closes_s is not None and not _may_be_late(tour, entry.start_s):
        spot.at_most(rule, entry.start_s, closes_s, "s", f"break {entry.index} starts after its window closes")
    tour.driver_busy[entry.stop].append(Task(entry.start_s, entry.start_s + rest.duration_s, rule, "break"))


def check_driver(audit: Audit, tour: Tour) -> None:
    for position, tasks in sorted(tour.driver_busy.items()):
        stop = tour.route.stops[position]
        spot = audit.at(tour.route.van, position, stop.id).unless(position <= tour.leeway.done)
        for begins_s, ends_s, rule, name in tasks:
            if position == tour.leeway.reached and begins_s < tour.leeway.now_s:
                continue  # it has begun, whenever the van is now said to have come
            spot.at_least(rule, begins_s, stop.arrival_s, "s", f"the driver's {name} starts before the van arrives")
            spot.at_most(rule, ends_s, stop.departure_s, "s", f"the driver's {name} ends after the van leaves")
        lasting = sorted(task for task in tasks if task.ends_s - task.begins_s > TOLERANCE["s"])
        for earlier, later in pairwise(lasting):
            rule = max(earlier.rule, later.rule)  # that of the break or the loading, if one of them is in it
            spot.at_most(rule, earlier.ends_s, later.begins_s, "s", "the driver does two things at once")
