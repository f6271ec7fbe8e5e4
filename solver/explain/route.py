"""One timed route, with all that follows from it."""

from math import fsum

from solver.explain.charges import drone_charges, van_charges
from solver.explain.day_index import DayIndex
from solver.explain.sorties import build_sorties
from solver.explain.trips import load_trips, undelivered
from solver.explain.waypoints import driven_legs, waypoint_ids
from solver.model.activities import Label
from solver.model.day import Depot, VanType
from solver.model.plan import Charge, Cost, Route, RouteBreak, Sortie, Stop
from solver.model.timetable import TimedActivity, TimedBreak, TimedRoute, TimedStop, TimedVisit
from solver.travel.legs import Leg


def build_route(day_index: DayIndex, timed: TimedRoute, name: str) -> Route:
    van = day_index.day.van_types[timed.van_type]
    sorties = build_sorties(day_index, timed)
    legs = driven_legs(day_index, van, timed.stops)
    stops = _stops(day_index, timed, legs)
    trips = load_trips(day_index, timed, stops)
    energy_kwh = _follow_battery(van, timed, legs, stops)
    charges = [*van_charges(day_index, timed, name, van, stops), *drone_charges(day_index, sorties, stops)]
    distance_km = fsum(stop.distance_km for stop in stops)
    working_s = stops[-1].departure_s - day_index.day.work_begins_s(van, stops[0].arrival_s)
    route = Route(
        van=name,
        van_type=van.id,
        metadata=van.metadata_of(name),
        stops=stops,
        sorties=sorties,
        breaks=[_break(day_index, van, taken) for taken in sorted(timed.breaks, key=lambda taken: taken.start_s)],
        out_of_service=timed.out_of_service,
        returns=undelivered(trips, stops, sorties),
        trips=trips,
        charge_plan=sorted(charges, key=lambda charge: charge.start_s),
        cost=_cost(day_index, timed, distance_km, energy_kwh, working_s, sorties, charges),
        distance_km=distance_km,
        drone_distance_km=fsum(sortie.distance_km for sortie in sorties),
        energy_kwh=energy_kwh,
        drone_energy_kwh=fsum(sortie.takeoff_kwh - sortie.landing_kwh for sortie in sorties),
        load_kg=fsum(trip.load_kg for trip in trips),
        load_m3=fsum(trip.load_m3 for trip in trips),
        pickup_kg=fsum(trip.pickup_kg for trip in trips),
        pickup_m3=fsum(trip.pickup_m3 for trip in trips),
        working_s=working_s,
        overtime_s=van.overtime_s(stops[-1].departure_s),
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


def _stops(day_index: DayIndex, timed: TimedRoute, legs: list[Leg[float]]) -> list[Stop]:
    """The stops' loads and levels are yet to be filled in."""
    stops = []
    names = waypoint_ids(day_index)
    last_node = 0
    last_fixed = timed.last_fixed
    for position, (stop, leg) in enumerate(zip(timed.stops, legs, strict=True)):
        place = None if stop.waypoint else day_index.nodes[stop.node]
        customer = day_index.customer(stop.node)
        stops.append(
            Stop(
                **day_index.call_at(stop, leg.km) | ({} if place else {"id": next(names)}),
                kind=place.kind if place else "waypoint",
                parked_at=day_index.day.travel.surveyed.parked_at(place.location) if place else None,
                fixed=position <= last_fixed,
                arrival_kwh=0.0,
                charge_kwh=stop.charge_kwh,
                departure_kwh=0.0,
                parking_s=day_index.legs.parking_s(last_node, stop.node),
                reload_s=place.reload_s if isinstance(place, Depot) and 0 < position < len(legs) - 1 else 0.0,
                pickup_kg=customer.pickup_kg if customer else 0.0,
                pickup_m3=customer.pickup_m3 if customer else 0.0,
            )
        )
        last_node = stop.node if place else last_node
    return stops


def _follow_battery(van: VanType, timed: TimedRoute, legs: list[Leg[float]], stops: list[Stop]) -> float:
    """Gives each stop its levels, and returns the kWh that driving takes."""
    to_drones_kwh = [0.0] * len(stops)
    for sortie in timed.sorties:
        to_drones_kwh[sortie.recovery_stop] += sortie.recharge_kwh
    level = van.battery_kwh * van.start_soc
    load_kg = 0.0
    driven_kwh = []
    for stop, given, leg, to_drones in zip(stops, timed.stops, legs, to_drones_kwh, strict=True):
        driven_kwh.append(float(leg.kwh(load_kg)))
        stop.arrival_kwh = level - driven_kwh[-1] if given.arrival_kwh is None else given.arrival_kwh
        level = stop.arrival_kwh + stop.charge_kwh - to_drones if given.departure_kwh is None else given.departure_kwh
        stop.departure_kwh = level
        load_kg = stop.load_kg or 0.0
        stop.arrival_soc = stop.arrival_kwh / van.battery_kwh
        stop.departure_soc = level / van.battery_kwh
    return fsum(driven_kwh)


def _break(day_index: DayIndex, van: VanType, taken: TimedBreak) -> RouteBreak:
    start_s = taken.start_s
    end_s = taken.start_s + van.breaks[taken.index].duration_s
    return RouteBreak(
        index=taken.index,
        stop=taken.stop,
        start_s=start_s,
        end_s=end_s,
        start=day_index.text(start_s),
        end=day_index.text(end_s),
    )


def _cost(
    day_index: DayIndex,
    timed: TimedRoute,
    distance_km: float,
    energy_kwh: float,
    working_s: float,
    sorties: list[Sortie],
    charges: list[Charge],
) -> Cost:
    van, drones = day_index.day.van_types[timed.van_type], {drone.id: drone for drone in day_index.day.drones}
    flights = [(sortie, drones[sortie.drone_type]) for sortie in sorties]
    parts = {
        "van_fixed": van.fixed_cost,
        "van_energy": energy_kwh * van.cost_per_kwh,
        "drone_fixed": fsum(drones[type_id].fixed_cost * count for type_id, count in van.drones.items()),
        "drone_energy": fsum((one.takeoff_kwh - one.landing_kwh) * drone.cost_per_kwh for one, drone in flights),
        "distance": distance_km * van.cost_per_km + fsum(one.distance_km * drone.cost_per_km for one, drone in flights),
        "time": working_s / 3600 * van.cost_per_hour,
        "charging": fsum(charge.cost for charge in charges),
        "lateness": _lateness_cost(day_index, timed),
        "overtime": van.overtime_cost(timed.stops[-1].departure_s),
    }
    return Cost(total=fsum(parts.values()), **parts)


def _lateness_cost(day_index: DayIndex, timed: TimedRoute) -> float:
    calls: list[TimedStop | TimedVisit] = [*timed.stops, *(visit for one in timed.sorties for visit in one.visits)]
    return fsum(
        customer.overrun_s(call.start_s) / 3600 * customer.late_cost_per_hour
        for call in calls
        if (customer := day_index.customer(call.node)) and customer.late_cost_per_hour
    )
