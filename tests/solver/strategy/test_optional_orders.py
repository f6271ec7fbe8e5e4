"""Routes that pay only once they are full."""

import math

import pytest

from solver.solve import solve
from tests.solver.days import accepted, customer, van


def village(name, angle, worth):
    x, y = 100 * math.cos(angle), 100 * math.sin(angle)
    return [customer(f"{name}-{n}", x + n % 8 / 4, y + n // 8 / 4, skip_cost=worth) for n in range(64)]


@pytest.mark.parametrize("battery", [{"kwh_per_km": 0}, {"battery_kwh": 60}], ids=["plain loop", "full loop"])
def test_each_far_village_is_served_if_it_pays_as_a_whole(battery):
    """A trip costs about 215, for orders that are worth 256 or 160 together."""
    customers = [*village("north", 1.6, 4), *village("west", 3.1, 2.5), *village("south", 4.7, 4)]
    fleet = [van(count=5, capacity_kg=64, cost_per_km=1, **battery)]
    plan = solve(accepted(customers=customers, fleet=fleet, options={"max_iterations": 20_000}))
    assert sorted(left.id for left in plan.unassigned) == sorted(one["id"] for one in village("west", 0, 0))
