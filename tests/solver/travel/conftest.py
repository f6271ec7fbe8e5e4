import json

import pytest

from app.maps.profile import VanProfile
from app.maps.server import with_own_router
from app.settings import Settings
from solver.travel import Connection, Router
from tests.town import Relay, write_town_with_obstacles


@pytest.fixture(scope="session")
def obstacles_map(tmp_path_factory):
    return write_town_with_obstacles(tmp_path_factory.mktemp("map") / "obstacles.osm.pbf")


@pytest.fixture(scope="session")
def van_router(obstacles_map):
    with with_own_router(Settings.model_construct(map=obstacles_map), print) as settings:
        yield settings.router()


class StockCar(VanProfile):
    lua = "return require('car')"


class CarSettings(Settings):
    @property
    def van_profile(self):
        return StockCar()


def without_our_mark(request, status, body):
    answer = json.loads(body)
    answer.pop("data_version", None)
    return status, json.dumps(answer).encode()


@pytest.fixture(scope="session")
def car_router(obstacles_map):
    """Somebody else's OSRM, with the profile that it comes with."""
    with (
        with_own_router(CarSettings.model_construct(map=obstacles_map), print) as settings,
        Relay(settings.osrm_url.get_secret_value()) as relay,
    ):
        relay.tamper = without_our_mark
        yield Router(Connection(relay.url))
