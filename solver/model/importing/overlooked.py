"""Warnings about columns that stay metadata, although the plan is probably wrong without them."""

import re
from collections.abc import Collection, Iterator

from solver.model.importing.cells.column import Column
from solver.model.importing.cells.words import NO, YES
from solver.model.importing.findings import RECALCULATE, Finding, Flag, column_flag
from solver.model.importing.sheet import is_formula
from solver.model.importing.vocabulary import has_word_among, is_among, pattern_of, words_of

_DATE = r"\d{1,4}[-./]\d\d?[-./]\d{1,4}(t|,? )"
_CLOCK = r"(\d\d?[:h]\d\d(:00(\.0+)?)?( ?[ap]m| uhr)?|\d\d? ?[ap]m)"
_TIME = rf"({_DATE})?{_CLOCK}( ?(z|utc|\+\d\d:?\d\d)|(?<=:\d\d:\d\d) ?-\d\d:?\d\d)?"
_WINDOW = rf"(?=.*\d)(.*\b)?({_DATE})?({_CLOCK}|\d\d?)z? ?(-|/|to|bis) ?{_TIME}\b.*"
_DRONE_WORDS = {"drone", "drones", "drohne", "dron", "uav"}
_LONGEST_MARK = 30
_DATES_OFFERED = 5


def overlooked_in_orders(column: Column, taken: Collection[str]) -> Iterator[Finding]:
    header = column.header
    if is_among("dates", header) and len(dates := {text.partition(" ")[0] for text in column.texts}) > 1:
        message = f"has {len(dates):,} different dates, and all rows are planned for one day"
        flags = tuple(Flag("only", (f"{header}={date}*",)) for date in sorted(dates)[:_DATES_OFFERED])
        yield Finding(message, "if these are delivery dates, keep one day's rows", flags, header=header)
    if any(map(is_formula, column.cells)):
        yield Finding("has a formula that was never calculated", RECALCULATE, header=header)
    yield from overlooked_marks(column, taken)
    yield from _cancellations(column)
    if "serve_by" not in taken and _DRONE_WORDS & set(words_of(header)) and column.any_is(f"{NO}|{YES}"):
        hint = 'to keep drones from an order, write "van" in a column "Serve by"'
        yield Finding("seems to say where drones may go, but is only a note", hint, header=header)


def _cancellations(column: Column) -> Iterator[Finding]:
    marks = [text for text in column.texts if pattern_of("cancellations").fullmatch(text)]
    if _says_yes(column) and has_word_among("cancellations", column.header):
        marks += [text for text in column.texts if re.fullmatch(YES, text)]
    if marks:
        rule = f"{column.header}!={'|'.join(sorted(set(marks)))}"
        message = f"marks {len(marks):,} of the rows as cancelled, and those were read as orders too"
        yield Finding(message, None, (Flag("only", (rule,)),), header=column.header)


def overlooked_times(column: Column, taken: Collection[str]) -> Iterator[Finding]:
    header = column.header
    open_ends = [name for name in ("window_start", "window_end") if name not in taken]
    if open_ends and "time_window" not in taken and not has_word_among("past_events", header):
        is_time = column.any_is(_TIME)
        if is_time or column.any_is(_WINDOW):
            flags = tuple(column_flag(name, header) for name in (open_ends if is_time else ["time_window"]))
            yield Finding("holds times, but was not taken for a time window", None, flags, header=header)


def overlooked_marks(column: Column, taken: Collection[str]) -> Iterator[Finding]:
    """Under a header that is not known, "Pickup" may as well mean that the customer comes for the parcel."""
    header = column.header
    marks = [text for text in column.texts if len(text) < _LONGEST_MARK]
    as_type = () if column.field or "stop_type" in taken else (column_flag("stop_type", header),)
    if not {"pickup_kg", "is_pickup"} & set(taken):
        message = "marks some rows as pickups, which were read as deliveries"
        if any(map(pattern_of("pickups").search, marks)) or set(column.texts) == {"p", "d"}:
            yield Finding(message, None, as_type, header=header)
        elif _says_yes(column) and has_word_among("pickups", header):
            yield Finding(message, None, (column_flag("is_pickup", header),), header=header)
    depots = [text for text in marks if pattern_of("depots").search(text) or pattern_of("warehouses").fullmatch(text)]
    if len(depots) == 1 < len(column.cells):
        hint = "if it is no order, delete that row"
        yield Finding("marks a row as the depot, which was read as an order", hint, header=header)


def _says_yes(column: Column) -> bool:
    return column.any_is(YES) and all(re.fullmatch(f"{YES}|{NO}", text) for text in column.texts)
