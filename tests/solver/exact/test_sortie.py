import pytest

from tests.solver.days import customer, drone, station, van
from tests.solver.exact.solving import optimum, timed_van


@pytest.mark.parametrize(
    ("of_drone", "cost"),
    [
        ({}, 30),  # 20 minutes of flying and 10 of service, with the van at the depot
        ({"launch_s": 60, "recovery_s": 120}, 33),
        ({"fixed_cost": 7, "cost_per_km": 0.5}, 30 + 7 + 10),
        ({"cost_per_kwh": 60, "payload_w_per_kg": 500}, 30 + 25),
        ({"cost_per_kwh": 60, "idle_power_w": 600}, 30 + 26),
        ({"idle_power_w": 3500}, None),
        ({"min_landing_soc": 0.7}, None),
        ({"start_soc": 0.6, "min_launch_soc": 0.7}, None),
        ({"same_stop_recovery": False}, None),
    ],
)
def test_one_sortie_from_the_depot(of_drone, cost):
    customers = [customer("a", 10, serve_by="drone", drone_service_s=600)]
    assert optimum(customers=customers, fleet=[timed_van(drones={"A": 1})], drones=[drone(**of_drone)]) == cost


def test_a_station_can_be_just_a_place_to_launch_from():
    customers, fleet = [customer("a", 45, serve_by="drone")], [van(cost_per_km=1, drones={"A": 1})]
    assert optimum(customers=customers, stations=[station("s", 20)], fleet=fleet, drones=[drone()]) == 40


def test_a_drone_that_is_home_does_not_idle_until_the_van_comes():
    customers = [customer("a", 20, serve_by="van"), customer("b", 10, serve_by="drone")]
    drones = [drone(same_stop_recovery=False, idle_power_w=1000, cost_per_kwh=60)]
    assert optimum(customers=customers, fleet=[van(speed_kmh=30, drones={"A": 1})], drones=drones) == 20


def test_a_drone_idles_until_the_van_comes_to_any_other_stop():
    customers = [customer("a", 20, serve_by="van"), customer("b", 10, serve_by="drone", time_window=[0, 600])]
    drones = [drone(same_stop_recovery=False, idle_power_w=1000, cost_per_kwh=60)]
    assert optimum(customers=customers, fleet=[van(speed_kmh=30, drones={"A": 1})], drones=drones) == 40
