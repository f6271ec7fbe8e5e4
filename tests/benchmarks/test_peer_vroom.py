import pytest

from benchmarks.arcs import road_matrix_km
from benchmarks.peer_model import PeerModel
from benchmarks.peer_routes import Tour, score_tours
from benchmarks.peer_vroom import VroomModel, vroom_can_take
from solver.model.day import day_from
from tests.benchmarks.test_peer import MODELLED, day_with

BEYOND_VROOM = {"a longest day", "a reload", "a parcel that is ready later", "an optional order"}


def model_of(value):
    day = day_from(value)
    return PeerModel(day, road_matrix_km(day, None))


def test_vroom_only_gets_days_that_it_models():
    assert {name for name, (day, _) in MODELLED.items() if not vroom_can_take(day_from(day))} == BEYOND_VROOM


@pytest.mark.parametrize("name", sorted(MODELLED.keys() - BEYOND_VROOM))
def test_vroom_gets_the_rules_of_fleets(name):
    pytest.importorskip("vroom")
    day, cost = MODELLED[name]
    score = VroomModel(model_of(day | {"options": {"time_limit_s": 5}})).best_score()
    assert (score.total, score.fault) == (pytest.approx(cost), None)


@pytest.mark.parametrize(
    ("day", "routes", "fault"),
    [
        (day_with(), [[1, 2]], None),
        (day_with(), [[1]], "1 unassigned"),
        (day_with(), [[1, 2], [2]], "infeasible"),
        (day_with(vans=[{"count": 1}]), [[1], [2]], "infeasible"),
        (day_with(vans=[{"capacity_kg": 2.9}]), [[1, 2]], "infeasible"),
        (day_with([{"pickup_kg": 2}, {}]), [[1, 2]], "infeasible"),
        (day_with([{"pickup_kg": 2}, {}]), [[2, 1]], None),
        (day_with([{}, {"time_window": [0, 300]}]), [[1, 2]], "infeasible"),
        (day_with([{}, {"time_window": [0, 300]}]), [[2, 1]], None),
        (day_with(vans=[{"max_duration_s": 700}]), [[1, 2]], "infeasible"),
        (day_with([{}, {"requires": ["a"]}], [{}, {"skills": ["a"]}]), [[1, 2]], "infeasible"),
    ],
)
def test_a_peers_routes_are_checked(day, routes, fault):
    model = model_of(day)
    assert score_tours(model, [Tour(model.vans[0], route) for route in routes]).fault == fault
