"""Each van's route if it simply carried on.

The search takes over only once a van's drones are back, so it cannot launch another meanwhile, nor before a delivery
that is fixed. Where carrying on keeps the rules and is better, a driver is left in peace.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from solver.model.day import Customer, Day, span
from solver.model.plan import Plan, Route, Sortie
from solver.model.timetable import TimedRoute
from solver.replan.drive import Drive
from solver.replan.following import Follower, anchors, usable_positions
from solver.replan.meeting import Start
from solver.replan.scene import Scene

MOST_DROPPED, DROPS_TRIED = 12, 6  # deliveries; and for each, the stops before the first fault


class Attempt(NamedTuple):
    drive: Drive
    positions: list[int]
    launches: list[Sortie]
    fault: float  # the first planned position at which a rule is broken, or infinity


def carried_on(day: Day, starts: list[Start]) -> Iterator[tuple[str, TimedRoute]]:
    """By name. The checker has yet to see them."""
    scene = Scene(day)
    for start in starts:
        standing = start.drive.standing
        if start.home and standing.is_out and not start.is_recalled and not standing.route.out_of_service:
            past = Drive(scene, standing)
            launches = [sortie for sortie in standing.route.sorties if _is_to_fly(past, sortie)]
            if _is_in_turn([*standing.flown, *launches]):
                positions = usable_positions(past, standing.end, [*standing.airborne, *launches])
                attempt = _attempt(past, positions, launches)
                if start.planned_at > standing.reached:  # the search has no say until the drones are met
                    attempt = _mended(past, attempt)
                if attempt.fault == math.inf and _is_sound(attempt.drive):
                    yield standing.route.van, attempt.drive.route


def _attempt(past: Drive, positions: list[int], launches: list[Sortie]) -> Attempt:
    """Without the sorties that would be too late."""
    standing, follower = past.standing, Follower(past.copy(), launches)
    follower.follow(positions, pauses=False)
    if follower.late_sorties:
        return _without(past, positions, [one for one in launches if one is not follower.late_sorties[0]])
    bound, drive = anchors(standing.route.stops, standing.airborne) | {standing.reached}, follower.drive
    faults = [*follower.too_low, *(at for at in follower.too_late if at not in bound)]
    faults += [standing.end] * (drive.stop.departure_s > drive.latest_end_s + 0.005)
    return Attempt(drive, positions, launches, min(faults, default=math.inf))


def _without(past: Drive, positions: list[int], launches: list[Sortie]) -> Attempt:
    """Less the sorties that have lost a stop, and the waypoints that have lost their sortie."""
    stops, kept = past.standing.route.stops, set(positions)
    launches = [one for one in launches if all(at in kept or at <= past.standing.done for at in anchors(stops, [one]))]
    used = anchors(stops, [*past.standing.flown, *launches])
    return _attempt(past, [at for at in positions if stops[at].kind != "waypoint" or at in used], launches)


def _mended(past: Drive, attempt: Attempt) -> Attempt:
    """Drops deliveries one by one, each time that which lets the van get furthest."""
    standing, stops = past.standing, past.standing.route.stops
    bound = anchors(stops, standing.airborne) | {standing.reached}
    for _ in range(MOST_DROPPED):
        free = [at for at in attempt.positions if at <= attempt.fault and stops[at].kind == "customer"]
        if attempt.fault == math.inf or not (tried := [at for at in free if at not in bound][-DROPS_TRIED:]):
            break
        options = [_without(past, [at for at in attempt.positions if at != one], attempt.launches) for one in tried]
        attempt = max(options, key=lambda one: (one.fault, len(one.launches), -one.drive.stop.departure_s))
    return attempt


def _is_sound(drive: Drive) -> bool:
    due = (span(drive.van.breaks[index].time_window)[1] for index in drive.breaks_left)
    is_rested = all(closes_s >= drive.stop.departure_s - 0.01 for closes_s in due)
    is_safe = not drive.scene.day.options.on_time or _keeps_its_reserve(drive)
    return is_rested and is_safe and not (drive.flights or drive.drones_lack_kwh)


def _keeps_its_reserve(drive: Drive) -> bool:
    planned_kwh = min(stop.arrival_kwh for stop in drive.standing.route.stops[drive.standing.reached :])
    return drive.lowest_kwh >= planned_kwh - 0.01 * drive.van.battery_kwh


def _is_to_fly(drive: Drive, sortie: Sortie) -> bool:
    scene, standing, stops = drive.scene, drive.standing, drive.standing.route.stops
    if any(sortie is flown for flown in standing.flown) or sortie.launch_stop <= standing.done:
        return False
    kinds = [(stops[at].id, stops[at].kind) for at in anchors(stops, [sortie]) if stops[at].kind != "waypoint"]
    kinds += [(visit.id, "customer") for visit in sortie.visits]
    nodes = [(scene.node_of.get(str(name)), kind) for name, kind in kinds]
    return sortie.drone in drive.slots and all(n is not None and scene.nodes[n].kind == kind for n, kind in nodes)


def _is_in_turn(sorties: list[Sortie]) -> bool:
    """A plan may come from anywhere: no drone may take off again before it is back."""
    back: dict[str, Sortie] = {}
    for sortie in sorted(sorties, key=lambda one: one.takeoff_s):
        last = back.get(sortie.drone)
        if last and (sortie.launch_stop < last.recovery_stop or sortie.takeoff_s <= last.aboard_s - 1e-3):
            return False
        back[sortie.drone] = sortie
    return True


def better_carried_on(day: Day, plan: Plan, carried: list[Route]) -> list[str]:
    """The vans that would do better than in `plan`, and serve nobody whom another van does there."""
    customers, unserved = {one.id: one for one in day.customers}, {entry.id for entry in plan.unassigned}
    found, names = {route.van: route for route in plan.routes}, []
    weighs_cost = not (day.options.balance or day.options.on_time)
    for route in carried:
        own, now = (_served(one, customers) for one in (route, found[route.van]))
        if own.keys() - now.keys() <= unserved:
            merits = _merit(route, own, weighs_cost), _merit(found[route.van], now, weighs_cost)
            if merits[0] < merits[1] or (merits[0] == merits[1] and weighs_cost):
                names.append(route.van)
                unserved -= own.keys()
    return names


def _served(route: Route, customers: dict[str | int, Customer]) -> dict[str | int, Customer]:
    return {call.id: customers[call.id] for call in route.calls if call.id in customers}


def _merit(route: Route, served: dict[str | int, Customer], weighs_cost: bool) -> tuple[int, int, float]:
    """Lower is better."""
    required = sum(one.skip_cost is None for one in served.values())
    cost = route.cost.total - sum(one.skip_cost or 0.0 for one in served.values())
    return -required, sum(call.late_s > 0 for call in route.calls), round(cost, 3) * weighs_cost
