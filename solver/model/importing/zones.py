"""Features as no-fly zones. None is passed over in silence, as a missing zone would be flown through."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from pydantic import TypeAdapter, ValidationError

from solver.model.day import NoFlyZone
from solver.model.day.limits import MAX_ZONE_CORNERS, MAX_ZONES
from solver.model.faults import InputError, quoted, refusal
from solver.model.fields import MAX_TEXT, Metadata
from solver.model.importing import units
from solver.model.importing.area import CUT_IT, NearbyArea
from solver.model.importing.cells.column import Column
from solver.model.importing.cells.numbers import read_radius
from solver.model.importing.choices import Choices
from solver.model.importing.findings import Finding, LeftOut, UnreadableError
from solver.model.importing.formats.geojson import GEOMETRY, Record
from solver.model.importing.kinds import ZONES
from solver.model.importing.layouts import layout_of
from solver.model.importing.paths import Paths, values_at
from solver.model.importing.results import Reading
from solver.model.importing.selection import chosen_rows, rules_of
from solver.model.importing.shapes import positions_in, shapes_of
from solver.model.importing.sheet import Cell, Sheet, text_of
from solver.model.importing.table import table_in
from solver.model.reading import validate
from solver.model.reading.numbers import as_number

_ID_NAMES = ("id", "identifier", "name", "designator", "ident", "feature_id", "zone_id", "title", "objectid")
_RADIUS_NAMES = ("radius_km", "radius_m", "radius_nm", "radius")
_RESTRICTS = "restriction|restrictions|restrictionType|type|zoneType!=NO_RESTRICTION|NO RESTRICTION|NoRestriction"
_LIMITS = {
    "every zone is closed at all heights": re.compile(
        "lower|upper|floor|ceiling|altitude|height|(min|max).?alt", re.IGNORECASE
    ),
    "every zone is closed all day, on every date": re.compile(
        r"(start|end|begin).?(date|time)|valid.?(from|to|until)|schedule|time span|hours|^active|expir|^(start|end)$",
        re.IGNORECASE,
    ),
}
_LONGEST_PROPERTY = 300
_METADATA = TypeAdapter[dict[str, Any]](Metadata)


def read_zones(sheets: list[Sheet], choices: Choices, area: NearbyArea | None) -> Reading:
    if not sheets or sheets[0].headers is None:
        raise refusal("this is a table, and zones are read from GeoJSON, KML or ED-269", "export the zones as GeoJSON")
    table = table_in(sheets[0], ())
    layout_of(table, ZONES)  # This refuses a list of another kind by its name.
    headers = table.titles
    if choices.defaults or choices.merge:
        raise refusal("does not apply to zones", path="default" if choices.defaults else "merge")
    read = Reading([], table, columns=_columns(headers, choices))
    read.first_cells = {header: [row.cell(at) for row in table.first_rows] for at, header in enumerate(headers)}
    read.first_cells.pop(GEOMETRY, None)
    paths = Paths(headers)
    left_out = LeftOut()
    unread: dict[str, Finding] = {}
    taken = Counter[str]()
    corners = 0
    for row in chosen_rows(table.rows, rules_of(choices.only, [_RESTRICTS], paths), paths, left_out):
        record = {header: cell for header, cell in zip(headers, row.cells, strict=False) if cell is not None}
        try:
            radius_km = _radius_km(record, read.columns, row.number)
            if area and not _reaches(area, record, radius_km):
                left_out.add(row.number, area.outside)
                continue
            if choices.day and _has_ended(record, choices.day):
                left_out.add(row.number, f"it ended before {choices.day}")
                continue
            zones = list(_zones_of(record, radius_km, read.columns, row.number, taken))
        except InputError as error:
            read.errors += (
                Finding(f"{one.path} {one.message}".strip(), one.hint, row=row.number) for one in error.errors
            )
            zones = []
        for consequence, name in _limits_in(record):
            hint = "take out the zones that do not bind your drones, for example with --only"
            unread.setdefault(consequence, Finding(f"is not read: {consequence}", hint, row=row.number, header=name))
        read.row_count += 1
        read.entries += zones
        read.entry_rows += [row.number] * len(zones)
        corners += sum(len(zone.get("polygon", ())) for zone in zones)
        if len(read.entries) > MAX_ZONES or corners > MAX_ZONE_CORNERS:
            limit = f"{MAX_ZONES:,} zones" if len(read.entries) > MAX_ZONES else f"{MAX_ZONE_CORNERS:,} corners"
            hint = "lower --within-km" if area else CUT_IT
            raise refusal(f"the file has more than the limit of {limit}", hint)
    read.warnings += (warning for column in read.columns.values() for warning in column.warnings.values())
    read.warnings += [*unread.values(), *left_out.warnings()]
    if not read.row_count:
        read.warnings.append(Finding("no feature of the file was taken, so there are no zones"))
    return read


def _columns(headers: list[str], choices: Choices) -> dict[str, Column]:
    by_name = {re.sub(r"\W+", "_", header.lower()).strip("_"): header for header in headers}
    found = {"id": next((by_name[name] for name in _ID_NAMES if name in by_name), "")}
    found |= dict([(name, by_name[name]) for name in _RADIUS_NAMES if name in by_name][:1])
    for pair in choices.columns:
        name, _, header = (part.strip() for part in pair.partition("="))
        if name not in ("id", *_RADIUS_NAMES):
            hint = f"the fields are id, {', '.join(_RADIUS_NAMES)}"
            raise refusal(f"{quoted(name)} is not a field of this list", hint, "column")
        if header and header not in headers:
            raise refusal(f"no feature has the property {quoted(header)}", path="column")
        if name in _RADIUS_NAMES:
            found = {"id": found["id"]}
        found[name] = header
    return {
        name: Column(name, header, [], units.RADIUS.get(name.partition("_")[2]))
        for name, header in found.items()
        if header
    }


def _radius_km(record: Record, columns: dict[str, Column], number: int) -> float | None:
    """Only a point needs the radius that its properties give. A unit in the cell beats that of the property's name."""
    column = next((column for name, column in columns.items() if name != "id"), None)
    if (
        not column
        or column.header not in record
        or any("Polygon" in text_of(kind) for kind in values_at(record, [GEOMETRY, "type"]))
    ):
        return None
    column.row = number
    column.decimal = None if "," in text_of(record[column.header]) else "point"
    try:
        return read_radius(record[column.header], column)
    except UnreadableError as error:
        raise refusal(str(error), error.finding.hint, f"has a radius, {quoted(column.header)}, whose value") from None


def _reaches(area: NearbyArea, record: Record, radius_km: float | None) -> bool:
    """A zone whose place cannot be told stays, so that its fault is told."""
    points = positions_in(record.get(GEOMETRY))
    if not len(points) or (abs(points) > (360, 90)).any():
        return True
    radii_m = [as_number(value) for name, value in _leaves(record[GEOMETRY]) if name == "radius"]
    return area.reaches(points, max([radius_km or 0, *(radius / 1000 for radius in radii_m)]))


def _has_ended(record: Record, day: dt.date) -> bool:
    """Whether every period of the zone ended before the day, in any time zone."""
    periods = record.get("applicability") or record.get("limitedApplicability") or record
    for period in periods if isinstance(periods, list) else [periods]:
        ends = [*values_at(period, ["endDateTime"]), *values_at(period, ["time span end"])]
        if not ends or "YES" in values_at(period, ["permanent"]):
            return False
        end = re.match(r"\d{4}-\d\d-\d\d", text_of(ends[0]))
        if not end or end[0] >= str(max(day, dt.date(1, 1, 2)) - dt.timedelta(1)):
            return False
    return True


def _limits_in(record: Record) -> Iterator[tuple[str, str]]:
    """Each height and each time that the zone has, wherever in the feature it stands."""
    for name, value in _leaves(record):
        for consequence, pattern in _LIMITS.items():
            if value not in (None, "") and pattern.search(name):
                yield consequence, name


def _leaves(value: Cell, name: str = "") -> Iterator[tuple[str, Cell]]:
    """Each plain value, however deep, with its own key."""
    if isinstance(value, dict):
        for key, inner in value.items():
            if key == "coordinates":
                yield from _height_of(inner)
            elif key not in ("center", "polygon"):
                yield from _leaves(inner, key)
    elif isinstance(value, list):
        for inner in value:
            yield from _leaves(inner, name)
    else:
        yield name, value


def _height_of(coordinates: Cell) -> Iterator[tuple[str, Cell]]:
    """A position's third number is a height. The first position stands for all."""
    while isinstance(coordinates, list) and coordinates and isinstance(coordinates[0], list):
        coordinates = coordinates[0]
    if isinstance(coordinates, list) and len(coordinates) > 2 and coordinates[2]:
        yield "altitude", coordinates[2]


def _zones_of(
    record: Record, radius_km: float | None, columns: dict[str, Column], number: int, taken: Counter[str]
) -> Iterator[Record]:
    """A feature of several parts, or one whose name is not its own, gives zones that are numbered."""
    # A day holds a zone's shape in these keys, and a file may hold it so too.
    own = {name: record[name] for name in ("polygon", "center") if name in record and GEOMETRY not in record}
    if own:
        shapes = [own if radius_km is None else own | {"radius_km": radius_km}]
    else:
        shapes = list(shapes_of(record.get(GEOMETRY), radius_km))
    name = text_of(record.get(columns["id"].header) if "id" in columns else None)[: MAX_TEXT - 10] or f"zone-{number}"
    used = [GEOMETRY, *own, *(column.header for column in columns.values())]
    others = {key: value for key, value in record.items() if key not in used}
    for key, value in _leaves(record.get(GEOMETRY)):
        if key not in ("", "type", "subType", "radius"):
            others.setdefault(key, value)
    metadata = {key: value for key, value in others.items() if len(text_of(value)) <= _LONGEST_PROPERTY}
    for shape in shapes:
        own_name = name
        while taken[own_name]:
            taken[name] += 1
            own_name = f"{name} ({taken[name]})"
        taken[own_name] += 1
        zone = {"id": own_name} | shape
        validate(NoFlyZone, zone)
        yield zone | ({"metadata": metadata} if _fits(metadata) else {})


def _fits(metadata: Record) -> bool:
    try:
        return bool(_METADATA.validate_python(metadata))
    except ValidationError:
        return False
