"""Each constant-time estimate against the full evaluation of the same insertion."""

import random
import statistics

import pytest

from solver.kernels.insertion.by_drone import offer_flights
from solver.kernels.insertion.by_van import offer_stops
from solver.kernels.insertion.placing import try_position
from solver.kernels.insertion.policy import greedy_policy
from solver.kernels.problem import NEVER, NOWHERE
from solver.native import entry
from tests.random_days import random_day
from tests.random_fleet_days import RULES, SOFT_LIMITS
from tests.solver.kernels.bench import threads_for, vans_only

KERNELS = [entry(kernel) for kernel in (greedy_policy, offer_stops, offer_flights, try_position)]


def estimated_and_true(threads, by_drone):
    """For putting each customer on each other route, with lateness at a price and capacity free."""
    search = threads.searches[0]
    policy, stops, flights, price = KERNELS
    offer, shortlist = (flights, search.inserter.by_drone) if by_drone else (stops, search.inserter.by_van)
    policy(search.policy, search.tuning.insertion)
    search.inserter.insertion.opens_route, search.inserter.insertion.van = False, NOWHERE
    search.penalties.excess_load = search.penalties.energy_deficit = 0
    for slot in range(search.current.slots):
        route = search.current.routes[slot]
        for customer in threads.problem.customers if route.size and route.size < threads.problem.max_stops else ():
            able = threads.problem.nodes[customer].by_drone and len(threads.problem.vans[route.van].drones)
            if search.current.route_of[customer] != slot and (able or not by_drone):
                shortlist.count, shortlist.length, shortlist.bound = 0, 5, NEVER
                search.inserter.insertion.customer = customer
                offer(search.inserter, route, customer, 0.0)
                for rank in range(shortlist.count):
                    yield (
                        shortlist.insertions[rank].estimate,
                        price(search.inserter, route, shortlist.insertions[rank], customer, NEVER),
                    )


def test_on_a_plain_route_the_van_estimate_is_exact_even_if_the_route_is_late():
    pairs, late = [], 0
    for seed in range(12):
        threads = threads_for(vans_only(seed, cost_per_hour=0), relaxed=True)
        search = threads.searches[0]
        search.penalties.time_warp, search.penalties.step = 0.1 * search.scale.second, 0
        threads.anneal(1e-4, 1, 1)
        search.penalties.effort, late = 0, late + (search.current.time_warp > 0)
        pairs += estimated_and_true(threads, by_drone=False)
    assert len(pairs) > 200 and late > 2
    assert [estimate for estimate, _ in pairs] == pytest.approx([true for _, true in pairs], abs=1e-6)


def test_the_van_estimate_has_the_hourly_cost_of_any_insertion_that_is_in_time():
    compared = 0
    for seed in range(8):
        threads = threads_for(vans_only(seed, cost_per_hour=30))
        for estimate, true in estimated_and_true(threads, by_drone=False):
            if true < NEVER / 2:
                assert estimate == pytest.approx(true, abs=1e-6)
                compared += 1
    assert compared > 100


@pytest.mark.parametrize("by_drone", [False, True])
def test_with_drones_and_batteries_the_estimates_are_mostly_right_and_seldom_too_high(by_drone):
    errors = []
    for seed in range(60):
        threads = threads_for(random_day(seed, customers=25), relaxed=True)
        unit = threads.searches[0].scale.unit
        errors += [(guess - true) / unit for guess, true in estimated_and_true(threads, by_drone) if true < 5 * unit]
    assert len(errors) > 500
    assert statistics.median(map(abs, errors)) < 0.01
    assert sum(error > 0.5 for error in errors) < 0.1 * len(errors)


@pytest.mark.parametrize(
    "rule", ["pickups", "volume", "parking", "flexible start", "longest day", "ready times", *SOFT_LIMITS]
)
def test_under_a_fleet_rule_the_van_estimate_of_a_feasible_insertion_is_exact(rule):
    pairs = []
    for seed in range(8):
        day = vans_only(seed, cost_per_hour=30, flexible_start=rule == "longest day")
        (RULES | SOFT_LIMITS)[rule](random.Random(seed), day)
        pairs += [pair for pair in estimated_and_true(threads_for(day), by_drone=False) if pair[1] < NEVER / 2]
    assert len(pairs) > 50
    assert [estimate for estimate, _ in pairs] == pytest.approx([true for _, true in pairs], abs=1e-4)
