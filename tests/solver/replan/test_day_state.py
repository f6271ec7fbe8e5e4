from solver.replan.day_state import DayState, PlugBookings, Turn
from tests.solver.days import accepted, station

STATION = 2


def bookings(plugs, *spans):
    state = DayState(accepted(stations=[station("s", 1, plugs=plugs)]))
    return PlugBookings(state, [Turn(STATION, *span) for span in spans])


def test_free_plugs_are_counted_at_one_moment():
    in_turn = bookings(2, (0, 100), (100, 200), (200, 300))
    assert in_turn.free_from(STATION, 50, 200) == 50
    assert in_turn.held_until(STATION) == [300]


def test_a_van_waits_for_a_gap_that_is_long_enough():
    busy = bookings(2, (0, 500), (100, 200), (250, 300))
    assert [busy.free_from(STATION, 0, seconds) for seconds in (100, 101)] == [0, 300]
    assert busy.held_until(STATION) == [500, 300]
