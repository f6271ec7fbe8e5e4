"""GeoJSON, and a plain list of objects such as a day holds: each feature is a row, and each property a column."""

from typing import Any

from solver.model.faults import quoted, refusal
from solver.model.importing.sheet import MAX_COLUMNS, Sheet, filled_rows
from solver.model.reading import read_json

GEOMETRY = "geometry"

_DEGREES = ("CRS84", "4326", "4258", "4269")  # WGS 84, and its European and American near-twins


def json_sheet(text: str) -> Sheet:
    records = _records(read_json(text.encode()))
    headers = list(dict.fromkeys(key for record in records for key in record))
    if len(headers) > MAX_COLUMNS:
        raise refusal(f"the features have {len(headers):,} properties; the limit is {MAX_COLUMNS}")
    return Sheet(filled_rows([record.get(key) for key in headers] for record in records), headers=headers)


def _records(document: Any) -> list[dict[str, Any]]:
    if isinstance(document, dict):
        system = str(_object(_object(document.get("crs")).get("properties")).get("name", _DEGREES[0]))
        if not system.endswith(_DEGREES):
            raise refusal(f"the coordinates are in {quoted(system)}, not degrees", "export it in WGS 84 (EPSG:4326)")
        if "coordinates" in document or "geometries" in document:
            document = {"type": "Feature", "geometry": document}
        document = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(document, list) or not all(isinstance(entry, dict) for entry in document):
        raise refusal("this JSON is neither GeoJSON features nor a list of objects", "a whole day needs no import")
    return [_feature(entry) if entry.get("type") == "Feature" else _entry(entry) for entry in document]


def _feature(feature: dict[str, Any]) -> dict[str, Any]:
    properties = _object(feature.get("properties"))
    own_id = {"feature id": feature["id"]} if "id" in feature else {}
    return own_id | properties | {GEOMETRY: feature.get("geometry") or (None if properties or own_id else {})}


def _entry(entry: dict[str, Any]) -> dict[str, Any]:
    nested = [name for name in ("location", "metadata") if isinstance(entry.get(name), dict)]
    flat = {key: value for key, value in entry.items() if key not in nested}
    for name in nested:
        flat |= {f"{name}.{key}" if key in flat else key: value for key, value in entry[name].items()}
    return flat


def _object(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
