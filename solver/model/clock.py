"""Elapsed seconds since the day's midnight, to and from what a clock on the wall shows."""

import datetime as dt
import re
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from solver.model.faults import quoted, refusal
from solver.model.reading.validation import nearest

DAY_S = 86_400

_OFFSET = re.compile(r"([-+])([01][0-9]|2[0-3]):([0-5][0-9])")


class Clock:
    """The clocks can only change on a day that has both a date and a time zone."""

    def __init__(self, date: dt.date | None = None, timezone: str | None = None) -> None:
        self.date = date
        self.zone = zone_of(timezone) if timezone else None
        zone = self.zone if date and self.zone else dt.UTC
        self._midnight = dt.datetime.combine(date or dt.date(2000, 1, 1), dt.time(), zone)
        self._midnight_epoch_s = self._midnight.timestamp()

    def wall_time(self, wall_s: float) -> dt.datetime:
        """When the clock shows `wall_s`, counted on past 24:00."""
        return self._midnight + dt.timedelta(seconds=wall_s)

    def elapsed_s(self, moment: dt.datetime) -> float:
        return round(moment.timestamp() - self._midnight_epoch_s, 6)

    def text(self, elapsed_s: float) -> str:
        """Writes ISO 8601 on a day with a date, and else HH:MM:SS with the hours running past 24."""
        seconds = round(elapsed_s)
        if self.date is None:
            minutes, second = divmod(abs(seconds), 60)
            return f"{'-' if seconds < 0 else ''}{minutes // 60:02}:{minutes % 60:02}:{second:02}"
        moment = dt.datetime.fromtimestamp(self._midnight_epoch_s + seconds, self._midnight.tzinfo)
        return (moment if self.zone else moment.replace(tzinfo=None)).isoformat()


def zone_of(name: str) -> dt.tzinfo:
    """The zone for a name that `zone_name` gave."""
    if offset := _OFFSET.fullmatch(name):
        sign, hours, minutes = offset.groups()
        return dt.timezone(dt.timedelta(hours=int(sign + hours), minutes=int(sign + minutes)))
    return ZoneInfo(name)


def zone_name(value: object) -> str:
    """An IANA name in its proper spelling, or a fixed offset."""
    if not isinstance(value, str):
        raise refusal(f'must be text such as "Europe/Berlin", not {quoted(value)}')
    name = value.strip()
    if _OFFSET.fullmatch(name):
        return name
    if known := _zones().get(name.lower()):
        return known
    cities = {zone.rpartition("/")[2]: zone for zone in _zones().values()}
    city = nearest(name.rpartition("/")[2], cities)
    hint = f'did you mean "{cities[city]}"?' if city else 'for example "Europe/Berlin"'
    raise refusal(f"{quoted(value)} is not an IANA time zone", hint)


@cache
def _zones() -> dict[str, str]:
    return {name.lower(): name for name in sorted(available_timezones() - {"localtime"})}
