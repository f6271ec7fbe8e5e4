"""One trouble at a time, on days whose answers can be worked out on paper. `solve` has the checker pass each plan."""

import pytest

from tests.solver.days import customer, depot, drone, station, van
from tests.solver.replan.replanning import MINUTE, at, course, eastwards, left_out, planned, replanned, warned


def fleet(**fields):
    return [van(**{"battery_kwh": 20, "cost_per_km": 1, "fixed_cost": 100} | fields)]


def pickup(name, x, y=0, **fields):
    return customer(name, x, y, weight_kg=0, **{"pickup_kg": 5} | fields)


def test_a_day_on_plan_stays_as_it_is_and_its_past_is_marked():
    before = planned(eastwards())
    _, plan = replanned(before, 15)
    assert [stop.fixed for stop in plan.routes[0].stops] == [True, True, True, False, False]
    assert (course(plan), plan.cost, plan.changes) == (course(before[1]), before[1].cost, [])


def test_a_late_van_drops_a_customer_or_serves_it_late():
    before = planned(eastwards())
    _, strict = replanned(before, 24, at(1, 25))
    assert left_out(strict) == {"b": "window_unreachable", "c": "window_unreachable"}
    assert course(strict) == ["depot", "a", "depot"] and strict.changes[0].lost == ["b", "c"]

    _, lenient = replanned(before, 24, at(1, 25), late_s=600)
    assert [(stop.id, stop.late_s) for stop in lenient.routes[0].stops[1:4]] == [("a", 0), ("b", 300), ("c", 300)]
    assert '"b" is served 5 min late' in warned(lenient)


def test_nobody_is_late_merely_to_save_cost():
    customers = [customer("a", 10, time_window=[0, 600]), customer("b", 20), customer("c", 30, time_window=[0, 2400])]
    customers[1]["service_s"] = 5 * MINUTE
    customers[1]["location"] = {"x": 15, "y": 1}
    _, plan = replanned(planned(eastwards(customers=customers)), 18, at(1, 19), late_s=3600)
    assert course(plan) == ["depot", "a", "c", "b", "depot"]
    assert not any(stop.late_s for stop in plan.routes[0].stops)


def test_the_customer_being_driven_to_is_served_however_late():
    _, plan = replanned(planned(eastwards()), 51, at(1, 50))
    assert (course(plan), plan.routes[0].stops[2].late_s) == (["depot", "a", "b", "depot"], 1800)


def test_a_low_van_charges_first_and_then_delivers():
    day = eastwards(stations=[station("s", 12, power_kw=600)], fleet=fleet(min_departure_soc=0.2, min_arrival_soc=0.05))
    _, plan = replanned(planned(day), 10, at(1, 11, soc=0.06))
    assert course(plan)[:5] == ["depot", "a", "s", "b", "c"] and plan.routes[0].stops[1].departure_soc == 0.06
    assert 'leaves "a" with 6.0% charge' in warned(plan) and 'reaches "s" with 4.0% charge' in warned(plan)


def test_a_report_holds_until_the_van_is_reported_again():
    first = replanned(planned(eastwards()), 12, at(1, 18, soc=0.7))
    stop = replanned(first, 15)[1].routes[0].stops[1]
    assert (stop.departure_s, stop.departure_soc) == (18 * MINUTE, 0.7)


def test_a_van_that_can_reach_nothing_stays_where_it_is():
    _, plan = replanned(planned(eastwards(stations=[station("s", 15)])), 10, at(1, 11, soc=0.01))
    assert (course(plan), plan.routes[0].out_of_service) == (["depot", "a"], True)
    assert "so it stays there" in warned(plan) and '"ev-1", which cannot go on' in plan.unassigned[0].detail


def test_a_van_that_cannot_be_home_in_time_goes_straight_home():
    customers = [customer(name, x, time_window=[0, 600] if name == "a" else None) for name, x in (("a", 10), ("b", 20))]
    _, plan = replanned(planned(eastwards(customers=customers)), 590, at(1, 595))
    assert course(plan) == ["depot", "a", "depot"] and "5 min after its day should end" in warned(plan)


def test_a_station_that_is_out_is_replaced():
    stations = [station("s", 30, 1, power_kw=600), station("t", 30, 3, power_kw=600)]
    before = planned(eastwards(stations=stations, fleet=fleet(battery_kwh=9)))
    _, plan = replanned(before, 5, stations_out=["s"])
    assert (plan.changes[0].charges_dropped, plan.changes[0].charges_added, plan.unassigned) == (["s"], ["t"], [])


def test_the_parcels_of_a_broken_van_stay_in_it_through_later_re_plans():
    first = replanned(planned(eastwards(fleet=fleet(count=2))), 12, at(1, out_of_service=True), late_s=7200)
    for _, plan in (first, replanned(first, 30)):
        assert [route.van for route in plan.routes] == ["ev-1"] and course(plan) == ["depot", "a"]
        assert left_out(plan).keys() == {"b", "c"}


def test_a_van_that_breaks_down_in_the_yard_hands_over_and_stays_out():
    first = replanned(planned(eastwards(fleet=fleet(count=2))), 0, at(0, out_of_service=True))
    assert [route.van for route in first[1].routes] == ["ev-2"] and not first[1].unassigned
    assert left_out(replanned(first, 15, add=[customer("new", 1)])[1]) == {"new": "no_room"}


@pytest.mark.parametrize(
    ("vans", "courses"),
    [
        ({"count": 2}, [["depot", "a", "b", "c", "depot"], ["depot", "new", "depot"]]),
        ({"count": 2, "max_trips": 2}, [["depot", "a", "b", "c", "depot", "new", "depot"]]),
    ],
)
def test_a_new_order_takes_a_further_trip_or_another_van(vans, courses):
    _, plan = replanned(planned(eastwards(fleet=fleet(**vans))), 15, add=[customer("new", 15)])
    assert [course(plan, index) for index in range(len(plan.routes))] == courses
    assert plan.routes[-1].stops[-3].departure_s >= 15 * MINUTE


def test_a_van_that_is_home_goes_out_again():
    day = eastwards(fleet=fleet(max_trips=2), depot=depot(0, 36000, reload_s=300))
    _, plan = replanned(planned(day), 100, add=[customer("new", 5)])
    assert [(stop.id, stop.departure_s) for stop in plan.routes[0].stops[-3:-1]] == [("depot", 6300), ("new", 6600)]


def test_a_pickup_goes_to_a_van_that_is_out_if_a_cancelled_parcel_leaves_it_room():
    before = planned(eastwards(fleet=fleet(capacity_kg=5)))
    assert "back" in course(replanned(before, 5, add=[pickup("back", 15)])[1])
    assert left_out(replanned(before, 5, add=[pickup("back", 15)], cancel=["c"])[1]) == {"back": "no_room"}


def test_an_overdue_break_is_taken_at_once():
    customers = [customer("a", 10, time_window=[0, 600]), customer("b", 20)]
    day = eastwards(customers=customers, fleet=fleet(breaks=[{"time_window": [3000, 3600], "duration_s": 600}]))
    _, plan = replanned(planned(day), 70, at(1, 71))
    assert [(one.stop, one.start_s) for one in plan.routes[0].breaks] == [(1, pytest.approx(71 * MINUTE, abs=0.01))]
    assert "takes a break 11 min late" in warned(plan)


def test_a_van_queues_behind_one_that_is_plugged_in():
    customers = [customer(name, 20, y, weight_kg=60, time_window=[0, 1300]) for name, y in (("a", 1), ("b", -1))]
    day = eastwards(customers=customers, stations=[station("s", 20, plugs=1)], fleet=fleet(count=2, battery_kwh=6))
    before = planned(day)
    _, plan = replanned(before, 25)
    first, second = sorted((route.charge_plan[0] for route in plan.routes), key=lambda charge: charge.start_s)
    assert first.start_s < 25 * MINUTE < first.end_s <= second.start_s + 0.01


def flying():
    """The drone takes off at a, and is met at b."""
    customers = [
        customer("a", 10, time_window=[0, 600], serve_by="van"),
        customer("b", 20, time_window=[0, 1500], serve_by="van"),
        customer("c", 30, serve_by="van"),
        customer("isle", 15, 3, serve_by="drone", time_window=[0, 1000]),
    ]
    drones = [drone(battery_kwh=0.25, same_stop_recovery=False)]
    before = planned(eastwards(customers=customers, fleet=fleet(drones={"A": 1}), drones=drones))
    assert [(one.launch_stop, one.recovery_stop) for one in before[1].routes[0].sorties] == [(1, 2)]
    return before


def test_a_drone_in_the_air_is_met_where_it_expects():
    _, plan = replanned(flying(), 12, at(1, 40))
    (sortie,) = plan.routes[0].sorties
    assert (sortie.fixed, sortie.takeoff_s, sortie.aboard_s) == (True, 600, 50 * MINUTE)
    assert course(plan) == ["depot", "a", "b", "c", "depot"]


def test_a_low_van_on_its_way_to_a_drone_drops_only_what_it_must():
    stops = (("a", 10, 0, 600), ("m", 13, 0, 800), ("far", 15, -6, 1500), ("b", 20, 0, 2000))
    customers = [customer(name, x, y, time_window=[0, closes], serve_by="van") for name, x, y, closes in stops]
    customers.append(customer("isle", 15, 3, serve_by="drone", time_window=[0, 1000]))
    day = eastwards(customers=customers, fleet=fleet(drones={"A": 1}), drones=[drone()])
    day, plan = planned(day)
    (route,) = plan.routes
    flight = {"launch_stop": 0, "recovery_stop": 4, "aboard_s": route.stops[4].arrival_s}
    route.sorties = [route.sorties[0].model_copy(update=flight)]
    _, plan = replanned((day, plan), 10, at(1, 10, soc=0.33))
    assert (course(plan), list(left_out(plan))) == (["depot", "a", "m", "b", "depot"], ["far"])


def test_the_drone_of_a_broken_van_is_called_back():
    _, plan = replanned(flying(), 12, at(1, out_of_service=True))
    assert plan.routes[0].sorties[0].recovery_stop == 1 and 'is called back to "a"' in warned(plan)


def test_change_cost_keeps_customers_on_their_vans_and_is_not_billed():
    customers = [customer("a", 10, weight_kg=50), customer("b", 11, weight_kg=50), customer("c", 12, weight_kg=50)]
    before = planned(eastwards(customers=customers, fleet=fleet(count=2)))
    assert replanned(before, cancel=["b"])[1].cost.total == 124
    _, plan = replanned(before, cancel=["b"], options={"change_cost": 500})
    assert plan.cost.total == 244 and not any(change.gained for change in plan.changes)


def test_risk_is_that_of_what_lies_ahead():
    _, plan = replanned(planned(eastwards(uncertainty={})), 19, at(1, 20))
    _, a, b, _, _ = plan.routes[0].stops
    assert a.on_time is None and 0.3 < b.on_time < 0.7
