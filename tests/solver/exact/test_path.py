from tests.solver.days import accepted, customer, station, van
from tests.solver.exact.solving import optimum, proven


def test_customers_at_one_address_are_not_served_by_a_loop_of_their_own():
    assert optimum(customers=[customer("a", 20), customer("b", 20)], fleet=[van(cost_per_km=1)]) == 40


def test_roads_may_be_one_way_or_missing():
    travel = {"distance_km": [[0, 1, 7], [3, 0, None], [1, 5, 0]]}
    customers = [customer("a", 1), customer("b", 2)]
    assert optimum(customers=customers, fleet=[van(cost_per_km=1)], travel=travel) == 7 + 5 + 3


def test_the_limit_on_visits_to_a_station_binds_and_is_reported():
    day = accepted(customers=[customer("a", 60)], stations=[station("s", 40)])
    once, twice = proven(day, station_visits=1), proven(day)
    assert (once.routes, once.search.limits) == ([], {"visits_per_station_per_route": 1})
    assert [stop.id for stop in twice.routes[0].stops] == ["depot", "s", "a", "s", "depot"]
    assert twice.search.limits == {"visits_per_station_per_route": 2}
