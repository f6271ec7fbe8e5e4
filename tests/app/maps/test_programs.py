import sys

import pytest

from app.maps.programs import osrm_programs
from solver.model.faults import InputError


def test_with_no_index_to_fetch_from_the_error_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    for name, value in {"VOLTWING_CACHE_DIR": tmp_path, "PIP_NO_INDEX": 1, "PIP_FIND_LINKS": tmp_path}.items():
        monkeypatch.setenv(name, str(value))

    with pytest.raises(InputError, match=r"No matching distribution.*VOLTWING_OSRM_URL.*pip install"):
        osrm_programs(print)

    assert not list(tmp_path.rglob("osrm*"))
