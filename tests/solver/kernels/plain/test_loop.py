"""The plain loop's running totals against the full walk of what it hands back."""

import pytest

from solver.kernels import entries
from solver.kernels.plain.structs import Move
from solver.problem.readout import routes_of
from solver.solve import solve
from solver.strategy import penalty_mode, run
from solver.strategy.plain import anneal_plainly
from tests.random_plain_days import random_plain_day
from tests.solver.days import accepted, customer, depot, drone, plain_day, station, van
from tests.solver.kernels.alns.test_loop import assert_consistent
from tests.solver.kernels.bench import threads_for


@pytest.fixture(scope="module")
def searches():
    searches = [threads_for(random_plain_day(seed, 30)) for seed in range(60)]
    searches = [threads for threads in searches if threads.plain_searches and not threads.best.required_unassigned]
    assert len(searches) >= 30
    return searches


def stir(threads, iterations=60):
    search, plain = threads.searches[0], threads.plain_searches[0]
    anneal_plainly(search, plain, 2**60, iterations, 5 * search.scale.unit, 5 * search.scale.unit)
    return search, plain


def relax(threads):
    search = threads.searches[0]
    entries.copy_solution(search.current, threads.best)
    penalty_mode.enforce(search)
    penalty_mode.relax(search, threads.fleet, 0, 0)
    penalty_mode.set_prizes(search, search.prizes.required_prize)
    search.penalties.time_warp /= 100
    search.penalties.excess_load /= 100


def test_its_totals_are_those_of_the_full_walk_even_where_rules_are_broken(searches):
    late = overloaded = 0
    for threads in searches:
        relax(threads)
        for _ in range(8):
            search, plain = stir(threads)
            assert_consistent(threads)
            assert search.current.required_unassigned == 0
            for route, linked_route in zip(search.current.routes, plain.current.routes, strict=False):
                if route.size:
                    assert (linked_route.km, linked_route.excess_load) == pytest.approx(
                        (route.km, route.excess_load), abs=1e-6
                    )
                    assert (linked_route.time_warp > 0) == (route.time_warp > 0)
                    assert route.time_warp or linked_route.cost == pytest.approx(route.cost)
            late, overloaded = late + plain.late_routes, overloaded + plain.overloaded_routes
    assert late and overloaded


def test_under_strict_rules_none_is_ever_broken(searches):
    for threads in searches:
        threads.start_from(threads.best)
        penalty_mode.enforce(threads.searches[0], threads.fleet)
        search, _ = stir(threads, 300)
        assert all(route.time_warp + route.excess_load == 0 for route in routes_of(search.current))


@pytest.mark.parametrize("move", Move, ids=lambda move: move.name.lower())
def test_each_move_changes_solutions_and_leaves_them_whole(searches, move):
    changed = 0
    for threads in searches:
        relax(threads)
        records = threads.plain_searches[0].moves.numpy()
        edges, records["edge"] = records["edge"].copy(), [one >= move for one in Move]
        search, _ = stir(threads)
        records["edge"] = edges
        assert_consistent(threads)
        changed += search.current.cost != pytest.approx(threads.best.cost)
    assert changed >= 5


@pytest.mark.parametrize(
    ("fields", "is_plain"),
    [
        ({}, True),
        ({"stations": [station("s", 1)]}, False),
        ({"fleet": [van()]}, False),
        ({"fleet": [van(kwh_per_km=0, drones={"A": 1})], "drones": [drone()]}, False),
        ({"fleet": [van(kwh_per_km=0, max_trips=2)]}, False),
        ({"customers": [customer("a", 5, pickup_kg=1), customer("b", 6)]}, False),
    ],
)
def test_it_takes_only_days_whose_rules_it_knows(fields, is_plain):
    day = {"depot": depot(), "fleet": [van(kwh_per_km=0)]}
    threads = threads_for(day | {"customers": [customer("a", 5), customer("b", 6)]} | fields)
    assert bool(threads.plain_searches) == is_plain


def test_orders_that_pay_only_together_are_served_and_those_that_never_pay_are_not():
    village = [customer(f"v{n}", 20, n / 10, skip_cost=6) for n in range(10)]
    hamlet = [customer(f"h{n}", -20, n / 10, skip_cost=6) for n in range(5)]
    fleet = [van(count=2, kwh_per_km=0, cost_per_km=1)]
    plan = solve(accepted(customers=village + hamlet, fleet=fleet, options={"max_iterations": 3000}))
    assert sorted(left.id for left in plan.unassigned) == [one["id"] for one in hamlet]


def test_its_work_is_reported_under_the_operators_names():
    customers = [customer(n, n * 37 % 41, n * 53 % 43, weight_kg=10) for n in range(1, 41)]
    fleet = [van(count=6, kwh_per_km=0, cost_per_km=1)]
    search = solve(accepted(customers=customers, fleet=fleet, options={"max_iterations": 20_000})).search
    moves = [row for row in search.operators if row.name.upper() in Move.__members__]
    assert sum(row.calls for row in moves) > 0.95 * search.iterations
    assert sum(row.gain for row in moves) > 0


@pytest.mark.parametrize(
    "limit",
    [
        {"shift": [0, 600]},
        {"shift": [80_000, 86_400]},
        {"max_duration_s": 600},
        {"speed_kmh": 0.1},
        {"max_customers": 1},
    ],
    ids=str,
)
def test_a_route_is_not_handed_to_a_cheaper_type_that_cannot_drive_it(limit):
    customers = [customer(f"c{n}", 20 + n % 5, n // 5, time_window=[0, 40_000]) for n in range(20)]
    own = van(kwh_per_km=0, cost_per_km=1, fixed_cost=100)
    threads = threads_for(plain_day(customers=customers, fleet=[own, own | {"id": "cheap", "fixed_cost": 1} | limit]))
    relax(threads)
    search, plain = threads.searches[0], threads.plain_searches[0]
    plain.moves.numpy()["edge"] = 1  # only strings
    search.penalties.step = 0
    for _ in range(20):
        stir(threads, 5)
        assert [route.van for route in routes_of(search.current) if route.customers > 10] == [0]


def test_a_day_with_a_customer_whom_no_van_may_drive_to_is_not_for_the_plain_loop(monkeypatch):
    monkeypatch.setattr(run, "unservable_customers", lambda day, ways: {})  # as when the proofs run out of time
    customers = [customer("a", 1), customer("b", 2), customer("roof", 3, serve_by="drone", skip_cost=500)]
    plan = solve(
        accepted(customers=customers, fleet=[van(kwh_per_km=0, cost_per_km=1)], options={"max_iterations": 500})
    )
    assert (plan.cost.total, [entry.id for entry in plan.unassigned]) == (504, ["roof"])
