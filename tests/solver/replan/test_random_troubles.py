"""Random days under all rules, re-planned three times over with each kind of news. chains.py says what must hold."""

import json
import random
from pathlib import Path

import pytest

from solver.model.day import NO_LIMITS, day_from
from solver.model.replan_request import replanned_day
from solver.solve import solve
from solver.travel import Streets, survey
from tests.random_troubles import no_news, random_troubles
from tests.solver.days import drone
from tests.solver.replan.chains import (
    DAYS,
    NEWS,
    Complaints,
    as_another_program_writes_it,
    dispatch_day,
    first_day,
    random_soft_day,
    replans,
)
from tests.town import location, town_day


@pytest.mark.parametrize("draw", DAYS)
def test_troubles_of_every_kind_get_a_plan_that_strands_nobody(draw):
    chains = (replans(first_day(draw, seed), seed, NEWS["troubles"]) for seed in range(20))
    routes = [route for chain in chains for _, plan in chain for route in plan.routes]
    assert any(route.out_of_service for route in routes)
    assert any(route.returns for route in routes)
    assert any(one.fixed and not route.stops[one.recovery_stop].fixed for route in routes for one in route.sorties)


@pytest.mark.parametrize("draw", DAYS)
@pytest.mark.parametrize("news", [name for name in NEWS if name != "troubles"])
def test_a_re_plan_keeps_the_past_and_is_never_worse_than_carrying_on(draw, news):
    seeds = range(20 if news == "none" else 10)
    plans = [plan for seed in seeds for _, plan in replans(first_day(draw, seed), seed, NEWS[news])]
    assert len(plans) > 2 * len(seeds)


@pytest.mark.parametrize("draw", DAYS)
def test_the_plan_of_another_program_is_re_planned_too(draw):
    for seed in range(10):
        day = first_day(draw, seed)
        plan = solve(day)
        theirs = as_another_program_writes_it(plan)
        for tell in (no_news, random_troubles) if plan.routes else ():
            request = tell(seed, day, theirs.model_copy(update={"summary": plan.summary}))
            with Complaints() as complaints:
                again = solve(replanned_day(day, theirs, request, NO_LIMITS))
            assert complaints == []
            assert tell is random_troubles or again.summary.required_unassigned <= plan.summary.required_unassigned


@pytest.mark.parametrize("name", ["air", "chargers", "city", "fleet"])
def test_the_examples_get_through_troubles(name):
    value = json.loads((Path(__file__).parents[3] / "examples" / f"{name}.json").read_text())
    day = day_from(value | {"options": {"max_iterations": 200}})
    assert all(len(list(replans(day, seed, NEWS["troubles"]))) == 3 for seed in range(2))


@pytest.mark.parametrize("news", NEWS)
def test_the_same_holds_with_lateness_and_overtime(news):
    plans = [plan for seed in range(14) for _, plan in replans(first_day(random_soft_day, seed), seed, NEWS[news])]
    assert any(plan.cost.lateness for plan in plans) and any(plan.cost.overtime for plan in plans)


@pytest.mark.parametrize("news", NEWS)
def test_vehicles_priorities_and_vans_hold_in_every_re_plan(news):
    seeds = range(list(NEWS).index(news), 8 * len(NEWS), len(NEWS))  # other days for each kind of news
    chains = (replans(first_day(dispatch_day, seed), seed, NEWS[news]) for seed in seeds)
    assert any(route.metadata for chain in list(map(list, chains)) for _, plan in chain for route in plan.routes)


def random_town_day(seed):
    rng = random.Random(seed)
    day = town_day([(rng.randrange(22) + 0.5, rng.randrange(22)) for _ in range(12)])
    for customer in day["customers"]:
        opens_s = rng.randrange(8 * 3600, 10 * 3600, 600)
        customer |= {"service_s": 300, "time_window": [opens_s, opens_s + 3600], "parking_s": rng.choice([0, 90])}
    day["drones"] = [drone(en_route=seed % 2 == 0, launch_s=30, recovery_s=30, idle_power_w=200, speed_kmh=40)]
    day["stations"] = [{"id": "s", "location": location(10.5, 10), "power_kw": 22, "plugs": 1}]
    day["fleet"][0] |= {"count": 3, "battery_kwh": 2, "drones": {"A": 1}, "cost_per_hour": 30, "max_trips": 2}
    return day_from(day | {"options": {"max_iterations": 200, "seed": seed}})


@pytest.mark.parametrize("news", NEWS)
def test_the_same_holds_on_a_map(news, router):
    def measured(day):
        return Streets(day, survey(day, router), router).day

    for seed in range(2):
        assert len(list(replans(measured(random_town_day(seed)), seed, NEWS[news], measured))) == 3
