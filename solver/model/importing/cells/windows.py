"""Time windows that are written in one cell: "8-12", "08:00 to 12:00; 14:00 to 16:00", "before noon"."""

import datetime as dt
import re
from contextlib import suppress
from dataclasses import replace

from solver.model.clock import DAY_S
from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.cells.times import Moment, read_time
from solver.model.importing.findings import UnreadableError, column_flag
from solver.model.importing.sheet import Cell, plain_text, text_of

Window = tuple[Moment | None, Moment | None]

_ANY_TIME = re.compile(
    r"24 ?[/x] ?7|24 ?h(/24)?( 7j/7)?|24 ?(hours|hrs)|always|"
    r"any|any ?time|all day|flexible|open|ganzt(ä|ae)gig|ganztags|jederzeit|egal|toute la journée|todo el día|"
    r"dia todo|tutto il giorno|hele dag|cały dzień|全天|終日|指定なし"
)
_FROM = (
    r"(?:from|after|not before|ab|von|nach|après|dès|à partir de|de|desde|das|dalle|dopo|van|vanaf|na|od|\u0441|>=?)"
)
_UNTIL = r"(?:until|till|before|by|not after|bis|vor|avant|jusqu'à|hasta|antes de|até|entro|tot|voor|do|до|<=?)"
_BETWEEN = re.compile(r"(?:between|zwischen|entre|tussen) (.+) (?:and|und|et|y|e|en) (.+)")
_WINDOW_JOINT = re.compile(r" ?(?:[;|\n&、]|,(?!\d\d\b(?![:.-]))| (?:and|or|und|oder|et|ou|y|o|e|en|of) ) ?")
_END_JOINT = re.compile(rf" ?(?:-+|~|\u301c|/|\.\.+|至|到) ?| (?:to|à|a|às|alle|{_UNTIL}) ")
_NOON_S = DAY_S // 2


def read_windows(cell: Cell, column: Column) -> list[Window]:
    if isinstance(cell, list):
        pairs = cell if all(isinstance(entry, list) for entry in cell) else [cell]
        if any(len(pair) != 2 for pair in pairs):
            raise UnreadableError("must be a start and an end, or a list of such pairs")
        return [(_end(start, column), _end(end, column)) for start, end in pairs]
    if isinstance(cell, dt.datetime) and cell.time() == dt.time():
        hint = "a spreadsheet turns 8-12 into a date; write 08:00-12:00"
        raise UnreadableError(f"{quoted(text_of(cell))} is a date, not a time window", hint)
    text = _BETWEEN.sub(r"\1 - \2", plain_text(cell))
    if _ANY_TIME.fullmatch(text):
        return []
    if whole := _window(text, column):
        return [whole]
    pieces = _WINDOW_JOINT.split(text)
    if len(pieces) == 1:
        pieces = re.split(r" / |(?<=\d\d)[ /](?=\d+[:.]\d\d ?-)", text)
    windows = [window for piece in pieces if (window := _window(piece, column))]
    if len(windows) == len(pieces):
        return windows
    if _time(text, column):
        hint = "if the column is neither, take it for no field"
        flags = [column_flag(field, column.header) for field in ("window_start", "window_end")]
        flags.append(column_flag(column.field, ""))
        raise UnreadableError(f"{quoted(text)} is one time, and could be the window's start or its end", hint, *flags)
    raise UnreadableError(f"{quoted(text_of(cell))} is not a time window", 'write it as 08:00-12:00, or "before 12:00"')


def _window(text: str, column: Column) -> Window | None:
    if (only := re.fullmatch(rf"(?:{_UNTIL}|-) ?(.+)", text)) and (end := _time(only[1], column)):
        return None, end
    if (only := re.fullmatch(rf"{_FROM} ?(.+)|(.+?) ?[-+]", text)) and (start := _time(only[1] or only[2], column)):
        return start, None
    text = re.sub(rf"^{_FROM} ", "", text)
    for joint in _END_JOINT.finditer(text):  # A date has dashes too, so each dash is tried.
        first = text[: joint.start()]
        second = text[joint.end() :]
        if (start := _time(first, column)) and (end := _time(second, column)):
            is_clear = start.date or not second[-1].isdigit() or (column.is_public and second.startswith("0"))
            if not is_clear and 0 < end.seconds < start.seconds < _NOON_S:
                afternoon = Moment(end.seconds + _NOON_S).clock
                message = f"{quoted(text)} could end at {afternoon}, or at {end.clock} the next day"
                raise UnreadableError(message, "write it on the 24-hour clock, or with AM and PM")
            return _in_one_half(start, first, second, end), replace(end, date=end.date or start.date)
    return None


def _in_one_half(start: Moment, first: str, second: str, end: Moment) -> Moment:
    """In "1-5 pm" the start is in the afternoon too."""
    if re.search(r"p\.? ?m?\.?$", second) and first[-1].isdigit() and start.seconds + _NOON_S < end.seconds:
        return replace(start, seconds=start.seconds + _NOON_S)
    return start


def _time(text: str, column: Column) -> Moment | None:
    if re.fullmatch(r"\d{1,2}[.,]\d\d", text):  # In a window this is never a fraction of an hour.
        text = re.sub("[.,]", ":", text)
    with suppress(UnreadableError):
        return read_time(text.strip(), column)
    return None


def _end(cell: Cell, column: Column) -> Moment | None:
    return None if cell is None else read_time(cell, column)
