"""How a van gets home with nothing more to deliver: as far above its floor as it can stay, and then as soon."""

import math
from heapq import heappop, heappush
from itertools import count

import numpy as np

from solver.model.charging import charging_s
from solver.model.day import Station, span
from solver.replan.drive import NEGLIGIBLE_KWH, Drive

ONWARD_STATIONS = 16  # tried after each station: those nearest to home
SPARE_KWH = 1e-3

Hops = tuple[tuple[int, float], ...]  # each place to drive to, and the level to charge to before setting out for it


def way_home(drive: Drive) -> Drive | None:
    """A copy that ends at the van's depot, or None if no charger is within its reach."""
    goal, drive = drive.scene.day.depots_of(drive.van)[1], drive.copy()
    if drive.stop.node == goal and drive.position and _is_unplugged(drive):
        return close(drive)
    if (hops := _best_hops(drive, goal)) is None:
        return None
    # A break moves the charges after it, so a station may have closed by then. Getting home comes first.
    driven = (_driven(drive.copy(), hops, takes_breaks) for takes_breaks in (True, False))
    return next((close(one) for one in driven if one.lowest_kwh > -NEGLIGIBLE_KWH), None)


def close(drive: Drive) -> Drive:
    """At the last stop: the drones that were flying home, and any break that falls due while waiting for them."""
    free_s = drive.stop.departure_s
    for flight in sorted(drive.flights, key=lambda one: one.arrival_s):
        ends_s = max(free_s, flight.arrival_s) + flight.drone.recovery_s
        for index in drive.breaks_left:
            if free_s <= span(drive.van.breaks[index].time_window)[1] < ends_s:
                free_s = drive.rest(index, free_s)
        free_s = drive.recover(flight, max(free_s, flight.arrival_s, drive.scene.now), is_home=True)
    return drive


def _driven(drive: Drive, hops: Hops, takes_breaks: bool) -> Drive:
    for node, kwh in hops:
        if kwh and not _is_unplugged(drive):
            drive.go(drive.stop.node)  # it plugs in again
        if kwh:
            drive.charge_to(kwh, max(drive.scene.now, drive.stop.departure_s))
        drive.stop.departure_s = max(drive.stop.departure_s, -math.inf if drive.is_as_reported else drive.scene.now)
        for index in drive.breaks_left if takes_breaks else ():
            arrival_s = _leaving_s(drive) + drive.scene.leg(drive.van, drive.stop.node, node)[1]
            if span(drive.van.breaks[index].time_window)[1] < arrival_s:
                drive.rest(index, _free_s(drive))
        drive.stop.departure_s = _leaving_s(drive)
        drive.go(node)
        drive.lowest_kwh = min(drive.lowest_kwh, drive.level)
    return drive


def _free_s(drive: Drive) -> float:
    """At a station on the way, a break can be taken while the van charges."""
    stop, own = drive.stop, [one for one in drive.route.breaks if one.stop == drive.position]
    has_work = any(one.recovery_stop == drive.position for one in drive.route.sorties)
    if has_work or drive.is_as_reported or not isinstance(drive.scene.nodes[stop.node], Station):
        return stop.departure_s
    return max(stop.arrival_s, drive.scene.now, *(one.start_s + drive.van.breaks[one.index].duration_s for one in own))


def _leaving_s(drive: Drive) -> float:
    """It sits out a peak for which it is too low, unless that would not help or it is leaving as reported."""
    leaves_s, van = drive.stop.departure_s, drive.van
    if drive.is_as_reported or drive.level < van.battery_kwh * van.min_departure_soc - NEGLIGIBLE_KWH:
        return leaves_s
    for peak in sorted(van.peak_hours, key=lambda peak: peak.time_window):
        is_low = drive.level < van.battery_kwh * peak.min_departure_soc - NEGLIGIBLE_KWH
        if is_low and peak.time_window[0] - 0.02 <= leaves_s < peak.time_window[1]:
            leaves_s = peak.time_window[1]
    return leaves_s


def _best_hops(drive: Drive, goal: int) -> Hops | None:
    """Dijkstra's search over the stations, by the most that the van falls below its floor and then by time."""
    scene, van, start = drive.scene, drive.van, drive.stop.node
    stations = [node for node, place in scene.chargers.items() if isinstance(place, Station)]
    limit, floor = van.battery_kwh * van.max_charge_soc, drive.arrival_floor
    leave_with = van.battery_kwh * max([van.min_departure_soc, *(peak.min_departure_soc for peak in van.peak_hours)])
    to_goal = {node: scene.leg(van, node, goal)[0] for node in stations} if _may_need_charge(drive, goal) else {}
    order, settled = count(), set[int]()
    queue = [(0.0, max(drive.stop.departure_s, scene.now), next(order), start, drive.level, Hops())]
    while queue:
        lack, clock_s, _, node, level, hops = heappop(queue)
        if node == goal and hops:
            return hops
        if node in settled:
            continue
        settled.add(node)
        onward = [goal, *(other for other in to_goal if other not in settled)]
        legs = scene.legs.between(van, node, onward)
        kms, drives_s = legs.km, legs.drive_s
        may_charge = node in scene.chargers and (isinstance(scene.chargers[node], Station) or _is_unplugged(drive))
        if may_charge and not hops and not _is_unplugged(drive):
            may_charge = scene.leg(van, node, node)[0] == 0
        within = np.flatnonzero((kms < math.inf) & (np.nan_to_num(kms) * van.kwh_per_km <= max(level, limit) + 1e-6))
        ranked = sorted(within.tolist(), key=lambda index: to_goal.get(onward[index], -1.0))
        for index in ranked[: ONWARD_STATIONS + 1] if hops else ranked:
            used, target, ready_s = float(kms[index]) * van.kwh_per_km, 0.0, clock_s
            wanted = min(limit, max(leave_with * bool(hops), used + floor + SPARE_KWH))
            if may_charge and (
                wanted > level + 2 * SPARE_KWH or level < van.battery_kwh * van.min_departure_soc - 1e-4
            ):
                wanted, charger = min(limit, max(wanted, leave_with) + SPARE_KWH), scene.chargers[node]
                seconds = charger.setup_s + charging_s(van, charger, level, max(0.0, wanted - level))
                if (plugged_s := scene.plug_free_at(node, clock_s, seconds)) < math.inf and wanted > level:
                    target, ready_s = wanted, plugged_s + seconds
            if (left := max(level, target) - used) > -NEGLIGIBLE_KWH:
                worst = max(lack, floor - left if left < floor - NEGLIGIBLE_KWH else 0.0)
                label = onward[index], left, (*hops, (onward[index], target))
                if target or not hops or not index:  # passing a station without a charge is of use on one road only
                    heappush(queue, (worst, ready_s + float(drives_s[index]), next(order), *label))
    return None


def _is_unplugged(drive: Drive) -> bool:
    return not (drive.stop.charge_kwh or drive.is_as_reported)


def _may_need_charge(drive: Drive, goal: int) -> bool:
    km = drive.scene.leg(drive.van, drive.stop.node, goal)[0]
    return km == math.inf or drive.level - km * drive.van.kwh_per_km < drive.arrival_floor - NEGLIGIBLE_KWH
