from solver.exact.partition import Assignment, best_partition, possible_assignments
from tests.solver.days import accepted, customer, van

A, B, BOTH = Assignment(0, frozenset([1])), Assignment(0, frozenset([2])), Assignment(0, frozenset([1, 2]))


def two_customers(count, **second):
    return accepted(customers=[customer("a", 1), customer("b", 2, **second)], fleet=[van(count=count)])


def test_loads_fit_their_van():
    day = accepted(
        customers=[customer("a", 1, weight_kg=60), customer("b", 2, weight_kg=100)],
        fleet=[van(), van(id="small", capacity_kg=60), van(id="none", count=0)],
    )
    assert set(possible_assignments(day)) == {A, B, Assignment(1, frozenset([1]))}


def test_no_more_routes_than_vans():
    prices = {A: 1, B: 2, BOTH: 10}
    assert best_partition(two_customers(count=2), prices).assignments == (A, B)
    assert best_partition(two_customers(count=1), prices).assignments == (BOTH,)


def test_a_required_customer_outweighs_any_cost():
    assert best_partition(two_customers(count=1), {A: 1, BOTH: 1e15}).assignments == (BOTH,)
    without = best_partition(two_customers(count=1), {A: 2, B: 1})
    assert (without.unassigned, without.cost, without.assignments) == (1, 1, (B,))


def test_an_optional_customer_is_served_when_that_is_cheaper():
    assert best_partition(two_customers(1, skip_cost=10), {A: 1, BOTH: 10}).assignments == (BOTH,)
    skipping = best_partition(two_customers(1, skip_cost=8), {A: 1, BOTH: 10})
    assert (skipping.unassigned, skipping.cost, skipping.assignments) == (0, 9, (A,))
