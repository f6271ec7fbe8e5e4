import pytest

from solver.explain import build_plan
from solver.model.plan import Search
from solver.model.timetable import TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.solver.days import accepted, customer, drone, station, van

DAY = accepted(
    customers=[customer("a", 5, service_s=1000), customer("car park", 5, 5, parking_s=1000), customer("roof", 5)],
    stations=[station("s", 5, setup_s=1000)],
    fleet=[van(count=9, drones={"A": 1}, breaks=[{"time_window": [0, 9000], "duration_s": 1800}])],
    drones=[drone(recovery_s=60)],
)


def route(stop, **parts):
    return TimedRoute(0, [TimedStop(0, 0, 0, 3600), stop, TimedStop(0, 20000, 20000, 30000)], **parts)


def flight(start_s, aboard_s, recovery_stop=1):
    sortie = TimedSortie(0, 1, 0, recovery_stop, 0, aboard_s, visits=[TimedVisit(3, 300, start_s, start_s)])
    return route(TimedStop(1, 3900, 3900, 4960), sorties=[sortie])


def warnings(*routes):
    return [str(notice) for notice in build_plan(DAY, list(routes), Search(algorithm="given")).warnings]


@pytest.mark.parametrize(
    ("timed", "text"),
    [
        (route(TimedStop(1, 3900, 10800, 11800)), 'stops[1]: van "ev-1" waits 1 h 55 at "a", until 03:00'),
        (route(TimedStop(1, 3900, 3900, 6100)), 'stops[1]: van "ev-1" waits 20 min at "a", until 01:41'),
        (route(TimedStop(4, 3900, 4900, 9700, 12)), 'stops[1]: van "ev-1" waits 20 min at "s", until 02:41'),
        (route(TimedStop(1, 3900, 6900, 7900), breaks=[TimedBreak(0, 1, 4500)]), "waits 20 min"),
        (flight(4800, 4960), 'sorties[0].visits[0]: drone "A-1" of van "ev-1" waits 1 h 15 at "roof", until 01:20'),
        (flight(300, 4960), 'sorties[0]: drone "A-1" of van "ev-1" waits 1 h 17 to be taken aboard at "a"'),
    ],
)
def test_a_long_wait_is_a_warning(timed, text):
    (warning,) = warnings(timed)
    assert warning.startswith("routes[0].")
    assert text in warning


@pytest.mark.parametrize(
    "timed",
    [
        route(TimedStop(1, 3900, 4800, 5800)),  # 15 minutes early; and hours at the depot
        route(TimedStop(2, 3900, 5000, 5000)),  # parking
        route(TimedStop(4, 3900, 4900, 8500, 12)),  # plugging in and charging
        route(TimedStop(1, 3900, 6000, 7000), breaks=[TimedBreak(0, 1, 3900)]),
        flight(1200, 30000, recovery_stop=2),  # the drone is home
    ],
)
def test_other_standing_still_is_not(timed):
    assert warnings(timed) == []


def test_only_the_longest_are_listed():
    told = warnings(*(route(TimedStop(1, 0, 1200 + 60 * van, 2200 + 60 * van)) for van in range(9)))
    assert [text.split(".")[0] for text in told[:5]] == [f"routes[{van}]" for van in (8, 7, 6, 5, 4)]
    assert told[5:] == ["routes: 4 more waits of over 15 min are not listed; the longest is 23 min"]
