"""Plans on paper, under one spread at a time, so that each chance follows from a log-normal's quantiles."""

import math
from statistics import NormalDist

import pytest

from solver.check import check
from solver.explain import build_plan
from solver.model.day import Uncertainty, day_from
from solver.model.plan import Search
from solver.model.timetable import TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit
from solver.risk import assess
from tests.app.fleet_plan import fleet_day, fleet_plan
from tests.solver.air_days import air_day, moving_day, moving_plan
from tests.solver.charger_days import round_trip, shared_plug_day, shared_plug_plan
from tests.solver.days import customer, depot, plain_day, van

CERTAIN = dict.fromkeys(Uncertainty.model_fields, 0)


def above(factor, sd=0.2):
    """The chance that a log-normal with mean 1 exceeds that."""
    variance = math.log(1 + sd**2)
    return pytest.approx(1 - NormalDist(-variance / 2, math.sqrt(variance)).cdf(math.log(factor)), abs=0.007)


def assessed(raw, routes, **spreads):
    day = day_from(raw | {"uncertainty": CERTAIN | spreads})
    plan = build_plan(day, routes, Search(algorithm="paper")) if isinstance(routes, list) else routes
    assert check(day, plan).violations == []
    assess(day, plan)
    return plan


def route(*stops, sorties=(), breaks=()):
    return TimedRoute(0, [TimedStop(*stop) for stop in stops], list(sorties), list(breaks))


def there_and_back(leaves_s=0):
    return [route((0, 0, 0, leaves_s), (1, *[leaves_s + 1500] * 3), (0, *[leaves_s + 3000] * 3))]


@pytest.mark.parametrize("spread", ["day_sd", "drive_sd"])
def test_a_window_is_missed_as_often_as_the_drive_takes_too_long(spread):
    day = plain_day(customers=[customer("a", 25, time_window=[0, 2400])])
    plan = assessed(day, there_and_back(leaves_s=600), **{spread: 0.2})
    assert plan.risk.late == plan.risk.worst_late == above(1800 / 1500)
    assert [stop.on_time for stop in plan.routes[0].stops] == [None, pytest.approx(1 - plan.risk.late), None]


def test_a_day_s_factor_is_shared_by_its_legs_and_a_leg_s_own_is_not():
    day = plain_day(depot=depot(0, 3600), customers=[customer("a", 25)])
    assert assessed(day, there_and_back(), day_sd=0.2).risk.overtime == above(1.2)
    assert assessed(day, there_and_back(), drive_sd=0.2).risk.overtime == above(1.2, 0.2 / math.sqrt(2))


def test_a_flexible_day_runs_over_from_its_own_start():
    day = plain_day(customers=[customer("a", 25)], fleet=[van(flexible_start=True, max_duration_s=3600)])
    routes = [route((0, 900, 900, 900), (1, 2400, 2400, 2400), (0, 3900, 3900, 3900))]
    assert assessed(day, routes, day_sd=0.2).routes[0].overtime == above(1.2)


def test_a_van_runs_flat_on_the_leg_that_takes_its_last_kwh():
    planned = assessed(plain_day(customers=[customer("a", 25)]), there_and_back(), van_energy_sd=0.2).routes[0]
    assert (planned.stranded, planned.stranded_before) == (above(1.2), 2)


def test_who_misses_a_window_waits_for_the_next_and_makes_others_late():
    customers = [customer("a", 25, time_windows=[[0, 1800], [9000, None]]), customer("b", 25, time_window=[0, 8000])]
    routes = [route((0, 0, 0, 0), (1, 1500, 1500, 1500), (2, 1500, 1500, 1500), (0, 3000, 3000, 3000))]
    plan = assessed(plain_day(customers=customers), routes, day_sd=0.2)
    assert (plan.routes[0].stops[1].on_time, plan.risk.late) == (1, above(1.2))


def test_service_parking_and_a_break_all_come_before_the_next_window():
    customers = [customer("a", 1, service_s=1000, parking_s=40), customer("b", 2, time_window=[0, 1660])]
    day = plain_day(customers=customers, fleet=[van(breaks=[{"time_window": [0, 1200], "duration_s": 300}])])
    stops = (0, 0, 0, 0), (1, 60, 100, 1400), (2, 1460, 1460, 1460), (0, 1580, 1580, 1580)
    assert assessed(day, [route(*stops, breaks=[TimedBreak(0, 1, 1100)])], service_sd=0.2).risk.late == above(1.2)


def test_a_drone_runs_flat_when_its_flight_in_the_wind_takes_too_long():
    wind = {"speed_kmh": 30, "from_deg": 90}
    day = air_day([customer("a", 18, time_window=[0, 2376])], wind=wind)
    sortie = TimedSortie(0, 1, 0, 1, 0, 2880, visits=[TimedVisit(1, 2160, 2160, 2160)])
    plan = assessed(day, [route((0, 0, 0, 0), (0, 0, 0, 2880), sorties=[sortie])], flight_sd=0.2)
    assert (plan.risk.flat, plan.risk.late) == (above(3600 / 2880), above(1.1))
    assert plan.routes[0].sorties[0].flat == plan.risk.flat


def test_a_hovering_drone_runs_flat_when_its_van_is_late():
    day = air_day([customer("v", 50, serve_by="van"), customer("a", 25)], {"idle_power_w": 1000}, {"battery_kwh": 99})
    sortie = TimedSortie(0, 1, 0, 1, 0, 3000, visits=[TimedVisit(2, 1500, 1500, 1500)])
    routes = [route((0, 0, 0, 0), (1, 3000, 3000, 3000), (0, 6000, 6000, 6000), sorties=[sortie])]
    assert assessed(day, routes, drive_sd=0.2).risk.flat == above(1.2)


def test_the_parts_of_a_leg_between_waypoints_share_its_factor():
    day = moving_day()
    day["customers"][0]["time_window"] = [0, 1800 + 72]
    # Only the 360 s after the recovery count, unless the 240 s before the launch are slow too: then all 600 s do.
    assert assessed(day, moving_plan(), drive_sd=0.2).risk.late == above(1 + 72 / 600)


def test_vans_queue_for_a_plug_and_charge_on_the_curve():
    day = shared_plug_day(time_window=None) | {"depot": depot(0, 14520)}
    routes = [round_trip(1, 3600), round_trip(2, 7260)]
    assert [one.overtime for one in assessed(day, routes).routes] == [0, 0]
    day["depot"]["time_window"] = [0, 14520 + 3600 * 0.2]
    queued = assessed(day, routes, day_sd=0.1).risk.overtime
    day["stations"][0]["plugs"] = 2
    assert assessed(day, routes, day_sd=0.1).risk.overtime == 0 < 0.02 < queued


def test_a_charge_that_closing_time_cuts_short_strands_the_van():
    plan = shared_plug_plan(time_window=[4000, 11320])
    assert assessed(shared_plug_day(time_window=[4000, 11320]), plan).risk.stranded == 0
    first, second = assessed(shared_plug_day(time_window=[4000, 11320]), plan, day_sd=0.2).routes
    assert (first.stranded, second.stranded) == (pytest.approx(0, abs=0.001), above(4000 / 3600))


def test_a_certain_day_with_every_rule_of_a_fleet_runs_as_planned():
    risk = assessed(fleet_day(), fleet_plan()[1]).risk
    assert (risk.late, risk.stranded, risk.flat, risk.overtime) == (0, 0, 0, 0)


def test_the_day_s_seed_decides_the_sample():
    def late(seed):
        day = plain_day(customers=[customer("a", 25, time_window=[0, 1800])], options={"seed": seed})
        return assessed(day, there_and_back(), drive_sd=0.2).risk.late

    assert late(1) == late(1) != late(2)
