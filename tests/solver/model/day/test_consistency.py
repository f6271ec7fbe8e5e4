import pytest

from tests.solver.days import customer, drone, refused, station, van


@pytest.mark.parametrize(
    ("fields", "path", "words"),
    [
        ({"customers": [customer(1, 1)], "stations": [station("1", 2)]}, "stations[0].id", "the id of customers[0]"),
        ({"customers": [customer("depot", 1)]}, "customers[0].id", "the id of depot"),
        ({"fleet": [van(), van()]}, "fleet[1].id", "the id of fleet[0]"),
        ({"drones": [drone(), drone()]}, "drones[1].id", "the id of drones[0]"),
        ({"customers": [customer("a", 0, location={"lat": 1, "lon": 1})]}, "customers[0].location", "one kind"),
        ({"fleet": [van(drones={"a": 1})], "drones": [drone()]}, "fleet[0].drones.a", 'did you mean "A"'),
        ({"fleet": []}, "fleet", "no van"),
        ({"fleet": [van(count=0)]}, "fleet", "no van"),
        ({"travel": {"distance_km": [[0]]}}, "travel.distance_km", "2 by 2"),
        ({"travel": {"duration_s": [[0, 1], [1, 0]]}}, "travel.distance_km", "required with duration_s"),
    ],
)
def test_parts_that_do_not_fit_together(fields, path, words):
    (fault,) = refused(**fields).values()
    assert fault.path == path
    assert words in str(fault)
