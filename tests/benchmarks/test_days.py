import gzip
import json

import pytest

from benchmarks.days import Reference, read_folder
from benchmarks.formats import FormatError
from tests.benchmarks.formats.test_formats import EVRPTW, PLANE, ROADS, SOLOMON, TSPD, VRPD
from tests.service import example_day


def test_a_folder_may_mix_every_format_and_have_references_for_some(tmp_path):
    originals = {"6.5.1.txt": VRPD, "b.txt": EVRPTW, "c.txt": TSPD, "d.txt": SOLOMON, "e.vrp": PLANE, "f.txt": ROADS}
    for name, text in {**originals, "notes.md": "", "reference.csv": "day,cost,vans\n6.5.1,9.5,\ng,12,3\n"}.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "g.json.gz").write_bytes(gzip.compress(json.dumps(example_day()).encode()))

    days = read_folder(tmp_path)

    assert [day.name for day in days] == ["6.5.1", *"bcdefg"]
    assert [day.reference for day in days] == [Reference(9.5), *[Reference()] * 5, Reference(12, 3)]
    assert days[-1].day == example_day()


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("notes.md", "", "no file ends in"),
        ("day.json", "{}", "day.json: depot: is required"),
        ("reference.csv", "day,cost\na,cheap\n", "reference.csv, line 2"),
        ("reference.csv", "day,cost,arcs\na,1,thirds\n", "whole or tenths"),
        ("reference.csv", "name,value\na,1\n", "reference.csv, line 2"),
    ],
)
def test_a_bad_folder_is_refused_with_the_file_and_the_cause(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(FormatError, match=message):
        read_folder(tmp_path)
