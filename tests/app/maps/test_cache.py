import os
import shutil

import pytest

from app.maps.cache import prepared_map
from app.maps.profile import VanProfile
from solver.model.faults import InputError
from tests.town import ISLAND, location, write_town


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("VOLTWING_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


def prepare(path):
    """The map, and whether it had to be prepared."""
    said = []
    with prepared_map(path, said.append) as prepared:
        assert prepared.graph.with_suffix(".osrm.hsgr").exists()
        return prepared, any("Step 2 of 2" in line for line in said)


def test_a_map_is_prepared_once_for_each_content_and_again_if_damaged(town, tmp_path):
    first, was_prepared = prepare(town)
    west, south, east, north = first.bounds
    assert was_prepared and west < 9 < location(*ISLAND)["lon"] < east < 9.1 and 46.99 < south < 47 < north < 47.06

    assert prepare(shutil.copy(town, tmp_path / "Zürich (1)")) == (first, False)

    os.truncate(first.graph.with_suffix(".osrm.hsgr"), 100)
    assert prepare(town) == (first, True)


def test_each_van_has_a_prepared_map_of_its_own(town):
    with prepared_map(town, print) as usual, prepared_map(town, print, VanProfile(height_m=3.1)) as tall:
        assert usual.graph != tall.graph


def test_a_map_unused_for_a_month_is_cleared_away_unless_a_router_holds_it(town, tmp_path):
    other = write_town(tmp_path / "town.osm.bz2")
    with prepared_map(town, print) as held:
        os.utime(held.graph.parent, (0, 0))
        prepare(other)
        assert held.graph.parent.exists()
    prepare(other)
    assert not held.graph.parent.exists()


def test_a_cache_that_cannot_be_written_is_done_without(town, cache):
    cache.write_text("a file in the folder's place")

    prepared, _ = prepare(town)

    assert not prepared.graph.parent.exists()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path, town: None, "cannot be read"),
        (lambda path, town: path.touch(), "is empty"),
        (lambda path, town: path.write_text("<!doctype html><HTML>Not found"), "web page"),
        (lambda path, town: path.write_bytes(town.read_bytes()[:-200]), "cut short"),
        (lambda path, town: write_town(path, highway="footway"), "no road that a van may use"),
    ],
)
def test_a_bad_map_file_is_named_with_the_cause_and_leaves_nothing(town, tmp_path, cache, make, words):
    make(path := tmp_path / "city.osm.pbf", town)

    with pytest.raises(InputError, match=words) as refused:
        prepare(path)

    assert refused.value.errors[0].path == str(path) and not list(cache.glob("maps/*"))
