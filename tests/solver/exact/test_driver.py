import pytest

from tests.solver.days import customer, drone
from tests.solver.exact.solving import optimum, timed_van


@pytest.mark.parametrize(("handling", "minutes"), [({"launch_s": 300}, 30), ({"recovery_s": 300}, 30), ({}, 20)])
def test_two_drones_are_handled_one_at_a_time(handling, minutes):
    customers = [customer("a", 10, serve_by="drone"), customer("b", -10, serve_by="drone")]
    assert optimum(customers=customers, fleet=[timed_van(drones={"A": 2})], drones=[drone(**handling)]) == minutes


@pytest.mark.parametrize(("recovery_s", "minutes"), [(0, 10), (60, 11)])
def test_only_what_takes_no_time_fits_inside_a_service(recovery_s, minutes):
    customers = [customer("a", 0, serve_by="van", service_s=600), customer("b", 2, serve_by="drone")]
    drones = [drone(recovery_s=recovery_s)]
    assert optimum(customers=customers, fleet=[timed_van(drones={"A": 1})], drones=drones) == minutes
