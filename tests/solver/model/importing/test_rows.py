"""Rows that are not one delivery each: line items, pickups, the depot, and rows that are not chosen."""

import json

import pytest

from solver.model.day import Limits
from solver.model.importing import Choices, preview, read_list
from tests.solver.model.importing.files import read, refused, warned, with_column, workbook


def weights(result):
    return {item["id"]: item["weight_kg"] for item in result.items}


def line_items(header, *cells):
    starts = ["a,47.1,9.5,Jug,2", "a,,,Cup,3", "b,47.2,9.5,Pot,4"]
    return "\n".join([f"Order,Lat,Lon,Product,Qty,{header}", *map(",".join, zip(starts, cells, strict=True))])


@pytest.mark.parametrize(
    ("header", "cells", "choices", "kg"),
    [
        ("Weight (kg)", ["5", "", "1"], {}, {"a": 5, "b": 1}),
        ("Weight (kg)", ["5", "5", "1"], {}, {"a": 5, "b": 1}),
        ("Weight (kg)", ["5", "5", "1"], {"merge": "sum"}, {"a": 10, "b": 1}),
        ("Weight (kg)", ["5", "2", "1"], {}, {"a": 7, "b": 1}),
        ("Item weight (g)", ["500", "500", "100"], {}, {"a": 2.5, "b": 0.4}),
        ("Item weight (kg)", ["1", "", "1"], {"defaults": ["weight_kg=2"]}, {"a": 8, "b": 4}),
    ],
)
def test_line_items_become_one_order(header, cells, choices, kg):
    result = read(line_items(header, *cells), **choices)

    assert weights(result) == kg
    assert result.items[0]["metadata"]["Product"] == "Jug; Cup"


def test_how_weights_were_merged_is_told_and_can_be_changed():
    data = line_items("Weight (kg)", "5", "5", "1")

    assert "counted once" in warned(read(data))[0] and "--merge sum" in warned(read(data))[0]
    assert weights(read(data, "quantity=Qty")) == {"a": 25, "b": 4}


def test_an_item_with_no_weight_is_not_weightless():
    assert refused(line_items("Item weight (kg)", "1", "", "1"))[0].startswith(
        'row 3, column "Item weight (kg)": is empty'
    )


def test_one_id_at_two_places_is_not_merged():
    data = "id,lat,lon,kg\na,47.1,9.5,1\na,47.2,9.5,1"

    assert "--merge sum" in refused(data)[0]
    assert 'column "lat": differs between the rows' in refused(data, merge="sum")[0]


def test_a_row_for_each_plug():
    data = "Station ID,Connector ID,Lat,Lon,Power (kW)\ns,1,47.1,9.5,22\ns,2,47.1,9.5,22"

    assert [(item["power_kw"], item["plugs"]) for item in read(data, kind="stations").items] == [(22, 2)]


def test_a_weight_in_a_merged_cell_counts_once():
    rows = [["Order", "Lat", "Lon", "kg"], ["a", 47.1, 9.5, 30], ["b", 47.1, 9.5], ["c", 47.1, 9.5], ["d", 47, 9, 1]]

    apart = read(workbook(merged=["D2:D4"], Orders=rows))
    together = read(workbook(merged=["A2:A4", "D2:D4"], Orders=rows))

    assert weights(apart) == pytest.approx({"a": 10, "b": 10, "c": 10, "d": 1})
    assert "is merged over 3 rows" in warned(apart)[0]
    assert weights(together) == {"a": 30, "d": 1}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Type", ["Delivery", "Pick-up"]),
        ("Auftragsart", ["Lieferung", "Abholung"]),
        ("Stop type", ["D", "P"]),
        ("Pickup", ["FALSE", "TRUE"]),
        ("is_pickup", ["0", "1"]),
        ("Pickup?", ["", "x"]),
    ],
)
def test_a_row_that_is_marked_as_a_pickup_is_collected(header, cells):
    result = read(with_column(header, *cells))

    assert [(item["weight_kg"], item.get("pickup_kg")) for item in result.items] == [(1, None), (0, 1)]
    assert "marks some rows as pickups" in warned(result)[0]


@pytest.mark.parametrize(("header", "mark"), [("Type", "Depot"), ("is_depot", "true"), ("Depot", "1")])
def test_a_row_that_is_marked_as_the_depot_is_left_out(header, mark):
    result = read(f"id,lat,lon,kg,{header}\nyard,47.1,9.5,,{mark}\na,47.2,9.5,1,")

    assert (weights(result), warned(result)) == ({"a": 1}, ["row 2: was left out, because it is marked as the depot"])


def test_marks_that_are_in_doubt_change_nothing():
    assert len(read(with_column("Depot", "1", "1", "1")).items) == 3
    assert len(read(with_column("Type", "Warehouse", "Shop", "Shop")).items) == 3
    assert read(with_column("Pickup", "1", "2.5")).items[0]["pickup_kg"] == 1
    assert "marks a row as the depot" in warned(read("id,lat,lon,kg\nDepot Vaduz,47.1,9.5,0\na,47.2,9.5,1"))[0]
    assert "--column 'is_pickup=Needs pickup'" in warned(read(with_column("Needs pickup", "yes", "no")))[0]


def test_rows_are_chosen_by_value():
    data = with_column("Status", "Open", "cancelled", "", "open since May")

    assert list(weights(read(data, only=["status=open*"]))) == ["c0", "c3"]
    assert list(weights(read(data, only=["Status!=cancelled|"]))) == ["c0", "c3"]
    assert warned(read(data, only=["Status!=Cancelled"])) == ['row 3: was left out, because "Status" is "cancelled"']


def test_a_preview_counts_only_bad_rows_as_missing_and_names_them():
    data = b"id,lat,lon,kg,Status\na,47.1,9.5,1,open\nb,47.1,9.5,heavy,open\nc,47.1,9.5,1,done"

    seen = preview(read_list(data, Choices(only=["Status=open"]), Limits()))

    assert (seen.row_count, len(seen.items), seen.errors[0].id) == (2, 1, "b")


def test_nested_values():
    orders = [{"id": 7, "shipping_address": {"latitude": 47.1, "longitude": 9.5}, "parcel": {"heft": 900}}]

    (item,) = read(json.dumps({"orders": orders}), "weight_g=parcel.heft").items

    assert (item["location"], item["weight_kg"]) == ({"lat": 47.1, "lon": 9.5}, 0.9)
    assert 'there is no column "parcel.hetf"' in refused(json.dumps(orders), "weight_g=parcel.hetf")[0]


@pytest.mark.parametrize(
    ("header", "cells", "rule"),
    [
        ("Status", ["open", "Cancelled", "refunded"], "Status!=cancelled|refunded"),
        ("Zustand", ["offen", "storniert", "storniert"], "Zustand!=storniert"),
        ("Is canceled", ["no", "yes", "yes"], "Is canceled!=yes"),
    ],
)
def test_cancelled_orders_get_a_warning_with_the_choice_that_leaves_them_out(header, cells, rule):
    orders = with_column(header, *cells)

    assert any("2 of the rows as cancelled" in line and f"--only '{rule}'" in line for line in warned(read(orders)))
    assert [item["id"] for item in read(orders, only=[rule]).items] == ["c0"]


def test_a_note_that_speaks_of_cancelling_marks_nothing():
    assert not any("cancelled" in line for line in warned(read(with_column("Note", "ring if cancelled", "x"))))


def test_letters_for_pickup_and_delivery_under_an_unknown_header_get_a_warning():
    assert any("marks some rows as pickups" in line for line in warned(read(with_column("Leg", "D", "P", "D"))))


def test_a_row_whose_type_is_a_warehouse_gets_a_warning():
    result = read(with_column("Action", "Drop off", "Collection", "Warehouse"))

    assert any("may mark the depot" in line and "Action!=Warehouse" in line for line in warned(result))
