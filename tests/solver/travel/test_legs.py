import ast
from pathlib import Path

import numpy as np
import pytest

import solver
from solver.travel.legs import DronePower, Legs
from tests.solver.days import accepted, customer, drone, van

ROOT = Path(solver.__file__).parent
RATES = {"kwh_per_km", "self_w_per_kg", "payload_w_per_kg", "idle_power_w", "empty_draw", "draw_per_kg"}
MATRICES = ("travel.distance_km", "travel.duration_s")
OWNERS = {"travel/legs.py", "kernels/legs.py"}
# The checker has arithmetic of its own, and the model validates what the user wrote.
APART = ("check/", "model/")
# It copies the day's matrices for the kernels.
COPIER = "problem/matrices.py"


def reads_of_legs(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load):
            holder = ast.unparse(node.value)
            if node.attr in RATES or holder.endswith("problem.roads"):
                yield ast.unparse(node)
        if isinstance(node, ast.Subscript) and ast.unparse(node.value).endswith(MATRICES):
            yield ast.unparse(node)


def test_only_the_two_owners_read_the_road_matrices_and_the_rates():
    names = (path.relative_to(ROOT).as_posix() for path in ROOT.rglob("*.py"))
    readers = {name for name in names if not name.startswith(APART) and any(reads_of_legs((ROOT / name).read_text()))}
    assert readers == {*OWNERS, COPIER}


@pytest.mark.parametrize(
    "source", ["km * van.kwh_per_km", "search.problem.roads.km[a][b]", "day.travel.duration_s[a, b]"]
)
def test_each_kind_of_reader_is_noticed(source):
    assert any(reads_of_legs(source))


def test_a_leg_has_its_km_time_energy_and_cost():
    fleet = [van(speed_kmh=60, kwh_per_km=0.2, cost_per_km=1, cost_per_kwh=0.5)]
    day = accepted(customers=[customer("a", 10)], fleet=fleet, travel={"road_factor": 1.5})
    leg = Legs(day).one(day.fleet[0], 0, 1)
    assert (leg.km, leg.arrival(100), leg.leave_by(1000), leg.kwh(0), leg.cost(0)) == pytest.approx(
        (15, 1000, 100, 3, 16.5)
    )
    assert (leg.part(0.2).km, leg.part(0.2).drive_s) == pytest.approx((3, 180))


def test_a_missing_road_takes_infinite_energy_even_from_a_van_that_needs_none():
    travel = {"distance_km": [[0, 4], [None, 0]], "duration_s": [[0, 70], [None, 0]]}
    day = accepted(customers=[customer("a", 1)], fleet=[van(kwh_per_km=0)], travel=travel)
    legs = Legs(day).between(day.fleet[0], [0, 1], [1, 0])
    assert legs.drive_s.tolist() == [70, np.inf] and legs.kwh(0).tolist() == [0, np.inf]


def test_a_van_parks_once_at_an_address():
    day = accepted(customers=[customer("a", 5, parking_s=60), customer("b", 5, parking_s=90)])
    assert [Legs(day).parking_s(*leg) for leg in [(0, 1), (1, 2), (0, 2), (2, 0)]] == [60, 0, 90, 0]


def test_a_drone_gets_lighter_with_each_parcel():
    given = drone(self_weight_kg=5, self_w_per_kg=100, payload_w_per_kg=50, idle_power_w=200)
    power = DronePower.of(accepted(drones=[given]).drones[0])
    joules = 10 * (500 + 3 * 50) + 20 * (500 + 2 * 50) + 30 * 500 + 40 * 200
    assert power.sortie_kwh([10, 20, 30], [1, 2], idle_s=40) == pytest.approx(joules / 3.6e6)
