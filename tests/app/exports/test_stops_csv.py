import csv
import io
import json

import pytest

from app.exports.stops_csv import stops_csv, stops_csv_with_semicolons
from solver.model.day import day_from
from tests.app.fleet_plan import fleet_day, fleet_plan
from tests.solver.charger_days import shared_plug_day, shared_plug_plan


def rows_of(data, delimiter=","):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=delimiter))


def named(name):
    def change(day):
        day["customers"][0] |= {"id": name, "metadata": {"address": name}}
        day["fleet"][0] |= {"id": str(name), "drones": {str(name): 1}}
        day["drones"][0]["id"] = str(name)

    return change


def test_a_row_for_each_visit_with_drones_after_their_launch(planned):
    rows = rows_of(stops_csv(*planned()))

    assert [(row["stop"], row["id"], row["served_by"], row["drone"]) for row in rows] == [
        ("0", "depot", "van", ""),
        ("1", "bakery", "van", ""),
        ("1", "pharmacy", "drone", "quad-1"),
        ("2", "school", "van", ""),
        ("3", "depot", "van", ""),
    ]
    bakery = {"arrival_s": "29600.5", "distance_km": "10", "arrival_kwh": "32.2", "window_end": "09:30:00", "x": "8"}
    assert bakery.items() <= rows[1].items()
    assert {"start": "09:00:00", "recovery_stop": "2", "arrival_kwh": ""}.items() <= rows[2].items()


@pytest.mark.parametrize("name", ["上海市", "مخبز", 'Müller, "Bäcker"; Köln', "a-1", "🚚"])
def test_any_script_comes_back_as_it_was(planned, name):
    data = stops_csv(*planned(named(name)))
    row = rows_of(data)[1]

    assert data.startswith(b"\xef\xbb\xbfvan,") and data.endswith(b"\r\n")
    assert (row["id"], json.loads(row["metadata"])) == (name, {"address": name})


@pytest.mark.parametrize("write", [stops_csv, stops_csv_with_semicolons])
@pytest.mark.parametrize("name", ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1+1", "\uff1d1+1", "a;=1+1", 'a,"=1+1'])
def test_no_cell_is_a_formula_whichever_separator_the_spreadsheet_assumes(planned, write, name):
    text = write(*planned(named(name))).decode("utf-8-sig")

    assert "'" + name.lstrip("a;,").replace('"', '""') in text
    for assumed in ",;":
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=assumed) for cell in row]
        assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@\uff1d"))]


@pytest.mark.parametrize(("write", "delimiter"), [(stops_csv, ","), (stops_csv_with_semicolons, ";")])
def test_metadata_comes_back_as_the_same_json_and_holds_no_formula(planned, write, delimiter):
    texts = ["Smith, +49 30 1234", "a;=1+1", 'a,"=1+1', "=1+1", "a\\", "a;\u00a0@b", "a\n-b", ",\uff1d1", "a,-2,b;-2"]
    metadata = {"floors": [1, -2, -0.5, 3], "@type": texts, "-": {text: text for text in texts}}
    data = write(*planned(lambda day: day["customers"][0].update(metadata=metadata)))

    assert json.loads(rows_of(data, delimiter)[1]["metadata"]) == metadata
    for assumed in ",;\t":
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=assumed)
        cells = {cell.replace('"', "").strip() for row in rows for cell in row}
        assert {cell for cell in cells if cell.startswith(tuple("=+-@\uff1d"))} <= {"-2", "-0.5"}


def test_negative_numbers_stay_numbers_and_semicolons_bring_decimal_commas(planned):
    day, plan = planned(lambda day: day["customers"][0].update(id=-7, location={"x": -8.25, "y": 6}))

    assert {"id": "-7", "x": "-8.25"}.items() <= rows_of(stops_csv(day, plan))[1].items()
    assert rows_of(stops_csv_with_semicolons(day, plan), ";")[1]["x"] == "-8,25"


def test_the_columns_of_the_first_release_keep_their_places(planned):
    assert (
        stops_csv(*planned())
        .decode("utf-8-sig")
        .startswith(
            "van,van_type,stop,kind,id,served_by,drone,recovery_stop,arrival,start,departure,arrival_s,start_s,departure_s,"
            "distance_km,weight_kg,arrival_kwh,charge_kwh,departure_kwh,arrival_soc,departure_soc,window_start,window_end,"
            "lat,lon,x,y,metadata,"
        )
    )


@pytest.mark.parametrize(
    ("row", "cells"),
    [
        (0, {"id": "yard", "trip": "1", "load_kg": "50", "load_m3": "0.25", "charge_kwh": "2", "reload_s": "0"}),
        (1, {"parking_s": "180", "volume_m3": "0.25", "window_start": "", "windows": "../10:00:00"}),
        (2, {"parking_s": "0", "ready_time": "08:30:00", "windows": ""}),
        (3, {"window_start": "09:30:00", "window_end": "09:45:00", "requires": "cold"}),
        (3, {"windows": "06:00:00/07:00:00 09:30:00/09:45:00 15:00:00/.."}),
        (4, {"pickup_kg": "30", "pickup_m3": "0.5", "load_kg": "50", "break_s": ""}),
        (7, {"id": "yard", "trip": "2", "reload_s": "600", "break_start": "11:10:00", "break_s": "900"}),
        (9, {"id": "hut", "trip": "2", "load_kg": "", "pickup_kg": ""}),
    ],
)
def test_the_rules_of_a_fleet(row, cells):
    rows = rows_of(stops_csv(*fleet_plan(fleet_day() | {"date": None, "timezone": None})))
    assert {name: rows[row][name] for name in cells} == cells


def test_a_charge_has_its_queue_plug_end_and_cost():
    rows = rows_of(stops_csv(day_from(shared_plug_day()), shared_plug_plan()))
    names = ("queue_s", "plug", "charge_end", "charge_cost")
    found = [[row[name] for name in names] for row in rows if row["plug"]]
    assert found == [["400", "1", "02:07:40", "4.4"], ["4060", "1", "03:08:40", "4.4"]]
