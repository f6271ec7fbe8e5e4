import json

from tests.service import example_day, voltwing
from tests.solver.model.importing.files import SAMPLES

ORDERS = b"Ref;x (km);y (km);Last\n01;2;1,5;900\n02;-3;2;1200\n"


def test_the_list_goes_to_standard_output_and_the_columns_to_standard_error():
    done = voltwing("import", SAMPLES / "workbook.xlsx")

    items = [{name: item[name] for name in item if name != "metadata"} for item in json.loads(done.stdout)]
    assert (done.returncode, items) == (0, json.loads((SAMPLES / "expected.json").read_bytes()))
    assert 'weight_kg: column "Weight (kg)", in kg\n' in done.stderr.decode()
    assert done.stderr.decode().endswith('metadata: "Note"\n')


def test_each_bad_row_is_an_error():
    stations = b"Name,Lat,Lon,kW\na,47.1,9.5,fast\nb,47.1,9.5,50\nc,,9.5,50"

    done = voltwing("import", "-", "--as", "stations", stdin=stations)

    errors = [line for line in done.stderr.decode().splitlines() if line.startswith("error")]
    assert (done.returncode, done.stdout) == (2, b"")
    assert [line.split(":")[1] for line in errors] == [' row 2, column "kW"', ' row 4, column "Lat"']


def test_a_day_is_solved_with_a_file_s_orders(tmp_path):
    day = example_day()
    del day["customers"]
    (tmp_path / "day.json").write_text(json.dumps(day))

    done = voltwing("solve", tmp_path / "day.json", "--orders", "-", "--column", "weight_g=Last", stdin=ORDERS)

    (route,) = json.loads(done.stdout)["routes"]
    visits = [*route["stops"], *(visit for sortie in route["sorties"] for visit in sortie["visits"])]
    assert ({visit["id"] for visit in visits} - {"depot"}, route["load_kg"]) == ({"01", "02"}, 2.1)


def test_orders_do_not_take_over_other_customers_roads(tmp_path):
    (tmp_path / "orders.csv").write_bytes(ORDERS)
    day = json.dumps(example_day("roads")).encode()

    done = voltwing("solve", "-", "--orders", tmp_path / "orders.csv", stdin=day)
    without_orders = voltwing("solve", "-", "--column", "id=Ref", stdin=day)

    assert (done.returncode, b"travel.distance_km: belongs to the day's own customers" in done.stderr) == (2, True)
    assert (without_orders.returncode, b"need --orders" in without_orders.stderr) == (2, True)


def test_a_fault_that_only_the_day_finds_names_its_row(tmp_path):
    (tmp_path / "orders.csv").write_text("Tuesday\nid,x_km,y_km,kg\na,1,1,1\ndepot,0,0,0")

    done = voltwing("solve", "-", "--orders", tmp_path / "orders.csv", stdin=json.dumps(example_day()).encode())

    assert done.returncode == 2
    assert 'error: customers[1].id (row 4): "depot" is already the id of depot' in done.stderr.decode()


def test_stations_are_cut_to_a_day_s_area_and_date(tmp_path):
    day = {"date": "2027-05-15", "depot": {"location": {"lat": 47.1, "lon": 9.5}}}
    (tmp_path / "day.json").write_text(json.dumps(day))
    stations = b"Name,Lat,Lon,kW,Hours\nnear,47.2,9.5,50,Sa 8-12\nclosed,47.1,9.5,50,Mo-Fr 8-12\nfar,48.1,9.5,50,"

    done = voltwing("import", "-", "--as", "stations", "--near", tmp_path / "day.json", stdin=stations)

    assert [(item["id"], item["time_window"]) for item in json.loads(done.stdout)] == [("near", ["08:00", "12:00"])]
