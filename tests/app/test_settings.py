import re

import pytest

from app.settings import PREFIX, Settings, load_settings
from solver.model.day import Limits
from solver.model.faults import InputError
from tests.service import ROOT


def test_the_default_limits_are_the_librarys():
    assert Settings.model_construct().limits == Limits()


def test_a_flag_wins_over_the_environment(monkeypatch):
    monkeypatch.setenv("VOLTWING_PORT", "9000")

    assert (load_settings(port=None).port, load_settings(port=0).port) == (9000, 0)


@pytest.mark.parametrize("link", ["tcp://10.0.0.7:80", "udp://10.0.0.7:80", "sctp://10.0.0.7:80", "tcp://[fd00::7]:80"])
def test_what_kubernetes_says_of_its_services_changes_no_setting(monkeypatch, link):
    before = load_settings()
    for service in ("", "API_", "REDIS_", "WORKERS_", *(f"{name.upper()}_" for name in Settings.model_fields)):
        monkeypatch.setenv(f"{PREFIX}{service}PORT", link)
        monkeypatch.setenv(f"{PREFIX}{service}PORT_80_TCP", link)
        for name in ("SERVICE_HOST", "PORT_80_TCP_ADDR"):
            monkeypatch.setenv(PREFIX + service + name, "10.0.0.7")
        for name in ("SERVICE_PORT", "SERVICE_PORT_HTTP", "PORT_80_TCP_PORT"):
            monkeypatch.setenv(PREFIX + service + name, "80")
        monkeypatch.setenv(f"{PREFIX}{service}PORT_80_TCP_PROTO", "tcp")

    assert load_settings() == before
    assert load_settings(port=9000).port == 9000


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PORT", "http://secret:80"),
        ("API_KEYS", "sécret"),
        ("API_KEYS", " , "),
        ("REDIS_URL", "http://:secret@host"),
        ("REDIS_URL", "redis://:secret@host:secret"),
        ("ROOT_PATH", "https://secret.example/voltwing"),
        ("ROOT_PATH", '/"><secret'),
        ("ROOT_PATH", "/a/../secret"),
        ("ROOT_PATH", "/v1"),
        ("OSRM_URL", "secret@host:5000"),
        ("OSRM_URL", "http://host:secret"),
        ("MAP_BOUNDS", "47,9,48"),
        ("MAP_BOUNDS", "10,47,9,48"),
        ("KEEP_DAYS", "nan"),
        ("MAX_CUSTOMERS", "many"),
    ],
)
def test_a_bad_setting_is_named_and_its_value_is_not(monkeypatch, name, value):
    monkeypatch.setenv(PREFIX + name, value)

    with pytest.raises(InputError) as refused:
        load_settings()

    assert [error.path for error in refused.value.errors] == [PREFIX + name]
    assert "cret" not in str(refused.value)


def test_the_manual_lists_every_setting():
    listed = re.findall(r"^\| `VOLTWING_(\w+)`", (ROOT / "docs" / "api.md").read_text(), re.MULTILINE)

    assert sorted(listed) == sorted([*map(str.upper, Settings.model_fields), "CACHE_DIR"])


def test_a_server_takes_the_place_of_a_map_file_unless_the_flag_names_one(monkeypatch):
    monkeypatch.setenv("VOLTWING_MAP", "city.osm.pbf")
    monkeypatch.setenv("VOLTWING_OSRM_URL", "http://router:5000")

    assert (load_settings().own_map, load_settings(map="town.osm").own_map.name) == (None, "town.osm")
