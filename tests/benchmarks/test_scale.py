import psutil

from benchmarks.scale import measure


def test_a_measurement_has_a_first_plan_short_routes_and_this_process_memory():
    before_mb = psutil.Process().memory_info().rss / 1e6

    found = measure(40, route_length=10, seconds=0.1)

    assert found.first_plan_s > 0 and found.vans >= 4
    assert 0.9 * before_mb < found.peak_mb < 100 * before_mb
