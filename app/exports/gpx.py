"""A plan as GPX 1.1, for navigation apps: each van's stops as waypoints and a route, its streets as a track."""

import datetime as dt
import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from app.exports.calls import Call, Calls
from app.exports.course import STREETS_CREDIT, course_of, has_streets, point_of, require_globe
from solver.model.day import Day
from solver.model.path import Point
from solver.model.plan import Plan, Route

NAMESPACE = "http://www.topografix.com/GPX/1/1"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def plan_gpx(day: Day, plan: Plan) -> bytes:
    require_globe(day, "GPX")
    return _file(Calls(day), plan, plan.routes)


def gpx_by_van(day: Day, plan: Plan) -> dict[str, bytes]:
    """Empty for a day in x and y."""
    calls = Calls(day)
    return {route.van: _file(calls, plan, [route]) for route in plan.routes if day.geographic}


def _file(calls: Calls, plan: Plan, routes: list[Route]) -> bytes:
    gpx = Element("gpx", xmlns=NAMESPACE, version="1.1", creator="Voltwing")
    remarks = [] if plan.final else ["Draft: the best plan so far"]
    if has_streets(routes):
        remarks.append(STREETS_CREDIT)
    _add_texts(SubElement(gpx, "metadata"), name=plan.name, desc=". ".join(remarks))
    # The schema wants all waypoints first, then routes, then tracks.
    stops = [[call for call in calls.of(route) if call.stop] for route in routes]
    for call in (call for of_van in stops for call in of_van):
        _add_stop(gpx, "wpt", call, prefix=f"{call.route.van}: " if len(routes) > 1 else "")
    for route, of_van in zip(routes, stops, strict=True):
        element = _add_texts(SubElement(gpx, "rte"), name=route.van)
        for call in of_van:
            _add_stop(element, "rtept", call)
    # Without streets there is no track: an app would lead the driver along its straight lines.
    for route in (route for route in routes if has_streets([route])):
        segment = SubElement(_add_texts(SubElement(gpx, "trk"), name=route.van), "trkseg")
        for point in course_of(route.stops):
            _add_point(segment, "trkpt", point)
    indent(gpx, space="")
    document: bytes = tostring(gpx, encoding="UTF-8", xml_declaration=True)
    return document


def _add_stop(parent: Element, tag: str, call: Call, prefix: str = "") -> None:
    """Numbered as on the run sheet. A waypoint marks the door, and a route leads to where the van stands."""
    visit, stop = call.visit, call.route.stops[call.position]
    number = {0: "Start", len(call.route.stops) - 1: "End"}.get(call.position, call.position)
    notes = [f"{name}: {value}" for name, value in (visit.metadata or {}).items() if value is not None]
    lines = [f"arrive {visit.arrival}, leave {visit.departure}", *notes]
    _add_texts(
        _add_point(parent, tag, point_of(stop.van_location if tag == "rtept" else stop.location)),
        time=_in_utc(visit.arrival) if call.clock.date and call.clock.zone else None,
        name=f"{prefix}{number}. {visit.id}",
        desc="\n".join(lines),
        type=stop.kind,
    )


def _add_point(parent: Element, tag: str, point: Point) -> Element:
    lon, lat = point
    return SubElement(parent, tag, lat=f"{lat:z.6f}", lon=f"{(round(lon, 6) + 180) % 360 - 180:z.6f}")  # not 180 itself


def _add_texts(parent: Element, **texts: str | None) -> Element:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = NOT_IN_XML.sub("\ufffd", text)
    return parent


def _in_utc(moment: str) -> str:
    return dt.datetime.fromisoformat(moment).astimezone(dt.UTC).isoformat().replace("+00:00", "Z")
