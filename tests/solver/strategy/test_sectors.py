import pytest

from solver.solve import solve
from solver.strategy import population
from tests.solver.days import accepted, customer, van


@pytest.mark.parametrize("thread_count", [2, 3])
def test_threads_that_share_one_plan_improve_it_reproducibly_within_the_fleet(monkeypatch, thread_count):
    def noting(threads, share, hot, by_sectors=False, prize_inflation=1.0):
        before = threads.best.cost
        noted.append((by_sectors, before))
        episode(threads, share, hot, by_sectors, prize_inflation)

    episode, noted = population.episode, []
    monkeypatch.setattr(population, "episode", noting)
    customers = [customer(i, i * 37 % 41 - 20, i * 53 % 43 - 21, weight_kg=5 + i % 7) for i in range(1, 301)]
    options = {"max_iterations": 30_000, "threads": thread_count}
    day = accepted(customers=customers, fleet=[van(count=26, kwh_per_km=0, cost_per_km=1)], options=options)
    plan = solve(day)
    by_sectors, before = noted[0]
    assert by_sectors and plan.summary.served == 300 and plan.cost.total < 0.99 * before
    assert solve(day).routes == plan.routes
