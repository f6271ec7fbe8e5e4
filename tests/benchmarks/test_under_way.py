from benchmarks.generate import Layout, generate
from benchmarks.road import Driver, Fortune
from benchmarks.runs import benchmark_day
from benchmarks.under_way import under_way_table
from solver.solve import solve
from tests.benchmarks.tables import rows


def test_a_closed_station_costs_a_detour_and_the_same_day_comes_again():
    day = benchmark_day(generate(20, Layout.SPREAD) | {"options": {"max_iterations": 200}})
    route = next(route for route in solve(day).routes if any(stop.charge_kwh for stop in route.stops))
    station = next(stop.id for stop in route.stops if stop.charge_kwh)
    usual, again, closed = (Driver(day, route, Fortune(1, name, 0)).drive() for name in (None, None, station))
    assert usual == again and usual.detour_km == 0 < closed.detour_km
    assert usual.passages[1].arrival_s != route.stops[1].arrival_s


def test_each_kind_of_plan_is_driven_on_every_day(pool):
    _, *kinds = rows(under_way_table(pool, 6, 0.02, 0.01, 1))
    assert [(row[0], row[1]) for row in kinds][::2] == [("plain", "3"), ("`on_time` 0.95, re-planned", "3")]
