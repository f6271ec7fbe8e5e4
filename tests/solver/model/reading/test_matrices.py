"""Matrices large enough to be lifted out of the text must read just as small ones do."""

import json
import tracemalloc

import numpy as np
import pytest

from solver.model.day import day_from, day_json, read_day
from solver.model.reading import read_json
from solver.model.reading.matrices import LiftedRow
from tests.solver.days import customer, faults_of, plain_day

SIZE = 160


def large_day(cell=None):
    rows = np.random.default_rng(0).uniform(1, 99, (SIZE, SIZE)).round(3).tolist()
    rows[150][7] = cell
    return plain_day(customers=[customer(i, i) for i in range(1, SIZE)], travel={"distance_km": rows})


@pytest.fixture
def parsed(monkeypatch):
    """The lifted rows that have been parsed."""
    rows, cells = [], LiftedRow.cells
    monkeypatch.setattr(LiftedRow, "cells", lambda row: rows.append(row) or cells(row))
    return rows


def day_of_1001_places(**fields):
    travel = {"distance_km": [[1] * 1001] * 1001}
    return json.dumps(plain_day(customers=[customer(i, 1) for i in range(1000)], travel=travel, **fields)).encode()


@pytest.mark.parametrize("cell", [None, 3, "2.5"])
@pytest.mark.parametrize("indent", [None, 1])
def test_a_lifted_matrix_gives_the_same_day(cell, indent):
    data = json.dumps(large_day(cell), indent=indent).encode()
    assert isinstance(read_json(data)["travel"]["distance_km"][0], LiftedRow)
    day = read_day(data)
    assert day == day_from(large_day(cell)) == read_day(day_json(day))
    assert day.travel.distance_km[150, 7] == float(cell or "inf")


@pytest.mark.parametrize(
    "cell", [-1, 1e7, float("inf"), float("nan"), True, "far", "1_0", "1,5", "]", '"', [1], {"km": 1}, 10**400]
)
def test_a_bad_cell_keeps_its_path(cell):
    faults = faults_of(read_day, json.dumps(large_day(cell)).encode())
    assert list(faults) == ["travel.distance_km[150][7]"]


def test_a_syntax_error_after_a_matrix_keeps_its_line():
    text = json.dumps(large_day(), indent=0)
    assert f"line {len(text.splitlines()) + 1}," in faults_of(read_json, f"{text}\nx".encode())[""].message


@pytest.mark.parametrize("slip", ["12345 6", "12345,", "", "None", "1.2.3", "'1'", "[1"])
def test_a_syntax_error_in_a_matrix_keeps_its_line(slip):
    before, after = json.dumps(large_day(12345), indent=0).split("12345")
    (fault,) = faults_of(read_day, f"{before}{slip}{after}".encode()).values()
    assert "not valid JSON" in fault.message
    assert slip == "[1" or f"line {before.count(chr(10)) + 1}" in fault.message


def test_a_number_past_the_range_of_floats_is_not_taken_for_a_missing_road():
    data = json.dumps(large_day(12345)).replace("12345", "1e999").encode()
    assert list(faults_of(read_day, data)) == ["travel.distance_km[150][7]"]


@pytest.mark.parametrize(
    ("places", "rows", "row", "words", "most_parsed"),
    [
        (SIZE, 1001, [0] * 1001, "must be 160 by 160", 0),
        (SIZE, SIZE, [0] * 900, "must be square", 0),
        (10_002, 500, ["1"] * 500, "the limit is 10,000", 0),
        (SIZE, SIZE, ["no road"] * SIZE, 'must be a finite number, not "no road"', 25),
    ],
)
def test_a_matrix_that_cannot_be_used_is_not_parsed(parsed, places, rows, row, words, most_parsed):
    day = plain_day(customers=[customer(i, 1) for i in range(1, places)], travel={"distance_km": [row] * rows})

    assert words in " ".join(map(str, faults_of(read_day, json.dumps(day).encode()).values()))
    assert len(parsed) <= most_parsed


@pytest.mark.parametrize("field", ["time_limit_s", "no_such_field"])
def test_a_large_matrix_is_not_parsed_while_the_day_has_other_faults(parsed, field):
    assert list(faults_of(read_day, day_of_1001_places(options={field: 10**6}))) == [f"options.{field}"]
    assert parsed == []


def test_the_last_cell_of_a_large_matrix_is_checked():
    data = day_of_1001_places().replace(b"1]]", b"-1]]")
    assert list(faults_of(read_day, data)) == ["travel.distance_km[1000][1000]"]


def test_a_matrix_is_held_once_while_it_is_read():
    data = day_of_1001_places()
    tracemalloc.start()
    try:
        matrix = read_day(data).travel.distance_km
        peak_bytes = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak_bytes < 1.8 * matrix.nbytes


def test_a_matrix_in_metadata_or_in_text_stays_as_it_is():
    value = {"metadata": {"distance_km": [[1, None]]}, "name": json.dumps(large_day()["travel"])}
    assert read_json(json.dumps(value).encode()) == value
