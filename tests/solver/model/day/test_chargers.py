import pytest
from pytest import approx

from solver.model.charging import charging_s
from solver.model.day import day_from, day_warnings
from tests.solver.charger_days import shared_plug_day
from tests.solver.days import accepted, depot, refused, station, van


def curve(*steps):
    return [{"up_to_soc": soc, "kw": kw} for soc, kw in steps]


@pytest.mark.parametrize(
    ("from_kwh", "kwh", "seconds"), [(0, 12, 3600), (0, 6, 900), (3, 4, 750), (11, 1, 600), (5, 0, 0)]
)
def test_a_van_charges_at_the_lowest_of_all_caps(from_kwh, kwh, seconds):
    day = day_from(shared_plug_day())
    assert charging_s(day.fleet[0], day.stations[0], from_kwh, kwh) == approx(seconds)


def test_a_station_s_hours_are_read_like_any_window():
    day = accepted(stations=[station("s", 1, time_window=["07:00", None])])
    assert day.stations[0].time_window == (25200, None)


LONG = curve(*((step / 100, 50) for step in range(33)))


@pytest.mark.parametrize(
    ("fields", "path", "words"),
    [
        ({"fleet": [van(charge_curve=curve((0.8, 50), (0.8, 9)))]}, "fleet[0].charge_curve[1].up_to_soc", "not above"),
        ({"fleet": [van(charge_curve=curve((80, 50)))]}, "fleet[0].charge_curve[0].up_to_soc", "80"),
        ({"stations": [station("s", 1, charge_curve=curve((1, 0)))]}, "stations[0].charge_curve[0].kw", "0"),
        ({"stations": [station("s", 1, charge_curve=LONG)]}, "stations[0].charge_curve", "limit is 32"),
        ({"depot": depot(charge_curve=LONG)}, "depot.charge_curve", "limit is 32"),
        ({"stations": [station("s", 1, plugs=0)]}, "stations[0].plugs", "1"),
        ({"stations": [station("s", 1, fee=-1)]}, "stations[0].fee", "-1"),
        ({"stations": [station("s", 1, time_window=[9, 8])]}, "stations[0].time_window", "before it starts"),
    ],
)
def test_a_fault_is_named(fields, path, words):
    assert words in refused(**fields)[path].message


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"depot": depot(plugs=2)}, "depot.plugs"),
        ({"depot": depot(30000, 60000), "stations": [station("s", 1, time_window=[8, 18])]}, "stations[0].time_window"),
        ({"fleet": [van(cost_per_kwh=1)], "stations": [station("s", 1, price_per_kwh=0)]}, "stations[0].price_per_kwh"),
        ({"fleet": [van(charge_curve=curve((1, 11000)))]}, "fleet[0].charge_curve"),
    ],
)
def test_a_likely_mistake_has_a_warning(fields, path):
    assert path in [warning.path for warning in day_warnings(accepted(**fields))]


def test_the_exact_algorithm_names_what_it_does_not_plan():
    found = refused(**shared_plug_day(), options={"algorithm": "exact"})
    names = ("charge_curve", "plugs", "time_window", "price_per_kwh", "fee")
    assert set(found) == {"fleet[0].charge_curve", *(f"stations[0].{name}" for name in names)}
