"""Days with zones and wind, and a plan that launches on the move, worked out on paper."""

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.timetable import NO_NODE, TimedRoute, TimedSortie, TimedStop, TimedVisit, Waypoint
from tests.solver.days import customer, drone, plain_day, van


def polygon(name, *corners):
    return {"id": name, "polygon": [{"x": x, "y": y} for x, y in corners]}


def box(name, west, south, east, north):
    return polygon(name, (west, south), (east, south), (east, north), (west, north))


def circle(name, x, y, radius_km):
    return {"id": name, "center": {"x": x, "y": y}, "radius_km": radius_km}


def air_day(customers, drone_fields=(), van_fields=(), **fields):
    fleet = [van(drones={"A": 1}, **dict(van_fields))]
    drones = [drone(**{"recharge": "swap"} | dict(drone_fields))]
    return plain_day(customers=customers, fleet=fleet, drones=drones, **fields)


def moving_day():
    """The drone leaves the road at x = 4, flies 5 + 5 km round a corner to `a`, and 10 km back to x = 14."""
    customers = [customer("v", 20), customer("a", 8, 8)]
    zones = [box("park", 5, 3, 8, 7), circle("mast", 16, 5, 2)]
    return air_day(customers, {"en_route": True, "cost_per_km": 1}, no_fly_zones=zones)


def moving_plan():
    stops = [
        TimedStop(0, 0, 0, 0),
        TimedStop(NO_NODE, 240, 240, 240, waypoint=Waypoint(0.2, (4, 0))),
        TimedStop(NO_NODE, 840, 840, 1440, waypoint=Waypoint(0.7, (14, 0))),
        TimedStop(1, 1800, 1800, 1800),
        TimedStop(0, 3000, 3000, 3000),
    ]
    sortie = TimedSortie(0, 1, 1, 2, 240, 1440, visits=[TimedVisit(2, 840, 840, 840, via=[(8, 3)])])
    return build_plan(day_from(moving_day()), [TimedRoute(0, stops, [sortie])], Search(algorithm="woa-alns"))
