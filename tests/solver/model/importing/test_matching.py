"""Which column is taken for what, and which rows are orders."""

import pytest

from tests.solver.model.importing.files import read, refused, warned, with_column

ORDER = {"id": "a", "location": {"lat": 47.141, "lon": 9.5209}, "weight_kg": 2.5, "time_window": ["08:00", "12:00"]}
VALUES = "a;47,141;9,5209;2,5;08:00;12:00"


@pytest.mark.parametrize(
    "header",
    [
        "Order No.;Delivery Latitude;Delivery Longitude;Total weight [kg];Deliver after;Deliver before",
        "orderId;geoLat;geoLng;weightKg;twStart;twEnd",
        "Order #;Lat (deg);Long (deg);Parcel weight in kg;Window start (hh:mm);Window end (hh:mm)",
        "Name;dropoff_lat;dropoff_lon;kg;TimeWindowStart1;TimeWindowEnd1",
        "Ref;LAT;LON;Gross weight, kg;Start time;End time",
        "Auftragsnr.;Breitengrad;Laengengrad;Gewicht (kg);Zeitfenster von;Zeitfenster bis",
        "Auftrag;Breite;Länge;Gewicht in kg;Von;Bis",
        "N° de commande;Latitude;Longitude;Poids du colis (kg);Début du créneau;Fin du créneau",
        "Commande;Latitude;Longitude;Poids (kg);De;À",
        "Nº de pedido;Latitud;Longitud;Peso (kg);Hora de inicio;Hora fin",
        "Pedido;Latitude;Longitude;Peso (kg);Início;Fim",
        "Ordine;Latitudine;Longitudine;Peso (kg);Dalle;Alle",
        "Ordernummer;Breedtegraad;Lengtegraad;Gewicht (kg);Van;Tot",
        "Nr zamówienia;Szerokość geograficzna;Długość geograficzna;Waga (kg);Od;Do",
        "Номер заказа;Широта;Долгота;Вес, кг;Начало;Конец",  # noqa: RUF001
        "订单号;纬度;经度;重量(公斤);开始时间;结束时间",
        "注文番号;緯度;経度;重量(kg);開始;終了",
        "Order;Lat;Lon;Weight;Time window;\n;;;kg;from;to",
        "Order;Position;;Weight (kg);Time window;\n;Lat;Lon;;From;To",
    ],
)
def test_usual_headers(header):
    result = read(f"{header}\n{VALUES}")

    assert (result.items, result.warnings) == ([ORDER], [])


def test_the_columns_of_a_fleet():
    cells = {
        "Order": "a",
        "Coordinates": "47.141, 9.5209",
        "Weight (lb)": "10",
        "Volume (l)": "30",
        "Pickup (kg)": "4",
        "Pickup (m³)": "0.2",
        "From 1": "",
        "To 1": "10:00",
        "From 2": "14:00",
        "To 2": "",
        "Service (min)": "5",
        "Parking time (s)": "90",
        "Skills": "cold, two people",
        "Ready at": "9:30",
        "Vehicle": "Van only",
        "Skip cost": "€12.50",
    }

    assert read("\t".join(cells) + "\n" + "\t".join(cells.values())).items == [
        {
            "id": "a",
            "location": {"lat": 47.141, "lon": 9.5209},
            "weight_kg": 4.5359237,
            "time_windows": [[None, "10:00"], ["14:00", None]],
            "service_s": 300,
            "serve_by": "van",
            "skip_cost": 12.5,
            "parking_s": 90,
            "volume_m3": 0.03,
            "pickup_kg": 4,
            "pickup_m3": 0.2,
            "requires": ["cold", "two people"],
            "ready_time": "09:30",
        }
    ]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("From", "Vaduz"),
        ("Service", "Express"),
        ("Van", "2"),
        ("Late", "1"),
        ("Due date", "2026-03-02 00:00:00"),
        ("Breite", "40"),
        ("Länge (cm)", "40.125"),
        ("Pickup latitude", "47.2"),
        ("Location", "Back door"),
        ("Customer", "Meier"),
        ("Order date", "2026-03-01 09:12"),
    ],
)
def test_a_column_that_only_sounds_like_a_field_is_metadata(header, cell):
    assert read(with_column(header, cell)).items[0]["metadata"] == {header: cell}


def test_one_known_word_of_a_header_is_enough_with_a_warning():
    result = read("id;Ship To Lat;Ship To Long;Billed weight (kg);Earliest ETA;Latest ETA;Depot lat\n" + VALUES + ";47")

    assert result.items == [ORDER | {"metadata": {"Depot lat": "47"}}]
    assert ["by a word of its header" in warning for warning in warned(result)] == [True] * 5


def test_units_in_a_column_of_their_own():
    result = read("id,lat,lon,weight,weight_unit\na,47.1,9.5,500,g\nb,47.2,9.5,2,KG")

    assert ([item["weight_kg"] for item in result.items], result.warnings) == ([0.5, 2], [])


def test_a_hemisphere_in_the_header():
    assert read("id,Latitude (S),Longitude (W),kg\na,34.6,58.4,1").items[0]["location"] == {"lat": -34.6, "lon": -58.4}


def test_two_columns_for_one_field_need_a_choice():
    data = "id,lat,lon,Weight (kg),Gross weight (kg)\na,47.1,9.5,2,3"

    assert refused(data) == [
        'row 1, column "Weight (kg)": could be weight_kg, and so could "Gross weight (kg)" (settle it with '
        "--column 'weight_kg=Weight (kg)' or --column 'weight_kg=Gross weight (kg)')"
    ]
    item = read(data, "weight_kg=gross weight (kg)").items[0]
    assert (item["weight_kg"], item["metadata"]) == (3, {"Weight (kg)": "2"})


def test_columns_of_one_name_are_told_apart_by_their_letters():
    data = "id,lat,lon,kg,kg\na,47.1,9.5,2,3"

    assert "weight_kg=kg [E]" in refused(data)[0]
    assert read(data, "weight_kg=E").items[0]["weight_kg"] == 3


def test_a_file_with_no_header():
    data = "a,47.1,9.5,2\nb,47.2,9.6,3"

    assert "no column was found for lat" in refused(data)[0]
    assert [item["id"] for item in read(data, "id=A", "lat=B", "lon=C", "weight_kg=D").items] == ["a", "b"]


def test_unknown_headers_under_a_title_can_be_chosen():
    result = read("Tuesday\n\nA1,Nord,Ost,Last\na,47.1,9.5,900", "id=A1", "lat=Nord", "lon=Ost", "weight_g=Last")

    assert result.columns == {"id": "A1", "lat": "Nord", "lon": "Ost", "weight_kg": "Last"}
    assert result.items[0]["weight_kg"] == 0.9


def test_the_field_s_own_name_does_not_overrule_the_header_s_unit():
    assert read(with_column("Weight (g)", "900"), "weight_kg=Weight (g)").items[0]["weight_kg"] == 0.9
    assert read(with_column("Weight (g)", "900"), "weight_kilos=Weight (g)").items[0]["weight_kg"] == 900


@pytest.mark.parametrize(
    ("column", "cause"),
    [("wieght_kg=kg", 'did you mean "weight_kg"?'), ("weight_kg=kgs", "weight_kg=kg)"), ("weight_kg", "has no =")],
)
def test_a_bad_choice(column, cause):
    assert cause in refused(with_column("note", "x"), column)[0]


@pytest.mark.parametrize(
    "header", ["Customer,Street,Postcode,City", "Name,Straße,PLZ,Ort,Lat,Lon", "Who,Full delivery address,No,Email"]
)
def test_addresses_without_coordinates(header):
    (fault,) = refused(f"{header}\nMeier,Landstrasse 4,9490,Vaduz")

    assert "the list has addresses but no coordinates" in fault


def test_a_weight_is_never_made_up():
    assert "--default weight_kg=VALUE" in refused("id,lat,lon\na,47.1,9.5")[0]
    assert refused(with_column("Weight (kg)", "1", ""))[0].startswith('row 3, column "Weight (kg)": is empty')
    items = read(with_column("Weight (kg)", "1", ""), defaults=["weight_kg=4", "service_min=3"]).items
    assert [(item["weight_kg"], item["service_s"]) for item in items] == [(1, 180), (4, 180)]


def test_rows_without_ids_are_numbered():
    result = read("Customer,lat,lon,kg\nMeier,47.1,9.5,1\nMeier,47.2,9.5,1")

    assert [(item["id"], item["metadata"]["Customer"]) for item in result.items] == [("2", "Meier"), ("3", "Meier")]
    assert "each row's number is its id" in warned(result)[0]


def test_times_and_dates_that_were_passed_over_get_a_warning():
    assert "--column time_window=Wish" in warned(read(with_column("Wish", "08:00-12:00")))[0]
    assert "were read as deliveries" in warned(read(with_column("How", "Delivery", "Local pickup")))[0]
    assert "2 different dates" in warned(read(with_column("Delivery date", "2026-03-02", "2026-03-03")))[0]


@pytest.mark.parametrize(
    "foot", ["Total,,,3", "Summe:,94.3,19.1,3", "Total (2 orders),,,3", ",,,3", "Printed on 2 March by Anna"]
)
def test_a_row_that_is_no_order_is_left_out_with_a_warning(foot):
    result = read(f"id,lat,lon,kg\nTotal,47.1,9.5,1\nid,lat,lon,kg\nb,47.2,9.6,2\n{foot}")

    assert [item["id"] for item in result.items] == ["Total", "b"]
    assert warned(result)[0].startswith("row 5: was left out")


def test_a_cell_that_was_filled_down_past_the_list_is_no_order():
    data = "lat,lon,kg,Status\n47.1,9.5,1,open\n,,,open"

    assert (len(read(data).items), "row 3: was left out" in warned(read(data))[0]) == (1, True)
    assert refused(data.replace(",,,open", ",,,Meier"))[0].startswith('row 3, column "lat": is empty')


def test_every_bad_row_is_listed():
    rows = [
        "a,47.1,9.5,1",
        "a,47.1,9.5,1",
        "b,,9.5,heavy",
        "c,121.4,31.2,1",
        "d,0,0,1",
        "e,47.1,9.5,-1",
        "Bakery Smith",
    ]

    faults = refused("\n".join(["id,lat,lon,kg", *rows]))

    assert [fault.partition(" (")[0] for fault in faults] == [
        'row 3, column "id": "a" is also the id of row 2',
        'row 4, column "lat": is empty',
        'row 4, column "kg": "heavy" is not a number',
        'row 5, column "lat": must be from -90 to 90, not 121.4: lat and lon look swapped',
        'row 6, column "lat": is at latitude 0 and longitude 0, in the ocean',
        'row 7, column "kg": must be at least 0, not -1',
        'row 8, column "lat": is empty',
        'row 8, column "lon": is empty',
        'row 8, column "kg": is empty',
    ]
    assert "--column lat=lon --column lon=lat" in faults[3]


@pytest.mark.parametrize("header", ["weightInGrams", "WeightInGrams", "weightG", "weightGrams"])
def test_a_unit_in_a_header_without_spaces(header):
    result = read(with_column(header, "300"))

    assert (result.items[0]["weight_kg"], result.warnings) == (0.3, [])


def test_an_amount_in_two_units():
    assert read(with_column("Weight", "2 lb 4 oz")).items[0]["weight_kg"] == pytest.approx(1.020583)
    assert read(with_column("Service time", "2 min 30 s")).items[0]["service_s"] == 150
    assert "is not a number" in refused(with_column("Weight", "2 kg 4 lb"))[0]


def test_notes_that_were_meant_as_rules_are_warned_of():
    assert "where drones may go" in warned(read(with_column("Drone OK", "yes", "No")))[0]
    assert "marks a row as the depot" in warned(read(with_column("What", "Main depot", "Delivery")))[0]
    assert warned(read(with_column("Sent from", "Depot", "Depot"))) == []


@pytest.mark.parametrize(
    "headers",
    ["Max lateness (min);Late cost per hour", "Grace period [min];late_cost_per_hour", "max_late_min;Late cost/h"],
)
def test_the_allowed_lateness_and_its_price_are_read(headers):
    (order,) = read(f"id;lat;lon;kg;from;to;{headers}\n{VALUES};30;12,5").items
    assert order == ORDER | {"max_late_s": 1800, "late_cost_per_hour": 12.5}


@pytest.mark.parametrize("header", ["Late penalty", "Late cost per min"])
def test_a_price_for_lateness_that_is_not_by_the_hour_stays_a_note(header):
    (order,) = read(f"id;lat;lon;kg;from;to;{header}\n{VALUES};12").items
    assert order == ORDER | {"metadata": {header: "12"}}
