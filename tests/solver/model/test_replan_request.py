import pytest

from solver.model.day import NO_LIMITS
from solver.model.replan_request import replanned_day
from tests.solver.days import customer, faults_of, refused
from tests.solver.replan.replanning import at, eastwards, planned, replanned


def now(*vans, **fields):
    return {"progress": {"now": 900, "vans": list(vans)} | fields}


@pytest.mark.parametrize(
    ("body", "path", "words"),
    [
        (now(at(1, name="ev-7")), "progress.vans[0].van", "has no van"),
        (now(at(1), at(2)), "progress.vans[1].van", "already"),
        (now(at(5)), "progress.vans[0].last_stop", "the last stop"),
        (now(at(1, soc=41)), "progress.vans[0].soc", "41"),
        (now(at(1, departure="soon")), "progress.vans[0].departure", "not a time"),
        (now(at(1, drones={"A-1": 0.5})), 'progress.vans[0].drones["A-1"]', "has no drone"),
        (now(stations_out=["a"]), "progress.stations_out[0]", "no station"),
        ({"progress": {}}, "progress.now", "required"),
        (now() | {"cancel": ["c", "a"]}, "cancel[1]", "has been there"),
        (now() | {"cancel": ["b"]}, "cancel[0]", "on its way there"),
        ({"cancel": ["z"]}, "cancel[0]", "no customer"),
        ({"cancel": ["a"], "add": [customer("b", 1)]}, "add[0].id", "already"),
        ({"options": {"change_cost": -1}}, "options.change_cost", "-1"),
        ({"day": eastwards(customers=[customer("a", 1) | {"weight_kg": -1}])}, "day.customers[0].weight_kg", "-1"),
        ({"cancle": []}, "cancle", "not"),
    ],
)
def test_what_contradicts_the_plan_is_refused_with_its_path(body, path, words):
    faults = faults_of(replanned_day, *planned(eastwards()), body, NO_LIMITS)
    assert list(faults) == [path] and words in faults[path].message


def test_progress_needs_its_plan_and_the_customers_that_are_served():
    assert "initial_plan" in refused(progress={"now": "09:00"})["progress"].message
    value = eastwards(initial_plan=planned(eastwards())[1].model_dump(mode="json")) | now()
    assert list(refused(**value | {"customers": value["customers"][1:]})) == ["initial_plan.routes[0].stops[1].id"]


def test_time_does_not_run_backwards_and_what_lasts_is_kept():
    first = replanned(planned(eastwards()), 20, late_s=600)
    assert list(faults_of(replanned_day, *first, now(), NO_LIMITS)) == ["progress.now"]
    assert replanned_day(*first, {}, NO_LIMITS).progress == first[0].progress
    assert replanned_day(*first, {"progress": {"now": "01:00"}}, NO_LIMITS).progress.late_s == 600


def test_a_changed_day_takes_the_cancellations_the_new_orders_and_the_progress_so_far():
    first, changed = replanned(planned(eastwards()), 1, late_s=600), eastwards(name="changed")
    body = {"day": changed, "cancel": ["c"], "add": [customer("z", 1)]}

    day = replanned_day(*first, body, NO_LIMITS)

    kept = [one["id"] for one in changed["customers"] if one["id"] != "c"]
    assert (day.name, [one.id for one in day.customers]) == ("changed", [*kept, "z"])
    assert (day.progress, day.initial_plan) == (first[0].progress, first[1])


def test_a_matrix_loses_the_cancelled_and_takes_no_new_order():
    matrix = [[abs(a - b) for b in (0, 10, 20, 30)] for a in (0, 10, 20, 30)]
    before = planned(eastwards(travel={"distance_km": matrix}))
    assert replanned_day(*before, {"cancel": ["b"]}, NO_LIMITS).travel.distance_km[1].tolist() == [10, 0, 20]
    assert list(faults_of(replanned_day, *before, {"add": [customer("new", 1)]}, NO_LIMITS)) == ["add"]
