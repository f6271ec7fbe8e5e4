from itertools import pairwise

import numpy as np
import pytest

from solver.model.day import day_from
from solver.model.geometry import direct_km
from solver.model.path import decode_path
from solver.solve import solve
from solver.travel import Connection, Router, Streets, survey
from tests.solver.days import drone
from tests.town import ABROAD, FIELD, ISLAND, ISLET, accepted_town_day, doorsteps, location, town_day

TOWN = [(3.5, 8), (23, 19.5)]


def planned(day, router):
    streets = Streets(day, survey(day, router), router)
    return streets.complete(solve(streets.day))


def warnings_of(plan):
    return {warning.path: warning for warning in plan.warnings}


def test_each_path_runs_from_stop_to_stop_and_is_as_long_as_its_leg(router):
    plan = planned(accepted_town_day(doorsteps(12)), router)

    legs = [leg for route in plan.routes for leg in pairwise(route.stops)]
    assert len(legs) >= 13 and plan.warnings == [] and plan.routes[0].stops[0].path is None
    for before, stop in legs:
        points = np.array(decode_path(stop.path))
        assert points[[0, -1]] == pytest.approx(np.array([before.location.east_north, stop.location.east_north]))
        assert direct_km(points[:-1], points[1:], True).sum() == pytest.approx(stop.distance_km, rel=0.01)


@pytest.mark.parametrize(
    ("place", "words"),
    [
        (FIELD, "is 0.80 km from the nearest road"),
        (ABROAD, "is outside the map, 13.6 km from"),
        (ISLAND, "on an island, or on roads that do not join the rest: the nearest road that does is 1.5 km away"),
    ],
)
def test_a_customer_that_no_van_reaches_has_its_reason_and_the_distance(router, place, words):
    plan = planned(accepted_town_day([*TOWN, place]), router)

    (left,) = plan.unassigned
    assert (left.id, left.reason) == ("c3", "no_road") and words in left.detail
    assert words in warnings_of(plan)["customers[2].location"].message and len(plan.warnings) == 1


def test_a_drone_may_serve_such_a_customer(router):
    day = town_day([*TOWN, FIELD, ISLAND])
    day["drones"] = [drone(id="d")]
    day["fleet"][0]["drones"] = {"d": 1}

    plan = planned(day_from(day), router)

    flown = {visit.id for route in plan.routes for sortie in route.sorties for visit in sortie.visits}
    assert flown >= {"c3", "c4"} and not plan.unassigned
    assert {"customers[2].location", "customers[3].location"} <= warnings_of(plan).keys()


def test_max_snap_km_sets_how_far_is_too_far(router):
    plan = planned(accepted_town_day([FIELD], travel={"source": "map", "max_snap_km": 0.9}), router)

    assert plan.unassigned == plan.warnings == []


def test_a_place_served_from_the_other_bank_is_warned_of(router):
    plan = planned(accepted_town_day([*TOWN, ISLET]), router)
    strict = planned(accepted_town_day([*TOWN, ISLET], travel={"source": "map", "max_snap_km": 0.2}), router)

    assert not plan.unassigned and "a van stops 0.30 km from it" in plan.warnings[0].message
    assert 'set its serve_by to "drone"' in plan.warnings[0].hint
    assert "island" in strict.unassigned[0].detail


def test_two_places_on_a_cut_off_piece_are_drawn_where_they_were_measured(router):
    plan = planned(accepted_town_day([(10.2, 24.5), (10.8, 24.5)]), router)

    assert {lat for _, lat in decode_path(plan.routes[0].stops[2].path)} == {location(10, 23)["lat"]}


def test_a_day_on_the_island_is_driven_there(router):
    plan = planned(accepted_town_day([(31.5, 10), TOWN[0]], depot=ISLAND), router)

    assert plan.routes[0].distance_km == pytest.approx(0.4, rel=0.01)
    assert [left.id for left in plan.unassigned] == ["c2"] and list(warnings_of(plan)) == ["customers[1].location"]


@pytest.mark.parametrize(("depot", "words"), [(FIELD, "The depot is 0.80 km"), (ISLAND, "The depot is on an island")])
def test_a_depot_with_no_road_is_the_one_blamed(router, depot, words):
    plan = planned(accepted_town_day(TOWN, depot=depot), router)

    assert [(left.reason, left.detail.startswith(words)) for left in plan.unassigned] == [("no_road", True)] * 2
    assert list(warnings_of(plan)) == ["depot.location"]


def test_stations_and_further_depots_are_warned_of_too(router):
    stations = [{"id": "s", "location": location(*ISLAND), "power_kw": 50}]
    day = accepted_town_day(TOWN, stations=stations, depots=[{"id": "far", "location": location(*ABROAD)}])

    depot, station = Streets(day, survey(day, router), router).warnings

    assert depot.path == "depots[0].location" and "no van can leave" in depot.message
    assert station.path == "stations[0].location" and "no van can charge" in station.message


def test_swapped_coordinates_are_pointed_out(router):
    day = town_day()
    day["customers"][0]["location"] = {"lat": 9.01, "lon": 47.01}

    (warning,) = Streets(day := day_from(day), survey(day, router), router).warnings

    assert warning.hint == "lat and lon look swapped"


def test_a_plan_outlives_a_router_that_goes_before_it_is_drawn(router, relay):
    day = accepted_town_day()
    streets = Streets(day, survey(day, router), Router(Connection(relay.url, patience_s=1)))
    relay.go_down()

    plan = streets.complete(solve(streets.day))

    assert plan.summary.served == 3 and "4 of 4 legs have no path" in plan.warnings[0].message
    relay.reset()
    assert streets.complete(plan).warnings == []


def test_paths_are_taken_over_from_an_earlier_plan(router, relay):
    earlier = planned(accepted_town_day([TOWN[0]]), router)
    relay.reset()

    again = planned(accepted_town_day([TOWN[0]], initial_plan=earlier.model_dump(mode="json")), router)

    assert [stop.path for stop in again.routes[0].stops] == [stop.path for stop in earlier.routes[0].stops]
    assert not any(request.startswith("/route") for request in relay.requests)
