from pytest import approx

from solver.model.day import PlanePoint
from tests.solver.worked_example import worked_plan
from tests.solver.worked_fleet_example import fleet_plan


def test_the_vans_battery_pays_for_the_drones_charge_at_the_recovery_stop():
    stops = worked_plan().routes[0].stops
    assert [stop.arrival_kwh for stop in stops] == approx([10, 8, 3.9, 1.9])
    assert [stop.departure_kwh for stop in stops] == approx([10, 7.9, 7.9, 1.9])
    assert (stops[2].arrival_soc, stops[2].departure_soc) == approx((0.39, 0.79))


def test_a_drone_pays_for_its_parcel_on_the_way_out_and_for_idling():
    first, second = worked_plan().routes[0].sorties
    assert (first.takeoff_kwh, first.landing_kwh) == approx((1, 1 - 0.15 - 0.01 - 0.1))
    assert (second.takeoff_kwh, second.landing_kwh) == approx((0.84, 0.84 - 0.0625 - 0.01 - 0.05))
    assert (first.drone, first.distance_km, first.load_kg, first.arrival_s) == ("A-1", 12, 2, 5000)


def test_the_charge_plan_is_in_time_order():
    drone, van = worked_plan().routes[0].charge_plan
    assert (drone.kind, drone.vehicle, drone.id, drone.stop) == ("drone", "A-1", "a", 1)
    assert (drone.start_s, drone.end_s, drone.before_soc, drone.after_soc) == approx((5030, 5390, 0.74, 0.84))
    assert (van.kind, van.vehicle, van.id, van.start, van.end) == ("van", "ev-1", "s", "01:45:30", "01:52:10")
    assert (van.charge_kwh, van.power_kw, van.before_soc, van.after_soc) == approx((4, 36, 0.39, 0.79))


def test_load_counts_the_drones_parcels():
    route = worked_plan().routes[0]
    assert (route.load_kg, route.distance_km, route.drone_distance_km) == (33, 60, 18)


def test_stops_and_visits_carry_ids_places_and_metadata_as_given():
    route = worked_plan().routes[0]
    assert [stop.metadata for stop in route.stops] == [{"gate": 4}, {"floor": None}, None, {"gate": 4}]
    visit = route.sorties[1].visits[0]
    assert (visit.id, visit.location) == (3, PlanePoint(x=30, y=3))


def test_clock_text_follows_a_clock_change():
    stops = worked_plan(date="2026-03-29", timezone="Europe/Berlin").routes[0].stops
    assert (stops[0].departure, stops[-1].arrival) == ("2026-03-29T01:00:00+01:00", "2026-03-29T03:22:10+02:00")


def test_each_trip_has_its_own_load():
    route = fleet_plan().routes[0]
    assert [tuple(trip.model_dump().values()) for trip in route.trips] == [
        (0, 3, 2, 40, 3, 20, 1.5, []),
        (3, 5, 2, 42, 0.1, 5, 0, []),
    ]
    assert [stop.trip for stop in route.stops] == [1, 1, 1, 2, 2, 2]
    assert [stop.load_kg for stop in route.stops] == [40, 50, 20, 40, 5, 0]
    assert [stop.load_m3 for stop in route.stops] == [3, 3.5, 1.5, 0, 0, 0]
    assert (route.load_kg, route.load_m3, route.pickup_kg, route.pickup_m3) == (82, 3.1, 25, 1.5)


def test_a_van_parks_once_at_an_address_and_reloads_only_between_trips():
    stops = fleet_plan().routes[0].stops
    assert [stop.parking_s for stop in stops] == [0, 60, 0, 0, 0, 0]
    assert [stop.reload_s for stop in stops] == [0, 0, 0, 300, 0, 0]


def test_depot_charges_are_in_the_charge_plan():
    charges = fleet_plan().routes[0].charge_plan
    assert [(one.id, one.stop, one.start_s, one.end_s) for one in charges] == [
        ("yard", 0, 1500, 2100),
        ("yard", 3, 3410, 3510),
    ]


def test_a_flexible_day_is_paid_from_its_first_arrival_with_its_break():
    plan = fleet_plan()
    assert (plan.routes[0].working_s, plan.summary.longest_day_s, plan.cost.time) == approx((4210, 4210, 42.1))
    (rest,) = plan.routes[0].breaks
    assert (rest.index, rest.stop, rest.end_s, rest.start, rest.end) == (0, 4, 5030, "01:13:50", "01:23:50")
