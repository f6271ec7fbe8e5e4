import json
import tracemalloc

import pytest

from solver.model.reading import read_json
from solver.model.reading.long_texts import MAX_TEXT_BYTES
from tests.solver.days import faults_of

LONG = "🚚" + "a" * 2 * MAX_TEXT_BYTES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("value", "path"), [({"a\\": ['"', LONG]}, '["a\\\\"][1]'), ({"a": {LONG: 1}}, "a")], ids=["value", "key"]
)
def test_an_overlong_text_is_refused_with_its_path_and_never_decoded(value, path, encoding):
    data = json.dumps(value, ensure_ascii=False).encode(encoding)
    tracemalloc.start()
    try:
        fault = faults_of(read_json, data)[path]
        peak_bytes = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert "8,388,612 bytes" in fault.message
    assert peak_bytes < 4 * len(LONG)  # what one decoded copy would take


def test_an_overlong_text_that_is_cut_short_is_called_so():
    assert "ends too early" in faults_of(read_json, f'{{"a": "{LONG}'.encode())[""].message


def test_many_short_texts_and_long_gaps_between_them_are_read():
    value = ['a"\\' * 1000] * 1000
    assert read_json(json.dumps(value).replace(",", "," + " " * 2 * MAX_TEXT_BYTES, 1).encode()) == value
