import pytest

from tests.solver.days import customer, station
from tests.solver.exact.solving import optimum, timed_van


@pytest.mark.parametrize(
    ("of_van", "of_station", "minutes"),
    [
        ({}, {}, 80 + 20),  # 4 kWh short, at 12 kW
        ({}, {"setup_s": 300}, 80 + 25),  # so it charges once
        ({"max_charge_kw": 6}, {}, 80 + 40),
        ({"start_soc": 0.5}, {}, 80 + 50),
        ({"min_arrival_soc": 0.1}, {}, 80 + 26),
        ({"min_departure_soc": 0.6}, {}, 80 + 20),
        ({"min_departure_soc": 0.7}, {}, None),  # it reaches the customer with two thirds at most
        ({"max_charge_soc": 0.5}, {}, 80 + 20),  # it passes the station above the limit, with just enough
        ({"max_charge_soc": 0.5, "start_soc": 0.9}, {}, None),
    ],
)
def test_it_charges_what_the_thresholds_need(of_van, of_station, minutes):
    stations = [station("s", 20, **of_station)]
    assert optimum(customers=[customer("a", 40)], stations=stations, fleet=[timed_van(**of_van)]) == minutes


def test_it_takes_only_enough_at_a_slow_station_to_reach_a_fast_one():
    stations = [station("slow", 10, power_kw=6), station("fast", 20, power_kw=60)]
    minutes = 60 + 10 + 8  # 1 kWh, then 8
    assert optimum(customers=[customer("a", 30)], stations=stations, fleet=[timed_van(start_soc=0.25)]) == minutes


@pytest.mark.parametrize(("peak", "minutes"), [([1801, 3600], 60), ([1800, 3600], 90), ([600, 1800], 60)])
def test_a_peak_holds_from_its_start_until_just_before_its_end(peak, minutes):
    fleet = [timed_van(peak_hours=[{"time_window": peak, "min_departure_soc": 0.8}])]
    assert optimum(customers=[customer("a", 30)], fleet=fleet) == minutes
