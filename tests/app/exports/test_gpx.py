from xml.etree import ElementTree

import pytest

from app.exports.gpx import plan_gpx
from app.exports.one_van import of_van
from solver.model.faults import InputError
from tests.app.fleet_plan import fleet_day, fleet_plan

GPX = {"": "http://www.topografix.com/GPX/1/1"}


def parsed(day, plan, van=None):
    return ElementTree.fromstring(plan_gpx(*of_van(day, plan, van)))


def texts(gpx, path):
    return [element.text for element in gpx.findall(path, GPX)]


def points(gpx, path):
    return [(float(point.get("lat")), float(point.get("lon"))) for point in gpx.findall(path, GPX)]


def test_the_stops_are_numbered_as_on_the_run_sheet_and_the_track_follows_the_streets():
    gpx = parsed(*fleet_plan(), "ev-1")

    assert [element.tag.partition("}")[2] for element in gpx] == ["metadata", *["wpt"] * 10, "rte", "trk"]
    names = texts(gpx, "rte/rtept/name")
    assert names == texts(gpx, "wpt/name")
    assert [names[0], names[1], names[7], names[-1]] == ["Start. yard", "1. flat-1", "7. yard", "End. garage"]
    assert texts(gpx, "wpt/time")[1] == "2026-07-01T06:50:00Z"
    assert "address: 2 Mill Lane" in texts(gpx, "wpt/desc")[2]
    assert points(gpx, "trk/trkseg/trkpt")[:4] == [(50, 8), (50.01, 8), (50.01, 8.01), (50.02, 8.01)]
    assert "OpenStreetMap contributors" in texts(gpx, "metadata/desc")[0]


def test_with_no_streets_there_is_no_track_and_with_no_zone_no_time():
    day, plan = fleet_plan(fleet_day() | {"timezone": None})
    for stop in plan.routes[0].stops:
        stop.path = None

    gpx = parsed(day, plan)

    assert (len(points(gpx, "rte/rtept")), texts(gpx, "trk"), texts(gpx, ".//time")) == (10, [], [])


def test_one_van_or_all():
    day, plan = fleet_plan()
    plan.routes.append(plan.routes[0].model_copy(update={"van": "ev-2"}))

    assert texts(parsed(day, plan, "ev-2"), "rte/name") == ["ev-2"]
    assert texts(parsed(day, plan), "trk/name") == ["ev-1", "ev-2"]
    assert texts(parsed(day, plan), "wpt/name")[11] == "ev-2: 1. flat-1"
    with pytest.raises(InputError, match='no van named "ev-3"'):
        parsed(day, plan, "ev-3")


def test_any_text_leaves_the_file_well_formed():
    day, plan = fleet_plan()
    plan.routes[0].stops[1].metadata = {"<b>": ']]></desc>&amp; "上海" 🚚\x0b\uffff'}

    assert texts(parsed(day, plan), "wpt/desc")[1].endswith('<b>: ]]></desc>&amp; "上海" 🚚\ufffd\ufffd')
