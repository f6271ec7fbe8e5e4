"""GeoJSON features as no-fly zones. None is passed over, as a missing zone would be flown through."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter, ValidationError

from solver.model.day import NoFlyZone
from solver.model.day.limits import MAX_ZONE_CORNERS, MAX_ZONES
from solver.model.faults import InputError, quoted, refusal
from solver.model.fields import MAX_TEXT, Metadata
from solver.model.importing.choices import Choices
from solver.model.importing.findings import Finding, column_flag
from solver.model.importing.formats.geojson import GEOMETRY
from solver.model.importing.shapes import shapes_of
from solver.model.importing.sheet import Row, Sheet, text_of
from solver.model.reading import validate
from solver.model.reading.numbers import as_number

_ID_NAMES = ("id", "identifier", "name", "designator", "ident", "feature_id", "zone_id", "title", "objectid")
_KM_IN = {"radius_km": 1.0, "radius_m": 0.001, "radius_nm": 1.852, "radius": 0.001}
_HEIGHT = re.compile("lower|upper|floor|ceiling|altitude", re.IGNORECASE)
_LONGEST_PROPERTY = 300
_METADATA = TypeAdapter[dict[str, Any]](Metadata)


@dataclass
class ZoneList:
    rows: list[Row]
    columns: dict[str, str]  # the property taken for each field
    zones: list[dict[str, Any]] = field(default_factory=list)
    zone_rows: list[int] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)


def read_zones(sheet: Sheet, choices: Choices) -> ZoneList:
    if sheet.headers is None:
        raise refusal("zones are read from GeoJSON, and this is a table", "export the zones as GeoJSON in WGS 84")
    if choices.defaults:
        raise refusal("does not apply to zones", path="default")
    read = ZoneList(list(sheet.rows), _columns(sheet.headers, choices))
    taken, corners = Counter[str](), 0
    for row in read.rows:
        record = {header: cell for header, cell in zip(sheet.headers, row.cells, strict=False) if cell is not None}
        try:
            zones = list(_zones_of(record, read.columns, row.number, taken))
        except InputError as error:
            read.errors += (
                Finding(f"{one.path} {one.message}".strip(), one.hint, row=row.number) for one in error.errors
            )
            continue
        read.zones, read.zone_rows = read.zones + zones, read.zone_rows + [row.number] * len(zones)
        corners += sum(len(zone.get("polygon", ())) for zone in zones)
        if len(read.zones) > MAX_ZONES or corners > MAX_ZONE_CORNERS:
            limit = f"{MAX_ZONES:,} zones" if len(read.zones) > MAX_ZONES else f"{MAX_ZONE_CORNERS:,} corners"
            raise refusal(f"the file has more than the limit of {limit}", "export only the region that the vans serve")
    read.warnings += _assumptions(sheet.headers, read)
    return read


def _columns(headers: list[str], choices: Choices) -> dict[str, str]:
    by_name = {re.sub(r"\W+", "_", header.lower()).strip("_"): header for header in headers}
    found = {"id": next((by_name[name] for name in _ID_NAMES if name in by_name), "")}
    found |= dict([(name, by_name[name]) for name in _KM_IN if name in by_name][:1])
    for pair in choices.columns:
        name, _, header = (part.strip() for part in pair.partition("="))
        if name not in ("id", *_KM_IN):
            raise refusal(
                f"{quoted(name)} is not a field of this list", f"the fields are id, {', '.join(_KM_IN)}", "column"
            )
        if header and header not in headers:
            raise refusal(f"no feature has the property {quoted(header)}", path="column")
        found = {"id": found["id"], name: header} if name in _KM_IN else found | {name: header}
    return {name: header for name, header in found.items() if header}


def _zones_of(
    record: dict[str, Any], columns: dict[str, str], number: int, taken: Counter[str]
) -> Iterator[dict[str, Any]]:
    """A feature of several parts, or one whose name is not its own, gives zones that are numbered."""
    radii_km = [as_number(record[columns[name]]) * km for name, km in _KM_IN.items() if columns.get(name) in record]
    if own := {name: record[name] for name in ("polygon", "center") if name in record and GEOMETRY not in record}:
        shapes = [own | ({"radius_km": radii_km[0]} if radii_km else {})]  # as a day holds it
    else:
        shapes = list(shapes_of(record.get(GEOMETRY), radii_km[0] if radii_km else None))
    name = text_of(record.get(columns.get("id", ""), f"zone-{number}"))[: MAX_TEXT - 10]
    others = {key: value for key, value in record.items() if key not in (GEOMETRY, *own, *columns.values())}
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


def _fits(metadata: dict[str, Any]) -> bool:
    try:
        return bool(_METADATA.validate_python(metadata))
    except ValidationError:
        return False


def _assumptions(headers: list[str], read: ZoneList) -> Iterator[Finding]:
    if not read.rows:
        yield Finding("the file has no features, so there are no zones")
    if header := read.columns.get("radius"):
        flags = column_flag("radius_km", header), column_flag("radius_nm", header)
        yield Finding("has no unit, and is taken to be in metres", None, flags, header=header)
    if heights := [header for header in headers if _HEIGHT.search(header)]:
        message = "is not read: every zone is closed at all heights, and all day"
        yield Finding(message, "take out the zones that do not bind your drones", header=heights[0])
