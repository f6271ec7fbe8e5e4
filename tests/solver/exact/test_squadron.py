import pytest

from tests.solver.days import accepted, customer, drone
from tests.solver.exact.solving import optimum, proven, timed_van

# Each takes a sortie of 42 minutes and 0.7 kWh.
EITHER_SIDE = [customer("a", 21, serve_by="drone"), customer("b", -21, serve_by="drone")]


@pytest.mark.parametrize(
    ("of_van", "of_drone", "minutes"),
    [
        ({}, {}, 84 + 30),  # 0.5 kWh between the sorties
        ({}, {"launch_s": 600}, 10 + 84 + 30),  # it charges while it is being launched
        ({}, {"min_launch_soc": 0.9}, 84 + 36),
        ({}, {"max_charge_soc": 0.75}, None),
        ({}, {"battery_kwh": 4, "max_charge_soc": 0.5}, 84),  # it stays above the charge limit
        ({}, {"recharge": "swap"}, 84),
        ({"battery_kwh": 0.5}, {}, 84 + 30),
        ({"battery_kwh": 0.49}, {}, None),  # the charge comes from the van
        ({"drones": {"A": 2}}, {}, 42),
    ],
)
def test_two_sorties(of_van, of_drone, minutes):
    fleet = [timed_van(**{"drones": {"A": 1}} | of_van)]
    assert optimum(customers=EITHER_SIDE, fleet=fleet, drones=[drone(**of_drone)]) == minutes


def test_each_type_flies_what_it_can_lift():
    customers = [customer("light", 20, serve_by="drone"), customer("heavy", -10, serve_by="drone", weight_kg=5)]
    drones = [drone(), drone(id="B", payload_kg=5, speed_kmh=30)]
    plan = proven(accepted(customers=customers, fleet=[timed_van(drones={"A": 1, "B": 1})], drones=drones))
    assert {sortie.visits[0].id: sortie.drone for sortie in plan.routes[0].sorties} == {"light": "A-1", "heavy": "B-1"}
    assert plan.cost.total == pytest.approx(40)


def test_sorties_that_take_no_time_still_need_a_drone():
    customers = [customer(name, 0, serve_by="drone") for name in "abc"]
    plan = proven(accepted(customers=customers, fleet=[timed_van(drones={"A": 1})], drones=[drone(max_customers=1)]))
    assert [sortie.drone for sortie in plan.routes[0].sorties] == ["A-1"] * 3
