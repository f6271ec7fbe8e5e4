"""A day that uses every rule of a fleet, and a fixed plan for it on invented streets. Every leg takes 10 minutes."""

from itertools import pairwise

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.path import encode_path
from solver.model.plan import Search
from solver.model.timetable import TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.service import example_day


def at(clock):
    hours, minutes = clock.split(":")
    return 3600 * int(hours) + 60 * int(minutes)


def place(name, north, east, **fields):
    return {"id": name, "location": {"lat": round(50 + north / 100, 2), "lon": round(8 + east / 100, 2)}, **fields}


def order(name, north, east, **fields):
    return place(name, north, east, **{"weight_kg": 10, "service_s": 300} | fields)


def fleet_day():
    customers = [
        order("flat-1", 1, 1, parking_s=180, volume_m3=0.25, time_window=[None, "10:00"]),
        order("flat-2", 1, 1, parking_s=180, ready_time="08:30", metadata={"address": "2 Mill Lane"}),
        order(
            "clinic", 2, 0, requires=["cold"], time_windows=[["06:00", "07:00"], ["09:30", "09:45"], ["15:00", None]]
        ),
        order("returns", 2, -1, weight_kg=0, pickup_kg=30, pickup_m3=0.5),
        order("school", 1, -2, pickup_kg=5),
        order("mill", 0, -2),
        order("sofa", -1, 1, weight_kg=80, volume_m3=1.5, ready_time="11:00"),
        order("hut", -2, 1, weight_kg=1, drone_service_s=60),
        order("piano", -1, -2, requires=["crane"], time_window=["12:00", None]),
    ]
    van = {
        **{"id": "ev", "count": 1, "speed_kmh": 30, "battery_kwh": 20, "kwh_per_km": 0.2, "start_soc": 0.5},
        **{"capacity_kg": 100, "capacity_m3": 2, "skills": ["cold"], "max_trips": 2, "max_customers": 12},
        **{"end_depot": "garage", "flexible_start": True, "max_duration_s": at("06:00"), "cost_per_hour": 30},
        "breaks": [{"time_window": ["10:30", "11:30"], "duration_s": 900}],
        "drones": {"quad": 1},
    }
    places = len(customers) + 3
    return {
        **{"name": "every rule", "date": "2026-07-01", "timezone": "Europe/Berlin", "currency": "EUR"},
        "depot": place("yard", 0, 0, time_window=["06:00", "18:00"], reload_s=600, power_kw=12),
        "depots": [place("garage", -1, 3), place("spare", 2, 3)],
        "customers": customers,
        "fleet": [van],
        "drones": [example_day()["drones"][0] | {"launch_s": 0, "recovery_s": 0, "recharge": "swap"}],
        "travel": {
            "distance_km": [[5 * (a != b) for b in range(places)] for a in range(places)],
            "duration_s": [[600 * (a != b) for b in range(places)] for a in range(places)],
        },
    }


STOPS = [  # place, arrival, start, departure, kWh charged
    ("yard", "08:30", "08:30", "08:40", 2),
    ("flat-1", "08:50", "08:53", "08:58", 0),
    ("flat-2", "09:08", "09:08", "09:13", 0),
    ("clinic", "09:23", "09:30", "09:35", 0),
    ("returns", "09:45", "09:45", "09:50", 0),
    ("school", "10:00", "10:00", "10:05", 0),
    ("mill", "10:15", "10:15", "10:20", 0),
    ("yard", "10:30", "11:00", "11:30", 6),
    ("sofa", "11:40", "11:40", "11:50", 0),
    ("garage", "12:00", "12:00", "12:00", 0),
]


def fleet_plan(raw=None):
    """The day and its plan. Each leg runs north or south, and then east or west."""
    day = day_from(raw or fleet_day())
    nodes = {node.id: number for number, node in enumerate(day.nodes)}
    stops = [TimedStop(nodes[name], *map(at, times), kwh) for name, *times, kwh in STOPS]
    flight_s = 1.111951 / day.drones[0].speed_kmh * 3600
    landed = at("11:45") + flight_s
    sortie = TimedSortie(
        0, 1, 8, 8, at("11:45"), at("11:50"), 0, [TimedVisit(nodes["hut"], landed, landed, landed + 60)]
    )
    route = TimedRoute(0, stops, [sortie], [TimedBreak(0, 7, at("11:10"))])
    plan = build_plan(day, [route], Search(algorithm="given"), cheapest=(100, at("05:00")))
    for before, stop in pairwise(plan.routes[0].stops):
        (lon, lat), (next_lon, next_lat) = before.location.east_north, stop.location.east_north
        stop.path = encode_path([(lon, lat), (lon, next_lat), (next_lon, next_lat)])
    return day, plan
