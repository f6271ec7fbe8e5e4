"""GeoJSON, and other JSON that holds a list of objects. Each object is a row, and each of its keys is a column."""

from collections import Counter
from typing import Any

from solver.model.faults import quoted, refusal
from solver.model.importing.findings import Finding
from solver.model.importing.sheet import MAX_COLUMNS, Room, Sheet, filled_rows
from solver.model.reading import read_json

Record = dict[str, Any]

GEOMETRY = "geometry"

_DEGREES = ("CRS84", "4326", "4258", "4269")  # These are WGS 84, and its European and American near-twins.
_LIST_KEYS = ("features", "UASZoneList", "elements", "fuel_stations", "jobs", "data", "locations", "orders", "items")
_OWN_DOCUMENTS = {
    "depot": ("this is a whole day, not a list", "a whole day needs no import"),
    "routes": ("this is a plan, not a list", "give the file of orders that the plan was made from"),
}


def json_sheet(text: str, room: Room, warnings: list[Finding]) -> Sheet:
    if (values := sum(map(text.count, ",[{"))) > room.json_values:
        raise refusal(f"the JSON has about {values:,} values; the limit is {room.json_values:,}", room.hint)
    document = read_json(text.encode(), max_bytes=4 * room.bytes, max_values=room.json_values)
    under, entries = _list_in(document, warnings)
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise refusal("this is JSON, but it holds neither GeoJSON features nor a list of objects")
    return sheet_of([_record(entry) for entry in entries], room, warnings, under)


def sheet_of(records: list[Record], room: Room, warnings: list[Finding], under: str | None = None) -> Sheet:
    uses = Counter(key for record in records for key in record)
    usual = dict(uses.most_common(MAX_COLUMNS))
    headers = [key for key in uses if key in usual]
    if len(uses) > MAX_COLUMNS:
        warnings.append(Finding(f"of the file's {len(uses):,} properties, only the {MAX_COLUMNS} most usual were read"))
    rows = filled_rows((map(record.get, headers) for record in records), room)
    return Sheet(rows, headers=headers, under=under)


def osm_record(element: Record) -> Record:
    place = _object(element.get("center")) or next(iter(_objects(element.get("geometry"))), element)
    own = {"@id": f"{element['type']}/{element.get('id')}", "lat": place.get("lat"), "lon": place.get("lon")}
    return own | _object(element.get("tags"))


def _list_in(document: Any, warnings: list[Finding]) -> tuple[str | None, Any]:
    """The list of entries, and the key under which the document has that list."""
    if not isinstance(document, dict):
        return None, document
    system = str(_object(_object(document.get("crs")).get("properties")).get("name", _DEGREES[0]))
    if not system.endswith(_DEGREES):
        raise refusal(f"the coordinates are in {quoted(system)}, not degrees", "export it in WGS 84 (EPSG:4326)")
    if "geometries" in document or isinstance(document.get("coordinates"), list):
        return None, [{"type": "Feature", "geometry": document}]
    if document.get("type") == "Feature" or any(key in document for key in (GEOMETRY, "evses", "AddressInfo")):
        return None, [document]
    for key, (message, hint) in _OWN_DOCUMENTS.items():
        if key in document and not any(name in document for name in _LIST_KEYS):
            raise refusal(message, hint)
    lists = sorted((key for key in document if _objects(document[key])), key=lambda key: -len(document[key]))
    known = [key for key in _LIST_KEYS if isinstance(document.get(key), list | dict)]
    if not (under := next(iter(known + lists), None)):
        return None, None
    if others := [quoted(key) for key in lists if key != under]:
        warnings.append(Finding(f"the list {quoted(under)} was read, and not {' or '.join(others[:9])}"))
    return under, _list_in(document[under], warnings)[1]


def _record(entry: Record) -> Record:
    if entry.get("type") in ("node", "way", "relation"):
        return osm_record(entry)
    if entry.get("type") == "Feature":
        own_id = {"feature id": entry["id"]} if "id" in entry else {}
        properties = own_id | _object(entry.get("properties"))
        # A feature with nothing in it must still be a row, so that its fault is told.
        return properties | {GEOMETRY: entry.get("geometry") or (None if properties else {})}
    nested = [name for name in ("location", "metadata") if isinstance(entry.get(name), dict)]
    nested = [name for name in nested if "coordinates" not in entry[name]]
    flat = {key: value for key, value in entry.items() if key not in nested}
    for name in nested:
        flat |= {f"{name}.{key}" if key in flat else key: value for key, value in entry[name].items()}
    return flat


def _object(value: object) -> Record:
    return value if isinstance(value, dict) else {}


def _objects(value: object) -> list[Record]:
    return [entry for entry in value if isinstance(entry, dict)] if isinstance(value, list) else []
