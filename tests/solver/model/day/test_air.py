import pytest

from solver.model.day import day_from, day_json, day_warnings, read_day
from tests.solver.air_days import air_day, box, circle, moving_day, polygon
from tests.solver.days import customer, faults_of

GLOBE = [{"lat": 0, "lon": lon} for lon in (0, 120, -120)] + [{"lat": 5, "lon": 0}]


def day_with(drone_fields=(), **fields):
    return air_day([customer("a", 5)], drone_fields, **fields)


@pytest.mark.parametrize(
    ("zone", "field", "words"),
    [
        (polygon("z", (0, 0), (2, 2), (2, 0), (0, 2)), ".polygon", "crosses or touches itself at x 1, y 1"),
        (polygon("z", (0, 0), (1, 1), (0, 0)), ".polygon", "at least 3 different corners, not 2"),
        (polygon("z"), ".polygon", "not 0"),
        (polygon("z", (0, 0), (1, 1), (2, 2)), ".polygon", "no area"),
        ({"id": "z", "polygon": [[0, 0], [1, 0], [1, 1]]}, ".polygon", "GeoJSON"),
        ({"id": "z", "polygon": GLOBE}, ".polygon", "half way round"),
        ({"id": "z", "polygon": [*GLOBE[:2], {"x": 1, "y": 1}]}, ".polygon", "one kind"),
        ({"id": "z", "center": GLOBE[0], "radius_km": 1}, ".center", "one kind"),
        ({"id": "z", "center": {"x": 1, "y": 1}}, ".radius_km", "required"),
        (circle("z", 1, 1, 3000), ".radius_km", "not metres"),
        (circle("z", 1, 1, 1) | box("z", 0, 0, 1, 1), ".polygon", "one shape"),
        ({"id": "z"}, "", "no shape"),
    ],
)
def test_a_broken_zone_is_refused_with_its_cause(zone, field, words):
    assert words in str(faults_of(day_from, day_with(no_fly_zones=[zone]))[f"no_fly_zones[0]{field}"])


@pytest.mark.parametrize(
    ("day", "path", "words"),
    [
        (day_with(no_fly_zones=[circle(1, 1, 1, 1), circle("1", 5, 5, 1)]), "no_fly_zones[1].id", "already"),
        (day_with(no_fly_zones=[{}] * 1001), "no_fly_zones", "the limit is 1,000"),
        (day_with(no_fly_zones=[{"polygon": [0] * 200_001}]), "no_fly_zones", "the limit is 200,000"),
        (day_with(wind={"speed_kmh": 5, "from_deg": "NW"}), "wind.from_deg", "north is 0"),
        (day_with({"en_route": True}, travel={"distance_km": [[0, 5], [5, 0]]}), "drones[0].en_route", "course"),
        (day_with({"climb_s": 5}, options={"algorithm": "exact"}), "drones[0].climb_s", "exact"),
    ],
)
def test_what_cannot_be_planned_is_refused(day, path, words):
    assert words in str(faults_of(day_from, day)[path])


@pytest.mark.parametrize(
    ("day", "path", "words"),
    [
        (day_with({"max_wind_kmh": 5}, wind={"speed_kmh": 6, "from_deg": 0}), "drones[0].max_wind_kmh", "aboard"),
        (day_with(wind={"speed_kmh": 60, "from_deg": 0}), "drones[0].speed_kmh", "aboard"),
        (day_with(no_fly_zones=[circle("port", 0, 1, 2)]), "depot.location", '"port"'),
        (day_with(no_fly_zones=[circle("z", 900, 0, 300)]), "no_fly_zones[0].radius_km", "in km"),
    ],
)
def test_what_is_doubtful_has_a_warning(day, path, words):
    assert words in str({notice.path: notice for notice in day_warnings(day_from(day))}[path])


def test_a_closed_ring_is_read_and_the_day_reads_back():
    day = day_from(moving_day() | {"no_fly_zones": [polygon("z", (0, 0), (1, 0), (1, 1), (0, 0))]})
    assert read_day(day_json(day)) == day
    assert not [notice for notice in day_warnings(day) if "no-fly" in notice.message]
