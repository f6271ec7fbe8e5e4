import pytest

from benchmarks.formats import FormatError, read_original

EVRPTW = """StringID Type x y demand ReadyTime DueDate ServiceTime
D0 d 1.0 2.0 0.0 0.0 300.0 0.0
S0 f 1.0 2.0 0.0 0.0 300.0 0.0
C7 c 4.0 6.0 12.0 20.0 50.0 5.0

Q Vehicle fuel tank capacity /40.0/
C Vehicle load capacity /90.0/
r fuel consumption rate /0.5/
g inverse refueling rate /4.0/
v average Velocity /1.0/
"""
VRPD = "Customers 2\nCoordinate X\t Coordinate Y\t Demand\n1.5 -2.0 0.7\n3.0 4.0 55.0\n"
TSPD = """/*The speed of the Truck*/
1.0
/*The speed of the Drone*/
0.25
/*Number of Nodes*/
2
/*The Depot*/
1.0 1.0 depot
/*The Locations (x_coor y_coor name)*/
4.0 5.0 loc1
"""
SOLOMON = """TINY

VEHICLE
NUMBER CAPACITY
3 50

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME

0 0 0 0 0 100 0
1 1 3 7 10 40 2
2 3 4 9 0 90 2
"""
VRPLIB_HEAD = "NAME : tiny\nTYPE : VRPTW\nDIMENSION : 2\nVEHICLES : 2\nCAPACITY : 9\n"
VRPLIB_BODY = """NODE_COORD_SECTION
1 0 0
2 60 180
DEMAND_SECTION
1 0
2 4
TIME_WINDOW_SECTION
1 0 900
2 30 600
DEPOT_SECTION
1
-1
EOF
"""
PLANE = VRPLIB_HEAD + "SERVICE_TIME : 10\nEDGE_WEIGHT_TYPE : EUC_2D\n" + VRPLIB_BODY
ROADS = (
    VRPLIB_HEAD
    + "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 120\n90 0\n"
    + "SERVICE_TIME_SECTION\n1 0\n2 45\n"
    + VRPLIB_BODY
)


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "tiny.txt").write_text(text)
        return read_original(tmp_path / "tiny.txt")

    return read


def test_evrptw_is_in_minutes_and_gives_the_inverse_of_charging_power(read):
    day = read(EVRPTW)
    assert day["customers"] == [
        {"id": "C7", "location": {"x": 4, "y": 6}, "weight_kg": 12, "time_window": [1200, 3000], "service_s": 300}
    ]
    assert day["stations"] == [{"id": "S0", "location": {"x": 1, "y": 2}, "power_kw": 15}]
    assert [day["fleet"][0][field] for field in ("battery_kwh", "capacity_kg", "kwh_per_km")] == [40, 90, 0.5]


def test_vrpd_has_its_depot_at_the_origin_and_28_minutes_of_flight(read):
    day = read(VRPD)
    drone = day["drones"][0]
    assert day["depot"]["location"] == {"x": 0, "y": 0}
    assert [customer["weight_kg"] for customer in day["customers"]] == [0.7, 55]
    assert drone["battery_kwh"] * 1000 / drone["self_w_per_kg"] * 60 == pytest.approx(28)


def test_tspd_speeds_are_paces(read):
    day = read(TSPD)
    assert (day["fleet"][0]["speed_kmh"], day["drones"][0]["speed_kmh"]) == (60, 240)
    assert [customer["location"] for customer in day["customers"]] == [{"x": 4, "y": 5}]


def test_solomon_arcs_are_cut_to_one_decimal(read):
    day = read(SOLOMON)
    assert day["travel"]["distance_km"][0] == [0, 3.1, 5]  # the root of 10 would round to 3.2
    assert day["customers"][0]["time_window"] == [600, 2400]
    assert day["fleet"][0]["count"] == 3


def test_vrplib_on_a_plane_shares_one_service_time_in_minutes(read):
    assert read(PLANE)["customers"][0]["service_s"] == 600


def test_vrplib_on_roads_is_in_seconds_and_costs_minutes(read):
    day = read(ROADS)
    assert day["travel"] == {"distance_km": [[0, 2], [1.5, 0]], "duration_s": [[0, 120], [90, 0]]}
    assert (day["customers"][0]["service_s"], day["customers"][0]["time_window"]) == (45, [30, 600])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a shopping list", "not an E-VRPTW"),
        (VRPD.replace("Customers 2", "Customers 3"), "announces 3 customers and lists 2"),
        (EVRPTW.replace("Q Vehicle fuel tank capacity /40.0/", ""), "'Q' is missing"),
        ("#MAXFLY 10\n" + TSPD, "#MAXFLY"),
        (TSPD.replace("4.0 5.0", "4.0 five"), "five"),
    ],
)
def test_a_broken_file_is_refused_with_its_name_and_the_cause(read, text, cause):
    with pytest.raises(FormatError, match=f"tiny.txt: .*{cause}"):
        read(text)
