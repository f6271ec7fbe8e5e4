from tests.solver.days import accepted, customer, van
from tests.solver.exact.solving import optimum, proven, timed_van


def test_windows_decide_the_order():
    customers = [
        customer("near", 5, time_window=[900, 900]),
        customer("far", 10, time_window=[0, 600]),
        customer("far again", 10, time_window=[3600, 7200]),
    ]
    assert optimum(customers=customers, fleet=[van(cost_per_km=1)]) == 30


def test_hours_run_from_the_start_of_the_shift():
    customers = [customer("a", 5, time_window=["09:00", "10:00"], service_s=120)]
    assert optimum(customers=customers, fleet=[timed_van(shift=["08:00", "12:00"])]) == 60 + 2 + 5


def test_the_route_ends_within_the_shift():
    assert optimum(fleet=[timed_van(shift=[0, 600])]) == 10
    assert optimum(fleet=[timed_van(shift=[0, 599])]) is None


def test_a_van_does_not_dawdle_when_time_is_free():
    assert [stop.departure_s for stop in proven(accepted()).routes[0].stops] == [0, 300, 600]
