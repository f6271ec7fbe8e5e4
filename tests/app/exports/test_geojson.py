import json

import pytest

from app.exports.geojson import cut_at_antimeridian, plan_geojson
from tests.app.fleet_plan import fleet_plan


def on_the_globe(day):
    for place in [day["depot"], *day["customers"], *day["stations"]]:
        place["location"] = {"lat": 50 + place["location"]["y"] / 100, "lon": 8 + place["location"]["x"] / 100}


def test_routes_sorties_visits_and_the_unassigned_with_longitude_first(planned):
    collection = json.loads(plan_geojson(*planned(on_the_globe)))
    route, sortie, *points = collection["features"]

    depot, bakery, pharmacy, school = [8, 50], [8.08, 50.06], [8.22, 50.12], [8.38, 50.09]
    assert collection["type"] == "FeatureCollection" and "crs" not in collection
    assert route["geometry"] == {"type": "LineString", "coordinates": [depot, bakery, school, depot]}
    assert sortie["geometry"] == {"type": "LineString", "coordinates": [bakery, pharmacy, school]}
    assert {"kind": "sortie", "van": "van-1", "drone": "quad-1"}.items() <= sortie["properties"].items()
    assert [point["properties"]["kind"] for point in points] == [
        "depot",
        *["customer"] * 3,
        "depot",
        *["unassigned"] * 3,
    ]
    assert points[2]["geometry"] == {"type": "Point", "coordinates": pharmacy}
    assert {"id": "farm", "reason": "no_room"}.items() <= points[-1]["properties"].items()


@pytest.mark.parametrize(
    ("line", "parts"),
    [
        ([(-1, 0), (1, 2)], [[(-1, 0), (1, 2)]]),
        (
            [(179, 0), (-177, 4), (179, 8)],
            [[(179, 0), (180, 1)], [(-180, 1), (-177, 4), (-180, 7)], [(180, 7), (179, 8)]],
        ),
        ([(180, 0), (-180, 1)], [[(180, 0), (180, 0)], [(-180, 0), (-180, 1)]]),
    ],
)
def test_a_line_is_cut_where_it_crosses_the_antimeridian(line, parts):
    assert cut_at_antimeridian(line) == parts


def test_a_route_follows_its_streets_and_tells_its_trips_and_breaks():
    collection = json.loads(plan_geojson(*fleet_plan()))
    route = collection["features"][0]
    facts = route["properties"]

    assert route["geometry"]["coordinates"][:4] == [[8, 50], [8, 50.01], [8.01, 50.01], [8.01, 50.02]]
    assert "OpenStreetMap contributors" in collection["attribution"]
    assert (facts["start_depot"], facts["end_depot"], facts["working_s"]) == ("yard", "garage", 3.5 * 3600)
    assert [trip["load_kg"] for trip in facts["trips"]] == [50, 81]
    assert [taken["stop"] for taken in facts["breaks"]] == [7]
    assert {"id": "piano", "reason": "no_skill"}.items() <= collection["features"][-1]["properties"].items()


def test_a_leg_with_no_streets_is_a_straight_line():
    day, plan = fleet_plan()
    plan.routes[0].stops[1].path = None

    line = json.loads(plan_geojson(day, plan))["features"][0]["geometry"]["coordinates"]

    assert line[:3] == [[8, 50], [8.01, 50.01], [8.01, 50.02]]
