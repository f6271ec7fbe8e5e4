import math

import pytest

from benchmarks.generate import Layout, generate
from solver.model.day import day_from, day_warnings


@pytest.mark.parametrize(("layout", "customers"), [("spread", 1), ("towns", 100), ("mixed", 100), ("mixed", 5000)])
def test_a_day_is_accepted_and_every_window_leaves_time_to_get_there_and_back(layout, customers):
    day = day_from(generate(customers, Layout(layout), route_length=10))

    assert (len(day.customers), day_warnings(day)) == (customers, [])
    for customer in day.customers:
        drive_s = math.hypot(customer.location.x, customer.location.y) / 40 * 3600
        opens, closes = customer.time_window or day.depot.time_window
        assert 7 * 3600 + drive_s < closes and opens + drive_s < 19 * 3600
        assert customer.weight_kg <= day.fleet[0].capacity_kg


def test_the_seed_decides_the_day():
    assert generate(20, Layout.MIXED, 1) == generate(20, Layout.MIXED, 1) != generate(20, Layout.MIXED, 2)


def test_neighbours_are_closest_in_towns():
    def km_to_neighbours(layout):
        points = [tuple(customer["location"].values()) for customer in generate(100, layout)["customers"]]
        return sum(min(math.dist(a, b) for b in points if b is not a) for a in points)

    assert km_to_neighbours(Layout.TOWNS) < km_to_neighbours(Layout.MIXED) < km_to_neighbours(Layout.SPREAD)


@pytest.mark.parametrize("customers", [100, 1000])
def test_route_length_sizes_the_vans_for_that_many_parcels(customers):
    day = generate(customers, Layout.MIXED, route_length=20)
    loads = sum(customer["weight_kg"] for customer in day["customers"]) / day["fleet"][0]["capacity_kg"]
    assert customers / loads == pytest.approx(20, rel=0.01)


def test_sizes_past_the_limit_are_refused():
    with pytest.raises(ValueError, match="between 1 and 10000"):
        generate(10_001, Layout.SPREAD)
