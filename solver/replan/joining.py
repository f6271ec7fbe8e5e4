"""From the routes that the search found for the rest of the day to those of the whole day."""

from collections.abc import Iterator
from dataclasses import replace

from solver.explain.names import named_routes
from solver.model.charging import charging_s
from solver.model.timetable import TimedRoute
from solver.replan.day_state import DayState, PlugBookings, Turn
from solver.replan.edits import not_recovered, with_recoveries_at_the_end, with_stops
from solver.replan.handover import Handover
from solver.replan.residual import ResidualProblem
from solver.replan.virtual_vans import VirtualVan
from solver.replan.way_home import way_home
from solver.replay.past import ReplayStart


def whole_routes(residual: ResidualProblem, found: list[TimedRoute], plugs: PlugBookings) -> dict[str, TimedRoute]:
    """By name. `plugs` has the bookings up to the handovers."""
    state = residual.state
    plugs = plugs.without()
    named, alike = {}, []
    for route in found:
        van = residual.vans[route.van_type]
        future = _in_the_whole_day(residual, van, route)
        plugs.book(_turns(state, van, future))
        if van.name is None:
            alike.append(future)
        else:
            named[van.name] = _joined(van, van.handover, future, plugs) if van.handover else future
    for van in residual.vans:  # these queue behind the vans that have work to do
        if van.name and van.name not in named and van.handover and van.is_out:
            named[van.name] = route_home(van.handover, plugs)
    return named | named_routes(state.day, alike, taken={van.name for van in residual.vans if van.name})


def route_home(handover: Handover, plugs: PlugBookings) -> TimedRoute:
    """The route of a van that gets no more work. Its turns at the plugs are booked."""
    van, home = handover.van, handover.home
    others = plugs.without(van.turns(handover.so_far))
    if home and home.charged_s:
        home = way_home(van, handover.route, handover.so_far, others)
    if home is None:
        return handover.halted(others)
    plugs.book(turn for turn in van.turns(home) if turn not in plugs)
    return home.route


def _in_the_whole_day(residual: ResidualProblem, van: VirtualVan, route: TimedRoute) -> TimedRoute:
    nodes = residual.nodes
    stops = [stop if stop.waypoint else replace(stop, node=nodes[stop.node]) for stop in route.stops]
    levels_kwh = {slot: drone.kwh for slot, drone in (van.drones or {}).items()}
    sorties = [
        replace(
            sortie,
            visits=[replace(visit, node=nodes[visit.node]) for visit in sortie.visits],
            takeoff_kwh=levels_kwh.pop(sortie.slot, None),  # for a drone's first flight, and the others follow
        )
        for sortie in sorted(route.sorties, key=lambda one: (one.takeoff_s, one.launch_stop))
    ]
    if van.handover is None:
        stops[0].arrival_kwh = van.type.start_soc * van.type.battery_kwh
    return TimedRoute(van.kind, stops, sorties, route.breaks)


def _turns(state: DayState, van: VirtualVan, future: TimedRoute) -> Iterator[Turn]:
    """On a curve the whole stay is booked, as no charge outlasts it."""
    for stop in future.stops:
        if stop.charge_kwh > 0 and (charger := state.chargers.get(stop.node)):
            ends_s = stop.departure_s
            if not (van.type.charge_curve or charger.charge_curve):
                ends_s = min(ends_s, stop.start_s + charging_s(van.type, charger, 0.0, stop.charge_kwh))
            yield Turn(stop.node, stop.start_s - charger.setup_s, ends_s)


def _stays_at_its_station(van: VirtualVan, handover: Handover, future: TimedRoute) -> bool:
    """Whether the search's second stop is the station at which the van stands, and needs no stop of its own."""
    state = handover.van.state
    stop = future.stops[1]
    if stop.node != handover.so_far.last.node or state.nodes[stop.node].kind != "station":
        return False
    has_flights_between = any(one.launch_stop == 0 and one.recovery_stop == 1 for one in future.sorties)
    needs_a_stop = (
        stop.charge_kwh or van.start.leaves_at_once or has_flights_between or state.legs.km(stop.node, stop.node)
    )
    return van.joins_station or not needs_a_stop


def _joined(van: VirtualVan, handover: Handover, future: TimedRoute, plugs: PlugBookings) -> TimedRoute:
    """The search's first stop, or its first two, are the stop of the handover."""
    past = handover.so_far.route
    joint = replace(past.stops[-1])
    merged = 2 if _stays_at_its_station(van, handover, future) else 1
    first = future.stops[merged - 1]
    activities = [one for stop in future.stops[:merged] for one in stop.activities]
    joint.activities = joint.activities + [one for one in activities if one.kind != "load" or not van.start.on_road]
    joint.departure_s = max(joint.departure_s, first.departure_s)
    if first.charge_kwh > 0 or not van.is_away:
        joint.start_s, joint.charge_kwh = first.start_s, first.charge_kwh
    if not van.start.leaves_at_once:
        joint.departure_kwh = None
    both = replace(past, sorties=past.sorties + future.sorties, breaks=past.breaks + future.breaks)
    route = with_stops(both, [*past.stops[:-1], joint, *future.stops[merged:]])
    if not (homebound := not_recovered(route)):
        return route
    # The drones that were flying to the end of the route are taken aboard once everything else is done there.
    end = replace(route.stops[-1], activities=[one._replace(fixed=True) for one in route.stops[-1].activities])
    route = with_recoveries_at_the_end(with_stops(route, [*route.stops[:-1], end]), homebound)
    start = ReplayStart(handover.van.state.now, len(route.stops) - 1, is_done=True)
    return handover.van.follow(route, plugs, start=start).route
