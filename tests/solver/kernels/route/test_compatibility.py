"""Routes are written into the search by hand, as an edit that forgot to ask would leave them."""

import pytest

from solver.kernels import entries
from solver.model.progress import Watcher
from solver.strategy.run import SearchRun
from tests.solver.days import accepted, customer, drone, plain_day, van
from tests.solver.kernels.bench import threads_for

ROOMY = {"kwh_per_km": 0, "cost_per_km": 1}


def walked(customers, edit, **van_fields):
    """How far the one route of a day breaks the rules, after `edit(problem, route)` and a walk."""
    day = plain_day(customers=customers, fleet=[van(**ROOMY, **van_fields)], drones=[drone()])
    threads = threads_for(day | {"depots": [{"id": "other", "location": {"x": 0, "y": 0}}]})
    search = threads.searches[0]
    entries.copy_solution(search.current, search.best)
    [route] = [route for route in search.current.routes if route.size]
    assert route.excess_load + route.time_warp == 0
    edit(search.problem, route)
    entries.reprice(search)
    return {"excess_load": route.excess_load, "time_warp": route.time_warp}


def stop_at(node, index=1):
    return lambda problem, route: setattr(route.stops[index], "node", node)


@pytest.mark.parametrize(
    ("other", "edit"),
    [
        ({"requires": ["cold"]}, stop_at(2)),
        ({"serve_by": "drone"}, stop_at(2)),
        ({"requires": ["cold"]}, stop_at(3, index=2)),
        ({"requires": ["cold"]}, stop_at(0)),
    ],
    ids=["a skill", "drones only", "another depot", "a trip too many"],
)
def test_the_walk_finds_a_stop_that_the_van_may_not_make(other, edit):
    customers = [customer("a", 5, ready_time=0), customer("b", 5, **other)]
    assert walked(customers, edit)["excess_load"] > 0


def test_the_walk_finds_a_sortie_that_the_drone_may_not_fly():
    def overload(problem, route):
        route.sorties[0].flight.load = 2 * problem.vans[0].drones[0].payload

    customers = [customer("a", 5, serve_by="van"), customer("b", 6, serve_by="drone")]
    assert walked(customers, overload, drones={"A": 1})["time_warp"] > 0


@pytest.mark.parametrize("kwh_per_km", [0, 0.1], ids=["plain loop", "full loop"])
def test_a_customer_gets_only_a_van_that_is_allowed_and_has_the_skills(kwh_per_km):
    fleet = [
        van(id="cheap", cost_per_km=1, kwh_per_km=kwh_per_km),
        van(id="dear", cost_per_km=9, kwh_per_km=0, skills=["cold"]),
    ]
    customers = [customer("free", 5), customer("bound", -5), customer("torn", 4, requires=["cold"], skip_cost=99)]
    day = accepted(customers=customers, fleet=fleet, options={"max_iterations": 300})
    plan = SearchRun(day, 60, 1, Watcher(), allowed_vans={2: [1], 3: [0]}).finish()
    served = {route.van_type: [stop.id for stop in route.stops[1:-1]] for route in plan.routes}
    assert served == {"cheap": ["free"], "dear": ["bound"]}
