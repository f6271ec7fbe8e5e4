import codecs
import gzip
import json

import pytest

from solver.model.day import read_day
from solver.model.faults import TooLargeError
from solver.model.reading import read_json
from tests.solver.days import faults_of

VALUE = {"id": "Müller 张 \U0001f69a"}
TEXT = json.dumps(VALUE, ensure_ascii=False)
PACKED = gzip.compress(TEXT.encode())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_unicode_is_recognised_with_or_without_a_mark(encoding, mark, pack):
    assert read_json(pack((mark + TEXT).encode(encoding))) == VALUE


@pytest.mark.parametrize(("name", "charset"), [("Müller", "windows-1252"), ("Иванов", "cp1251"), ("表", "Shift_JIS")])
def test_a_code_page_is_read_when_named_and_never_guessed(name, charset):
    data = f'{{\n"id": "{name}"}}'.encode(charset)
    assert read_json(data, charset=charset) == {"id": name}
    fault = faults_of(read_json, data)[""]
    assert "not UTF-8: line 2" in fault.message
    assert "code page" in fault.hint


def test_a_mark_counts_for_more_than_the_declared_charset():
    assert read_json(codecs.BOM_UTF8 + TEXT.encode(), charset="latin-1") == VALUE


@pytest.mark.parametrize("charset", ["klingon", "base64", "punycode", "a\0b"])
def test_an_unknown_charset_is_named(charset):
    assert "is not known" in faults_of(read_json, b"{}", 100, charset)[""].message


def test_gzip_may_have_several_members():
    assert read_json(gzip.compress(b'{"a":') + gzip.compress(b"1}")) == {"a": 1}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (PACKED[:-3], "damaged or cut short"),
        (PACKED[:-8] + bytes(8), "damaged or cut short"),
        (gzip.compress(b"") * 20_000, "10,000 members"),
        (TEXT.encode("utf-16")[:-1], "not valid utf-16"),
        (b"PK\x03\x04...", "zip archive"),
    ],
    ids=["cut", "checksum", "members", "odd", "zip"],
)
def test_damaged_bytes_are_refused(data, words):
    assert words in faults_of(read_json, data)[""].message


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_the_size_limit_holds_after_unpacking(pack):
    data = pack(b"[]".ljust(5000))
    assert read_json(data, 5000) == []
    with pytest.raises(TooLargeError, match="4,999"):
        read_json(data, 4999)


@pytest.mark.parametrize(("data", "path"), [(b"PK\x03\x04...", ""), (b'{"features": []}', "features")])
def test_a_workbook_or_geojson_given_as_a_day_is_pointed_to_the_import(data, path):
    assert "voltwing import" in faults_of(read_day, data)[path].hint
