"""Each van's route if it simply carried on.

The search takes over only once a van's drones are back, so it cannot launch another meanwhile, nor before a delivery
that is fixed. Where carrying on keeps the rules and is better, a driver is left in peace.
"""

from collections.abc import Iterator

from solver.model.day import Customer, Day, span
from solver.model.plan import Plan, Route, Sortie
from solver.model.timetable import TimedRoute
from solver.replan.drive import NEGLIGIBLE_KWH, Drive
from solver.replan.following import Follower, anchors, usable_positions
from solver.replan.meeting import Start
from solver.replan.scene import Scene


def carried_on(day: Day, starts: list[Start]) -> Iterator[tuple[str, TimedRoute]]:
    """By name. The checker has yet to see them."""
    scene = Scene(day)
    for start in starts:
        standing = start.drive.standing
        if start.home and standing.is_out and not start.is_recalled and not standing.route.out_of_service:
            drive = Drive(scene, standing)
            launches = [sortie for sortie in standing.route.sorties if _is_to_fly(drive, sortie)]
            positions = usable_positions(drive, standing.end, [*standing.airborne, *launches])
            if _is_in_turn([*standing.flown, *launches]):
                Follower(drive, launches).follow(positions, pauses=False)
                is_safe = drive.lowest_kwh >= drive.arrival_floor - NEGLIGIBLE_KWH and not drive.drones_lack_kwh
                due = (span(drive.van.breaks[index].time_window)[1] for index in drive.breaks_left)
                is_safe &= all(closes_s >= drive.stop.departure_s - 0.01 for closes_s in due)
                if is_safe and not drive.flights and (not day.options.on_time or _keeps_its_reserve(drive)):
                    yield standing.route.van, drive.route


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
    """The vans that would serve all they do in `plan`, and nobody whom another serves, and do better by it."""
    customers, unserved = {one.id: one for one in day.customers}, {entry.id for entry in plan.unassigned}
    found, names = {route.van: route for route in plan.routes}, []
    weighs_cost = not (day.options.balance or day.options.on_time)
    for route in carried:
        own, now = (_served(one, customers) for one in (route, found[route.van]))
        if now.keys() <= own.keys() and own.keys() - now.keys() <= unserved:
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
