"""KML and OpenStreetMap's XML, as records like those of GeoJSON."""

import io
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from solver.model.faults import refusal
from solver.model.importing.findings import Finding
from solver.model.importing.formats.geojson import GEOMETRY, Record, osm_record
from solver.model.reading.numbers import as_number


def kml_records(text: str, warnings: list[Finding]) -> list[Record]:
    """Each placemark is a record."""
    records = []
    has_links = False
    for element in _elements(text, ("Placemark", "NetworkLink")):
        if element.tag == "Placemark":
            records.append(_placemark(element))
        else:
            has_links = True
    hint = "open the file in Google Earth, and save the linked places themselves"
    if has_links and not records:
        raise refusal("this KML file has only a link to another file, which is not fetched", hint)
    if has_links:
        warnings.append(Finding("the KML file also links to other files, which were not fetched", hint))
    return records


def osm_records(text: str) -> list[Record]:
    """Each element with tags is a record. A way stands at its centre, or else at its first node."""
    records = []
    nodes: dict[str | None, dict[str, str]] = {}
    for element in _elements(text, ("node", "way", "relation")):
        found: Record = {"type": element.tag, **element.attrib}
        if element.tag == "node":
            nodes[element.get("id")] = {name: element.get(name, "") for name in ("lat", "lon")}
        for child in element.findall("center") + element.findall("nd")[:1]:
            found.setdefault("center", nodes.get(child.get("ref"), child.attrib))
        if tags := {tag.get("k", ""): tag.get("v") for tag in element.iter("tag")}:
            records.append(osm_record(found | {"tags": tags}))
    return records


def _elements(text: str, names: tuple[str, ...]) -> Iterator[Element]:
    """The elements of these names, without namespaces. Each is emptied once it has been used."""
    try:
        for _, element in ElementTree.iterparse(io.StringIO(text.lstrip())):
            element.tag = element.tag.rpartition("}")[2]
            if element.tag in names:
                yield element
                element.clear()
    except DefusedXmlException:
        raise refusal("the XML defines entities, which are not read", "export it again") from None
    except ParseError as error:
        raise refusal(f"the XML is damaged or cut short: {error}", "export it again") from None


def _placemark(placemark: Element) -> Record:
    record: Record = {name: placemark.findtext(name) for name in ("name", "description")}
    record |= {"feature id": placemark.get("id")}
    record |= {f"time span {end}": placemark.findtext(f"TimeSpan/{end}") for end in ("begin", "end")}
    record |= {data.get("name", ""): data.findtext("value") for data in placemark.iter("Data")}
    record |= {data.get("name", ""): data.text for data in placemark.iter("SimpleData")}
    record = {name: value for name, value in record.items() if value}
    polygons = [
        [_positions(ring) for side in ("outer", "inner") for ring in polygon.findall(f"{side}BoundaryIs/LinearRing")]
        for polygon in placemark.iter("Polygon")
    ]
    lines = [_positions(line) for name in ("LineString", "LinearRing") for line in placemark.iter(name)]
    heights = [point[2] for line in lines for point in line if len(point) > 2]
    if any(heights):
        record["upper altitude"] = max(heights)
    points = [point for element in placemark.iter("Point") for point in _positions(element)]
    return record | {GEOMETRY: _geometry(polygons, lines, points)}


def _geometry(polygons: list[Any], lines: list[Any], points: list[Any]) -> Record:
    """A point beside an area is the place of its label, and a line that closes is the border of an area."""
    polygons = polygons or [[line] for line in lines if len(line) > 3 and line[0][:2] == line[-1][:2]]
    if polygons:
        # An airspace is drawn as a solid. Its walls cover no ground, and its floor is under its roof.
        by_corners = {frozenset(tuple(point[:2]) for ring in rings for point in ring): rings for rings in polygons}
        areas = [rings for corners, rings in by_corners.items() if len(corners) > 2]
        return {"type": "MultiPolygon", "coordinates": areas or polygons}
    if lines:
        return {"type": "LineString", "coordinates": lines[0]}
    if len(points) > 1:
        return {"type": "MultiPoint", "coordinates": points}
    return {"type": "Point", "coordinates": points[0]} if points else {}


def _positions(element: Element) -> list[list[float]]:
    text = ",".join(part.strip() for part in (element.findtext("coordinates") or "").split(","))
    return [[as_number(number) for number in position.split(",") if number] for position in text.split()]
