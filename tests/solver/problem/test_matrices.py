import numpy as np
import pytest

from solver.model.geometry import direct_km, points_of
from solver.native import Arena
from solver.problem.build import problem_of
from solver.problem.matrices import NEIGHBOURS, air_matrix, nearest_customers
from tests.solver.days import accepted, customer, depot, van


@pytest.mark.parametrize("degrees", [1e-4, 0.5, 2, 89])
def test_distances_on_the_globe_are_great_circles(degrees):
    lats, lons = np.random.default_rng(0).uniform(-degrees, degrees, (2, 40)).tolist()
    places = [{"lat": lat, "lon": (2 * lon) % 360 - 180} for lat, lon in zip(lats, lons, strict=True)]
    day = accepted(
        depot=depot(location=places[0]), customers=[customer(n, 0, location=p) for n, p in enumerate(places)]
    )
    points = points_of(place.location for place in day.nodes)
    assert air_matrix(points, True) == pytest.approx(
        direct_km(points[:, None], points[None], True), rel=1e-12, abs=1e-10
    )


@pytest.mark.parametrize("count", [1, 2, NEIGHBOURS, NEIGHBOURS + 1, 700])
def test_neighbours_are_the_nearest_in_order_and_a_customer_is_their_own_first(count):
    spots = np.random.default_rng(count).integers(0, 12, (count + 2, 2))  # many are equally far
    km, customers = direct_km(spots[:, None], spots[None], False), list(range(1, count + 1))
    for row, nearest in enumerate(nearest_customers(km, km, True, customers).tolist()):
        assert km[row, nearest].tolist() == sorted(km[row, customers])[:NEIGHBOURS]
        assert len(set(nearest) & set(customers)) == len(nearest)
        assert row not in customers or nearest[0] == row


def test_a_road_factor_takes_no_second_matrix():
    day, arena = accepted(fleet=[van(cost_per_km=2)], travel={"road_factor": 1.5}), Arena()
    problem = problem_of(day, (), arena)
    driver, leg = problem.vans[0], problem.roads.km[0][1]
    assert problem.roads.km.data == problem.roads.drive.data == problem.air_km.data
    assert [leg * driver.pace, leg * driver.kwh_per_km, leg * driver.per_km] == pytest.approx([450, 1.5, 15])
