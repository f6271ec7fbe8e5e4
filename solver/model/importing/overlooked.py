"""Warnings about columns that stay metadata, although the plan is probably wrong without them."""

import re
from collections.abc import Collection, Iterator

from solver.model.importing.cells.column import Column
from solver.model.importing.findings import Finding, column_flag
from solver.model.importing.vocabulary import is_among, words_of

_TIME = r"\d\d?:\d\d(:00)?( ?[ap]m)?"
_PICKUP = r"pick ?-?up|collection|abholung|collecte|enlèvement|recogida|coleta|ritiro|ophalen"
_DEPOT = r"depot|dépôt|depósito|deposito|warehouse"
_DRONE_WORDS = {"drone", "drones", "drohne", "dron", "uav"}
_NO = r"no?|false|0|nein|non|não|nee|falsch|faux"
_YES = r"y(es)?|true|1|x|ja|oui|s[ií]m?|wahr|vrai"


def overlooked_in_orders(column: Column, taken: Collection[str]) -> Iterator[Finding]:
    header = column.header
    if is_among("dates", header) and len(dates := {text.partition(" ")[0] for text in column.texts}) > 1:
        message = f"has {len(dates):,} different dates, and all rows are planned for one day"
        yield Finding(message, "keep only that day's rows if these are delivery dates", header=header)
    if "pickup_kg" not in taken and column.any_is(_PICKUP):
        hint = 'to have them collected, move their weights to a column "Pickup (kg)"'
        yield Finding("marks some rows as pickups, which were read as deliveries", hint, header=header)
    if sum(bool(re.fullmatch(_DEPOT, text)) for text in column.texts) == 1 < len(column.texts):
        yield Finding("marks a row as the depot, which was read as an order", "delete that row", header=header)
    if "serve_by" not in taken and _DRONE_WORDS & set(words_of(header)) and column.any_is(f"{_NO}|{_YES}"):
        hint = 'to keep drones from an order, write "van" in a column "Serve by"'
        yield Finding("seems to say where drones may go, but is only a note", hint, header=header)
    open_ends = [name for name in ("window_start", "window_end") if name not in taken and "time_window" not in taken]
    has_windows = open_ends and column.any_is(f"{_TIME} ?- ?{_TIME}")
    if has_windows or (open_ends and column.any_is(_TIME)):
        flags = tuple(column_flag(name, header) for name in (["time_window"] if has_windows else open_ends))
        yield Finding("holds times, but was not taken for a time window", None, flags, header=header)
