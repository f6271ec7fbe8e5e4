"""The roads that a van takes, and those on which it stops."""

import numpy as np
import pytest

from app.maps.server import with_own_router
from app.settings import Settings
from solver.travel import Roads, Streets, survey
from tests.town import BLOCK_KM, accepted_town_day, location

IN_THE_TUNNEL, ON_THE_MOTORWAY, UNDER_THE_VIADUCT = (13.5, 20.45), (15.5, 2.45), (15.5, 22.45)


def travel_between(router, origin, destination):
    day = accepted_town_day([destination], depot=origin)
    travel = survey(day, router).onto(day).travel
    return travel.distance_km[0, 1], travel.duration_s[0, 1]


def crosses_the_river_at(router, street):
    km, _ = travel_between(router, (10.5, street), (12.5, street))
    return km < 2.1 * BLOCK_KM


@pytest.mark.parametrize("street", [6, 8, 10, 12, 18], ids=["locked gate", "private gate", "low", "weak", "height bar"])
def test_a_van_goes_round_what_a_car_passes(van_router, car_router, street):
    assert crosses_the_river_at(car_router, street)
    assert not crosses_the_river_at(van_router, street)


def test_height_and_weight_are_settings(van_router, obstacles_map):
    lorry = Settings.model_construct(map=obstacles_map, van_height_m=3.2, van_weight_kg=4250)
    with with_own_router(lorry, print) as settings:
        for street in (14, 16):
            assert crosses_the_river_at(van_router, street)
            assert not crosses_the_river_at(settings.router(), street)


def test_a_private_gate_is_passed_for_a_customer_behind_it_and_takes_a_minute(van_router, car_router):
    km, seconds = travel_between(van_router, (22.5, 6), (26.5, 6))

    assert km == pytest.approx(4 * BLOCK_KM, rel=0.01)
    assert seconds == pytest.approx(travel_between(car_router, (22.5, 6), (26.5, 6))[1] + 60, abs=1)


def test_only_a_pedestrian_street_that_is_open_to_deliveries_is_driven(van_router):
    assert travel_between(van_router, (22.5, 14), (26.5, 14))[0] == pytest.approx(4 * BLOCK_KM, rel=0.01)
    assert travel_between(van_router, (22.5, 18), (26.5, 18))[0] == np.inf


@pytest.mark.parametrize("place", [IN_THE_TUNNEL, ON_THE_MOTORWAY, UNDER_THE_VIADUCT])
def test_a_van_stops_in_the_street_and_not_on_the_nearer_through_road(van_router, place):
    day = accepted_town_day([place])
    streets = Streets(day, survey(day, van_router), van_router)

    assert streets.day.van_locations[1].lat == pytest.approx(location(0, int(place[1]))["lat"], abs=2e-6)
    assert streets.warnings == []


def test_such_a_stop_by_somebody_elses_router_is_warned_of(car_router):
    known = survey(accepted_town_day([IN_THE_TUNNEL, (5.5, 9)]), car_router)
    day = accepted_town_day([IN_THE_TUNNEL, (5.5, 9), ON_THE_MOTORWAY, (31, 10)])
    roads = Roads.from_bytes(survey(day, car_router, known).to_bytes())

    warnings = {warning.path: warning.message for warning in Streets(day, roads, car_router).warnings}

    assert "in a tunnel" in warnings.pop("customers[0].location")
    assert "on a motorway" in warnings.pop("customers[2].location")
    assert list(warnings) == ["customers[3].location"]  # the island
