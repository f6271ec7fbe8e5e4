"""Ids, skills and choices."""

import re

from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.findings import Flag, UnreadableError
from solver.model.importing.sheet import Cell, text_of
from solver.model.importing.vocabulary import is_among, words_of

YES = r"y(es)?|true|1|x|ja|oui|s[iíì]m?|wahr|vrai|tak|是"
NO = r"no?|false|0|nein|non|não|nee|nie|falsch|faux|否"

_VEHICLES = {
    "any": "any either both all egal beide beliebig tous indifferent cualquiera ambos qualquer entrambi",
    "van": "van truck vehicle driver transporter lieferwagen fahrzeug camion camionnette fourgon furgoneta furgone bus",
    "drone": "drone uav drohne dron дрон 无人机 ドローン 드론",
}


def read_id(cell: Cell, column: Column) -> str:
    text = text_of(cell)
    if re.fullmatch(r"\d[.,]\d+E\+\d\d", text):
        message = f"{quoted(text)} looks like a long number that a spreadsheet has rounded"
        column.warn_once("rounded", message, "format that column as text, and export it again")
    return re.sub(r"^'(?=\d+$)", "", text)  # An apostrophe keeps a number as text.


def read_skills(cell: Cell, column: Column) -> list[str]:
    words = map(text_of, cell) if isinstance(cell, list) else re.split(r"[,;|\n、\uff0c]", text_of(cell))
    return list(dict.fromkeys(filter(None, map(str.strip, words))))


def read_yes(cell: Cell, column: Column) -> bool:
    text = text_of(cell).lower()
    if not re.fullmatch(f"{YES}|{NO}", text):
        raise UnreadableError(f"{quoted(text_of(cell))} is neither yes nor no")
    return bool(re.fullmatch(YES, text))


def read_stop_type(cell: Cell, column: Column) -> str:
    text = text_of(cell)
    if is_among("depots", text):
        return "depot"
    if is_among("warehouses", text):  # This may as well be a kind of customer.
        message = f"{quoted(text)} may mark the depot, and was read as an order"
        column.warn_once("warehouse", message, None, Flag("only", (f"{column.header}!={text}",)))
    if is_among("pickups", text) or (text.upper() == "P" and column.any_is("d")):
        return "pickup"
    return "delivery"


def read_vehicle(cell: Cell, column: Column) -> str:
    words = [word for word in words_of(text_of(cell)) if word not in ("only", "nur", "by")]
    for vehicle, names in _VEHICLES.items():
        if len(words) == 1 and words[0] in names.split():
            return vehicle
    raise UnreadableError(f"{quoted(text_of(cell))} is none of {', '.join(_VEHICLES)}")
