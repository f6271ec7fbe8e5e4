"""A list of stations with their hours, plugs, prices and curves."""

import pytest

from tests.solver.model.importing.files import read, refused

CURVE = [{"up_to_soc": 0.57, "kw": 100}, {"up_to_soc": 0.8, "kw": 7.4}]


def listing(header, cell):
    return f'Name,Lat,Lon,Power (kW),{header}\ns,47.141,9.521,50,"{cell}"\n'.encode()


@pytest.mark.parametrize(
    ("header", "cell", "fields"),
    [
        ("Anzahl Ladepunkte", "4", {"plugs": 4}),
        ("Price per kWh", "€0.59", {"price_per_kwh": 0.59}),
        ("Price (€/kWh)", "0.59", {"price_per_kwh": 0.59}),
        ("Session fee", "1.5", {"fee": 1.5}),
        ("Opening hours", "07:00-22:00", {"time_window": ["07:00", "22:00"]}),
        ("Opening hours", "24/7", {}),
        ("Closes", "22:00", {"time_window": [None, "22:00"]}),
        ("Charging curve", "100 kW to 57%, 7.4 kW to 80%", {"charge_curve": CURVE}),
        ("Ladekurve", "57%: 100; 80%: 7,4", {"charge_curve": CURVE}),
        ("Connectors", "CCS, Type 2", {"metadata": {"Connectors": "CCS, Type 2"}}),
    ],
)
def test_a_column_becomes_its_field(header, cell, fields):
    plain = {"id": "s", "location": {"lat": 47.141, "lon": 9.521}, "power_kw": 50}
    assert read(listing(header, cell), kind="stations").items == [plain | fields]


@pytest.mark.parametrize(
    ("header", "cell", "words"),
    [
        ("Opening hours", "8-12; 14-18", "several windows"),
        ("Plugs", "1.5", "whole"),
        ("Charging curve", "fast", "no step of a curve"),
        ("Charging curve", "80%: 50; 50%: 100", "not above"),
    ],
)
def test_a_bad_cell_is_named(header, cell, words):
    assert words in str(refused(listing(header, cell), kind="stations"))
