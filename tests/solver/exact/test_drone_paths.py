import pytest

from solver.exact.drone_paths import possible_paths
from solver.exact.shift import Shift
from tests.solver.days import accepted, customer, drone, van


def tours(customers, **of_drone):
    day = accepted(customers=customers, fleet=[van(drones={"A": 1})], drones=[drone(**of_drone)])
    nodes = frozenset(range(1, len(customers) + 1))
    return {tour.customers: tour for tour in possible_paths(Shift(day, 0), day.drones[0], nodes)}


@pytest.mark.parametrize("limit", [{"payload_kg": 1.9}, {"max_customers": 1}, {"battery_kwh": 0.1}])
def test_each_limit_keeps_two_parcels_apart(limit):
    customers = [customer("a", 0), customer("b", 6)]
    assert set(tours(customers)) == {(1,), (2,), (1, 2), (2, 1)}
    assert set(tours(customers, **limit)) == {(1,), (2,)}


def test_a_leg_draws_power_for_the_parcels_still_aboard():
    found = tours([customer("light", 0, weight_kg=0.5), customer("heavy", 6, weight_kg=1.5)], payload_w_per_kg=1000)
    assert (found[1, 2].kwh, found[2, 1].kwh) == pytest.approx((0.25, 0.15))


def test_windows_fold_into_a_latest_start_and_an_earliest_end():
    found = tours([customer("a", 0, time_window=[0, 1800]), customer("b", 6, time_window=[3600, 7200], service_s=360)])
    assert (2, 1) not in found
    assert (found[1, 2].hours, found[1, 2].latest_start, found[1, 2].earliest_end) == pytest.approx((0.2, 0.5, 1.1))


def test_a_longer_order_is_kept_only_if_it_may_start_later():
    def orders(**third):
        customers = [customer("a", 0), customer("b", 1, service_s=600), customer("c", 2, **third), customer("d", 3)]
        return {(1, 2, 3, 4), (1, 3, 2, 4)} & set(tours(customers, payload_kg=4))

    assert orders() == {(1, 2, 3, 4)}
    assert orders(time_window=[0, 3600]) == {(1, 2, 3, 4), (1, 3, 2, 4)}
