"""The rules for a driver: breaks, and one thing at a time."""

import math
from itertools import pairwise

from solver.check.context import TOLERANCE, CheckContext, CheckedRoute, DriverTask
from solver.check.verdict import Rule
from solver.model.plan import RouteBreak


def check_breaks(context: CheckContext, checked: CheckedRoute) -> None:
    taken: set[int] = set()
    for entry in checked.route.breaks:
        spot = context.at(checked.route.van, entry.stop)
        if not 0 <= entry.index < len(checked.van.breaks):
            spot.broken(Rule.BREAKS, f"the van type has no break {entry.index}")
        elif not 0 <= entry.stop < len(checked.places):
            spot.broken(Rule.BREAKS, f"break {entry.index} must be at a stop from 0 to {len(checked.places) - 1}")
        elif checked.places[entry.stop].kind == "waypoint":
            spot.broken(Rule.BREAKS, f"break {entry.index} is taken at a waypoint")
        elif entry.index in taken:
            spot.broken(Rule.BREAKS, f"break {entry.index} is taken twice")
        else:
            _check_break(context, checked, entry)
        taken.add(entry.index)
    begins_s, ends_s = checked.work
    for index, rest in enumerate(checked.van.breaks):
        closes_s = rest.time_window[1]
        if closes_s is not None and _may_be_missed(checked, closes_s):
            continue
        if index not in taken and closes_s is not None and begins_s <= closes_s < ends_s - TOLERANCE["s"]:
            context.at(checked.route.van).broken(Rule.BREAKS, f"break {index} is due, and is not taken")


def _may_be_missed(checked: CheckedRoute, closes_s: float) -> bool:
    """Under way, a break may be missed if the driver has only to get home, or was at a depot at its deadline."""
    exemptions, stops = checked.exemptions, checked.route.stops
    if exemptions.now_s == -math.inf:
        return False
    rests = (stop for stop in stops[: exemptions.bound + 1] if stop.kind == "depot")
    has_rested = closes_s < stops[0].arrival_s or any(one.arrival_s <= closes_s <= one.departure_s for one in rests)
    return has_rested or exemptions.only_drives_home


def _may_be_late(checked: CheckedRoute, start_s: float) -> bool:
    """Under way, a break may be late if the driver has only to get home, or takes the break before going on."""
    exemptions = checked.exemptions
    if exemptions.reached < 0:
        return False
    return exemptions.only_drives_home or start_s <= checked.route.stops[exemptions.bound].departure_s + TOLERANCE["s"]


def _check_break(context: CheckContext, checked: CheckedRoute, entry: RouteBreak) -> None:
    rule, rest = Rule.BREAKS, checked.van.breaks[entry.index]
    spot, (opens_s, closes_s) = (
        context.at(checked.route.van, entry.stop, checked.places[entry.stop].id),
        rest.time_window,
    )
    if opens_s is not None:
        spot.unless(entry.stop <= checked.exemptions.done).at_least(
            rule, entry.start_s, opens_s, "s", f"break {entry.index} starts before its window opens"
        )
    if closes_s is not None and not _may_be_late(checked, entry.start_s):
        spot.at_most(rule, entry.start_s, closes_s, "s", f"break {entry.index} starts after its window closes")
    checked.driver_busy[entry.stop].append(DriverTask(entry.start_s, entry.start_s + rest.duration_s, rule, "break"))


def check_driver(context: CheckContext, checked: CheckedRoute) -> None:
    for position, tasks in sorted(checked.driver_busy.items()):
        stop = checked.route.stops[position]
        spot = context.at(checked.route.van, position, stop.id).unless(position <= checked.exemptions.done)
        for begins_s, ends_s, rule, name in tasks:
            if position == checked.exemptions.reached and begins_s < checked.exemptions.now_s:
                continue  # it has begun, whenever the van is now said to have come
            spot.at_least(rule, begins_s, stop.arrival_s, "s", f"the driver's {name} starts before the van arrives")
            spot.at_most(rule, ends_s, stop.departure_s, "s", f"the driver's {name} ends after the van leaves")
        lasting = sorted(task for task in tasks if task.ends_s - task.begins_s > TOLERANCE["s"])
        for earlier, later in pairwise(lasting):
            rule = max(earlier.rule, later.rule)  # that of the break or the loading, if one of them is in it
            both = spot.unless(checked.exemptions.has_begun(position, later.begins_s))
            both.at_most(rule, earlier.ends_s, later.begins_s, "s", "the driver does two things at once")
