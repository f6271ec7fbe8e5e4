"""A route's sorties, with each drone's battery followed from one to the next."""

from solver.explain.ground import Ground
from solver.model.plan import Sortie, Visit
from solver.model.timetable import TimedRoute, TimedSortie


def build_sorties(ground: Ground, route: TimedRoute) -> list[Sortie]:
    """The route has them in the order of their take-offs."""
    sorties = []
    charged_to_kwh: dict[tuple[int, int], float] = {}
    for timed in route.sorties:
        drone, which = ground.day.drones[timed.drone_type], (timed.drone_type, timed.drone_number)
        takeoff_kwh = charged_to_kwh.get(which, drone.battery_kwh * drone.start_soc)
        sorties.append(sortie := _sortie(ground, route, timed, takeoff_kwh))
        if drone.recharge == "charge":
            charged_to_kwh[which] = sortie.landing_kwh + sortie.recharge_kwh
    return sorties


def _sortie(ground: Ground, route: TimedRoute, timed: TimedSortie, takeoff_kwh: float) -> Sortie:
    drone, served = ground.day.drones[timed.drone_type], [visit.node for visit in timed.visits]
    legs_km = ground.flown_km([route.stops[timed.launch_stop].node, *served, route.stops[timed.recovery_stop].node])
    seconds_per_km = 3600 / drone.speed_kmh
    arrival_s = (timed.visits[-1].departure_s if served else timed.takeoff_s) + legs_km[-1] * seconds_per_km

    visits = [Visit(**ground.call_at(visit, km)) for visit, km in zip(timed.visits, legs_km, strict=False)]
    flown_km = kg_km = 0.0
    for visit in visits:
        flown_km += visit.distance_km
        kg_km += visit.weight_kg * flown_km  # a parcel is aboard from take-off to its customer
    flown_km += legs_km[-1]
    flight_j = (drone.self_w_per_kg * drone.self_weight_kg * flown_km + drone.payload_w_per_kg * kg_km) * seconds_per_km
    powered_until_s = arrival_s if timed.recovery_stop == len(route.stops) - 1 else timed.aboard_s - drone.recovery_s
    idle_j = drone.idle_power_w * max(0.0, powered_until_s - timed.takeoff_s - flown_km * seconds_per_km)
    landing_kwh = takeoff_kwh - (flight_j + idle_j) / 3.6e6

    return Sortie(
        drone=f"{drone.id}-{timed.drone_number}",
        drone_type=drone.id,
        launch_stop=timed.launch_stop,
        recovery_stop=timed.recovery_stop,
        takeoff_s=timed.takeoff_s,
        aboard_s=timed.aboard_s,
        takeoff_kwh=takeoff_kwh,
        landing_kwh=landing_kwh,
        recharge_kwh=timed.recharge_kwh,
        visits=visits,
        takeoff=ground.text(timed.takeoff_s),
        aboard=ground.text(timed.aboard_s),
        arrival_s=arrival_s,
        arrival=ground.text(arrival_s),
        takeoff_soc=takeoff_kwh / drone.battery_kwh,
        landing_soc=landing_kwh / drone.battery_kwh,
        distance_km=flown_km,
        load_kg=sum(visit.weight_kg for visit in visits),
        load_m3=sum(visit.volume_m3 for visit in visits),
    )
