import pytest

from solver.model.path import decode_path, encode_path
from solver.model.plan import Stop

TIMES = {"arrival_s": 0, "start_s": 0, "departure_s": 0}
STOP = {"kind": "depot", "id": "depot", "arrival_kwh": 1, "departure_kwh": 1, **TIMES}


@pytest.mark.parametrize("points", [[], [(9.521234, 47.141001), (-179.999999, -89.5), (180.0, 0.0)]])
def test_a_path_reads_back_to_the_microdegree(points):
    assert decode_path(Stop(**STOP, path=encode_path(points)).path) == points


def test_latitude_comes_first_in_the_text():
    assert decode_path("AC") == [(0.000002, 0.000001)]


@pytest.mark.parametrize("path", ["A", "AA_", "<b>", "~" * 50 + "AA", 7])
def test_a_path_that_cannot_be_decoded_is_dropped(path):
    assert Stop(**STOP, path=path).path is None
