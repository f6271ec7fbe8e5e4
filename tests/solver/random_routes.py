"""Short routes drawn at random and timed as early as possible. Many break a rule; none misstates a time."""

from solver.check.context import CheckContext
from solver.check.distances import straight_km
from solver.model.day import Customer
from solver.model.day.times import span
from solver.model.timetable import TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit


def random_route(day, rng):
    """None if it drew a road that does not exist."""
    van_type = rng.randrange(len(day.fleet))
    van, nodes, road = day.fleet[van_type], day.nodes, CheckContext(day).road
    customers = rng.sample(range(1, len(day.customers) + 1), min(len(day.customers), rng.choice([1, 1, 2, 3, 4])))
    flown = [node for node in customers if day.drones_on(van) and rng.random() < 0.5]
    path = _path(day, van, [node for node in customers if node not in flown], rng)
    route = TimedRoute(van_type, sorties=_sorties(day, van, flown, len(path), rng))

    now_s, level_kwh = day.working_hours(van)[0], van.battery_kwh * van.start_soc
    now_s += rng.choice([0, rng.uniform(0, 7200)]) if van.flexible_start else 0
    for position, node in enumerate(path):
        if position:
            if not (leg := road(nodes[path[position - 1]], nodes[node], van)):
                return None
            now_s, level_kwh = now_s + leg[1], level_kwh - leg[0] * van.kwh_per_km
        route.stops.append(stop := TimedStop(node, now_s, now_s, now_s))
        place, is_last = nodes[node], position == len(path) - 1
        charged_s = now_s = _take_breaks(van, route, now_s, rng)
        if not isinstance(place, Customer) and not is_last:
            stop.start_s = max(now_s, _ready_s(day, route, path, position))
            if place.power_kw:
                stop.start_s = max(stop.start_s, stop.arrival_s + place.setup_s)
                stop.charge_kwh = max(0, van.battery_kwh * van.max_charge_soc - level_kwh) * rng.choice([0.3, 1, 1])
                charged_s = stop.start_s + stop.charge_kwh / min(place.power_kw, van.max_charge_kw or 1e9) * 3600
            now_s = stop.start_s + (place.reload_s if position and place.kind == "depot" else 0)
        for sortie in route.sorties:
            if sortie.launch_stop == position:
                sortie.takeoff_s = now_s = now_s + day.drones[sortie.drone_type].launch_s
                sortie.aboard_s = _fly(day, sortie, node, path[sortie.recovery_stop])
        if isinstance(place, Customer):
            parking_s = place.parking_s * (place.location != nodes[path[position - 1]].location)
            stop.start_s = _start_s(place, max(now_s, stop.arrival_s + parking_s))
            now_s = stop.start_s + place.service_s
        for sortie in route.sorties:
            if sortie.recovery_stop == position:
                sortie.aboard_s = now_s = max(now_s, sortie.aboard_s) + day.drones[sortie.drone_type].recovery_s
                level_kwh -= sortie.recharge_kwh
        stop.departure_s = now_s = max(now_s, charged_s)
        level_kwh += stop.charge_kwh
    return route


def _path(day, van, customers, rng):
    home, goal = day.depots_of(van)
    stations = [
        1 + len(day.customers) + rng.randrange(len(day.stations)) for _ in range(rng.randrange(3)) if day.stations
    ]
    between = customers + stations + [home] * (van.max_trips > 1 and rng.random() < 0.5)
    return [home, *rng.sample(between, len(between)), goal]


def _take_breaks(van, route, now_s, rng):
    """Returns when the driver is free. Most breaks are taken as soon as they are open, or nearly so."""
    for index, rest in enumerate(van.breaks):
        opens_s, closes_s = span(rest.time_window)
        if (
            opens_s - 3600 <= now_s <= closes_s
            and index not in [one.index for one in route.breaks]
            and rng.random() < 0.8
        ):
            route.breaks.append(TimedBreak(index, len(route.stops) - 1, max(now_s, opens_s)))
            now_s = max(now_s, opens_s) + rest.duration_s
    return now_s


def _ready_s(day, route, path, position):
    """When the parcels are ready for the trip that begins there, if one does."""
    nodes = day.nodes
    if nodes[path[position]].kind != "depot":
        return 0
    end = next((later for later in range(position + 1, len(path) - 1) if path[later] == path[0]), len(path))
    flown = [visit.node for sortie in route.sorties if position <= sortie.launch_stop < end for visit in sortie.visits]
    return max(getattr(nodes[node], "ready_time", None) or 0 for node in path[position:end] + flown)


def _start_s(customer, now_s):
    return next((max(now_s, opens_s) for opens_s, closes_s in customer.windows if now_s <= closes_s), now_s)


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
        visit.arrival_s = now_s + straight_km(here.location, there.location) * seconds_per_km
        visit.start_s = _start_s(there, visit.arrival_s)
        visit.departure_s = now_s = visit.start_s + there.drone_service_s
        here = there
    return now_s + straight_km(here.location, nodes[destination].location) * seconds_per_km
