"""One route with a charge and two sorties, worked out on paper.

van    depot (0, 0) -> a (10, 0) -> s (30, 0) -> depot
drone  a -> b (10, 6) -> a, then s -> c (30, 3) -> s
"""

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.solver.days import customer, depot, drone, station, van


def worked_day():
    floors = {"min_departure_soc": 0.2, "min_arrival_soc": 0.1, "max_charge_soc": 0.8}
    van_costs = {"fixed_cost": 100, "cost_per_kwh": 0.5, "cost_per_km": 0.1, "cost_per_hour": 36}
    drone_costs = {"fixed_cost": 20, "cost_per_kwh": 2, "cost_per_km": 0.5}
    return {
        "depot": depot(3600, 20000, metadata={"gate": 4}),
        "customers": [
            customer("a", 10, weight_kg=30, service_s=100, time_window=[4300, 5000], metadata={"floor": None}),
            customer("b", 10, 6, weight_kg=2, service_s=999, drone_service_s=60, time_window=[0, 6000]),
            customer(3, 30, 3, drone_service_s=60),
            customer("optional", -20, skip_cost=7),
        ],
        "stations": [station("s", 30, power_kw=50, setup_s=100)],
        "fleet": [van(battery_kwh=10, max_charge_kw=36, drones={"A": 2}, **floors, **van_costs)],
        "drones": [drone(payload_w_per_kg=250, idle_power_w=600, launch_s=20, recovery_s=30, **drone_costs)],
    }


def worked_route():
    stops = [
        TimedStop(0, 3600, 3600, 3600),
        TimedStop(1, 4200, 4300, 5030),
        TimedStop(5, 6230, 6330, 6730, charge_kwh=4),
        TimedStop(0, 8530, 8530, 8530),
    ]
    sorties = [
        TimedSortie(0, 1, 1, 1, 4220, 5030, recharge_kwh=0.1, visits=[TimedVisit(2, 4580, 4580, 4640)]),
        TimedSortie(0, 1, 2, 2, 6250, 6700, visits=[TimedVisit(3, 6430, 6430, 6490)]),
    ]
    return TimedRoute(0, stops, sorties)


def worked_plan(**day_fields):
    return build_plan(day_from(worked_day() | day_fields), [worked_route()], Search(algorithm="woa-alns"))
