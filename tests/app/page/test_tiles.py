import pytest

from app.page.tiles import tile_origin
from app.settings import load_settings
from solver.model.faults import InputError


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("https://tiles.example.com/{z}/{x}/{y}.png?key=a;b", "https://tiles.example.com"),
        ("https://{s}.example.com/{z}/{x}/{-y}{r}.png", "https://*.example.com"),
        ("http://127.0.0.1:8080/t/{z}/{x}/{y}", "http://127.0.0.1:8080"),
    ],
)
def test_only_the_origin_goes_into_the_policy(url, origin):
    assert tile_origin(url) == origin


@pytest.mark.parametrize(
    "url",
    [
        "tiles.example.com/{z}/{x}/{y}.png",
        "https://tiles.example.com/",
        "https://tiles.example.com/{z}/{x}/{y}.png?key={apikey}",
        "https://example.com; script-src */{z}/{x}/{y}",
    ],
)
def test_an_unusable_address_is_refused_at_the_start(url, monkeypatch):
    monkeypatch.setenv("VOLTWING_TILE_URL", url)
    with pytest.raises(InputError, match="VOLTWING_TILE_URL: must be an http or https address"):
        load_settings()
