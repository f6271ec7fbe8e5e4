import numpy as np
import pytest

from app.maps.server import with_own_router
from app.settings import Settings


@pytest.mark.parametrize("table_size", [300, 500])
def test_osrm_takes_the_longest_request_that_is_ever_sent(town, table_size):
    with with_own_router(Settings.model_construct(map=town), print, table_size=table_size) as settings:
        router = settings.router()
        most_digits = np.full((router.table_size, 2), [-179.123456, -80.123456])

        assert router.table(most_digits, most_digits, reach_km=30_000).shape == (2, 300, 300)
