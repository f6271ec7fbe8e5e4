"""Matrices large enough to be lifted out of the text must read just as small ones do."""

import json

import numpy as np
import pytest

from solver.model.day import day_from, day_json, read_day
from solver.model.reading import read_json
from tests.solver.days import customer, faults_of, plain_day

SIZE = 160


def large_day(cell=None):
    rows = np.random.default_rng(0).uniform(1, 99, (SIZE, SIZE)).round(3).tolist()
    rows[150][7] = cell
    return plain_day(customers=[customer(i, i) for i in range(1, SIZE)], travel={"distance_km": rows})


@pytest.mark.parametrize("cell", [None, 3, "2.5"])
@pytest.mark.parametrize("indent", [None, 1])
def test_a_lifted_matrix_gives_the_same_day(cell, indent):
    data = json.dumps(large_day(cell), indent=indent).encode()
    assert isinstance(read_json(data)["travel"]["distance_km"][0], np.ndarray)
    day = read_day(data)
    assert day == day_from(large_day(cell)) == read_day(day_json(day))
    assert day.travel.distance_km[150, 7] == float(cell or "inf")


@pytest.mark.parametrize("cell", [-1, 1e7, float("inf"), float("nan"), True, "far", "1_0", [1], {"km": 1}, 10**400])
def test_a_bad_cell_keeps_its_path(cell):
    faults = faults_of(read_day, json.dumps(large_day(cell)).encode())
    assert list(faults) == ["travel.distance_km[150][7]"]


def test_a_syntax_error_after_a_matrix_keeps_its_line():
    text = json.dumps(large_day(), indent=0)
    assert f"line {len(text.splitlines()) + 1}," in faults_of(read_json, f"{text}\nx".encode())[""].message


def test_a_matrix_in_metadata_or_in_text_stays_as_it_is():
    value = {"metadata": {"distance_km": [[1, None]]}, "name": json.dumps(large_day()["travel"])}
    assert read_json(json.dumps(value).encode()) == value
