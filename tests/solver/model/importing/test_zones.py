import io
import json
import zipfile

import pytest
import shapely

from solver.model.day import Limits, day_from
from solver.model.importing import Choices, imported, preview, read_list
from tests.solver.days import faults_of, van
from tests.solver.model.importing.files import read, warned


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
        (feature("Point", [9, 47], radius_m="wide"), '"wide" is not a number'),
        ({"type": "Feature", "geometry": None}, "no geometry"),
        ({"type": "Feature", "geometry": None, "properties": {"name": "lost"}}, "no geometry"),
    ],
)
def test_a_broken_feature_is_named_and_never_passed_over(broken, words):
    seen = reading(feature("Polygon", [square(9, 47, 1)]), broken)
    assert words in str(faults_of(imported, seen)["feature 2"])
    assert len(preview(seen).items) == 1


def test_a_table_is_refused():
    assert "GeoJSON" in str(faults_of(read_list, b"id,lat\n1,2\n", Choices("no_fly_zones"), Limits())[""])


def zones(document, **choices):
    return read(json.dumps(document) if isinstance(document, dict) else document, kind="no_fly_zones", **choices)


def ids(result):
    return [zone["id"] for zone in result.items]


def ed269(name, shape=CIRCLE, **more):
    return {"identifier": name, "restriction": "PROHIBITED", "geometry": [{"horizontalProjection": shape}], **more}


def test_a_zone_that_restricts_nothing_is_left_out_aloud():
    listed = {"UASZoneList": [ed269("a"), ed269("b", restriction="NO_RESTRICTION")]}
    of_ed318 = {"features": [feature("Polygon", [square(9, 47, 1)], identifier="c", type="NO_RESTRICTION")]}

    assert (ids(zones(listed)), ids(zones(of_ed318))) == (["a"], [])
    assert warned(zones(listed)) == ['feature 2: was left out, because "restriction" is "NO_RESTRICTION"']


def test_heights_and_dates_inside_a_zone_are_told_and_kept_as_notes():
    zone = feature("Polygon", [square(9, 47, 1)], limitedApplicability=[{"startDateTime": "2027-05-14T06:00:00Z"}])
    zone["geometry"]["layer"] = {"lower": 150, "uom": "m"}

    result = zones(zone)

    assert "on every date" in warned(result)[0] and "at all heights" in warned(result)[1]
    assert result.items[0]["metadata"]["lower"] == 150


def test_a_height_in_the_coordinates_is_told():
    assert "at all heights" in warned(zones(feature("Polygon", [[[*corner, 150] for corner in square(9, 47, 1)]])))[0]


def test_only_a_zone_that_has_ended_is_left_out_by_the_date():
    past = {"endDateTime": "2027-05-12T18:00:00Z"}
    periods = {
        "past": [past],
        "last night": [{"endDateTime": "2027-05-13T23:00:00Z"}],
        "again": [past, {"startDateTime": "2027-06-01T00:00:00Z"}],
        "permanent": [past | {"permanent": "YES"}],
    }
    listed = {"features": [ed269(name, applicability=times) for name, times in periods.items()]}

    assert ids(zones(listed, date="2027-05-14")) == ["last night", "again", "permanent"]


def test_a_national_file_is_cut_to_the_zones_that_reach_the_area():
    far = [ed269(f"far {n}", CIRCLE | {"center": [12, 40 + n / 1000]}) for n in range(1001)]
    wide = ed269("wide", CIRCLE | {"center": [9, 47.9], "radius": 100_000})
    around = ed269("around", {"type": "Polygon", "coordinates": [square(5, 43, 8)]})
    broken = ed269("broken and far", {"type": "LineString", "coordinates": square(20, 20, 1)})
    listed = {"UASZoneList": [wide, around, broken, *far]}

    assert ids(zones(listed, near=["47,9"], within_km=5)) == ["wide", "around"]
    assert "--near" in str(faults_of(zones, listed)[""])


def ring(*corners):
    text = "\n".join(", ".join(map(str, corner)) for corner in corners)
    return f"<LinearRing><coordinates>{text}</coordinates></LinearRing>"


def polygon(shell, *holes):
    inner = "".join(f"<innerBoundaryIs>{ring(*hole)}</innerBoundaryIs>" for hole in holes)
    return f"<Polygon><outerBoundaryIs>{ring(*shell)}</outerBoundaryIs>{inner}</Polygon>"


def test_kml_and_kmz():
    floor = square(9, 47, 1)
    roof = [[*corner, 120] for corner in floor]
    solid = polygon(floor) + polygon(roof) + polygon([floor[0], floor[1], roof[1], roof[0], floor[0]])
    point = "<Point><coordinates>9,47</coordinates></Point>"
    placemarks = {
        "solid": f"<MultiGeometry>{point}{solid}</MultiGeometry>",
        "ring": polygon(floor, square(9.4, 47.4, 0.2)),
        "line": ring(*floor).replace("LinearRing", "LineString"),
        "circle": f'<ExtendedData><Data name="radius_m"><value>150</value></Data></ExtendedData>{point}',
    }
    body = "".join(f"<Placemark><name>{name}</name>{shape}</Placemark>" for name, shape in placemarks.items())
    kml = f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{body}</Folder></kml>'
    with zipfile.ZipFile(kmz := io.BytesIO(), "w") as archive:
        archive.writestr("doc.kml", kml)

    result = zones(kml)

    assert ids(result) == ["solid", "ring", "ring (2)", "line", "circle"]
    assert result.items[-1]["radius_km"] == 0.15 and "at all heights" in warned(result)[0]
    assert zones(kmz.getvalue()) == result
