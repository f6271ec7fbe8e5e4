"""Pairs of days that differ by a hair: on the first the last customer can be served, on the second it cannot."""

import pytest

from solver.explain.reasons import unservable_customers
from tests.solver.days import accepted, customer, depot, drone, station, van

FAR_YARD = [{"id": "yard", "location": {"x": 100, "y": 0}}]
NEAR_YARD = [{"id": "yard", "location": {"x": 50, "y": 0}}]
CHARGER = depot(power_kw=12)


def day(*customers, of_van=None, of_drone=None, **fields):
    flying = {} if of_drone is None else {"drones": {"A": 1}}
    drones = [] if of_drone is None else [drone(**of_drone)]
    return {"customers": list(customers), "fleet": [van(**flying, **of_van or {})], "drones": drones} | fields


def z(x=10, **fields):
    return customer("z", x, **fields)


def roof(x=10, **fields):
    return z(x, serve_by="drone", **fields)


def two_vans(one, first, second):
    return {"customers": [one], "fleet": [van(**first), van(id="b", **second)]}


def rest(closes_s):
    return {"breaks": [{"time_window": [0, closes_s], "duration_s": 600}], "shift": [0, 1500]}


def through_the_yard(trips):
    """The only road to the end depot is from the start depot."""
    roads = [[0, 1, 1], [1, 0, None], [None, None, 0]]
    return day(z(), of_van={"end_depot": "yard", "max_trips": trips}, depots=FAR_YARD, travel={"distance_km": roads})


def recharged_at_home(trips):
    return day(z(-20), of_van={"end_depot": "yard", "max_trips": trips}, depots=NEAR_YARD, depot=CHARGER)


LOW = {"start_soc": 0.1, "min_departure_soc": 0.2}
LATE = {"flexible_start": True, "max_duration_s": 1200}
# By name: the day for a figure, the figure that works, the one that does not, the reason and some of its words.
PAIRS = {
    "volume": (lambda m3: day(z(volume_m3=m3), of_van={"capacity_m3": 2}), 2, 2.1, "too_heavy", "takes 2.1 m³"),
    "pickup": (lambda kg: day(z(weight_kg=100, pickup_kg=kg)), 100, 101, "too_heavy", "Its pickup weighs 101 kg"),
    "pickup's volume": (
        lambda m3: day(z(pickup_m3=m3), of_van={"capacity_m3": 0}),
        0,
        1,
        "too_heavy",
        "more than 0 m³",
    ),
    "weight and volume together": (
        lambda kg: two_vans(z(weight_kg=kg, volume_m3=2), {"capacity_m3": 1}, {"capacity_kg": 5}),
        *(5, 6, "too_heavy", "both its weight and its volume (6 kg and 2 m³)"),
    ),
    "a skill": (
        lambda s: day(z(requires=[s]), of_van={"skills": ["a"]}),
        "a",
        "b",
        "no_skill",
        '"b", which no van has',
    ),
    "skills together": (
        lambda skills: two_vans(z(requires=["a", "b"]), {"skills": ["a"]}, {"skills": skills}),
        *(["a", "b"], ["b"], "no_skill", "no one van has them all"),
    ),
    "the skilled van is too small": (
        lambda kg: two_vans(z(weight_kg=kg, requires=["a"]), {}, {"skills": ["a"], "capacity_kg": 5}),
        *(5, 6, "no_skill", "no van that can take it (6 kg)"),
    ),
    "the skilled van is too slow": (
        lambda kmh: two_vans(z(requires=["a"], time_window=[0, 600]), {}, {"skills": ["a"], "speed_kmh": kmh}),
        *(60, 30, "window_unreachable", 'A van of type "b" cannot be there before 00:20'),
    ),
    "another depot": (
        lambda x: day(z(x), of_van={"start_depot": "yard"}, depots=FAR_YARD),
        *(70, 69, "out_of_range", 'to the depot "yard"'),
    ),
    "an end elsewhere": (
        lambda x: day(z(x), of_van={"end_depot": "yard"}, depots=NEAR_YARD),
        *(55, 56, "out_of_range", "needs 1.2 kWh"),
    ),
    "a road through the start depot": (through_the_yard, 2, 1, "no_road", 'back to the depot "yard"'),
    "a charge between trips": (recharged_at_home, 2, 1, "out_of_range", "needs 14 kWh"),
    "a charge before setting out": (
        lambda d: day(z(), of_van=LOW, depot=d),
        CHARGER,
        depot(),
        "out_of_range",
        "1.2 kWh",
    ),
    "the time for that charge": (  # 3.2 kWh, to leave the customer with 2.4
        lambda s: day(z(time_window=[0, s]), of_van=LOW, depot=CHARGER),
        *(1560, 1559, "window_unreachable", "before 00:26:00"),
    ),
    "several windows": (
        lambda s: day(z(time_windows=[[0, 60], [s, 9000]]), depot=depot(0, 3600)),
        *(3000, 3001, "window_unreachable", "by 1 s"),
    ),
    "the last window": (
        lambda s: day(z(time_windows=[[0, 60], [90, s]])),
        *(600, 599, "window_unreachable", "its last window closes at 00:09:59"),
    ),
    "a ready time": (
        lambda s: day(z(ready_time=s, time_window=[0, 3600])),
        *(3000, 3300, "window_unreachable", "It is ready at 00:55, so the van cannot be there before 01:05"),
    ),
    "ready after the depot closes": (
        lambda s: day(
            z(ready_time=s), of_van={"end_depot": "yard"}, depot=depot(0, 3600), depots=[depot(0, 9000, id="yard")]
        ),
        *(3600, 3900, "window_unreachable", 'ready at 01:05, and the depot "depot" closes at 01:00'),
    ),
    "parking": (
        lambda x: day(customer("a", x), z(parking_s=60, time_window=[0, 600])),
        *(10, 9, "window_unreachable", "be there and parked before 00:11"),
    ),
    "a longest day": (
        lambda s: day(z(time_window=[s, 9000]), of_van={"max_duration_s": 3600}),
        *(3000, 3600, "window_unreachable", "its day at 01:00 by 10 min"),
    ),
    "a longest day with a flexible start": (
        lambda x: day(z(x, time_window=[8000, 9000]), of_van=LATE),
        *(10, 15, "window_unreachable", "10 min more than the longest working day of 20 min"),
    ),
    "a break that is due": (lambda s: day(z(), of_van=rest(s)), 1200, 1199, "window_unreachable", "by 5 min"),
    "a drone's room": (lambda m3: day(roof(volume_m3=m3), of_drone={"payload_m3": 1}), 1, 2, "no_drone", "holds 1 m³"),
    "a drone collects nothing": (
        lambda kg: day(z(31, pickup_kg=kg), of_drone={"battery_kwh": 2}),
        0,
        1,
        "out_of_range",
        "31",
    ),
    "a drone from the end depot": (
        lambda x: day(roof(x), of_van={"end_depot": "yard"}, of_drone={}, depots=NEAR_YARD),
        *(77, 78, "no_drone", "28.0 km from the nearest stop"),
    ),
    "a drone whose van cannot finish": (
        lambda stations: day(roof(), of_van={"end_depot": "yard"}, of_drone={}, depots=FAR_YARD, stations=stations),
        *([station("s", 50)], [], "no_drone", 'cannot get to the depot "yard"'),
    ),
    "a drone and a ready time": (
        lambda s: day(roof(ready_time=s, time_window=[0, 3600]), of_drone={}),
        *(3000, 3001, "window_unreachable", "so the drone cannot be there before 01:00:01"),
    ),
    "a drone and a longest day": (
        lambda x: day(roof(x), of_van=LATE, of_drone={}),
        10,
        11,
        "window_unreachable",
        "2 min more",
    ),
}


def why(fields):
    return unservable_customers(accepted(**fields)).get(len(fields["customers"]))


@pytest.mark.parametrize("name", PAIRS)
def test_a_proof_is_sound_and_sharp(name):
    day_for, works, fails, reason, words = PAIRS[name]
    assert why(day_for(works)) is None
    assert why(day_for(fails)).reason == reason
    assert words in why(day_for(fails)).detail


def test_proofs_that_would_eat_the_time_limit_are_given_up():
    customers = [customer("piano", 1, weight_kg=999), *(customer(number, 500) for number in range(200))]
    fleet = [van(id=f"v{number}", battery_kwh=10 + number / 100) for number in range(500)]

    def reasons(limit_s):
        proven = unservable_customers(accepted(customers=customers, fleet=fleet, options={"time_limit_s": limit_s}))
        return {explanation.reason for explanation in proven.values()}

    assert (reasons(1), reasons(10)) == ({"too_heavy"}, {"too_heavy", "out_of_range"})
