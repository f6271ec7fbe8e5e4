"""Small days for tests. Vans and drones cover a km a minute, so that answers can be worked out on paper."""

import pytest

from solver.model.day import day_from
from solver.model.faults import InputError


def customer(name, x, y=0, **fields):
    return {"id": name, "location": {"x": x, "y": y}, "weight_kg": 1, "service_s": 0} | fields


def station(name, x, y=0, **fields):
    return {"id": name, "location": {"x": x, "y": y}, "power_kw": 12} | fields


def van(**fields):
    """Its range is 60 km, with no reserve."""
    energy = {"battery_kwh": 12, "kwh_per_km": 0.2, "min_departure_soc": 0, "min_arrival_soc": 0, "max_charge_soc": 1}
    return {"id": "ev", "count": 1, "speed_kmh": 60, "capacity_kg": 100} | energy | fields


def drone(**fields):
    """It draws 1 kW, so its range is 54 km down to the landing floor."""
    power = {"battery_kwh": 1, "self_weight_kg": 10, "self_w_per_kg": 100, "payload_w_per_kg": 0, "charge_power_kw": 1}
    return {"id": "A", "speed_kmh": 60, "payload_kg": 2} | power | fields


def depot(*window, **fields):
    return {"location": {"x": 0, "y": 0}} | ({"time_window": list(window)} if window else {}) | fields


def plain_day(**fields):
    return {"depot": depot(), "customers": [customer("a", 5)], "fleet": [van()]} | fields


def accepted(**fields):
    return day_from(plain_day(**fields))


def faults_of(read, *arguments):
    """The notices of a refusal, by path."""
    with pytest.raises(InputError) as refusal:
        read(*arguments)
    return {notice.path: notice for notice in refusal.value.errors}


def refused(**fields):
    return faults_of(day_from, plain_day(**fields))
