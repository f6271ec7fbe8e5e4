import pytest

from solver.travel import Connection, Router


@pytest.fixture
def router(osrm, relay):
    return Router(Connection(relay.url, patience_s=5), osrm.map_bounds)
