"""One timed route, with all that follows from it."""

from math import fsum

from solver.explain.charges import drone_charges, van_charges
from solver.explain.ground import Ground
from solver.explain.sorties import build_sorties
from solver.model.day import Day, VanType
from solver.model.plan import Cost, Route, Sortie, Stop
from solver.model.timetable import TimedRoute


def build_route(ground: Ground, timed: TimedRoute, name: str) -> Route:
    van = ground.day.fleet[timed.van_type]
    sorties = build_sorties(ground, timed)
    stops = _stops(ground, timed, van)
    charges = [*van_charges(ground, timed, name, van, stops), *drone_charges(ground, sorties, stops)]
    distance_km = fsum(stop.distance_km for stop in stops)
    return Route(
        van=name,
        van_type=van.id,
        stops=stops,
        sorties=sorties,
        charge_plan=sorted(charges, key=lambda charge: charge.start_s),
        cost=_cost(ground.day, van, distance_km, stops[-1].departure_s, sorties),
        distance_km=distance_km,
        drone_distance_km=fsum(sortie.distance_km for sortie in sorties),
        energy_kwh=distance_km * van.kwh_per_km,
        drone_energy_kwh=fsum(sortie.takeoff_kwh - sortie.landing_kwh for sortie in sorties),
        load_kg=fsum([*(stop.weight_kg for stop in stops), *(sortie.load_kg for sortie in sorties)]),
        working_s=stops[-1].departure_s - ground.day.working_hours(van)[0],
        start_s=stops[0].arrival_s,
        end_s=stops[-1].departure_s,
        start=stops[0].arrival,
        end=stops[-1].departure,
    )


def _stops(ground: Ground, timed: TimedRoute, van: VanType) -> list[Stop]:
    to_drones_kwh = [0.0] * len(timed.stops)
    for sortie in timed.sorties:
        to_drones_kwh[sortie.recovery_stop] += sortie.recharge_kwh
    legs_km = [0.0, *ground.driven_km([stop.node for stop in timed.stops])]
    stops, departure_kwh = [], van.battery_kwh * van.start_soc
    for stop, km, given_kwh in zip(timed.stops, legs_km, to_drones_kwh, strict=True):
        arrival_kwh = departure_kwh - km * van.kwh_per_km
        departure_kwh = arrival_kwh + stop.charge_kwh - given_kwh
        stops.append(
            Stop(
                **ground.call_at(stop, km),
                kind=ground.nodes[stop.node].kind,
                arrival_kwh=arrival_kwh,
                charge_kwh=stop.charge_kwh,
                departure_kwh=departure_kwh,
                arrival_soc=arrival_kwh / van.battery_kwh,
                departure_soc=departure_kwh / van.battery_kwh,
            )
        )
    return stops


def _cost(day: Day, van: VanType, distance_km: float, end_s: float, sorties: list[Sortie]) -> Cost:
    drones = {drone.id: drone for drone in day.drones}
    flights = [(sortie, drones[sortie.drone_type]) for sortie in sorties]
    parts = {
        "van_fixed": van.fixed_cost,
        "van_energy": distance_km * van.kwh_per_km * van.cost_per_kwh,
        "drone_fixed": fsum(drones[type_id].fixed_cost * count for type_id, count in van.drones.items()),
        "drone_energy": fsum((one.takeoff_kwh - one.landing_kwh) * drone.cost_per_kwh for one, drone in flights),
        "distance": distance_km * van.cost_per_km + fsum(one.distance_km * drone.cost_per_km for one, drone in flights),
        "time": (end_s - day.working_hours(van)[0]) / 3600 * van.cost_per_hour,
    }
    return Cost(total=fsum(parts.values()), **parts)
