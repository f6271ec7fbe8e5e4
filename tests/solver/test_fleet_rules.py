"""What the search decides under the rules of fleets, on days where only one answer is right."""

import pytest

from solver.solve import solve
from tests.solver.days import accepted, customer, depot, drone, station, van

MINUTE, HOUR = 60, 3600
BY_THE_MINUTE = {"cost_per_hour": 60, "kwh_per_km": 0}


def planned(**fields):
    plan = solve(accepted(**{"options": {"max_iterations": 3000}} | fields))
    assert plan.unassigned == []
    return plan


def ids(route):
    return [stop.id for stop in route.stops]


def minutes(*times):
    return [time * MINUTE for time in times]


def lunch(opens, closes, length=30):
    return [{"time_window": minutes(opens, closes), "duration_s": length * MINUTE}]


def test_a_break_falls_in_an_early_wait_rather_than_at_its_last_moment():
    customers = [customer("a", 10, time_window=minutes(60, 60)), customer("b", 100, time_window=minutes(150, 150))]
    plan = planned(customers=customers, fleet=[van(breaks=lunch(0, 200), **BY_THE_MINUTE)])
    assert plan.routes[0].breaks[0].end_s <= 60 * MINUTE
    assert plan.cost.total == pytest.approx(250)


def test_a_break_is_taken_while_the_drone_flies():
    customers = [customer("door", 50, weight_kg=9), customer("island", 50, 20, serve_by="drone")]
    fleet = [van(breaks=lunch(45, 60), drones={"A": 1}, **BY_THE_MINUTE)]
    plan = planned(customers=customers, fleet=fleet, drones=[drone(launch_s=60, recovery_s=60)])
    assert plan.cost.total == pytest.approx(50 + 1 + 40 + 1 + 50)


def test_two_breaks_each_get_their_place():
    customers = [customer(name, 40 * number) for number, name in enumerate("abc", start=1)]
    breaks = [*lunch(170, 200, 15), *lunch(30, 50, 10)]
    plan = planned(customers=customers, fleet=[van(breaks=breaks, **BY_THE_MINUTE)])
    assert sorted(taken.index for taken in plan.routes[0].breaks) == [0, 1]
    assert plan.cost.total == pytest.approx(240 + 25)


def test_a_flexible_van_starts_after_its_break_is_due():
    fleet = [van(flexible_start=True, breaks=lunch(10, 20), **BY_THE_MINUTE)]
    plan = planned(customers=[customer("a", 30)], fleet=fleet)
    assert (plan.routes[0].breaks, plan.cost.total) == ([], pytest.approx(60))


def test_a_flexible_van_takes_the_later_window_to_keep_its_day_short():
    twice = [minutes(60, 70), minutes(500, 520)]
    customers = [customer("a", 10, time_windows=twice), customer("b", 20, time_window=minutes(520, 540))]
    plan = planned(customers=customers, fleet=[van(flexible_start=True, max_duration_s=HOUR, **BY_THE_MINUTE)])
    assert plan.cost.total == pytest.approx(40)


def test_a_drone_takes_the_window_that_it_can_make():
    windows = [minutes(0, 5), minutes(30, 35), minutes(300, 400)]
    customers = [customer("a", 10, serve_by="drone", time_windows=windows)]
    plan = planned(customers=customers, fleet=[van(drones={"A": 1}, **BY_THE_MINUTE)], drones=[drone()])
    assert plan.routes[0].sorties[0].visits[0].start_s == pytest.approx(30 * MINUTE)


def test_a_drone_waits_for_its_parcel():
    customers = [customer("a", 10, serve_by="drone", ready_time=HOUR)]
    plan = planned(customers=customers, fleet=[van(drones={"A": 1}, **BY_THE_MINUTE)], drones=[drone()])
    assert plan.routes[0].sorties[0].takeoff_s == pytest.approx(HOUR)


def test_a_drone_needs_its_vans_skill_and_room_for_the_parcel():
    customers = [customer("cold", 5, requires=["cold"]), customer("bulky", -5, volume_m3=1)]
    fleet = [van(drones={"A": 1}, cost_per_km=1), van(id="fridge", skills=["cold"], cost_per_km=2)]
    plan = planned(customers=customers, fleet=fleet, drones=[drone(payload_m3=0.1)])
    assert [ids(route)[1:-1] for route in plan.routes] == [["bulky"], ["cold"]]


def test_reloads_fall_between_the_clusters():
    spots = [(10, 0), (0, 10), (-10, 0)]
    customers = [customer(f"{x},{y},{n}", x, y, weight_kg=20) for x, y in spots for n in range(5)]
    plan = planned(customers=customers, fleet=[van(max_trips=5, cost_per_km=1, kwh_per_km=0)])
    assert (ids(plan.routes[0]).count("depot"), plan.cost.total) == (4, pytest.approx(60))


def test_a_van_comes_home_to_charge_between_trips():
    fleet = [van(max_trips=2, cost_per_km=1)]
    plan = planned(depot=depot(power_kw=50), customers=[customer("a", 25), customer("b", -25)], fleet=fleet)
    assert [(charge.stop, charge.charge_kwh) for charge in plan.routes[0].charge_plan] == [(2, pytest.approx(8))]


def test_a_van_reloads_at_its_own_depot_and_ends_at_another():
    depots = [depot(id="north", location={"x": 0, "y": 10}), depot(id="south", location={"x": 0, "y": -10})]
    customers = [customer(name, 1, 10, weight_kg=100) for name in "ab"]
    fleet = [van(start_depot="north", end_depot="south", max_trips=2, cost_per_km=1)]
    route = planned(depots=depots, customers=customers, fleet=fleet).routes[0]
    assert ids(route)[::2] == ["north", "north", "south"]


def test_deliveries_come_first_to_make_room_for_the_pickup():
    customers = [customer("return", 1, weight_kg=0, pickup_m3=1), customer("sofa", 2, 1, volume_m3=1)]
    fleet = [van(capacity_m3=1, cost_per_km=1)]
    assert ids(planned(customers=customers, fleet=fleet).routes[0]) == ["depot", "sofa", "return", "depot"]


def test_a_station_at_the_customers_address_saves_the_parking():
    customers = [customer(name, 40, parking_s=300) for name in "abc"]
    plan = planned(customers=customers, stations=[station("s", 40)], fleet=[van(cost_per_hour=60)])
    assert plan.cost.total == pytest.approx(80 + 20)  # it parks at the station, which is at that address


def uneven_day(**options):
    customers = [customer(n, 20, n, service_s=HOUR, weight_kg=11) for n in range(1, 11)]
    fleet = [van(count=4, fixed_cost=50, cost_per_km=1, kwh_per_km=0)]
    return planned(customers=customers, fleet=fleet, options={"max_iterations": 6000} | options)


@pytest.mark.parametrize("algorithm", ["woa-alns", "woa"])
def test_balance_evens_the_days_with_no_more_vans_and_says_what_that_cost(algorithm):
    cheapest, even = uneven_day(algorithm=algorithm), uneven_day(algorithm=algorithm, balance=0.9)
    assert [sorted(len(route.stops) - 2 for route in plan.routes) for plan in (cheapest, even)] == [[1, 9], [5, 5]]
    assert even.summary.balance.cheapest_cost == pytest.approx(cheapest.cost.total)
    assert even.search.iterations == 6000


def test_balance_spends_no_more_than_its_share():
    cheapest, even = uneven_day(), uneven_day(balance=0.004)
    assert cheapest.cost.total < even.cost.total <= 1.004 * cheapest.cost.total
    assert 6 * HOUR < even.summary.longest_day_s < cheapest.summary.longest_day_s


def test_balance_leaves_nobody_out_to_shorten_the_day():
    customers = [customer(n, n, service_s=HOUR, skip_cost=3) for n in range(1, 6)]
    fleet = [van(cost_per_km=1)]
    assert planned(customers=customers, fleet=fleet, options={"max_iterations": 4000, "balance": 1}).summary.served == 5


def test_two_recoveries_in_a_row_do_not_put_a_delivery_past_its_window():
    """Both drones are there when the van arrives. There is time to recover one of them first, but not both."""
    roofs = [
        customer(name, 5, y, serve_by="drone", weight_kg=2, time_window=[0, 600]) for name, y in (("r", 1), ("s", -1))
    ]
    day = accepted(
        customers=[customer("a", 10, time_window=[1200, 1300]), *roofs],
        fleet=[van(speed_kmh=30, drones={"A": 2}, cost_per_km=1)],
        drones=[drone(recovery_s=90, cost_per_km=1, same_stop_recovery=False)],
        options={"max_iterations": 500},
    )
    route = solve(day).routes[0]
    assert len(route.sorties) == 2 and route.stops[1].start_s <= 1300


def test_a_flexible_van_does_not_come_in_early_for_a_lunch_that_need_not_be_due():
    fleet = [van(flexible_start=True, breaks=lunch(720, 810), **BY_THE_MINUTE)]
    plan = planned(customers=[customer("a", 10, time_window=minutes(840, 845))], fleet=fleet)
    assert plan.cost.total == pytest.approx(20)


def test_a_flexible_van_starts_after_the_peak_that_it_would_sit_out():
    peak = [{"time_window": minutes(0, 120), "min_departure_soc": 0.9}]
    plan = planned(customers=[customer("a", 25)], fleet=[van(flexible_start=True, peak_hours=peak, cost_per_hour=60)])
    assert plan.cost.total == pytest.approx(50)


def test_a_flexible_van_starts_for_its_drones_later_window():
    island = customer("island", 0, 10, serve_by="drone", time_windows=[minutes(10, 20), minutes(300, 310)])
    fleet = [van(drones={"A": 1}, flexible_start=True, max_duration_s=2 * HOUR, **BY_THE_MINUTE)]
    door = customer("door", 40, weight_kg=9, time_window=minutes(340, 350))
    assert planned(customers=[door, island], fleet=fleet, drones=[drone()]).cost.total == pytest.approx(80)


def test_a_break_does_not_put_a_customer_off_to_their_next_window():
    twice = customer("c", -30, time_windows=[minutes(80, 110), minutes(350, 410)])
    customers = [customer("b", 20, time_window=minutes(35, 45)), customer("a", -20), twice]
    plan = planned(customers=customers, fleet=[van(breaks=lunch(25, 90, 35), **BY_THE_MINUTE)])
    assert plan.cost.total == pytest.approx(150)


def test_a_break_with_a_wide_window_goes_before_one_that_closes_sooner():
    customers = [customer(x, x, time_window=minutes(at, at)) for x, at in ((10, 60), (50, 100), (100, 160))]
    fleet = [van(breaks=[*lunch(0, 200), *lunch(100, 105, 10)], **BY_THE_MINUTE)]
    assert planned(depot=depot(*minutes(0, 270)), customers=customers, fleet=fleet).cost.total == pytest.approx(260)


def test_a_break_that_costs_the_same_anywhere_falls_in_the_middle_of_the_day():
    plan = planned(
        customers=[customer("a", 100), customer("b", 200)], fleet=[van(breaks=lunch(0, 360), **BY_THE_MINUTE)]
    )
    assert plan.routes[0].breaks[0].start_s == pytest.approx(200 * MINUTE)


def test_a_flexible_van_does_not_begin_its_day_with_the_break():
    customers = [customer("a", 5, time_window=minutes(700, 705)), customer("b", 45, time_window=minutes(740, 900))]
    plan = planned(customers=customers, fleet=[van(flexible_start=True, breaks=lunch(600, 780), **BY_THE_MINUTE)])
    assert plan.routes[0].breaks[0].start_s >= plan.routes[0].stops[1].start_s
    assert plan.cost.total == pytest.approx(90 + 30)
