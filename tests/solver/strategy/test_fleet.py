import pytest

from solver.native import Arena
from solver.problem.build import problem_of
from solver.solve import solve
from solver.strategy.fleet import could_manage, neighbouring_fleets
from tests.solver.days import accepted, customer, van


def test_the_fleets_next_to_a_mixed_one():
    fleets = set(neighbouring_fleets((2, 0), [0, 1]))
    assert fleets == {(1, 0), (1, 1), (1, 2), (0, 1), (0, 2), (0, 3)}


def test_a_van_is_saved_where_only_a_perfect_packing_allows_it():
    weights = [49, 26, 25, 48, 27, 25, 47, 28, 25, 46, 29, 25, 40, 30, 30]
    customers = [customer(i, 1 + i % 7, i % 4, weight_kg=kg) for i, kg in enumerate(weights, start=1)]
    fleet = [van(count=9, fixed_cost=100, cost_per_km=1)]
    assert solve(accepted(customers=customers, fleet=fleet, options={"max_iterations": 20_000})).summary.vans == 5


@pytest.mark.parametrize(("big_costs", "types"), [(150, ["big"]), (400, ["small"] * 3)])
def test_the_cheaper_kind_of_fleet_is_found(big_costs, types):
    customers = [customer(i, 1 + i % 5, i // 5, weight_kg=10) for i in range(1, 31)]
    fleet = [van(id="small", count=5, fixed_cost=100), van(id="big", count=2, capacity_kg=300, fixed_cost=big_costs)]
    plan = solve(accepted(customers=customers, fleet=fleet, options={"max_iterations": 10_000}))
    assert [route.van_type for route in plan.routes] == types


def test_a_fleet_without_a_needed_skill_is_never_attempted():
    arena, fleet = Arena(), [van(count=2), van(id="fridge", skills=["cold"])]
    problem = problem_of(accepted(customers=[customer("a", 1, requires=["cold"])], fleet=fleet), (), arena)
    assert [could_manage(problem, option) for option in ((2, 0), (0, 1), (0, 0))] == [False, True, False]


def test_each_cluster_gets_the_smallest_van_that_holds_it():
    spots = {(30, 0): 2, (0, 30): 5, (-30, 0): 9}
    customers = [customer(f"{x},{y},{n}", x, y, weight_kg=10) for (x, y), size in spots.items() for n in range(size)]
    fleet = [van(id=f"{kg}", count=3, capacity_kg=kg, cost_per_km=kg**0.5, kwh_per_km=0) for kg in (20, 50, 90)]
    plan = solve(accepted(customers=customers, fleet=fleet, options={"max_iterations": 2000}))
    assert [(route.van_type, route.load_kg) for route in plan.routes] == [("20", 20), ("50", 50), ("90", 90)]
