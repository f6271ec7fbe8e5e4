"""Latitudes and longitudes, apart or in one cell, and places on a plane."""

import re
from urllib.parse import unquote_plus

import numpy as np

from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.cells.numbers import read_number
from solver.model.importing.findings import UnreadableError, column_flag
from solver.model.importing.shapes import positions_in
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
_DIRECTIONS = re.compile(r"/dir/|/directions|[?&](?:destination|daddr|saddr|origin|route|rtp)=")
_POINT = r"(-?\d+\.\d+)[,_] ?(-?\d+\.\d+)"
# These are the end of the way in a link's query (Google, Apple, OpenStreetMap, Bing), and in Google's path.
_DESTINATIONS = [
    re.compile(
        rf"[?&](?:(?:destination|daddr|to)=(?:[^&]* to:|ll\.)?|route=[^&]*;|rtp=[^&]*~pos\.){_POINT}(?:[&#_]|$)"
    ),
    re.compile(rf"/dir/(?:[^/@?]*/)*{_POINT}/?(?:/@|/data=|\?|$)"),
]
_PAIR_JOINTS = (r" ?[;/|] ?", r", ", r"(?<=[ns]),? ?", r",", r" ")
_NEGATIVE_HEADER = {"lat": re.compile(r"[ (°_](S|[Ss]outh)\)?$"), "lon": re.compile(r"[ (°_](W|[Ww]est)\)?$")}
_NO_CITY_KM = 5000
_WIDEST_SITE_DEGREES = 0.005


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
        return _geojson_point(cell, column)
    text = plain_text(cell)
    if wkt := _WKT_POINT.fullmatch(text):
        pairs = [[wkt[2], wkt[1]]]
    elif _DIRECTIONS.search(text):
        pairs = [_destination(text_of(cell))]
    elif link := next(filter(None, (pattern.search(text) for pattern in _LINKS)), None):
        pairs = [[link[1], link[2]]]
    else:
        step = -1 if re.search(r"(lon|lng).*lat|x\W?y$", column.header.lower()) else 1
        pairs = [re.split(joint, text.strip("()[] "))[::step] for joint in _PAIR_JOINTS]
        if text.startswith("[") and "lat" not in column.header.lower():
            message = f"{quoted(text)} was read as latitude, then longitude"
            column.warn_once("order", message, 'if it is the other way round, name the column "lon, lat"')
    for pair in pairs:
        if len(pair) == 2 and (lat := _degrees(pair[0], "ns")) is not None:
            lon = _degrees(pair[1], "ew")
            if lon is not None and not re.fullmatch(r"\d+,\d+", text):  # That is one number with a decimal comma.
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


def _destination(link: str) -> list[str]:
    """A link to directions also has the coordinates of its origin, and of the middle of the view."""
    for pattern in _DESTINATIONS:
        if found := pattern.search(unquote_plus(link[:4000]).lower()):
            return list(found.groups())
    hint = "use a link to the place itself, or its latitude and longitude"
    raise UnreadableError(
        "is a link to directions, and does not give the destination's coordinates", hint, column_flag("location", "")
    )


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
    angle_degrees = round(degrees + minutes / 60 + seconds / 3600, 10)
    return -angle_degrees if set(before + after) & set("-sw") else angle_degrees


def _geojson_point(geometry: dict[str, Cell], column: Column) -> dict[str, float]:
    kind = geometry.get("type")
    position = geometry.get("coordinates")
    points = positions_in(position)
    if kind != "Point":
        if not len(points) or np.ptp(points, axis=0).max() > _WIDEST_SITE_DEGREES:
            hint = "export one point for each place; no-fly zones are read with --as no_fly_zones"
            raise UnreadableError(f"is a {quoted(kind)}, not a point", hint)
        if len(points) > 1:
            column.warn_once("outline", f"is a {quoted(kind)}, so its middle was taken")
        position = ((points.min(axis=0) + points.max(axis=0)) / 2).tolist()
    if isinstance(position, list) and len(position) > 1:
        lon = _degrees(position[0], "ew")
        lat = _degrees(position[1], "ns")
        if lon is not None and lat is not None:
            return {"lat": lat, "lon": lon}
    raise UnreadableError("has no longitude and latitude in degrees", "export it in WGS 84 (EPSG:4326)")
