"""Chains of re-plans, and what must hold between each plan and the next."""

import logging

import pytest

from solver.check import check
from solver.model.day import NO_LIMITS, day_from
from solver.model.plan import plan_from, read_plan
from solver.model.replan_request import replanned_day
from solver.problem.must_use import must_use_at_work
from solver.solve import solve
from tests import random_troubles
from tests.random_air_days import random_air_day
from tests.random_charger_days import random_charger_day
from tests.random_days import random_day
from tests.random_fleet_days import random_fleet_day, with_dispatch, with_soft_limits

DAYS = [random_day, random_fleet_day, random_air_day, random_charger_day]
NEWS = {
    "none": [random_troubles.no_news] * 3,
    "orders": [random_troubles.new_orders, random_troubles.no_news, random_troubles.new_orders],
    "cancellations": [random_troubles.cancellations, random_troubles.no_news, random_troubles.new_orders],
    "weather": [random_troubles.new_weather, random_troubles.new_weather, random_troubles.no_news],
    "changed day": [random_troubles.changed_day, random_troubles.no_news, random_troubles.changed_day],
    "troubles": [random_troubles.random_troubles] * 3,
    "calm again": [random_troubles.random_troubles, random_troubles.no_news, random_troubles.no_news],
}


def as_another_program_writes_it(plan):
    """With only what the rules read, and with other names for the drones."""
    value = plan.model_dump(mode="json", include={"routes", "unassigned", "cost", "under_way"})
    for route in value["routes"]:
        del route["trips"], route["returns"]
        for stop in route["stops"]:
            del stop["activities"], stop["parking_s"], stop["reload_s"], stop["fixed"]
        for sortie in route["sorties"]:
            sortie["drone"] = "their " + sortie["drone"]
            del sortie["arrival_s"], sortie["fixed"]
    return plan_from(value)


def random_soft_day(seed, customers):
    """A day of any kind, and most often one of a fleet, with lateness or overtime."""
    draw = [*DAYS, random_fleet_day, random_fleet_day, random_fleet_day][seed % 7]
    return with_soft_limits(draw(seed, customers=customers), seed)


def dispatch_day(seed, customers):
    """Each kind of day in turn, with named vehicles, priorities and customers' vans."""
    return with_dispatch([*DAYS, random_soft_day][seed // 3 % 5](seed, customers=customers), seed)


def first_day(draw, seed):
    value = draw(seed, customers=(5, 12, 25)[seed % 3])
    aims = {0: {"on_time": 0.9}, 5: {"balance": 0.1}}.get(seed % 10, {})
    return day_from(value | {"options": value.get("options", {}) | {"max_iterations": 200, "seed": seed} | aims})


def replans(day, seed, news, measured=lambda day: day):
    """Each re-plan of a chain, checked. Every fourth has hardly any search."""
    plan = solve(day)
    loaded = Loaded()
    for turn, tell in enumerate(news):
        if not plan.routes:
            return
        request = tell(10 * seed + turn, day, plan)
        request["options"] = request.get("options", {}) | {"max_iterations": (200, 200, 200, turn)[(seed + turn) % 4]}
        day, earlier = measured(replanned_day(day, plan, request, NO_LIMITS)), plan
        with Complaints() as complaints:
            plan = read_plan(solve(day).model_dump_json().encode())
        assert complaints == []
        assert check(day, plan).violations == []
        assert_nobody_is_stranded(plan)
        assert_the_past_stays(day, earlier, plan)
        if random_troubles.changed_day not in news:
            loaded.assert_loads_are_true(day, earlier, plan)
        if tell in (random_troubles.no_news, random_troubles.new_orders):
            assert_no_worse(day, earlier, plan)
        if set(news[: turn + 1]) == {random_troubles.no_news}:
            assert check(day.model_copy(update={"progress": None}), plan).violations == []
        yield day, plan


class Complaints(logging.Handler):
    """A re-plan gets round a route that the checker refuses, and logs it. That is a fault all the same."""

    def __enter__(self):
        self.messages = []
        logging.getLogger("solver.replan").addHandler(self)
        return self.messages

    def __exit__(self, *_):
        logging.getLogger("solver.replan").removeHandler(self)

    def emit(self, record):
        self.messages.append(record.getMessage())


def assert_nobody_is_stranded(plan):
    assert all(stop.arrival_kwh > -1e-3 for route in plan.routes for stop in route.stops if not stop.fixed)
    assert all(route.stops[-1].kind == "depot" for route in plan.routes if not route.out_of_service)


def assert_the_past_stays(day, earlier, plan):
    now, reported = day.progress.now, {report.van for report in day.progress.vans}
    routes = {route.van: route for route in plan.routes}
    for old in (route for route in earlier.routes if route.van not in reported):
        for position, stop in enumerate(old.stops[:-1]):
            if stop.departure_s < now:
                assert facts(routes[old.van].stops[position], STOP) == pytest.approx(facts(stop, STOP), abs=2e-4)
        for sortie in (one for one in old.sorties if one.takeoff_s < now):
            (new,) = [one for one in routes[old.van].sorties if one.visits[0].id == sortie.visits[0].id]
            names = SORTIE if sortie.aboard_s < now else SORTIE[:3]
            assert facts(new, names) == pytest.approx(facts(sortie, names), abs=2e-3)
            assert [one.start_s for one in new.visits] == [one.start_s for one in sortie.visits]


STOP = "id", "arrival_s", "start_s", "departure_s", "arrival_kwh", "charge_kwh", "departure_kwh"
SORTIE = "drone", "takeoff_s", "takeoff_kwh", "arrival_s", "aboard_s", "landing_kwh"


def facts(part, names):
    return {name: getattr(part, name) for name in names}


def served(plan):
    return {call.id for route in plan.routes for call in route.calls}


def assert_no_worse(day, earlier, plan):
    """Nothing changes unless more customers are served, or fewer late, or it costs less."""
    required = {one.id for one in day.customers if one.skip_cost is None}
    if lost := (served(earlier) & required) - served(plan):
        priorities = {one.id: one.priority for one in day.customers}
        gained = (served(plan) & required) - served(earlier)
        assert max((priorities[name] for name in gained), default=0) > max(priorities[name] for name in lost)
    allowed_s = {one.id: one.max_late_s and one.max_late_s + 0.01 for one in day.customers}
    late = [
        sum(call.late_s > allowed_s.get(call.id, 0) for route in one.routes for call in route.calls)
        for one in (earlier, plan)
    ]
    at_work = [must_use_at_work(day, one.routes) for one in (earlier, plan)]
    if served(earlier) & required == served(plan) & required and late[1] >= late[0] and at_work[1] <= at_work[0]:
        assert plan.cost.total <= earlier.cost.total + 0.002
        assert plan.cost.total < earlier.cost.total - 0.002 or plan.changes == []


class Loaded:
    """Follows what each van was loaded with for its first trip, whatever becomes of the orders."""

    def __init__(self):
        self.kg = {}

    def assert_loads_are_true(self, day, earlier, plan):
        left = {
            route.van for route in plan.routes if route.stops[0].fixed and route.stops[0].departure_s < day.progress.now
        }
        for old in (route for route in earlier.routes if route.van in left):
            self.kg.setdefault(old.van, old.trips[0].load_kg)
        for index, route in enumerate(plan.routes):
            if route.van in left:
                assert route.trips[0].load_kg == pytest.approx(self.kg[route.van], abs=1e-4)
            else:
                self.kg.pop(route.van, None)
            is_warned = any(
                one.path.startswith(f"routes[{index}]") and "overloaded" in one.message for one in plan.warnings
            )
            ahead = (stop for stop in route.stops if stop.departure_s > day.progress.now and not stop.fixed)
            assert is_warned or all(stop.load_kg <= day.van_type_of(route).capacity_kg + 1e-4 for stop in ahead)
