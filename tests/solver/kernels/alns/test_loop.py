"""What the search keeps up to date as it goes, against working it out from nothing."""

from itertools import islice, pairwise

import pytest

from solver.kernels import entries
from solver.kernels.operators.article import unload_heavy_sortie
from solver.kernels.operators.catalogue import OPERATORS
from solver.kernels.operators.strings import remove_strings
from solver.kernels.route.evaluation import schedule
from solver.kernels.route.plugs import PlugMode
from solver.native import entry
from solver.problem.readout import routes_of
from solver.strategy import penalty_mode
from solver.strategy.wheels import fit_wheel, full_wheel
from tests.random_air_days import random_air_day
from tests.random_charger_days import random_charger_day
from tests.random_days import random_day
from tests.random_fleet_days import random_fleet_day
from tests.solver.days import customer, plain_day, van
from tests.solver.kernels.bench import threads_for, vans_only

SCHEDULE = entry(schedule)


def assert_consistent(threads):
    search, problem = threads.searches[0], threads.problem
    current, served = search.current, {}
    for slot in range(current.slots):
        route = current.routes[slot]
        nodes = [route.stops[index].node for index in range(route.size)]
        for node in nodes + list(route.parcels)[: route.parcel_count]:
            if problem.nodes[node].is_customer:
                assert served.setdefault(node, slot) == slot == current.route_of[node]
        sorties = [route.sorties[index] for index in range(route.sortie_count)]
        spans = [(sortie.drone, end) for sortie in sorties for end in (sortie.launch, sortie.recovery)]
        assert spans == sorted(spans)
        assert [route.stops[i].leg.km for i in range(2, route.size)] == [
            problem.roads.km[a][b] for a, b in pairwise(nodes[1:])
        ]
    routes, unassigned = routes_of(current), list(current.unassigned)[: current.unassigned_count]
    assert sorted([*served, *unassigned]) == list(problem.customers)
    assert sum(route.customers for route in routes) == len(served)
    assert all(sum(route.van == kind for route in routes) <= count for kind, count in enumerate(threads.fleet))
    skipped = sum(problem.nodes[customer].skip_cost for customer in unassigned)
    assert current.cost == pytest.approx(sum(route.cost for route in routes) + skipped)
    feasible = (route for route in routes if route.time_warp == 0)
    turns = sorted((b.plug, b.start, b.end) for route in feasible for b in islice(route.bookings, route.booking_count))
    assert all(one[0] != other[0] or one[2] <= other[1] + 1e-5 for one, other in pairwise(turns))
    for route in routes:
        search.walk.plugs = PlugMode.KEEP
        SCHEDULE(problem, route, search.walk)
        search.walk.plugs = PlugMode.QUEUE
        if route.time_warp + route.energy_deficit == 0:
            assert (
                search.walk.exact_schedule.cost,
                search.walk.exact_schedule.time_warp,
                search.walk.exact_schedule.energy_deficit,
            ) == pytest.approx((route.cost, 0, 0))


@pytest.fixture(scope="module")
def searches():
    searches = [threads_for(random_day(seed, 20), relaxed=True) for seed in range(30)]
    searches += [threads_for(random_fleet_day(seed, 20), relaxed=True) for seed in range(20)]
    searches += [threads_for(random_charger_day(seed, 20), relaxed=True) for seed in range(16)]
    searches += [threads_for(random_air_day(seed, 20), relaxed=True) for seed in range(6)]
    return [threads for threads in searches if len(threads.problem.customers)]


@pytest.mark.parametrize("move", OPERATORS, ids=lambda move: move.name)
def test_each_operator_changes_solutions_and_leaves_them_whole(searches, move):
    changed = 0
    for threads in searches:
        search = threads.searches[0]
        if full_wheel(threads.problem, threads.tuning.kernels.priors)[move]:
            fit_wheel([search], {move: 1.0})
            entries.copy_solution(search.current, threads.best)
            for _ in range(3):
                entries.anneal(search, 2**60, 40, 5 * search.scale.unit, 5 * search.scale.unit)
                assert_consistent(threads)
                changed += search.current.cost != threads.best.cost
    assert changed


@pytest.mark.parametrize("strict", [False, True], ids=["in a fleet attempt", "under strict rules"])
def test_the_whole_wheel_leaves_solutions_whole(strict):
    for seed in range(30, 50):
        threads = threads_for(random_day(seed, customers=20), relaxed=not strict)
        search = threads.searches[0]
        search.until_complete = not strict
        for _ in range(10 if len(threads.problem.customers) else 0):
            penalty_mode.forget_best(search)
            entries.anneal(search, 2**60, 50, 5 * search.scale.unit, 5 * search.scale.unit)
            assert_consistent(threads)
            assert (
                not strict or search.current.time_warp + search.current.excess_load + search.current.energy_deficit == 0
            )


def test_crossing_two_solutions_gives_a_whole_one(searches):
    for threads in searches:
        search = threads.searches[0]
        fit_wheel([search], full_wheel(threads.problem, threads.tuning.kernels.priors))
        for _ in range(5):
            entries.anneal(search, 2**60, 100, 5 * search.scale.unit, 5 * search.scale.unit)
            entries.srex(search, threads.best)
            assert_consistent(threads)


def test_the_wheel_favours_the_operator_that_earns_and_skips_those_not_on_it():
    threads = threads_for(vans_only(1))
    search = threads.searches[0]
    calls = search.wheel.operators.numpy()["calls"]
    calls[:] = 0
    fit_wheel([search], {remove_strings: 1.0, unload_heavy_sortie: 1.0})  # there are no sorties to unload
    entries.anneal(search, 2**60, 20_000, search.scale.unit, search.scale.unit)
    assert calls[OPERATORS.index(remove_strings)] > 2 * calls[OPERATORS.index(unload_heavy_sortie)] > 0
    assert calls[OPERATORS.index(remove_strings)] + calls[OPERATORS.index(unload_heavy_sortie)] == 20_000


def test_a_van_that_the_day_needs_is_not_given_up_however_low_the_prizes_are():
    customers = [customer(n, n * 7 % 11, n * 5 % 13, weight_kg=5, service_s=300) for n in range(1, 25)]
    fleet = [van(count=4, fixed_cost=90, cost_per_hour=30, cost_per_km=0.1)]
    threads = threads_for(plain_day(customers=customers, fleet=fleet))
    search = threads.searches[0]
    entries.copy_solution(search.current, threads.best)
    penalty_mode.relax(search, threads.fleet, price=0.5, increment=0.001, keep_fleet=True)
    entries.anneal(search, 2**60, 2000, search.scale.unit, search.scale.unit)
    assert search.current.required_unassigned and search.current.vans == threads.best.vans == 2
