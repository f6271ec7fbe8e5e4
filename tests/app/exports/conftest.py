import pytest

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.service import example_day


@pytest.fixture
def planned():
    """`planned(change)`: the small example, with a van to the bakery and school and a drone to the pharmacy."""

    def build(change=lambda day: None):
        raw = example_day()
        raw["fleet"][0] |= {"battery_kwh": 35, "kwh_per_km": 0.28, "start_soc": 1}
        change(raw)
        day = day_from(raw)
        times = {0: 28800, 1: 29600.5, 3: 33000}
        stops = [*(TimedStop(node, at, at, at + 120) for node, at in times.items()), TimedStop(0, 40000, 40000, 40000)]
        sortie = TimedSortie(0, 1, 1, 2, 29700, 33100, visits=[TimedVisit(2, 30600, 32400, 32520)])
        return day, build_plan(day, [TimedRoute(0, stops, [sortie])], Search(algorithm="given"))

    return build
