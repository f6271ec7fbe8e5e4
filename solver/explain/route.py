"""One timed route, with all that follows from it."""

from math import fsum

from solver.explain.charges import drone_charges, van_charges
from solver.explain.day_index import DayIndex
from solver.explain.sorties import build_sorties
from solver.explain.trips import load_trips, undelivered
from solver.explain.waypoints import driven_km, waypoint_ids
from solver.model.activities import Label
from solver.model.day import Day, Depot, VanType
from solver.model.plan import Charge, Cost, Route, RouteBreak, Sortie, Stop
from solver.model.timetable import TimedActivity, TimedBreak, TimedRoute


def build_route(day_index: DayIndex, timed: TimedRoute, name: str) -> Route:
    van = day_index.day.fleet[timed.van_type]
    sorties = build_sorties(day_index, timed)
    stops = _stops(day_index, timed, van)
    charges = [*van_charges(day_index, timed, name, van, stops), *drone_charges(day_index, sorties, stops)]
    distance_km = fsum(stop.distance_km for stop in stops)
    trips = load_trips(timed, stops, sorties)
    working_s = stops[-1].departure_s - (
        stops[0].arrival_s if van.flexible_start else day_index.day.working_hours(van)[0]
    )
    route = Route(
        van=name,
        van_type=van.id,
        stops=stops,
        sorties=sorties,
        breaks=[_break(day_index, van, taken) for taken in sorted(timed.breaks, key=lambda taken: taken.start_s)],
        out_of_service=timed.out_of_service,
        returns=undelivered(trips, stops, sorties),
        trips=trips,
        charge_plan=sorted(charges, key=lambda charge: charge.start_s),
        cost=_cost(day_index.day, van, distance_km, working_s, sorties, charges),
        distance_km=distance_km,
        drone_distance_km=fsum(sortie.distance_km for sortie in sorties),
        energy_kwh=distance_km * van.kwh_per_km,
        drone_energy_kwh=fsum(sortie.takeoff_kwh - sortie.landing_kwh for sortie in sorties),
        load_kg=fsum(trip.load_kg for trip in trips),
        load_m3=fsum(trip.load_m3 for trip in trips),
        pickup_kg=fsum(trip.pickup_kg for trip in trips),
        pickup_m3=fsum(trip.pickup_m3 for trip in trips),
        working_s=working_s,
        start_s=stops[0].arrival_s,
        end_s=stops[-1].departure_s,
        start=stops[0].arrival,
        end=stops[-1].departure,
    )
    for stop, activities in zip(stops, day_index.activities.of(route, _recorded_order(timed)), strict=True):
        stop.activities = activities
    return route


def _recorded_order(timed: TimedRoute) -> list[list[Label]]:
    positions = {sortie.key: position for position, sortie in enumerate(timed.sorties)}

    def label(activity: TimedActivity) -> Label:
        if activity.kind in ("launch", "recover"):
            return activity.kind, positions.get(activity.subject)
        return activity.kind, activity.subject if activity.kind == "break" else None

    return [[label(activity) for activity in stop.activities] for stop in timed.stops]


def _stops(day_index: DayIndex, timed: TimedRoute, van: VanType) -> list[Stop]:
    to_drones_kwh = [0.0] * len(timed.stops)
    for sortie in timed.sorties:
        to_drones_kwh[sortie.recovery_stop] += sortie.recharge_kwh
    legs_km, names, last_node = driven_km(day_index, timed.stops), waypoint_ids(day_index), 0
    stops, departure_kwh = [], van.battery_kwh * van.start_soc
    for position, (stop, km, given_kwh) in enumerate(zip(timed.stops, legs_km, to_drones_kwh, strict=True)):
        place, customer = None if stop.waypoint else day_index.nodes[stop.node], day_index.customer(stop.node)
        arrival_kwh = departure_kwh - km * van.kwh_per_km if stop.arrival_kwh is None else stop.arrival_kwh
        departure_kwh = arrival_kwh + stop.charge_kwh - given_kwh if stop.departure_kwh is None else stop.departure_kwh
        stops.append(
            Stop(
                **day_index.call_at(stop, km) | ({} if place else {"id": next(names)}),
                kind=place.kind if place else "waypoint",
                fixed=stop.fixed,
                arrival_kwh=arrival_kwh,
                charge_kwh=stop.charge_kwh,
                departure_kwh=departure_kwh,
                arrival_soc=arrival_kwh / van.battery_kwh,
                departure_soc=departure_kwh / van.battery_kwh,
                parking_s=day_index.parking_s(last_node, stop.node),
                reload_s=place.reload_s if isinstance(place, Depot) and 0 < position < len(legs_km) - 1 else 0.0,
                pickup_kg=customer.pickup_kg if customer else 0.0,
                pickup_m3=customer.pickup_m3 if customer else 0.0,
            )
        )
        last_node = stop.node if place else last_node
    return stops


def _break(day_index: DayIndex, van: VanType, taken: TimedBreak) -> RouteBreak:
    start_s, end_s = taken.start_s, taken.start_s + van.breaks[taken.index].duration_s
    return RouteBreak(
        index=taken.index,
        stop=taken.stop,
        start_s=start_s,
        end_s=end_s,
        start=day_index.text(start_s),
        end=day_index.text(end_s),
    )


def _cost(
    day: Day, van: VanType, distance_km: float, working_s: float, sorties: list[Sortie], charges: list[Charge]
) -> Cost:
    drones = {drone.id: drone for drone in day.drones}
    flights = [(sortie, drones[sortie.drone_type]) for sortie in sorties]
    parts = {
        "van_fixed": van.fixed_cost,
        "van_energy": distance_km * van.kwh_per_km * van.cost_per_kwh,
        "drone_fixed": fsum(drones[type_id].fixed_cost * count for type_id, count in van.drones.items()),
        "drone_energy": fsum((one.takeoff_kwh - one.landing_kwh) * drone.cost_per_kwh for one, drone in flights),
        "distance": distance_km * van.cost_per_km + fsum(one.distance_km * drone.cost_per_km for one, drone in flights),
        "time": working_s / 3600 * van.cost_per_hour,
        "charging": fsum(charge.cost for charge in charges),
    }
    return Cost(total=fsum(parts.values()), **parts)
