import random
import re

import pytest

from app.page.recompute import recomputed
from solver.check import check
from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit
from solver.problem.earlier_plan import EarlierPlan
from tests.random_fleet_days import random_fleet_day
from tests.solver.days import accepted, customer, drone, station, van
from tests.solver.random_routes import random_route

SEARCH = Search(algorithm="given", seconds=1 / 3)


def violations(day, route):
    return check(day, build_plan(day, [route], SEARCH)).violations


def test_valid_plans_have_few_digits_and_stay_the_same_when_read_again():
    valid = 0
    for seed in range(80):
        day, rng = day_from(random_fleet_day(seed, customers=5)), random.Random(seed)
        for route in filter(None, (random_route(day, rng) for _ in range(5))):
            plan = build_plan(day, [route], SEARCH, unservable={})
            assert not re.search(r"\.\d{7}", re.sub(r'"location":\{.*?\}', "", plan.model_dump_json()))
            if check(day, plan).valid:
                valid += 1
                assert recomputed(day, plan).routes == plan.routes
                assert build_plan(day, EarlierPlan(day, plan, ()).routes, SEARCH, unservable={}).cost == plan.cost
    assert valid > 30


def test_the_days_own_numbers_are_untouched():
    given = customer("a", 1 / 3, weight_kg=1 / 7, metadata={"height_km": 1 / 9})
    route = TimedRoute(0, [TimedStop(0, 0, 0, 0), TimedStop(1, 20, 20, 20), TimedStop(0, 40, 40, 40)])
    stop = build_plan(accepted(customers=[given]), [route], SEARCH).routes[0].stops[1]
    assert (stop.location.x, stop.weight_kg, stop.metadata, stop.distance_km) == (
        1 / 3,
        1 / 7,
        given["metadata"],
        0.333,
    )


@pytest.mark.parametrize("power_kw", [350, 11, 0.5])
def test_a_hundred_charges_that_all_round_down_strand_no_van(power_kw):
    """The van is empty at each station, and leaves the moment that it has enough for the next."""
    leg_kwh, now_s, stops = 0.0100049, 0, []
    for node in [0, *[2, 3] * 50, 1, 0]:
        kwh = leg_kwh * (node > 1)
        stops.append(TimedStop(node, now_s, now_s, now_s + kwh / power_kw * 3600, kwh))
        now_s = stops[-1].departure_s + 60
    stations = [station(name, 1, power_kw=power_kw) for name in "st"]
    fleet = [van(kwh_per_km=leg_kwh, start_soc=2 * leg_kwh / 12)]
    day = accepted(stations=stations, fleet=fleet, travel={"distance_km": [[1] * 4] * 4})
    assert violations(day, TimedRoute(0, stops)) == []


def test_a_hundred_recharges_that_all_round_down_strand_no_drone():
    used_kwh, starts_s = 0.0100049, range(0, 100 * 600, 600)
    sorties = [
        TimedSortie(0, 1, 0, 0, at_s, at_s + 120, used_kwh, [TimedVisit(node, *[at_s + 60] * 3)])
        for node, at_s in enumerate(starts_s, start=1)
    ]
    day = accepted(
        customers=[customer(node, 1) for node in range(100)],
        fleet=[van(drones={"A": 1})],
        drones=[drone(self_w_per_kg=used_kwh * 3000, start_soc=0.3, min_launch_soc=0.3)],
    )
    assert violations(day, TimedRoute(0, [TimedStop(0, 0, 0, 60000), TimedStop(0, *[60000] * 3)], sorties)) == []


@pytest.mark.parametrize(
    ("start_s", "of_van"),
    [
        (699.9999, {"peak_hours": [{"time_window": [1000, 2000], "min_departure_soc": 1}]}),
        (700.0001, {"flexible_start": True, "breaks": [{"time_window": [0, 700], "duration_s": 600}]}),
    ],
)
def test_a_time_stays_on_its_side_of_a_peaks_start_and_a_breaks_close(start_s, of_van):
    stops = [TimedStop(node, *[start_s + 300 * leg] * 3) for leg, node in enumerate([0, 1, 0])]
    assert violations(accepted(fleet=[van(**of_van)]), TimedRoute(0, stops)) == []


def test_the_costs_of_many_routes_add_up():
    day = accepted(customers=[customer(node, 5) for node in range(500)], fleet=[van(count=500, fixed_cost=1.00004)])
    routes = [
        TimedRoute(0, [TimedStop(n, *[300 * leg] * 3) for leg, n in enumerate([0, node, 0])]) for node in range(1, 501)
    ]
    assert build_plan(day, routes, SEARCH).cost.total == 500.02
