from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.days import Instance
from benchmarks.generate import Layout, generate
from solver.solve import warm_up


@pytest.fixture
def pool():
    """The real solver, without the seconds that it takes to start processes."""
    warm_up()
    with ThreadPoolExecutor(1) as executor:
        yield executor


@pytest.fixture
def two_customers():
    """So small that the first plan is the best one, however little time there is."""
    day = generate(2, Layout.SPREAD)
    customers = [{"id": n, "location": {"x": 10 * n, "y": 0}, "weight_kg": 50} for n in (1, 2)]
    return [Instance("two", {**day, "customers": customers})]
