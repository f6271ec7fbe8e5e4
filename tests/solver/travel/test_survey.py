import json

import numpy as np
import pytest
import urllib3

from solver.check import check
from solver.model.day import day_json, read_day
from solver.model.faults import InputError
from solver.model.plan import Plan
from solver.solve import solve
from solver.travel import Roads, survey
from tests.town import BLOCK_KM, accepted_town_day, doorsteps, location


def travel_of(day, router, known=None):
    return survey(day, router, known).onto(day).travel


def test_a_van_goes_round_by_the_bridge_and_keeps_to_one_way_streets(router):
    km = travel_of(accepted_town_day([(12, 10.5), (3.25, 5), (3.75, 5)], depot=(11, 10.5)), router).distance_km

    assert km[0, 1] == pytest.approx(22 * BLOCK_KM, rel=0.01)
    assert (km[2, 3], km[3, 2]) == pytest.approx((0.5 * BLOCK_KM, 3.5 * BLOCK_KM), rel=0.01)


def test_blocks_join_to_what_osrm_says_of_the_same_places_in_one_table(router, relay):
    places = doorsteps(230)
    travel = travel_of(accepted_town_day(places), router)

    some = ";".join("{lon},{lat}".format(**location(*place)) for place in places[::5])
    table = urllib3.request("GET", f"{relay.url}/table/v1/driving/{some}?annotations=distance,duration").json()
    assert travel.distance_km[1::5, 1::5] * 1000 == pytest.approx(np.array(table["distances"]))
    assert travel.duration_s[1::5, 1::5] == pytest.approx(np.array(table["durations"]))


def test_a_server_with_a_lower_limit_gets_smaller_blocks(router, relay):
    day = accepted_town_day(doorsteps(20))
    whole = survey(day, router)
    relay.tamper = lambda request, *answer: (400, b'{"code":"TooBig"}') if request.count(",") > 14 else answer

    assert survey(day, router).id == whole.id


def test_only_new_places_are_asked_for_and_known_roads_stay_as_they_were(router, relay):
    places = doorsteps(42)
    known = survey(accepted_town_day(places[:40]), router)
    day = accepted_town_day(places[:1:-1])
    fresh = travel_of(day, router).distance_km
    known.tenths[0] *= 2
    relay.reset()

    km = travel_of(day, router, known).distance_km

    assert relay.cells == 2 + (41**2 - 39**2)
    assert (km[1:3] == fresh[1:3]).all() and (km[:, 1:3] == fresh[:, 1:3]).all()
    assert km[3:, 3:] == pytest.approx(2 * fresh[3:, 3:])


def test_known_roads_need_no_router_and_survive_being_stored(router):
    roads = survey(accepted_town_day(doorsteps(5)), router)
    stored = Roads.from_bytes(roads.to_bytes())

    assert survey(accepted_town_day(doorsteps(3)), None, stored).id == roads.id
    with pytest.raises(InputError, match="no map"):
        survey(accepted_town_day(doorsteps(6)), None, stored)


def test_duration_factor_stretches_times_alone(router):
    plain = travel_of(accepted_town_day(), router)
    slow = travel_of(accepted_town_day(travel={"source": "map", "duration_factor": 1.5}), router)

    assert slow.duration_s == pytest.approx(1.5 * plain.duration_s) and (slow.distance_km == plain.distance_km).all()


@pytest.mark.parametrize(("places", "size"), [([], 1), ([(1.5, 1)] * 2, 3)])
def test_places_at_the_depot_are_no_way_off(router, places, size):
    assert travel_of(accepted_town_day(places), router).distance_km.tolist() == [[0] * size] * size


def test_further_depots_come_last(router):
    day = accepted_town_day([(1.5, 9)], depots=[{"id": "east", "location": location(5.5, 1)}])

    assert travel_of(day, router).distance_km[0, 2] == pytest.approx(4 * BLOCK_KM, rel=0.01)


def test_a_distance_just_below_zero_is_zero(router, relay):
    def lowered(request, status, body):
        answer = json.loads(body)
        answer["distances"] = [[-0.3 if 0 < cell < 10 else cell for cell in row] for row in answer["distances"]]
        return status, json.dumps(answer).encode()

    relay.tamper = lowered

    assert travel_of(accepted_town_day([(1.52, 1)]), router).distance_km.tolist() == [[0, 0], [0, 0]]


def test_a_measured_day_is_still_written_as_it_was_sent(router):
    day = accepted_town_day()

    assert read_day(day_json(survey(day, router).onto(day))) == day


@pytest.mark.parametrize("use", [solve, lambda day: check(day, Plan(routes=[]))])
def test_an_unmeasured_day_is_never_taken_for_straight_lines(use):
    with pytest.raises(InputError, match="not been measured"):
        use(accepted_town_day())


def test_no_request_is_too_large_for_a_server_with_default_limits(router, relay):
    statuses = set()
    relay.tamper = lambda request, status, body: statuses.add(status) or (status, body)

    survey(accepted_town_day(doorsteps(205)), router)

    assert statuses == {200} and relay.cells == 206 + 206**2 and max(map(len, relay.requests)) < 8000
