"""Values as people type them."""

import datetime as dt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.model.day import Limits
from solver.model.importing import Choices, preview, read_list
from tests.solver.model.importing.files import read, refused, warned, with_column, workbook


def value_of(field, header, *cells, **choices):
    return read(with_column(header, *cells), **choices).items[0].get(field)


@pytest.mark.parametrize(
    ("header", "cells", "kg"),
    [
        ("Weight (kg)", ["2,5"], 2.5),
        ("Weight (kg)", ["1,250", "0,5"], 1.25),
        ("Weight (kg)", ["1.250"], 1.25),
        ("Weight (kg)", ["0,250"], 0.25),
        ("Weight (g)", ["1.250,5"], 1.2505),
        ("Weight (g)", ["1,250.5"], 1.2505),
        ("Weight (g)", ["1 250"], 1.25),
        ("Weight (g)", ["1'250"], 1.25),
        ("Weight (kg)", ["400 g"], 0.4),
        ("Weight", ["16oz"], 0.45359237),
        ("Weight (kg)", ["2.5E+00"], 2.5),
    ],
)
def test_weights(header, cells, kg):
    assert value_of("weight_kg", header, *cells) == kg


def test_thousands_or_decimals():
    unclear = with_column("Weight (kg)", "1,250", "2,750", separator=";")
    american = read('id,lat,lon,Weight (g)\na,47.141,9.5209,"1,250"')

    assert refused(unclear) == [
        'row 2, column "Weight (kg)": "1,250" could be 1250 or 1.25 (the file does not show which is its decimal mark; '
        "settle it with --decimal point or --decimal comma)"
    ]
    assert "could be 1.5 or 1500" in refused(with_column("Weight (g)", "1.500"))[0]
    assert read(unclear, decimal="comma").items[0]["weight_kg"] == 1.25
    assert read(unclear.replace(".", ",")).items[0]["weight_kg"] == 1.25
    assert (american.items[0]["weight_kg"], "was read as 1250" in warned(american)[0]) == (1.25, True)


def test_a_missing_unit_is_assumed_aloud_or_asked_for():
    weights, stops = with_column("Weight", "2"), with_column("Service time", "300")

    assert "--column weight_kg=Weight or --column weight_g=Weight" in warned(read(weights))[0]
    assert read(weights, "weight_kg=Weight").warnings == []
    assert "could be seconds or minutes" in refused(stops)[0]
    assert read(stops, "service_s=Service time").items[0]["service_s"] == 300


@pytest.mark.parametrize(
    ("header", "cell", "seconds"),
    [
        ("Service time", "5", 300),
        ("Service time", "90 s", 90),
        ("Service time", "00:05:30", 330),
        ("Service time", "0:05", 300),
        ("Service time (mm:ss)", "2:30", 150),
        ("Service time (min)", "2:30", 150),
        ("Service time (h)", "0,25", 900),
    ],
)
def test_durations(header, cell, seconds):
    assert value_of("service_s", header, cell) == seconds


@pytest.mark.parametrize(
    ("cell", "time"),
    [
        *((cell, "08:30") for cell in ("8:30", "08:30:00", "8.30", "8h30", "0830", "830", "8:30 a.m.", "8:30 Uhr")),
        *((cell, "08:30") for cell in ("0.354166667", "2026-03-02 08:30", "02.03.2026 08:30", "3/2/26 8:30 AM")),
        ("46083.354166667", "08:30"),
        ("8", "08:00"),
        ("2pm", "14:00"),
        ("12:15 AM", "00:15"),
        ("noon", "12:00"),
        ("2026-03-02T08:30:00+01:00", "2026-03-02T08:30+01:00"),
    ],
)
def test_times(cell, time):
    assert value_of("time_window", "Earliest", cell) == [time, None]


def test_numbers_that_may_count_from_midnight_need_their_unit():
    data = with_column("Earliest", "540", "480")

    assert refused(data)[0].startswith('row 2, column "Earliest": "540" could be a clock time')
    assert read(data, "window_start_min=Earliest").items[0]["time_window"] == ["09:00", None]


def test_several_dates_are_kept():
    assert value_of("ready_time", "Ready at", "3/12/2026 22:00", "3/13/2026 01:00") == "2026-03-12T22:00"
    overnight = read("id,lat,lon,kg,From,To\na,47.1,9.5,1,3/12/2026 22:00,3/13/2026 01:00")
    assert overnight.items[0]["time_window"] == ["2026-03-12T22:00", "2026-03-13T01:00"]
    assert "the day or the month" in refused(with_column("Ready at", "3/4/2026 22:00", "3/5/2026 01:00"))[0]


@pytest.mark.parametrize(
    ("cell", "window"),
    [
        *((cell, ["08:00", "12:00"]) for cell in ("8-12", "08:00 \u2013 12:00", "8am to 12pm", "8-12 Uhr", "8h-12h")),
        *((cell, ["08:00", "12:00"]) for cell in ("von 8 bis 12", "between 8 and 12", "0800-1200", "8.00-12.00")),
        *((cell, ["08:00", "12:00"]) for cell in ("2026-03-02T08:00/2026-03-02T12:00", "2026-03-02 08:00-12:00")),
        ("2026-03-02 08:00:00 - 2026-03-02 12:00:00", ["08:00", "12:00"]),
        ("1-5 PM", ["13:00", "17:00"]),
        ("9-1 pm", ["09:00", "13:00"]),
        ("18:00-00:00", ["18:00", "24:00"]),
        ("22:00-02:00", ["22:00", "02:00"]),
        ("before 12:00", [None, "12:00"]),
        ("ab 14 Uhr", ["14:00", None]),
        ("14:00-", ["14:00", None]),
        *((cell, None) for cell in ("any time", "-", "n/a", "00:00-00:00")),
    ],
)
def test_a_window_in_one_cell(cell, window):
    assert value_of("time_window", "Time window", cell) == window


@pytest.mark.parametrize(
    "cell", ["8-10, 14-16", "8-10,14-16", "08:00-10:00; 14:00-16:00", "8-10 or 14-16", "8-10 / 14-16"]
)
def test_several_windows_in_one_cell(cell):
    assert value_of("time_windows", "Time window", cell) == [["08:00", "10:00"], ["14:00", "16:00"]]


def test_windows_that_are_in_doubt():
    turned_into_a_date = workbook(Orders=[["id", "lat", "lon", "kg", "Window"], ["a", 47, 9, 1, dt.date(2026, 8, 12)]])

    assert "--column window_start=Window or --column window_end=Window" in refused(with_column("Window", "10:00"))[0]
    assert "is not a time window" in refused(with_column("Window", "morning"))[0]
    assert "a spreadsheet turns 8-12 into a date" in refused(turned_into_a_date)[0]
    assert "could end at 17:00" in refused(with_column("Window", "9-5"))[0]
    assert "running over midnight" in warned(read(with_column("Window", "17:00-13:00")))[0]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Coordinates", "39.29, -76.61"),
        ("Coordinates", "(39.29,-76.61)"),
        ("GPS", "39,29; -76,61"),
        ("GPS", "39,29 -76,61"),
        ("GPS", "39°17'24.0\"N 76°36'36.0\"W"),
        ("GPS", "39.29° N, 76.61° W"),
        ("lon/lat", "-76.61, 39.29"),
        ("WKT", "POINT (-76.61 39.29)"),
        ("Map link", "https://www.google.com/maps/@39.29,-76.61,17z"),
    ],
)
def test_a_place_in_one_cell(header, cell):
    assert read(f"id\t{header}\tkg\na\t{cell}\t1").items[0]["location"] == {"lat": 39.29, "lon": -76.61}


def test_x_and_y_are_not_always_km():
    degrees, metres = "id,X,Y,kg\na,9.5209,47.1412,1", "id,X,Y,kg\na,757900,223100,1"

    assert read("id,x,y,kg\na,3.5,-2,1").items[0]["location"] == {"x": 3.5, "y": -2}
    assert "--column lon=X or --column x_km=X" in refused(degrees)[0]
    assert read(degrees, "lon=X", "lat=Y").items[0]["location"] == {"lat": 47.1412, "lon": 9.5209}
    assert "could be metres or km" in refused(metres)[0]
    assert read(metres, "x_m=X", "y_m=Y").items[0]["location"] == {"x": 757.9, "y": 223.1}


def test_a_coordinate_that_a_spreadsheet_has_mangled():
    assert "dropped its decimal mark" in refused("id;lat;lon;kg\na;47.141.023;9,52;1")[0]


PIECES = [*"0189:.,-/ e°'", "12", "00", "30", "2026-03-02", "3/2/26", "pm", "kg", "to", "N", "T", "Z", "999", "²", "٣"]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), min_size=20, max_size=20))
def test_any_cell_gives_a_value_or_a_fault(cells):
    for field in ("lat", "location", "weight_kg", "time_window", "window_end", "service_s"):
        data = with_column("Odd", *cells).encode()
        seen = preview(read_list(data, Choices(columns=[f"{field}=Odd"]), Limits()))
        assert seen.errors or len(seen.items) == seen.row_count


@pytest.mark.parametrize(
    "link",
    [
        "https://www.google.com/maps/dir/47.1,9.5/39.29,-76.61/@43.1,-30.2,4z/data=!3m1!4b1",
        "https://www.google.com/maps/dir//39.29,+-76.61",
        "https://www.google.com/maps/dir/?api=1&origin=47.1%2C9.5&destination=39.29%2C-76.61&travelmode=driving",
        "https://maps.apple.com/?saddr=47.1,9.5&daddr=39.29,-76.61",
        "https://www.openstreetmap.org/directions?engine=car&route=47.1%2C9.5%3B39.29%2C-76.61#map=4/43.1/-30.2",
        "https://www.bing.com/maps?rtp=pos.47.1_9.5~pos.39.29_-76.61",
    ],
)
def test_a_link_to_directions_gives_its_destination(link):
    assert read(f"id\tMap link\tkg\na\t{link}\t1").items[0]["location"] == {"lat": 39.29, "lon": -76.61}


@pytest.mark.parametrize("end", ["dir/47.1,9.5/Vaduz/@47.12,9.51,14z", "dir/?api=1&origin=47.1,9.5&destination=Vaduz"])
def test_a_link_to_directions_never_gives_its_origin(end):
    data = f"id\tMap link\tkg\na\thttps://www.google.com/maps/{end}\t1"

    assert "does not give the destination's coordinates" in refused(data)[0]


@pytest.mark.parametrize("cell", ["05/14/2027 09:00", "2027-05-14T09:00:00Z", "14.05.2027 09:00-12:00", "9am-1pm"])
def test_times_under_an_unknown_header_get_a_warning(cell):
    assert "holds times, but was not taken" in warned(read(with_column("Wish", cell)))[0]
    assert read(with_column("Created at", cell)).warnings == []
