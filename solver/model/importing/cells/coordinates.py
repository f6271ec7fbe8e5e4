"""Latitudes and longitudes, apart or in one cell, and places on a plane."""

import re

from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.cells.numbers import read_number
from solver.model.importing.findings import UnreadableError, column_flag
from solver.model.importing.sheet import Cell, plain_text, text_of

_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_MINUTES = "['\u2032\u2019]"
_SECONDS = f'(?:["\u201d]|{_MINUTES}{{2}})'
_ANGLE = re.compile(
    rf"'?([-+nsew]?) ?{_PART}(?: ?[°o] ?(?:{_PART} ?{_MINUTES} ?(?:{_PART} ?{_SECONDS})?)?)? ?([nsew]?)"
)
_WKT_POINT = re.compile(r"(?:srid=4326;)?point ?z? ?\( ?(\S+) (\S+?)(?: \S+)? ?\)")
# Google's pin comes before the middle of its view.
_LINKS = [
    re.compile(pattern.replace("#", r"(-?\d+\.\d+)"))
    for pattern in ("!3d#!4d#", "mlat=#&mlon=#", r"(?:[=@]|geo:)#(?:,|%2c)\+?#")
]
_PAIR_JOINTS = (r" ?[;/|] ?", r", ", r"(?<=[ns]),? ?", r",", r" ")
_NEGATIVE_HEADER = {"lat": re.compile(r"[ (°_](S|[Ss]outh)\)?$"), "lon": re.compile(r"[ (°_](W|[Ww]est)\)?$")}
_NO_CITY_KM = 5000


def read_degrees(cell: Cell, column: Column) -> float:
    hemispheres = "ns" if column.field == "lat" else "ew"
    if (degrees := _degrees(cell, hemispheres)) is None:
        lost_mark = re.fullmatch(r"-?\d{1,3}([.,]\d{3}){2,}|-?\d{4,}([.,]\d+)?", plain_text(cell))
        hint = "a spreadsheet may have dropped its decimal mark, or it is on a national grid" if lost_mark else None
        raise UnreadableError(f"{quoted(text_of(cell))} is not a number of degrees", hint)
    # "Longitude (W)" has values with no sign.
    return -abs(degrees) if _NEGATIVE_HEADER[column.field].search(column.header) else degrees


def read_point(cell: Cell, column: Column) -> dict[str, float]:
    """The latitude comes first, unless the format or the header says otherwise."""
    if isinstance(cell, dict):
        return _geojson_point(cell)
    text = plain_text(cell)
    if wkt := _WKT_POINT.fullmatch(text):
        pairs = [[wkt[2], wkt[1]]]
    elif link := next(filter(None, (pattern.search(text) for pattern in _LINKS)), None):
        pairs = [[link[1], link[2]]]
    else:
        step = -1 if re.search(r"(lon|lng).*lat", column.header.lower()) else 1
        pairs = [re.split(joint, text.strip("()[] "))[::step] for joint in _PAIR_JOINTS]
        if text.startswith("[") and "lat" not in column.header.lower():
            message = f"{quoted(text)} was read as latitude, then longitude"
            column.warn_once("order", message, 'if it is the other way round, name the column "lon, lat"')
    for pair in pairs:
        if len(pair) == 2 and (lat := _degrees(pair[0], "ns")) is not None:
            lon = _degrees(pair[1], "ew")
            if lon is not None and not re.fullmatch(r"\d+,\d+", text):  # that is one number with a decimal comma
                return {"lat": lat, "lon": lon}
    raise UnreadableError(f"{quoted(text_of(cell))} is not a latitude and a longitude", "such as 47.141, 9.5209")


def read_plane(cell: Cell, column: Column) -> float:
    """Map programs also call degrees and metres X and Y."""
    number = read_number(cell, column)
    if column.unit is None:
        in_km, in_m = column.unit_flags("km", "m")
        shown = quoted(text_of(cell))
        if abs(number) <= 180 and re.search(r"[.,]\d{4}", text_of(cell)):
            in_degrees = column_flag("lon" if column.field == "x" else "lat", column.header)
            raise UnreadableError(f"{shown} could be degrees or km", None, in_degrees, in_km, field=column.field)
        if abs(number) > _NO_CITY_KM:
            raise UnreadableError(f"{shown} could be metres or km", None, in_m, in_km, field=column.field)
        column.warn_once("unit", f"{shown} and the rest were read as km on a plane", None, in_km, in_m)
    return round(number * (column.unit.factor if column.unit else 1), 9)


def _degrees(cell: Cell, hemispheres: str) -> float | None:
    text = plain_text(cell).strip()
    if re.fullmatch(r"[-+]?\d+(\.\d+)?e[-+]?\d{1,2}", text):
        return round(float(text), 10)
    if not (angle := _ANGLE.fullmatch(text)):
        return None
    before, *parts, after = angle.groups()
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts)
    if (before + after).strip("+-") not in hemispheres or max(minutes, seconds) >= 60:
        return None
    sign = -1 if set(before + after) & set("-sw") else 1
    return round(sign * (degrees + minutes / 60 + seconds / 3600), 10)


def _geojson_point(geometry: dict[str, Cell]) -> dict[str, float]:
    kind, position = geometry.get("type"), geometry.get("coordinates")
    if kind == "MultiPoint" and isinstance(position, list) and len(position) == 1:
        kind, position = "Point", position[0]
    if kind != "Point":
        raise UnreadableError(f"is a {quoted(kind)}, not a point", "export one point for each place")
    if isinstance(position, list) and len(position) > 1:
        lon, lat = _degrees(position[0], "ew"), _degrees(position[1], "ns")
        if lon is not None and lat is not None:
            return {"lat": lat, "lon": lon}
    raise UnreadableError("has no longitude and latitude in degrees", "export it in WGS 84 (EPSG:4326)")
