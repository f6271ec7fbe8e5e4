import json

import pytest
import shapely
from shapely.geometry import shape

from app.exports.geojson import cut_at_antimeridian, plan_geojson
from app.exports.zones import zone_geometry
from solver.model.day import NoFlyZone, day_from
from solver.solve import solve
from tests.app.fleet_plan import fleet_plan
from tests.service import example_day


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


def test_zones_turning_points_and_waypoints():
    day = day_from(example_day("air", max_iterations=500))
    plan = solve(day)
    features = json.loads(plan_geojson(day, plan))["features"]

    of_kind = {
        kind: [one for one in features if one["properties"]["kind"] == kind]
        for kind in ("sortie", "no_fly_zone", "waypoint")
    }
    zones = shapely.union_all([shape(zone["geometry"]) for zone in of_kind["no_fly_zone"]])
    assert [zone["properties"]["id"] for zone in of_kind["no_fly_zone"]] == ["airfield", "reserve"]
    assert any(sortie.via for sortie in plan.routes[0].sorties)
    assert not any(shape(sortie["geometry"]).intersects(zones.buffer(-1e-6)) for sortie in of_kind["sortie"])
    assert of_kind["waypoint"] and all(0 < point["properties"]["fraction"] < 1 for point in of_kind["waypoint"])


def test_a_zone_is_cut_at_the_antimeridian():
    geometry = zone_geometry(NoFlyZone(id="z", center={"lat": 0, "lon": 180}, radius_km=10))
    assert geometry["type"] == "MultiPolygon" and shape(geometry).area < 0.03
