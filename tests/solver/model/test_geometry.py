import math

import numpy as np
import pytest

from solver.check.distances import straight_km
from solver.model.day import Depot
from solver.model.geometry import direct_km

KM_A_DEGREE = 6371.0088 * math.pi / 180


@pytest.mark.parametrize(
    ("a", "b", "degrees"),
    [((0, 0), (0, 1), 1), ((179.5, 0), (-179.5, 0), 1), ((0, 60), (180, 60), 60), ((10, 20), (-170, -20), 180)],
)
def test_great_circles_here_and_in_the_checker(a, b, degrees):
    places = [Depot(location={"lon": lon, "lat": lat}) for lon, lat in (a, b)]
    assert direct_km(np.array(a), np.array(b), geographic=True) == pytest.approx(degrees * KM_A_DEGREE)
    assert straight_km(*(place.location for place in places)) == pytest.approx(degrees * KM_A_DEGREE)
