"""Other programs' files. The samples in layouts/ have those programs' columns, and invented rows."""

import json
from pathlib import Path

import pytest

from solver.model.day import Limits
from tests.solver.model.importing.files import read, refused, warned

LAYOUTS = Path(__file__).parent / "layouts"
CASES = {name: case for name, case in json.loads((LAYOUTS / "expected.json").read_bytes()).items() if "items" in case}


def sample(name):
    return (LAYOUTS / name).read_bytes()


def stations(data, **choices):
    return read(json.dumps(data) if isinstance(data, list | dict) else data, kind="stations", **choices)


def summary(result):
    return [(item["id"], item["power_kw"], item.get("plugs"), item.get("time_window")) for item in result.items]


@pytest.mark.parametrize("name", CASES)
def test_a_sample_gives_its_entries(name):
    arguments = CASES[name]["args"]
    flags = dict(zip(arguments[::2], ([value] for value in arguments[1::2]), strict=True))
    (kind,) = flags.get("--as", ["customers"])

    items = read(sample(name), *flags.get("--column", ()), kind=kind, defaults=flags.get("--default", ())).items

    wanted = CASES[name]["items"]
    assert [{key: item.get(key) for key in one} for item, one in zip(items, wanted, strict=True)] == wanted


@pytest.mark.parametrize(
    ("name", "kind", "words"),
    [
        ("irve-stations.csv", "customers", "this is the French register of chargers (IRVE), not a list of orders"),
        ("ocpi-locations.json", "no_fly_zones", "this is a list of OCPI locations, not a list of no-fly zones"),
        ("ed269-no-restriction.json", "stations", "with --as no_fly_zones"),
        ("shopify-geocoded.csv", "stations", "this is Shopify's export of orders"),
    ],
)
def test_a_list_of_another_kind_is_named(name, kind, words):
    assert words in refused(sample(name), kind=kind)[0]


def test_shops_from_openstreetmap_are_no_chargers():
    assert len(read("@id,@lat,@lon,amenity\n1,47.1,9.5,cafe", defaults=["weight_kg=2"]).items) == 1


def location(name, *evses, **more):
    return {"id": name, "coordinates": {"latitude": "51.04", "longitude": "3.72"}, "evses": list(evses), **more}


def evse(status="AVAILABLE", standard="IEC_62196_T2", **connector):
    return {"status": status, "connectors": [{"standard": standard, **connector}]}


def test_ocpi():
    hours = [{"weekday": day, "period_begin": "07:00", "period_end": f"{12 + day}:00"} for day in range(1, 7)]
    fast = evse(standard="IEC_62196_T2_COMBO", max_electric_power=150_000)
    locations = [
        location("2.1.1", evse(power_type="AC_3_PHASE", voltage=230, amperage=16)),
        location("400 V", evse(power_type="AC_3_PHASE", max_voltage=400, max_amperage=32)),
        location("partly", evse("REMOVED", max_electric_power=300_000), evse(max_electric_power=11_000)),
        location("gone", evse("OUTOFORDER", max_electric_power=11_000)),
        location("hidden", fast, publish=False),
        location("hours", fast, evse(max_electric_power=22_000), opening_times={"regular_hours": hours}),
    ]

    assert summary(stations({"data": locations}, date="2027-05-14")) == [
        ("2.1.1", 11, 1, None),
        ("400 V", 22.2, 1, None),
        ("partly", 11, 1, None),
        ("hours", 150, 2, ["07:00", "17:00"]),
    ]
    only_fast = stations(locations, only=["evses.connectors.standard=*COMBO"])
    assert summary(only_fast) == [("hours", 150, 1, ["07:00", "13:00"])]
    assert summary(stations({"data": locations[0]}, defaults=["power_kw=7"])) == [("2.1.1", 7, 1, None)]


def test_open_charge_map():
    def site(number, *connections, **more):
        place = {"ID": 9, "Title": "Car park", "Latitude": 51.5, "Longitude": -0.03}
        return {"ID": number, "AddressInfo": place, "Connections": list(connections), "StatusTypeID": 50, **more}

    sites = [
        site(1, {"ID": 1, "PowerKW": 50, "Quantity": 1}, {"ID": 2, "PowerKW": 43}, NumberOfPoints=2, UsageCost="Free"),
        site(2, {"ID": 3, "PowerKW": 7, "Quantity": 4}, {"ID": 4, "PowerKW": 150, "StatusTypeID": 150, "Quantity": 2}),
        site(3, {"ID": 5, "PowerKW": 22}, StatusTypeID=200),
        site(4, {"ID": 6, "PowerKW": 22}, UsageTypeID=2),
        site(5, {"ID": 7, "PowerKW": None}),
    ]

    result = stations(sites)

    assert summary(result) == [("1", 50, 2, None), ("2", 7, 4, None)]
    notes = {"AddressInfo.Title": "Car park", "Plugs": "use a plug of 50 kW; others here are slower"}
    assert (result.items[0]["price_per_kwh"], result.items[0]["metadata"]) == (0, notes)
    assert any(line.startswith("feature 5: was left out") and "--default power_kw" in line for line in warned(result))


TAGS = {"amenity": "charging_station", "socket:type2": "2", "socket:type2:output": "11 kW;22kW", "fee": "yes"}
XML_TAGS = "".join(f'<tag k="{key}" v="{value}"/>' for key, value in TAGS.items())
OUTLINE = [[[9.4999, 47.0999], [9.5001, 47.0999], [9.5001, 47.1001], [9.4999, 47.0999]]]


@pytest.mark.parametrize(
    "data",
    [
        {
            "elements": [
                {"type": "way", "id": 7, "center": {"lat": 47.1, "lon": 9.5}, "tags": TAGS},
                {"type": "node", "id": 8, "lat": 47.2, "lon": 9.5, "tags": TAGS | {"access": "private"}},
                {"type": "node", "id": 9, "lat": 47.2, "lon": 9.5},
            ]
        },
        f'<osm><node id="1" lat="47.1" lon="9.5"/><way id="7"><nd ref="1"/>{XML_TAGS}</way></osm>',
        {"type": "Feature", "id": "way/7", "properties": TAGS, "geometry": {"type": "Polygon", "coordinates": OUTLINE}},
        "\t".join(["@id", "@lat", "@lon", *TAGS]) + "\n" + "\t".join(["way/7", "47.1", "9.5", *TAGS.values()]),
    ],
    ids=["json", "xml", "outline", "csv"],
)
def test_openstreetmap(data):
    result = stations(data)

    assert summary(result) == [("way/7", 22, 2, None)]
    assert result.items[0]["location"] == {"lat": 47.1, "lon": 9.5}


def test_the_us_register_as_json():
    def station(number, **more):
        return {
            "id": number,
            "fuel_type_code": "ELEC",
            "latitude": 42.2,
            "longitude": -71.8,
            "status_code": "E",
            **more,
        }

    units = [{"connectors": {"J1772COMBO": {"power_kw": 150}, "TESLA": {"power_kw": None}}}]
    listed = [
        station(1, ev_dc_fast_num=2, ev_charging_units=units, access_days_time="6am-12am daily"),
        station(2, ev_level2_evse_num=3, ev_dc_fast_num=None, access_days_time="Dealership business hours"),
        station(3, ev_level2_evse_num=3, status_code="P"),
        station(4, ev_level2_evse_num=3, access_code="private"),
    ]

    result = stations({"total_results": 4, "fuel_stations": listed})

    assert summary(result) == [("1", 150, 2, ["06:00", "24:00"])]
    assert any("cannot be read, and may be closed" in line for line in warned(result))
    with_hours = stations(listed, defaults=["time_window=9-17"])
    assert summary(with_hours) == [("1", 150, 2, ["06:00", "24:00"]), ("2", 6.5, 3, ["09:00", "17:00"])]
    assert [item["id"] for item in stations(listed, only=["Access Code=private"]).items] == ["4"]


def test_the_older_german_register():
    data = (
        "Stand: 01.12.2021\n"
        "Betreiber;Breitengrad;Längengrad;Anschlussleistung;Anzahl Ladepunkte;"
        "Steckertypen1;P1 [kW];Steckertypen2;P2 [kW]\n"
        "A;48,442398;9,659075;44;2;Typ 2;22,0;;0\n"
        "B;48,4;9,6;44;2;Typ 2;;;\nC;48,4;9,6;11;1;Typ 2;22;;\nD;;9,6;22;1;;22;;"
    )

    result = stations(data.encode("cp1252"))

    assert [(item["power_kw"], item["plugs"]) for item in result.items] == [(22, 2), (22, 2), (11, 1)]
    assert 'row 6: was left out, because its "Breitengrad" is empty' in warned(result)


def test_the_french_register_s_usual_flaws():
    rows = [
        "id_station_itinerance,id_station_local,coordonneesXY,nbre_pdc,id_pdc_itinerance,puissance_nominale,horaires",
        'Non concerné,a,"[5.04, 47.32]",1,Non concerné,22000,"Mo 00:00-23:59, Tu 00:00-23:59"',
        'Non concerné,b,"[5.14, 47.32]",2,Non concerné,7.4,"Mo-Fr 08:00-12:00,Mo-Fr 13:00-19:00"',
        'FR1,,"[5.2, 47.32]",2,E1,22,24/7',
        'FR1,,"[5.2001, 47.32]",2,E2,50,24/7',
        'FR2,,"[5.3, 47.32]",1,E3,0,24/7',
    ]

    assert summary(stations("\n".join(rows))) == [
        ("a", 22, 1, None),
        ("b", 7.4, 2, ["13:00", "19:00"]),
        ("FR1", 50, 2, None),
    ]


def test_a_whole_station_s_power_is_shared_between_its_plugs():
    result = stations("Name,Lat,Lon,Total power (kW),Plugs\ns,47.1,9.5,44,2")

    assert summary(result) == [("s", 22, 2, None)]
    assert "divided by the number of plugs" in warned(result)[0]


def test_a_cancelled_order_goes_with_all_its_items():
    header = "Name,Lineitem quantity,Lineitem name,Cancelled at,Lat,Lon"
    data = f"{header}\n#1,1,Jug,2027-05-13,47.1,9.5\n#1,2,Cup,,,\n#2,1,Pot,,47,9"

    assert [item["id"] for item in read(data, defaults=["weight_kg=2"]).items] == ["#2"]


NATIONAL = "Name,Lat,Lon,Power (kW)\n" + "\n".join(f"s{step},{47 + step / 100:.2f},9.5,50" for step in range(300))


def test_a_national_list_is_cut_to_the_day_s_area():
    assert "--near" in refused(NATIONAL, kind="stations", limits=Limits(stations=50))[0]

    result = stations(NATIONAL, near=["48,9.5", "48.02,9.5"], within_km=2, limits=Limits(stations=50))

    assert [item["id"] for item in result.items] == ["s99", "s100", "s101", "s102", "s103"]
    assert warned(result) == [
        "row 2: was left out, because it is more than 2 km from the day's area; the same goes for 294 more"
    ]


def test_of_too_many_stations_the_nearest_stay():
    result = stations(NATIONAL, near=["47.5,9.5", "49,9.5"], limits=Limits(stations=6))

    assert [item["id"] for item in result.items] == ["s49", "s50", "s51", "s199", "s200", "s201"]


def test_an_area_may_cross_the_date_line():
    data = "Name,Lat,Lon,kW\neast,-16.8,-179.99,50\nfar,-16.8,0,50"

    assert [item["id"] for item in stations(data, near=["-16.8,179.98"]).items] == ["east"]


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"near": ["Vaduz"]}, 'near: "Vaduz" is not a latitude and a longitude'),
        ({"near": ["0,0"]}, "every row was left out"),
        ({"near": ["47,9"], "within_km": -1}, "within_km: must be 0 or more"),
        ({"within_km": 5}, "within_km: needs near"),
        ({"date": "Friday"}, 'date: "Friday" is not a date'),
        ({"only": ["Nam=s1"]}, 'did you mean "Name"?'),
        ({"only": ["Name"]}, "has no ="),
    ],
)
def test_a_bad_choice_of_rows(choices, words):
    assert words in refused(NATIONAL, kind="stations", **choices)[0]


def charger(number, **tags):
    tags = {"amenity": "charging_station", "socket:type2:output": "22 kW"} | tags
    return {"type": "node", "id": number, "lat": 47.15, "lon": 9.5, "tags": tags}


@pytest.mark.parametrize("hours", ["sunrise-sunset", "Apr-Oct Mo-Su 08:00-18:00", '"by appointment"'])
def test_a_charger_whose_hours_cannot_be_read_is_left_out(hours):
    result = stations({"elements": [charger(1, opening_hours=hours), charger(2), charger(3, opening_hours="24/7")]})

    assert [item["id"] for item in result.items] == ["node/2", "node/3"]
    assert "--default time_window=HOURS" in warned(result)[-1]


def test_a_charger_with_limited_hours_that_are_not_given_is_left_out():
    locations = json.loads(sample("ocpi-locations.json"))["data"]
    for location, is_always_open in zip(locations, (False, True), strict=False):
        location["opening_times"] = {"twentyfourseven": is_always_open}
    register = sample("bnetza-register.csv").replace(b"Keine Angabe", "Eingeschränkt".encode())

    assert [item["id"] for item in stations(locations).items] == ["L2", "L3"]
    assert [item["id"] for item in stations(register).items] == ["9000001", "9000002"]


def test_the_driver_is_told_which_of_a_station_s_mixed_plugs_to_use():
    mixed, even = stations({"elements": [charger(1, **{"socket:chademo:output": "50 kW"}), charger(2)]}).items

    assert mixed["metadata"]["Plugs"] == "use a plug of 50 kW; others here are slower"
    assert "Plugs" not in even.get("metadata", {})
