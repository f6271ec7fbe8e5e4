import pytest

from solver.solve import solve
from solver.strategy.fleet import neighbouring_fleets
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
