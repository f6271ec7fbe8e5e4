"""One route that uses every rule of fleets, worked out on paper.

van    yard (0, 0), charging -> a (10, 0) -> b (10, 0) -> yard, reloading -> c (0, 10), a break -> depot (0, 20)
drone  yard -> d (0, 5) -> c
"""

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.timetable import TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.solver.days import customer, depot, drone, van


def fleet_day():
    yard = depot(1000, 4000, id="yard", reload_s=300, power_kw=36, setup_s=50)
    hours = {"flexible_start": True, "max_duration_s": 4210, "cost_per_hour": 36}
    breaks = [{"time_window": [4200, 4500], "duration_s": 600}, {"time_window": [7000, 8000], "duration_s": 600}]
    route = {"start_depot": "yard", "end_depot": "depot", "max_trips": 2, "max_customers": 4, "breaks": breaks}
    room = {"capacity_kg": 50, "capacity_m3": 4, "skills": ["cold"], "drones": {"A": 1}}
    return {
        "depot": depot(0, 9000, location={"x": 0, "y": 20}),
        "depots": [yard],
        "customers": [
            customer("a", 10, weight_kg=10, volume_m3=1, pickup_kg=20, pickup_m3=1.5, parking_s=60, ready_time=1500),
            customer("b", 10, weight_kg=30, volume_m3=2, parking_s=60, time_windows=[[0, 100], [2700, 2800]]),
            customer("c", 0, 10, weight_kg=40, pickup_kg=5, service_s=100, ready_time=3400),
            customer("d", 0, 5, weight_kg=2, volume_m3=0.1, requires=["cold"]),
        ],
        "fleet": [van(start_soc=0.25, min_departure_soc=0.3, **hours, **route, **room)],
        "drones": [drone(launch_s=20, recovery_s=30, payload_m3=0.1)],
    }


def fleet_route():
    stops = [
        TimedStop(5, 1450, 1500, 2100, charge_kwh=6),
        TimedStop(1, 2700, 2760, 2760),
        TimedStop(2, 2760, 2760, 2760),
        TimedStop(5, 3360, 3410, 3730, charge_kwh=1),
        TimedStop(3, 4330, 4330, 5060),
        TimedStop(0, 5660, 5660, 5660),
    ]
    sortie = TimedSortie(0, 1, 3, 4, 3730, 5060, visits=[TimedVisit(4, 4030, 4030, 4030)])
    return TimedRoute(0, stops, [sortie], [TimedBreak(0, 4, 4430)])


def fleet_plan():
    return build_plan(day_from(fleet_day()), [fleet_route()], Search(algorithm="woa-alns"))
