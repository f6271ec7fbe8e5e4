"""Times and amounts as a person would say them."""

from solver.model.clock import Clock

_PAST_THE_CALENDAR_S = 1e9  # a bound may lie there on an absurd day


def duration(seconds: float) -> str:
    """Writes a duration such as "40 s", "25 min" or "6 h 40"."""
    if seconds < 119.5:
        return f"{round(seconds) or amount(seconds)} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    if not hours:
        return f"{minutes} min"
    return f"{hours:,} h {minutes:02}" if minutes else f"{hours:,} h"


def time_of_day(clock: Clock, seconds: float, to_the_second: bool = False) -> str:
    """Writes a time such as "14:05", with the date if that is not the day's own."""
    if not abs(seconds) < _PAST_THE_CALENDAR_S:
        return "the distant future" if seconds > 0 else "the distant past"
    date, _, time = clock.text(seconds).rpartition("T")
    time = time[:8] if date else time
    return (time if to_the_second else time[:-3]) + (f" on {date}" if date and date != str(clock.date) else "")


def amount(value: float) -> str:
    """Writes a number to four digits, or to the unit if the number has more."""
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
