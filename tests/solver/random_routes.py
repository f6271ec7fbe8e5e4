"""Short routes drawn at random and timed as early as possible. Many break a rule; none misstates a time."""

from solver.check.audit import Audit, straight_km
from solver.model.day import Customer, Station
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit


def random_route(day, rng):
    """None if it drew a road that does not exist."""
    van_type = rng.randrange(len(day.fleet))
    van, nodes, road = day.fleet[van_type], day.nodes, Audit(day).road
    customers = rng.sample(range(1, len(day.customers) + 1), min(len(day.customers), rng.choice([1, 1, 2, 3, 4])))
    flown = [node for node in customers if day.drones_on(van) and rng.random() < 0.5]
    stations = [rng.randrange(len(day.customers) + 1, len(nodes)) for _ in range(rng.randrange(3)) if day.stations]
    between = [node for node in customers if node not in flown] + stations
    path = [0, *rng.sample(between, len(between)), 0]
    route = TimedRoute(van_type, sorties=_sorties(day, van, flown, len(path), rng))

    now_s, level_kwh = day.working_hours(van)[0], van.battery_kwh * van.start_soc
    for position, node in enumerate(path):
        if position:
            if not (leg := road(nodes[path[position - 1]], nodes[node], van)):
                return None
            now_s, level_kwh = now_s + leg[1], level_kwh - leg[0] * van.kwh_per_km
        route.stops.append(stop := TimedStop(node, now_s, now_s, now_s))
        for sortie in route.sorties:
            if sortie.launch_stop == position:
                sortie.takeoff_s = now_s = now_s + day.drones[sortie.drone_type].launch_s
                sortie.aboard_s = _fly(day, sortie, node, path[sortie.recovery_stop])
        if isinstance(place := nodes[node], Customer):
            stop.start_s = max(now_s, place.time_window[0] if place.time_window else now_s)
            now_s = stop.start_s + place.service_s
        elif isinstance(place, Station):
            stop.start_s = now_s + place.setup_s
            stop.charge_kwh = max(0, van.battery_kwh * van.max_charge_soc - level_kwh) * rng.choice([0.3, 1, 1])
            now_s = stop.start_s + stop.charge_kwh / min(place.power_kw, van.max_charge_kw or 1e9) * 3600
        for sortie in route.sorties:
            if sortie.recovery_stop == position:
                sortie.aboard_s = now_s = max(now_s, sortie.aboard_s) + day.drones[sortie.drone_type].recovery_s
                level_kwh -= sortie.recharge_kwh
        stop.departure_s, level_kwh = now_s, level_kwh + stop.charge_kwh
    return route


def _sorties(day, van, customers, stops, rng):
    sorties = []
    while customers:
        drone, parcels = rng.choice(day.drones_on(van)), rng.choice([1, 1, 2])
        launch, recovery = sorted(rng.choices(range(stops), k=2))
        visits, customers = [TimedVisit(node, 0, 0, 0) for node in customers[:parcels]], customers[parcels:]
        number, recharge_kwh = rng.randint(1, van.drones[drone.id]), drone.battery_kwh * rng.choice([0, 0, 0.05])
        sorties.append(TimedSortie(day.drones.index(drone), number, launch, recovery, 0, 0, recharge_kwh, visits))
    return sorties


def _fly(day, sortie, origin, destination):
    """Times the visits, and returns when the drone reaches its recovery stop."""
    nodes, seconds_per_km = day.nodes, 3600 / day.drones[sortie.drone_type].speed_kmh
    here, now_s = nodes[origin], sortie.takeoff_s
    for visit in sortie.visits:
        there = nodes[visit.node]
        visit.arrival_s = now_s + straight_km(here, there) * seconds_per_km
        visit.start_s = max(visit.arrival_s, there.time_window[0] if there.time_window else 0)
        visit.departure_s = now_s = visit.start_s + there.drone_service_s
        here = there
    return now_s + straight_km(here, nodes[destination]) * seconds_per_km
