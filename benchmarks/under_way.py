"""Whole days with delays, a closed station and new orders: the plain plan, the `on_time` plan, and re-planning it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from statistics import fmean

from benchmarks.formats.parts import Json
from benchmarks.generate import Layout, generate
from benchmarks.markdown import table
from benchmarks.road import Driver, Fortune
from benchmarks.runs import LIMITS, benchmark_day, plan_for, run_groups, with_options
from solver.model.day import Day
from solver.model.plan import Plan, Route
from solver.model.replan_request import replanned_day
from solver.study.pool import solve_in_pool

NEWS_S = 11 * 3600  # when the busiest station closes and the new orders come in
REPLANS_S = range(9 * 3600, 18 * 3600, 2 * 3600)
NEW_ORDERS, SPARE_VANS, ON_TIME, LATE_S = 0.05, 4, 0.95, 3600


@dataclass(frozen=True)
class Outcome:
    windows: int
    missed: int  # late, or not served at all
    routes: int
    stranded: int
    cost: float


def under_way_table(pool: Executor, customers: int, seconds: float, replan_seconds: float, days: int) -> str:
    mornings = [_morning(customers, layout) for layout in Layout]
    plain = [with_options(day, seconds, 0) for day, _ in mornings]
    careful = [day | {"options": day["options"] | {"on_time": ON_TIME}} for day in plain]
    plain_plans, careful_plans = run_groups(pool, ([(plan_for, day) for day in kind] for kind in (plain, careful)))

    def cases(kind: Sequence[Json], plans: Sequence[Plan], seeds: Sequence[list[int]]) -> Iterator[Json]:
        for day, plan, (_, orders) in zip(kind, plans, mornings, strict=True):
            given = {"day": day, "plan": plan, "orders": orders, "seconds": replan_seconds}
            yield from (given | {"seeds": some} for some in seeds)

    together, apart = [list(range(days))], [[seed] for seed in range(days)]
    settings = {
        "plain": [(drive_as_planned, case) for case in cases(plain, plain_plans, together)],
        f"`on_time` {ON_TIME}": [(drive_as_planned, case) for case in cases(careful, careful_plans, together)],
        f"`on_time` {ON_TIME}, re-planned": [(drive_replanning, case) for case in cases(careful, careful_plans, apart)],
    }
    results = run_groups(pool, settings.values())
    rows = [_row(name, [one for some in found for one in some]) for name, found in zip(settings, results, strict=True)]
    return table(["plan", "days", "windows missed", "vans stranded", "vans a day", "cost a day"], rows)


def _row(name: str, outcomes: list[Outcome]) -> list[object]:
    missed = sum(one.missed for one in outcomes) / max(1, sum(one.windows for one in outcomes))
    stranded, routes = sum(one.stranded for one in outcomes), sum(one.routes for one in outcomes)
    cost = fmean(one.cost for one in outcomes)
    return [name, len(outcomes), f"{missed:.1%}", f"{stranded} of {routes}", routes / len(outcomes), cost]


def _morning(customers: int, layout: Layout) -> tuple[Json, list[Json]]:
    """The day as it is known at first, and the orders that come in later, which may be delivered at any time."""
    day = generate(customers + max(1, round(NEW_ORDERS * customers)), layout)
    day["fleet"][0]["count"] += SPARE_VANS
    orders = [order | {"time_window": None} for order in day["customers"][customers:]]
    return day | {"customers": day["customers"][:customers]}, orders


def _fortune(plan: Plan, seed: int) -> Fortune:
    stops = (stop for route in plan.routes for stop in route.stops)
    charges = Counter(stop.id for stop in stops if stop.charge_kwh and stop.arrival_s >= NEWS_S)
    return Fortune(seed, charges.most_common(1)[0][0] if charges else None, NEWS_S)


def drive_as_planned(case: Json) -> list[Outcome]:
    """The new orders get a plan of their own, on the vans that are still at the depot."""
    day, plan, van = benchmark_day(case["day"]), case["plan"], case["day"]["fleet"][0]
    spare = van | {"id": "spare", "count": max(1, van["count"] - len(plan.routes)), "shift": [NEWS_S, None]}
    options = case["day"]["options"] | {"time_limit_s": case["seconds"]}
    stations = [one for one in case["day"]["stations"] if one["id"] != _fortune(plan, 0).closed]
    extra = case["day"] | {"customers": case["orders"], "stations": stations, "fleet": [spare], "options": options}
    parts = [(day, plan), (benchmark_day(extra), plan_for(extra))]
    return [_outcome(parts, _fortune(plan, seed)) for seed in case["seeds"]]


def drive_replanning(case: Json) -> list[Outcome]:
    outcomes = []
    for seed in case["seeds"]:
        day, plan, fortune = benchmark_day(case["day"]), case["plan"], _fortune(case["plan"], seed)
        for now_s in REPLANS_S:
            out = [fortune.closed] if fortune.closed and now_s >= NEWS_S else []
            vans = [report for route in plan.routes if (report := _report(day, route, fortune, now_s))]
            request = {
                "progress": {"now": now_s, "late_s": LATE_S, "stations_out": out, "vans": vans},
                "add": case["orders"] if now_s == NEWS_S else [],
                "options": {"time_limit_s": case["seconds"]},
            }
            day = replanned_day(day, plan, request, LIMITS)
            plan = solve_in_pool(day)
        outcomes.append(_outcome([(day, plan)], fortune))
    return outcomes


def _report(day: Day, route: Route, fortune: Fortune, now_s: float) -> Json | None:
    """A driver who is at a stop knows when the van will leave it."""
    journey = Driver(day, route, fortune).drive()
    last = sum(passage.arrival_s < now_s for passage in journey.passages) - 1
    if route.out_of_service or last < 0 or journey.passages[0].departure_s >= now_s:
        return None
    passage, is_flat = journey.passages[last], journey.stranded_s is not None and journey.stranded_s < now_s
    soc = min(1.0, max(0.0, passage.kwh) / day.fleet[0].battery_kwh)
    return {
        "van": route.van,
        "last_stop": last,
        "departure": passage.departure_s,
        "soc": soc,
        "out_of_service": is_flat,
    }


def _outcome(parts: list[tuple[Day, Plan]], fortune: Fortune) -> Outcome:
    journeys = [Driver(day, route, fortune).drive() for day, plan in parts for route in plan.routes]
    in_time = {name for journey in journeys for name in journey.in_time}
    timed = [customer.id for day, _ in parts for customer in day.customers if customer.windows]
    van = parts[0][0].fleet[0]
    detours = sum(one.detour_km for one in journeys) * (van.cost_per_km + van.kwh_per_km * van.cost_per_kwh)
    stranded = sum(journey.stranded_s is not None for journey in journeys)
    cost = sum(plan.cost.total for _, plan in parts) + detours
    return Outcome(len(timed), len(set(timed) - in_time), len(journeys), stranded, cost)
