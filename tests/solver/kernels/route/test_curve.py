"""The kernels' arithmetic on curves, against the plain functions of the model."""

import random

import pytest
from pytest import approx

from solver.kernels.route import curve
from solver.model.charging import charging_s
from solver.native import Arena, entry
from solver.problem.chargers import charger_of
from tests.solver.days import accepted, station, van

charging_time, charged_within, best_transfer, delay_if_fuller = (
    entry(one) for one in (curve.charging_time, curve.charged_within, curve.best_transfer, curve.delay_if_fuller)
)


@pytest.mark.parametrize("seed", range(20))
def test_times_amounts_and_transfers(seed):
    def any_curve():
        return [{"up_to_soc": soc / 10, "kw": rng.uniform(2, 30)} for soc in sorted(rng.sample(range(1, 11), 4))]

    def saved_s(kwh):
        return charging_s(ev, second, level, kwh) - max(0, charging_s(ev, first, fill, kwh) - free_s)

    rng, arena = random.Random(seed), Arena()
    stations = [station(name, 1, power_kw=25, charge_curve=any_curve()) for name in "st"]
    day = accepted(stations=stations, fleet=[van(charge_curve=any_curve())])
    ev, (first, second) = day.fleet[0], day.stations
    giver, taker = (charger_of(ev, position, 0, 0, arena) for position in day.stations)
    fill, level, free_s = rng.uniform(3, 7), rng.uniform(0, 3), rng.choice([0, 500])

    seconds = charging_s(ev, first, fill, 4)
    assert (charging_time(giver, fill, 4), charged_within(giver, fill, seconds)) == approx((seconds, 4))
    slowest_s = max(charging_s(ev, first, fill + more / 20, 4) for more in range(21))
    assert seconds + delay_if_fuller(giver, fill, 4, 1) >= slowest_s - 1e-6
    kwh, saved = best_transfer(giver, fill, taker, level, 5, free_s, 1)
    assert saved == approx(saved_s(kwh), abs=1e-6)
    assert saved >= max(saved_s(tried / 20) for tried in range(101)) - 1e-6
