import subprocess
import sys

import pytest

from solver.model.day import exact_scope
from tests.solver.days import accepted, customer, drone, refused, station, van
from tests.solver.exact.solving import proven

EXACT = {"algorithm": "exact"}
PEAK = {"time_window": [0, 60], "min_departure_soc": 0.5}
SIZED = {
    "customers": (8, lambda n: {"customers": [customer(f"c{i}", i) for i in range(n)]}),
    "stations": (5, lambda n: {"stations": [station(f"s{i}", i) for i in range(n)]}),
    "fleet": (4, lambda n: {"fleet": [van(id=f"v{i}") for i in range(n)]}),
    "fleet[0].peak_hours": (4, lambda n: {"fleet": [van(peak_hours=[PEAK] * n)]}),
    "fleet[0].drones": (
        3,
        lambda n: {
            "drones": [drone(id=f"d{i}") for i in range(n)],
            "fleet": [van(drones={f"d{i}": 1 for i in range(n)})],
        },
    ),
}


@pytest.mark.parametrize("path", SIZED)
def test_a_day_one_past_a_limit_is_refused_by_name(path):
    limit, fields = SIZED[path]
    accepted(options=EXACT, **fields(limit))
    accepted(**fields(limit + 1))
    faults = refused(options=EXACT, **fields(limit + 1))
    assert list(faults) == [path]
    assert f"at most {limit} " in faults[path].message
    assert faults[path].message.endswith(f"not {limit + 1}")


def test_drones_that_can_lift_too_many_sets_of_parcels_are_refused():
    fields = {"customers": [customer(f"c{i}", i) for i in range(8)], "fleet": [van(drones={"A": 1})], "options": EXACT}
    accepted(drones=[drone(payload_kg=3)], **fields)
    accepted(drones=[drone(payload_kg=8, max_customers=3)], **fields)
    assert refused(drones=[drone(payload_kg=4)], **fields)["fleet[0].drones"].message.endswith("not 162")


def test_an_initial_plan_is_refused():
    earlier = proven(accepted()).model_dump(mode="json")
    assert list(refused(options=EXACT, initial_plan=earlier)) == ["initial_plan"]


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert "voltwing[exact]" in refused(options=EXACT)["options.algorithm"].hint


def test_it_loads_no_solver():
    code = f"import sys, {exact_scope.__name__}; print(sorted({{'highspy', 'numba'}} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_open_ends_and_a_list_of_one_window_are_within_its_scope():
    customers = [customer("late", 10, time_windows=[[3600, None]]), customer("early", 20, time_window=[None, 1200])]
    plan = proven(accepted(customers=customers, fleet=[van(shift=[None, 9000], cost_per_hour=60)]))
    assert [stop.id for stop in plan.routes[0].stops[1:-1]] == ["early", "late"]
    assert plan.cost.total == pytest.approx(70)
