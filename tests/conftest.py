import contextlib
import gc
from pathlib import Path

import pytest

pytest.register_assert_rewrite("tests.service")

from app.maps.server import with_own_router  # noqa: E402
from app.settings import Settings  # noqa: E402
from solver.travel.osrm import DEFAULT_TABLE_SIZE  # noqa: E402
from tests.service import Service, Valkey  # noqa: E402
from tests.town import Relay, write_town  # noqa: E402

KERNEL_TESTS = Path(__file__).parent / "solver" / "kernels"

gc.set_threshold(50_000)  # the default keeps going through thousands of tests and their fixtures


def pytest_collection_modifyitems(items):
    """Browser tests run in one process, or each process would start a browser for each of their modules.

    So do the tests that compile kernels of their own, which the others would only wait for. Large groups start first.
    """
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("page"))
        elif item.path.is_relative_to(KERNEL_TESTS):
            item.add_marker(pytest.mark.xdist_group("kernels"))
        elif item.path.name == "test_random_days.py":
            item.add_marker(pytest.mark.xdist_group("random days"))


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """One service with one worker and no keys, shared by many tests. Leave no job running in it."""
    with contextlib.closing(Service(tmp_path_factory.mktemp("service"))) as running:
        yield running


@pytest.fixture
def start_service(tmp_path):
    """`start_service(workers=1, **settings)`, for a test of its own. A second call finds the first one's data."""
    with contextlib.ExitStack() as stack:
        yield lambda **options: stack.enter_context(contextlib.closing(Service(tmp_path, **options)))


@pytest.fixture
def valkey(tmp_path):
    with contextlib.closing(Valkey(tmp_path / "valkey")) as server:
        yield server


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    return write_town(tmp_path_factory.mktemp("map") / "town.osm.pbf")


@pytest.fixture(scope="session")
def osrm(town):
    """Settings that point to a real OSRM on the town, with its default limits."""
    with with_own_router(Settings.model_construct(map=town), print, table_size=DEFAULT_TABLE_SIZE) as settings:
        yield settings


@pytest.fixture
def relay(osrm):
    with Relay(osrm.osrm_url.get_secret_value()) as running:
        yield running
