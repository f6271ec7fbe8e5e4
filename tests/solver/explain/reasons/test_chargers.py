"""A customer 70 km away needs 2 kWh from the station half way just to get there, and 16 kWh in all."""

import pytest

from tests.solver.days import customer, depot, station
from tests.solver.explain.reasons.test_proof import why

SLOW = [{"up_to_soc": 1, "kw": 1}]


@pytest.mark.parametrize(
    ("terms", "window", "reason"),
    [
        ({"time_window": [50_000, None]}, None, "out_of_range"),
        ({"time_window": [20_000, None]}, [0, 20_000], "window_unreachable"),
        ({"charge_curve": SLOW}, None, "window_unreachable"),
        ({"time_window": [20_000, None], "plugs": 1}, [0, 30_000], None),
    ],
)
def test_hours_and_curves_count_in_a_proof(terms, window, reason):
    far = customer("z", 70, time_window=window)
    found = why(depot=depot(0, 40_000), customers=[far], stations=[station("s", 45, **terms)])
    assert (found and found.reason) == reason
