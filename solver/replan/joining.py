"""From the routes that the search found for the rest of the day to those of the whole day."""

from dataclasses import replace

from solver.explain.names import named_routes
from solver.model.charging import charging_s
from solver.model.timetable import TimedBreak, TimedRoute
from solver.replan.crews import Crew
from solver.replan.drive import Drive
from solver.replan.meeting import halted
from solver.replan.rest import Rest
from solver.replan.scene import Scene
from solver.replan.way_home import close, way_home


def whole_routes(rest: Rest, found: list[TimedRoute]) -> tuple[dict[str, TimedRoute], set[str]]:
    """By name, in the order of the earlier plan. Also the names of the vans that cannot go on."""
    day, named, alike, halts = rest.scene.day, dict[str, TimedRoute](), [], set[str]()
    scene = rest.scene.with_own_bookings()
    for route in found:
        crew = rest.crews[route.van_type]
        future = _in_the_whole_day(rest, crew, route)
        _book(scene, crew, future)
        if crew.name is None:
            alike.append(future)
        else:
            named[crew.name] = _joined(crew, crew.start.drive, future) if crew.start else future
    for crew in rest.crews:
        if crew.name and crew.name not in named and crew.start and crew.start.drive.standing.is_out:
            drive = crew.start.drive.copy()
            drive.scene = scene  # so that it queues behind the vans with work to do
            if not (home := crew.start.home and way_home(drive)):
                home = halted(drive, crew.start.planned_at).drive
                halts.add(crew.name)
            scene.book(home.turns)
            named[crew.name] = home.route
    named |= named_routes(day, alike, taken={crew.name for crew in rest.crews if crew.name})
    order = [route.van for route in day.initial_plan.routes] if day.initial_plan else []
    return {name: named[name] for name in order if name in named} | named, halts


def _in_the_whole_day(rest: Rest, crew: Crew, route: TimedRoute) -> TimedRoute:
    stops = [stop if stop.waypoint else replace(stop, node=rest.nodes[stop.node]) for stop in route.stops]
    sorties, has_flown = [], set[int]()
    for sortie in sorted(route.sorties, key=lambda one: (one.takeoff_s, one.launch_stop)):
        whole = replace(sortie, visits=[replace(visit, node=rest.nodes[visit.node]) for visit in sortie.visits])
        if crew.drones is not None:
            whole.drone_type, whole.drone_number = slot = rest.slots[sortie.drone_type]
            whole.takeoff_kwh = None if sortie.drone_type in has_flown else crew.drones[slot].kwh
            has_flown.add(sortie.drone_type)
        sorties.append(whole)
    if crew.van.start_soc != rest.scene.day.fleet[crew.kind].start_soc and not crew.start:
        stops[0].arrival_kwh = crew.van.start_soc * crew.van.battery_kwh
    return TimedRoute(crew.kind, stops, sorties, route.breaks)


def _book(scene: Scene, crew: Crew, future: TimedRoute) -> None:
    """The whole stay, as no charge outlasts it. Only a van on its way home with no work would have used the rest."""
    for stop in future.stops:
        if stop.charge_kwh > 0 and (charger := scene.chargers.get(stop.node)):
            slowest_s = max(
                charging_s(crew.van, charger, level, stop.charge_kwh)
                for level in (0.0, crew.van.battery_kwh - stop.charge_kwh)
            )
            is_even = not (crew.van.charge_curve or charger.charge_curve)
            ends_s = min(stop.departure_s, stop.start_s + slowest_s) if is_even else stop.departure_s
            scene.book([(stop.node, stop.start_s - charger.setup_s, ends_s)])


def _joined(crew: Crew, past: Drive, future: TimedRoute) -> TimedRoute:
    """The search's first stop, or its first two, are the stop at which the van was left."""
    drive = past.copy()
    route, stop, position = drive.route, drive.stop, drive.position
    same = int(crew.joins_station and future.stops[1].node == stop.node)
    first = future.stops[same]
    if first.charge_kwh > 0 or not crew.is_away:
        stop.start_s, stop.charge_kwh = first.start_s, first.charge_kwh
    stop.departure_s = max(stop.departure_s, first.departure_s)
    route.stops += future.stops[same + 1 :]

    def moved(index: int) -> int:
        return position + max(0, index - same)

    for sortie in future.sorties:
        route.sorties.append(
            replace(sortie, launch_stop=moved(sortie.launch_stop), recovery_stop=moved(sortie.recovery_stop))
        )
    route.breaks += [TimedBreak(one.index, moved(one.stop), one.start_s) for one in future.breaks]
    return close(drive).route
