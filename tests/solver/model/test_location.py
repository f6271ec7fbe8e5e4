import pytest

from solver.model.day import GeoPoint
from tests.solver.days import accepted, depot, refused


def test_lng_is_lon():
    day = accepted(depot=depot(location={"lat": "31.2", "lng": 121.4}), customers=[])
    assert day.depot.location == GeoPoint(lat=31.2, lon=121.4)


@pytest.mark.parametrize(
    ("location", "path", "words"),
    [
        ([31.2, 121.4], "", "bare pair"),
        ({"lat": 121.4, "lon": 31.2}, ".lat", "swapped"),
        ({"lat": 1, "lon": 181}, ".lon", "at most 180"),
        ({"lat": 1, "lon": 2, "lng": 2}, "", "both lon and lng"),
        ({"latitude": 1, "longitude": 2}, ".longitude", 'did you mean "lon"'),
        ({"lat": 1, "lon": 2, "x": 3}, ".x", "not a known field"),
        ({"x": 1}, ".y", "is required"),
        ({"x": 500_000, "y": 5_400_000}, ".y", "not metres"),
    ],
)
def test_a_doubtful_location_is_refused(location, path, words):
    assert words in str(refused(depot=depot(location=location), customers=[])[f"depot.location{path}"])
