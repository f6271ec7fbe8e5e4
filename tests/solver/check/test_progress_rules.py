"""A valid re-plan, against a state of the day for which it is not."""

import json

import pytest

from solver.model.day import day_json
from tests.solver.check.tampering import verdict_with
from tests.solver.days import customer, station, van
from tests.solver.replan.replanning import at, eastwards, planned, replanned
from tests.solver.replan.test_troubles import fleet, flying


def messages(result, changes):
    day, plan = json.loads(day_json(result[0])), result[1].model_dump(mode="json")
    assert verdict_with(day, plan, {}).valid
    return " | ".join(violation.message for violation in verdict_with(day, plan, changes).violations)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"day.progress.vans.0.departure": 1440}, "departure_s is 1500, but should be 1440"),
        ({"day.progress.vans.0.soc": 0.5}, "departure_kwh is 18, but should be 10"),
        ({"day.progress.late_s": 200}, "service starts after the window closes"),
        ({"day.progress.now": 2400}, "starts before now"),
        ({"day.progress.vans.0.out_of_service": True}, "is out of service"),
        ({"plan.routes.0.stops.1.start_s": 700}, "start_s is 700, but should be 600"),
        ({"plan.routes.0.stops.1.id": "b"}, 'has been to "a"'),
        ({"plan.routes.0.van": "ev-2"}, "has left, but has no route"),
        ({"plan.routes.0.van": "ev-2"}, 'its parcel is in "ev-1"'),
        ({"plan.routes.0.out_of_service": True}, "is given up, though it can get home"),
    ],
)
def test_the_past_and_the_present_bind(changes, words):
    assert words in messages(replanned(planned(eastwards()), 24, at(1, 25), late_s=600), changes)


def test_a_new_parcel_is_not_in_a_van_that_has_left():
    result = replanned(planned(eastwards()), 5, add=[customer("new", 15, weight_kg=0, pickup_kg=1)])
    assert "its parcel is not in the van" in messages(result, {"day.customers.3.weight_kg": 1})


def test_a_station_that_is_out_gives_nothing():
    day = eastwards(stations=[station("s", 30, 1, power_kw=600)], fleet=fleet(battery_kwh=9))
    assert "station that is out" in messages(replanned(planned(day), 5), {"day.progress.stations_out": ["s"]})


def test_a_floor_is_excused_only_where_it_cannot_be_kept():
    day = eastwards(stations=[station("s", 15), station("near", 11)], fleet=fleet(min_arrival_soc=0.05))
    result = replanned(planned(day), 10, at(1, 11, soc=0.08), stations_out=["near"])
    assert "though it can get home above it" in messages(result, {"day.progress.stations_out": []})
    on_plan = replanned(planned(eastwards(fleet=[van(battery_kwh=20)])), 5)
    assert "leaves below min_departure_soc" in messages(on_plan, {"day.fleet.0.min_departure_soc": 0.75})


def test_a_drone_in_the_air_keeps_its_visits_and_its_meeting():
    result = replanned(flying(), 12)
    assert 'expects to be met at "b"' in messages(result, {"plan.routes.0.sorties.0.recovery_stop": 3})
    assert "lands with more than it has left" in messages(result, {"plan.routes.0.sorties.0.landing_kwh": 0.2})
    assert "must keep its visits" in messages(result, {"plan.routes.0.sorties": []})
