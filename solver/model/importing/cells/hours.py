"""Opening hours with weekdays: "Mo-Fr 08:00-18:00; Sa 09:00-13:00", or "7am-10pm M-F, closed Sun"."""

import re
from collections.abc import Iterator

from solver.model.clock import DAY_S
from solver.model.day.times import Span, merged
from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.cells.times import Moment
from solver.model.importing.cells.windows import Window, read_windows
from solver.model.importing.findings import ClosedError, UnreadableError, flag_to_fill
from solver.model.importing.sheet import Cell, plain_text, text_of
from solver.model.importing.vocabulary import spellings

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

_ALL_DAY = (0, DAY_S)
_GROUPS_OF_DAYS = {day: [number] for number, day in enumerate(WEEKDAYS)}
_GROUPS_OF_DAYS |= {"all": [0, 1, 2, 3, 4, 5, 6], "working": [0, 1, 2, 3, 4], "weekend": [5, 6], "holidays": []}
_DAYS_BY_NAME = {name: days for group, days in _GROUPS_OF_DAYS.items() for name in spellings("weekdays", group)}
_DAY = rf"(?<![\w.])(?:{'|'.join(sorted(_DAYS_BY_NAME, key=len, reverse=True))})(?![^\W\d])"
_THROUGH = r"\.? ?(?:-|to|through|thru|bis|au|à|t/m) ?"
_DAYS = re.compile(rf"({_DAY}(?:(?:{_THROUGH}|\.? ?(?:[,&/+]|and|und|et) ?){_DAY})*)")
_CLOSED = re.compile("off|closed|geschlossen|fermée?|gesloten|cerrado|chiuso")
_FILLING = re.compile(r"^(?:[ ,:.]|du\b|le\b|on\b)+|(?:[ ,:]|\bon|\bdu)+$")


def read_hours(cell: Cell, column: Column) -> list[Window]:
    """With no date, the hours are those that hold on each working day on which the place is open."""
    try:
        windows = read_windows(cell, column)
        if not column.is_public:
            return windows
        spans = _spans(windows)
    except UnreadableError as error:
        try:
            week = _week(plain_text(cell), column) if isinstance(cell, str) else None
        except UnreadableError:
            week = None
        if week is None:
            raise error from None
        spans = _of_the_day(week, text_of(cell), column)
    if len(spans) > 1 and column.is_public:
        column.warn_once("several", "has several spans of hours, and a station takes one, so the longest was taken")
        spans = [max(spans, key=lambda span: span[1] - span[0])]
    return [(Moment(int(start)), Moment(int(end))) for start, end in spans if (start, end) != _ALL_DAY]


def _of_the_day(week: list[list[Span]], text: str, column: Column) -> list[Span]:
    if column.date:
        if not (spans := week[column.date.weekday()]):
            raise ClosedError(f"is closed on {WEEKDAYS[column.date.weekday()]}s")
        return spans
    date_flag = flag_to_fill("date", "YYYY-MM-DD")
    spans, *others = [spans for spans in week[:5] if spans] or [[]]
    for other in others:
        overlaps = ((max(start, one[0]), min(end, one[1])) for start, end in spans for one in other)
        spans = [(start, end) for start, end in overlaps if start < end]
    if not spans:
        raise ClosedError("has no hours that hold from Monday to Friday", None, date_flag)
    if any(day != spans for day in week):
        message = f"{quoted(text)} and the like differ by weekday, so the hours of Monday to Friday were taken"
        column.warn_once("weekday", message, None, date_flag)
    return spans


def _week(text: str, column: Column) -> list[list[Span]] | None:
    """As in OpenStreetMap, a rule after a semicolon replaces the earlier hours of its days."""
    week: dict[int, list[Span]] = {}
    days = list(range(7))
    remark = ""
    for rule in re.split(r"[;|\n]", text):
        if not _DAYS.search(rule) and not re.search(r"\d", rule) and not _CLOSED.fullmatch(rule.strip()):
            remark = remark or rule.strip()
            continue
        of_rule: dict[int, list[Span]] = {}
        for named, hours in _pairs(rule):
            days = _days(named) if named else days
            is_closed = bool(_CLOSED.fullmatch(hours))
            for day in days:
                earlier = of_rule.get(day, []) if named else week.get(day, [])
                of_rule[day] = [] if is_closed else earlier + _spans(read_windows(hours or "24/7", column))
        week |= of_rule
    if week and remark:
        column.warn_once("remark", f"has remarks such as {quoted(remark)}, which were not read")
    return [merged(week.get(day, [])) for day in range(7)] if week else None


def _pairs(rule: str) -> Iterator[tuple[str, str]]:
    """Each group of days with its hours, which stand either all before their days or all after them."""
    pieces = _DAYS.split(rule)
    texts = [_FILLING.sub("", text) for text in pieces[::2]]
    if not texts[0]:
        yield from zip(pieces[1::2], texts[1:], strict=True)
    elif len(texts) > 1 and texts[-1]:
        raise UnreadableError("has hours that belong to no day")
    else:
        yield from zip(pieces[1::2] or [""], texts, strict=False)


def _days(text: str) -> list[int]:
    days: list[int] = []
    for through, name in re.findall(rf"({_THROUGH})?({_DAY})", text):
        named = _DAYS_BY_NAME[name]
        if through and days and named:
            named = [(days[-1] + step) % 7 for step in range((named[0] - days[-1]) % 7 + 1)]
        days += named
    return days


def _spans(windows: list[Window]) -> list[Span]:
    spans: list[Span] = []
    for opens, closes in windows:
        start = opens.seconds if opens else 0
        end = closes.seconds if closes else DAY_S
        if end <= start:
            end += DAY_S
        # Registers end a whole day at 23:59, or a minute or two before that.
        spans.append((start, DAY_S if DAY_S - 300 <= end < DAY_S else end))
    return spans or [_ALL_DAY]
