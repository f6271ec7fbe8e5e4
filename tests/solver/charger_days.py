"""Two vans that share one plug, and timetables for them, worked out on paper."""

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedStop
from tests.solver.days import customer, plain_day, station, van

# 12 kWh from empty: 6 at 24 kW take 900 s, 3 at 12 kW take 900 s, and 3 at 6 kW take 1,800 s.
VAN_CURVE = [{"up_to_soc": 0.5, "kw": 48}, {"up_to_soc": 0.9, "kw": 12}]
STATION_CURVE = [{"up_to_soc": 0.75, "kw": 30}, {"up_to_soc": 1, "kw": 6}]


def shared_plug_day(**fields):
    charger = {"power_kw": 24, "setup_s": 60, "charge_curve": STATION_CURVE, "plugs": 1, "time_window": [4000, 12000]}
    return plain_day(
        customers=[customer(name, 60, weight_kg=100) for name in "ab"],
        stations=[station("s", 60, **charger | {"price_per_kwh": 0.5, "fee": 2} | fields)],
        fleet=[van(count=2, cost_per_kwh=0.3, charge_curve=VAN_CURVE)],
    )


def round_trip(node, plugged_s):
    done_s = plugged_s + 60 + 3600
    stops = [(0, 0, 0, 0), (node, 3600, 3600, 3600), (3, 3600, plugged_s + 60, done_s, 12), (0, *[done_s + 3600] * 3)]
    return TimedRoute(0, [TimedStop(*stop) for stop in stops])


def shared_plug_plan(second_plugs_in_s=7660, **fields):
    routes = [round_trip(1, 4000), round_trip(2, second_plugs_in_s)]
    return build_plan(day_from(shared_plug_day(**fields)), routes, Search(algorithm="paper"))
