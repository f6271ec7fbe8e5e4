import json

import pytest
import shapely

from solver.model.day import Limits, day_from
from solver.model.importing import Choices, imported, preview, read_list
from tests.solver.days import faults_of, van


def square(west, south, size):
    east, north = west + size, south + size
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties}


def reading(*features, columns=()):
    document = features[0] if len(features) == 1 else {"type": "FeatureCollection", "features": features}
    return read_list(json.dumps(document).encode(), Choices("no_fly_zones", columns), Limits())


def zones_in(*features, **choices):
    zones = imported(reading(*features, **choices)).items
    depot = {"location": {"lat": 47, "lon": 9}}
    assert day_from({"depot": depot, "customers": [], "fleet": [van()], "no_fly_zones": zones})
    return zones


def test_each_part_of_a_multi_polygon_is_a_zone_with_an_id_of_its_own():
    parts = feature("MultiPolygon", [[square(9, 47, 0.1)], [square(9.2, 47, 0.1)]], name="CTR", upper="FL95")
    zones = zones_in(parts, feature("Polygon", [square(8, 47, 0.1)], name="CTR (2)"))
    assert [zone["id"] for zone in zones] == ["CTR", "CTR (2)", "CTR (2) (2)"]
    assert zones[0]["polygon"][1] == {"lat": 47, "lon": 9.1} and zones[0]["metadata"] == {"upper": "FL95"}
    assert "all heights" in imported(reading(parts)).warnings[0].message


def test_a_polygon_with_holes_is_cut_into_zones_that_cover_just_it():
    rings = [square(9, 47, 1), square(9.1, 47.1, 0.2), square(9.6, 47.5, 0.3)]
    zones = zones_in(feature("Polygon", rings))
    covered = shapely.union_all([shapely.Polygon([(c["lon"], c["lat"]) for c in zone["polygon"]]) for zone in zones])
    assert covered.symmetric_difference(shapely.Polygon(rings[0], rings[1:])).area < 1e-12


CIRCLE = {"type": "Circle", "center": [9, 47], "radius": 1852}
POINT = {"type": "Point", "coordinates": [9, 47, 120], "extent": {"subType": "Circle", "radius": 1852}}


@pytest.mark.parametrize(
    ("document", "columns"),
    [
        (feature("Point", [9, 47], radius_nm=1), ()),
        (feature("Point", [9, 47], Radius=1852), ()),
        (feature("Point", [9, 47], r="1.852"), ["radius_km=r"]),
        ({"features": [{"identifier": "A", "geometry": [{"horizontalProjection": CIRCLE}]}]}, ()),
        ({"type": "Feature", "geometry": POINT}, ()),
        ({"type": "GeometryCollection", "geometries": [POINT]}, ()),
        ([{"id": "a", "center": {"lat": 47, "lon": 9}, "radius_km": 1.852}], ()),
    ],
)
def test_circles_are_read_as_they_are_published(document, columns):
    (zone,) = zones_in(document, columns=columns)
    assert zone["center"] == {"lat": 47, "lon": 9} and zone["radius_km"] == pytest.approx(1.852)


def test_longitudes_may_run_past_the_date_line():
    (zone,) = zones_in(feature("Polygon", [square(179.5, 0, 1)]))
    assert [corner["lon"] for corner in zone["polygon"]] == [179.5, -179.5, -179.5, 179.5]


@pytest.mark.parametrize(
    ("broken", "words"),
    [
        (feature("Polygon", [[[9, 47], [10, 48], [10, 47], [9, 48], [9, 47]]]), "itself at lat 47.5, lon 9.5"),
        (feature("Polygon", [square(9, 47, 1), square(11, 47, 1)]), "hole"),
        (feature("Polygon", square(9, 47, 1)), "where a position"),
        (feature("Polygon", [square(2600000, 1200000, 100)]), "WGS 84"),
        (feature("MultiPolygon", []), "list of polygons"),
        (feature("LineString", square(9, 47, 1)), "no area"),
        (feature("Point", [9, 47]), "no radius"),
        (feature("Point", [9, 47], radius_m="wide"), "radius_km must be a finite number"),
        ({"type": "Feature", "geometry": None}, "no geometry"),
        ({"type": "Feature", "geometry": None, "properties": {"name": "lost"}}, "no geometry"),
    ],
)
def test_a_broken_feature_is_named_and_never_passed_over(broken, words):
    read = reading(feature("Polygon", [square(9, 47, 1)]), broken)
    assert words in str(faults_of(imported, read)["feature 2"])
    assert len(preview(read).items) == 1


def test_a_table_is_refused():
    assert "GeoJSON" in str(faults_of(read_list, b"id,lat\n1,2\n", Choices("no_fly_zones"), Limits())[""])
