"""Files as programs save them."""

import datetime as dt
import gzip
import io
import json
import zipfile

import openpyxl
import pytest
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from solver.model.day import Limits
from solver.model.faults import TooLargeError
from tests.solver.model.importing.files import SAMPLES, read, refused, warned, with_column, workbook

EXPECTED = json.loads((SAMPLES / "expected.json").read_bytes())
PLAIN = (SAMPLES / "plain.csv").read_text(encoding="utf-8")
HEADER = ["Order", "Lat", "Lon", "kg"]


def without_metadata(items):
    return [{name: value for name, value in item.items() if name != "metadata"} for item in items]


def zipped(members):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return saved.getvalue()


def with_sheet_xml(change):
    with zipfile.ZipFile(SAMPLES / "workbook.xlsx") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    return zipped(members | {"xl/worksheets/sheet1.xml": change(members["xl/worksheets/sheet1.xml"])})


@pytest.mark.parametrize("path", [p for p in sorted(SAMPLES.iterdir()) if p.suffix != ".json"], ids=lambda p: p.name)
def test_the_same_orders_as_different_people_save_them(path):
    result = read(path.read_bytes())

    assert without_metadata(result.items) == EXPECTED
    assert [list(item.get("metadata", {}).values()) for item in result.items] == [
        ["Café Zoë"],
        ["Unit 4, rear door"],
        [],
    ]
    assert result.warnings == []


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "|"),
        PLAIN.replace("note\n", "note\n---,---,---,-\n"),
        PLAIN.replace("Café Zoë", "Zoë").replace(",", " "),
        PLAIN.replace(",", ", "),
        "sep=,\r\n" + PLAIN,
        f"```csv\n{PLAIN}```\n",
        PLAIN.replace("007", '="007"'),
        PLAIN.replace("007", "'007"),
        "Exported by; Anna; Tuesday\nFrom:,2026-03-02\n\n" + PLAIN,
        PLAIN.encode("utf-16-be"),
        gzip.compress(PLAIN.encode()),
        with_sheet_xml(lambda xml: xml.replace(b'ref="A1:G6"', b'ref="A1:A1"')),
    ],
    ids=range(13),
)
def test_other_ways_to_save_them(data):
    assert without_metadata(read(data).items) == EXPECTED


@pytest.mark.parametrize(
    ("note", "page"),
    [
        ("Café Zoë", "cp1252"),
        ("Müller Straße 3", "cp1252"),
        ("19 €", "cp1252"),
        ("à 5 €", "cp1252"),
        ("São João, Peña", "cp1252"),
        ("Łódź ul. Żółta, Michał", "cp1250"),
        ("Niño, Cañada, Málaga", "cp1252"),
        ("Søren Kjær, Århus", "cp1252"),
        ("Rīga, Brīvības iela, Bērziņš", "cp1257"),
        ("Şişli Ağaoğlu", "cp1254"),
        ("улица Ленина", "cp1251"),
        ("上海市浦东新区", "gb18030"),
        ("東京都港区のビル", "cp932"),
        ("서울시 강남구", "cp949"),
    ],
)
def test_a_code_page_is_detected_and_named(note, page):
    result = read(with_column("note", note, "rear door").encode(page))

    assert result.items[0]["metadata"] == {"note": note}
    assert "not UTF-8" in warned(result)[0] and "--encoding" in warned(result)[0]


def test_a_code_page_can_be_given():
    result = read(with_column("note", "Zoë").encode("mac-roman"), encoding="mac-roman")

    assert (result.items[0]["metadata"], result.warnings) == ({"note": "Zoë"}, [])


def test_one_western_byte_does_not_spoil_utf8():
    result = read(PLAIN.encode().replace("ë".encode(), b"\xeb"))

    assert result.items[0]["metadata"] == {"note": "Café Zoë"}


def test_an_open_quotation_mark_loses_no_rows():
    assert refused(PLAIN.replace("Café", '"Café').replace('"Unit 4, rear door"', "Unit 4"))[0].startswith(
        "row 2: has a quotation mark that is never closed"
    )
    assert read(PLAIN.replace("4, rear", "4,\nrear")).items[1]["metadata"] == {"note": "Unit 4,\nrear door"}


def test_a_row_with_too_many_cells_is_not_shifted():
    assert refused("id,lat,lon,kg\na,47.1,9.5,2,5")[0].startswith("row 2: has 5 cells, and the header 4")
    assert refused("id,lat,lon,kg,to\na,47.1,9.5,2,\nb,47.1,9.5,2,5,")[0].startswith("row 3: has 6 cells")
    assert len(read("id,lat,lon,kg\na,47.1,9.5,2,\nb,47.1,9.5,2,").items) == 2


def test_merged_cells_hold_for_each_of_their_rows():
    rows = [[*HEADER, "Window"], [None] * 4 + ["From", "To"], ["a", 47.1, 9.5, 1, "8:00", "9:00"], ["b", 47.2, 9.5, 1]]

    result = read(workbook(merged=["A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:F1", "E3:E4", "F3:F4"], Orders=rows))

    assert [(item["id"], item["time_window"]) for item in result.items] == [(n, ["08:00", "09:00"]) for n in "ab"]


def test_hidden_rows_are_read_with_a_warning():
    result = read(workbook(hidden=[3], Orders=[HEADER, ["a", 47.1, 9.5, 1], ["b", 47.2, 9.5, 1]]))

    assert (len(result.items), warned(result)[0][:16]) == (2, "row 3: is hidden")


def test_a_date_is_not_a_time():
    rows = [[*HEADER, "Due"], ["a", 47.1, 9.5, 1, dt.date(2026, 3, 2)]]

    assert read(workbook(Orders=rows)).items[0]["metadata"] == {"Due": "2026-03-02"}
    assert "is a date with no time of day" in refused(workbook(Orders=rows), "window_end=Due")[0]


def test_excel_s_own_values():
    rows = [
        [*HEADER, "From", "To", "Service time", "Phone", "Placed"],
        [7, 47.1, 9.5, 2, dt.time(22), dt.timedelta(hours=25.5), dt.time(0, 5), 4231234, dt.date(2026, 3, 1)],
        [12.0, 47.2, 9.5, 2, 1 / 3, 0.5],
    ]

    first, second = read(workbook({"A2": "00000"}, Orders=rows)).items

    assert (first["id"], first["time_window"], first["service_s"]) == ("00007", ["22:00", "25:30"], 300)
    assert first["metadata"] == {"Phone": 4231234, "Placed": "2026-03-01"}
    assert (second["id"], second["time_window"]) == ("12", ["08:00", "12:00"])


def test_the_sheet_with_the_list_is_found():
    sheets = {
        "Notes": [["Read me", "first"]],
        "Chargers": [["Name", "Lat", "Lon", "Power (kW)"], ["s", 47.3, 9.5, 50]],
        "Monday": [HEADER, ["mon", 47.1, 9.5, 1]],
        "Tuesday": [HEADER, ["tue", 47.1, 9.5, 1]],
    }
    data = workbook(active=3, **sheets)

    assert read(data).items[0]["id"] == "tue"
    assert warned(read(data)) == ['the sheet "Tuesday" was read, and not "Monday" (settle it with --sheet NAME)']
    assert read(data, sheet="monday").items[0]["id"] == "mon"
    assert read(data, kind="stations").items == [{"id": "s", "location": {"lat": 47.3, "lon": 9.5}, "power_kw": 50}]
    assert '"Chargers"' in refused(data, sheet="Friday")[0]


def test_geojson():
    def feature(geometry, **properties):
        return {"type": "Feature", "id": len(properties), "geometry": geometry, "properties": properties}

    point = {"type": "Point", "coordinates": [9.5209, 47.141, 455]}
    features = [feature(point, weight_g=2500, time_window=[28800, None], tags={"floor": 2}), feature(point, weight_g=1)]
    document = {"type": "FeatureCollection", "features": features}

    assert read(json.dumps(document)).items[0] == {
        "id": "3",
        "location": {"lat": 47.141, "lon": 9.5209},
        "weight_kg": 2.5,
        "time_window": ["08:00", None],
        "metadata": {"tags": {"floor": 2}},
    }
    features[1]["geometry"] = {"type": "Polygon", "coordinates": []}
    assert refused(json.dumps(document))[0].startswith('feature 2, column "geometry": is a "Polygon", not a point')
    document["crs"] = {"properties": {"name": "urn:ogc:def:crs:EPSG::2056"}}
    assert "WGS 84" in refused(json.dumps(document))[0]


def test_an_imported_list_reads_back_the_same():
    items = read(PLAIN).items

    assert read(json.dumps(items)).items == items


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "the file is empty"),
        (b"id,lat,lon,kg\n", "a header and no rows"),
        (b"%PDF-1.7", "this is a PDF"),
        (b"\0\0\0\x0d\n\tOSMHeader\x18", "an OpenStreetMap file, not a list"),
        (b'<?xml version="1.0"?>\n<osm version="0.6">', "with --map FILE"),
        (b"<html><table>", "this is a web page"),
        (b'<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', "Excel 2003 XML"),
        (b'<?xml version="1.0"?>\n<gpx version="1.1">', "a GPX file"),
        (b'<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs">', "a GML file"),
        (b"<orders>", "XML of a kind that is not known"),
        (b"<kml><NetworkLink/></kml>", "only a link to another file"),
        (b"<kml><Placemark>", "damaged or cut short"),
        (b"* Airspace\nAC R\nAN Range\nAL GND\n", "an OpenAir file"),
        (b'// Tuesday\n[{"id": 1}]', "JSON has no comments"),
        (b'{"id": 1}\n{"id": 2}', "JSON Lines"),
        (b'{"type": "Topology", "objects": {}}', "TopoJSON"),
        (b'{"geometryType": "esriGeometryPolygon", "features": []}', "f=geojson"),
        (b'{"routes": [{"van": "a"}]}', "this is a plan"),
        (b"SQLite format 3\0", "a GeoPackage"),
        (bytes(range(256)) * 2, "neither text nor a workbook"),
        (zipped({"zones.shp": "", "zones.dbf": ""}), "a shapefile"),
        (b'{"depot": {}}', "a whole day needs no import"),
        (zipped({"orders.csv": PLAIN}), "a zip archive, not a workbook"),
        (zipped({"content.xml": ""}), "an OpenDocument file"),
        ((SAMPLES / "workbook.xlsx").read_bytes()[:3000], "damaged or cut short"),
        ((SAMPLES / "old-excel.xls").read_bytes()[:2000], "damaged or cut short"),
        (with_sheet_xml(lambda xml: xml[:900]), "damaged or cut short"),
        (with_sheet_xml(lambda xml: b'<!DOCTYPE w [<!ENTITY a "aaaa">]>' + xml.replace(b"007", b"&a;")), "damaged"),
        (b"id,lat,lon,kg" + b",a" * 500, "has 504 columns; the limit is 500"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_list_is_told_so(data, cause):
    assert cause in refused(data)[0]


@pytest.mark.parametrize(
    "data", [gzip.compress(b"\n" * 200_000), with_sheet_xml(lambda xml: xml + b" " * 200_000)], ids=["gzip", "xlsx"]
)
def test_the_size_limit_holds_after_unpacking(data):
    with pytest.raises(TooLargeError, match="100,000"):
        read(data, limits=Limits(body_bytes=100_000))


def test_the_limit_on_customers_holds():
    assert refused(PLAIN, limits=Limits(customers=2)) == [
        "the list has 3 rows; the limit is 2 customers (choose rows with --only)"
    ]


@pytest.mark.parametrize(
    ("name", "cell"),
    [("formulas-saved-as-zero.xlsx", '"Weight (kg)": "=(D2*12.5)"'), ("formulas-with-no-value.xlsx", '"To"')],
)
def test_a_formula_that_was_never_calculated_is_no_value(name, cell):
    fault = refused((SAMPLES.parent / "layouts" / name).read_bytes())[0]

    assert fault.startswith(f"row 2, column {cell}") and "a formula that was never calculated" in fault


def test_a_formula_that_was_calculated_counts():
    with zipfile.ZipFile(SAMPLES.parent / "layouts" / "formulas-saved-as-zero.xlsx") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    sheet = members["xl/worksheets/sheet1.xml"].replace(b"D2*12.5</f><v>0", b"D2*12.5</f><v>500")
    members["xl/worksheets/sheet1.xml"] = sheet.replace(b")</f><v>0", b")</f><v>0.5")
    in_doubt = read(zipped(members))
    members["xl/workbook.xml"] = members["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    sure = read(zipped(members))

    assert ([item["weight_kg"] for item in sure.items], sure.warnings) == ([500, 0], [])
    assert warned(in_doubt)[0].startswith("row 3: has a formula whose saved result is 0")


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_a_time_past_midnight_in_either_of_excel_s_calendars(epoch):
    book = openpyxl.Workbook()
    book.epoch = epoch
    book.active.append([*HEADER, "From", "To"])
    book.active.append(["a", 47.1, 9.5, 1, 22 / 24, 25 / 24])
    for cell in ("E2", "F2"):
        book.active[cell].number_format = "h:mm"
    book.save(saved := io.BytesIO())

    assert read(saved.getvalue()).items[0]["time_window"] == ["22:00", "25:00"]
