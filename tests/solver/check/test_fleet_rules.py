"""The worked example of fleets is valid. Each case changes it, and names what must then be found."""

from functools import partial

import pytest
from pytest import approx

from solver.check import Rule
from tests.solver.check.tampering import verdict_with
from tests.solver.worked_fleet_example import fleet_day, fleet_plan

VAN, YARD, ROUTE = "day.fleet.0", "day.depots.0", "plan.routes.0"
A, B, C, D = (f"day.customers.{index}" for index in range(4))
STOPS, BREAK = f"{ROUTE}.stops", f"{ROUTE}.breaks.0"
PLAN = fleet_plan().model_dump(mode="json")

verdict_after = partial(verdict_with, fleet_day(), PLAN)

BROKEN = {
    Rule.ONCE: [
        ({f"{A}.requires": ["cold", "ladder"]}, 'the skill "ladder"', None),
        ({f"{VAN}.skills": []}, 'the skill "cold"', None),  # for its drone's parcel
        ({f"{VAN}.max_customers": 3}, "over max_customers", 1),
    ],
    Rule.ROUTE: [
        ({f"{VAN}.start_depot": "depot"}, 'starts at "depot"', None),
        ({f"{VAN}.end_depot": None}, 'ends at "yard"', None),
        ({f"{YARD}.time_window": [1460, 4000], f"{VAN}.shift": [None, None]}, "starts before", 10),
        ({"day.depot.time_window": [0, 5650], f"{VAN}.shift": [None, None]}, "ends after", 10),
        ({f"{VAN}.max_duration_s": 4200}, "longer than max_duration_s", 10),
        ({f"{VAN}.flexible_start": False}, "longer than max_duration_s", 450),
    ],
    Rule.LOAD: [
        ({f"{C}.weight_kg": 49}, "over capacity_kg", 1),  # on the second trip, before the drone takes its parcel
        ({f"{A}.pickup_kg": 21}, "over capacity_kg", 1),  # between a and b
        ({f"{C}.pickup_kg": 52}, "over capacity_kg", 2),
        ({f"{A}.volume_m3": 2.5}, "over capacity_m3", 0.5),
        ({f"{A}.pickup_m3": 2.25}, "over capacity_m3", 0.25),
        ({f"{D}.pickup_m3": 0.01}, "a drone collects nothing", None),
    ],
    Rule.WINDOWS: [
        ({f"{B}.time_windows": [[0, 2700], [2770, 2800]]}, "before the window opens", 10),
        ({f"{B}.time_windows": [[0, 2755], [2800, None]]}, "after the window closes", 5),
        ({f"{A}.parking_s": 70}, "before parking_s is over", 10),
        ({f"{B}.location": {"x": 10, "y": 1e-6}}, "before parking_s is over", 60),
    ],
    Rule.VAN_BATTERY: [
        ({f"{YARD}.power_kw": None, f"{YARD}.setup_s": None}, "no station or charger", 6),
        ({f"{YARD}.power_kw": 18}, "before the charge is complete", 600),
        ({f"{YARD}.setup_s": 60}, "before setup_s", 10),
        ({f"{VAN}.max_charge_soc": 0.7}, "past max_charge_soc", 0.6),
        ({f"{STOPS}.0.charge_kwh": 0}, "leaves below min_departure_soc", 0.6),
        ({"day.depot.power_kw": 50, f"{STOPS}.5.charge_kwh": 1}, "at the route's last stop", 1),
    ],
    Rule.SORTIE: [({f"{D}.volume_m3": 0.3}, "more room than payload_m3", 0.2)],
    Rule.COST: [({f"{VAN}.flexible_start": False}, "cost.time is 42.1, but should be 46.6", 4.5)],
    Rule.TRIPS: [
        ({f"{VAN}.max_trips": 1}, "more often than max_trips", 1),
        ({f"{STOPS}.3.id": "depot"}, "only at its start depot", None),
        ({f"{A}.ready_time": 1510}, "before a parcel's ready_time", 10),
        ({f"{D}.ready_time": 3420}, "before a parcel's ready_time", 10),
        ({f"{YARD}.time_window": [1000, 3700]}, "loads after the depot closes", 10),
        ({f"{YARD}.reload_s": 305}, "before the van is loaded", 5),
        ({f"{YARD}.reload_s": 305}, "two things at once", 5),
        ({f"{YARD}.reload_s": 330}, "loading ends after the van leaves", 10),
        ({f"{STOPS}.3.start_s": 3350}, "loading starts before the van arrives", 10),
    ],
    Rule.STATIONS: [({f"{YARD}.time_window": [1000, 3500]}, "charges after the depot closes", 10)],
    Rule.BREAKS: [
        ({f"{ROUTE}.breaks": []}, "break 0 is due", None),
        ({f"{VAN}.breaks.1.time_window": [None, 1450]}, "break 1 is due", None),
        ({f"{VAN}.breaks.1.time_window": [0, 1200], f"{VAN}.flexible_start": False}, "break 1 is due", None),
        ({f"{VAN}.breaks.0.time_window": [4440, 4500]}, "before its window opens", 10),
        ({f"{VAN}.breaks.0.time_window": [4200, 4420]}, "after its window closes", 10),
        ({f"{VAN}.breaks.0.duration_s": 610}, "two things at once", 10),  # with the recovery
        ({f"{BREAK}.start_s": 4420}, "two things at once", 10),  # with the service
        ({f"{BREAK}.stop": 3}, "break ends after the van leaves", 1300),
        ({f"{BREAK}.stop": 6}, "at a stop from 0 to 5", None),
        ({f"{BREAK}.index": -1}, "no break -1", None),
        ({f"{ROUTE}.breaks": PLAN["routes"][0]["breaks"] * 2}, "taken twice", None),
    ],
}


@pytest.mark.parametrize(
    ("rule", "changes", "words", "amount"), [(rule, *case) for rule in BROKEN for case in BROKEN[rule]]
)
def test_a_broken_rule_is_caught(rule, changes, words, amount):
    found = [one.amount for one in verdict_after(changes).violations if one.rule == rule and words in one.message]
    assert found[:1] == [approx(amount)]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {f"{C}.weight_kg": 48, f"{C}.pickup_kg": 50},  # the drone's parcel has gone, and so has the first trip's pickup
        {f"{YARD}.time_window": [1450, 3710], "day.depot.time_window": [5000, 5660]},
        {f"{VAN}.breaks.1.time_window": [0, 1449]},  # work has not begun
        {f"{VAN}.breaks.1.time_window": [5000, 5660]},  # work has ended
        {f"{VAN}.breaks.1.time_window": [2000, None]},
        {  # charging goes on during a break
            f"{VAN}.breaks.1.time_window": [1500, 1500],
            f"{ROUTE}.breaks": [{"index": 1, "stop": 0, "start_s": 1500}, {"index": 0, "stop": 4, "start_s": 4430}],
        },
    ],
)
def test_a_plan_on_the_edge_is_valid(changes):
    assert verdict_after(changes).violations == []
