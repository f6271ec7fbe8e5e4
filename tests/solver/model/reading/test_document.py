import tracemalloc

import pytest

from solver.model.reading import read_json
from tests.solver.days import faults_of


@pytest.mark.parametrize(
    ("data", "path", "words"),
    [
        (b" \n", "", "empty"),
        (b'{"a": [1,\n2,]}', "", "line 2"),
        (b'{"a": 1,}', "", "remove the comma"),
        (b'{"a": 1 // note\n}', "", "no comments"),
        (b"{'a': 1}", "", "double quotes"),
        (b'{"a": None}', "", "lower case"),
        (b'{"a": [1, 2', "", "cut short"),
        (b"{} {}", "", "one JSON object"),
        (b'{"a": [{"b": 1, "b": 1}]}', "a[0].b", "duplicate key"),
        (rb'{"a": ["x\ud83d"]}', "a[0]", "surrogate"),
        (rb'{"\udc00": 1}', r'["\udc00"]', "surrogate"),
        (b"[" * 40 + b"]" * 40, "[0]" * 32, "32 levels"),
    ],
)
def test_a_fault_is_named_with_its_place(data, path, words):
    assert words in str(faults_of(read_json, data)[path])


def test_nesting_past_the_parsers_own_limit_is_refused():
    assert "32 levels" in faults_of(read_json, b'{"a":' * 100_000)[""].message


def test_an_endless_integer_is_not_converted():
    assert read_json(b"[" + b"9" * 100_000 + b"]") == [float("inf")]


def test_millions_of_values_are_refused_without_being_built():
    data = b"[" + b"{}," * 2_000_000 + b"{}]"
    tracemalloc.start()
    try:
        fault = faults_of(read_json, data)[""]
        peak_bytes = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert "the limit is 1,000,000" in fault.message
    assert peak_bytes < 80e6  # as objects they would take 144 MB
