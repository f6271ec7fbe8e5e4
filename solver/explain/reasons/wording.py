"""Each reason as a sentence, with the numbers."""

from enum import IntEnum
from typing import NamedTuple

from solver.explain.reasons.drone_reach import Flights, usable_kwh
from solver.explain.reasons.network import SLACK_KWH, SLACK_S
from solver.explain.reasons.van_reach import VanReach
from solver.model.day import Customer, Day, DroneType
from solver.model.plan import Reason


class Explanation(NamedTuple):
    reason: Reason
    detail: str


class Stage(IntEnum):
    """What stopped a van or a drone. The reason is that of the one that got furthest."""

    DRONE_LIFT = 0
    DRONE_RANGE = 1
    ROAD = 2
    VAN_RANGE = 3
    TIME = 4


_REASONS: dict[Stage, Reason] = {
    Stage.DRONE_LIFT: "no_drone",
    Stage.DRONE_RANGE: "no_drone",
    Stage.ROAD: "no_road",
    Stage.VAN_RANGE: "out_of_range",
    Stage.TIME: "window_unreachable",
}


class Obstacle(NamedTuple):
    stage: Stage
    shortfall: float  # ranks those that met the same obstacle
    sentence: str


def left_out(day: Day, customer: Customer, vans_used: int) -> Explanation:
    """For a customer that some other plan may be able to serve."""
    if customer.skip_cost is not None:
        price = f"{customer.skip_cost:,.2f} {day.currency or ''}".rstrip()
        detail = f"It is optional, and the search found no way to fit it in for less than its skip_cost of {price}."
        return Explanation("skipped", detail)
    vans = f"{vans_used} of {sum(van.count for van in day.fleet)} vans"
    detail = f"The search found no place for it ({customer.weight_kg:g} kg) in this plan, which uses {vans}."
    return Explanation("no_room", detail)


def too_heavy(customer: Customer, most_kg: float) -> Explanation:
    return Explanation(
        "too_heavy", f"It weighs {customer.weight_kg:.10g} kg, and no van carries more than {most_kg:.10g} kg."
    )


def verdict(day: Day, node: int, obstacles: list[Obstacle]) -> Explanation:
    if not obstacles:
        weight_kg = day.customers[node - 1].weight_kg
        return Explanation("no_drone", f"Only a drone may serve it, and no van that can take {weight_kg:g} kg has one.")
    furthest = min(obstacles, key=lambda obstacle: (-obstacle.stage, obstacle.shortfall))
    others = " No other van or drone can serve it either." if len(obstacles) > 1 else ""
    return Explanation(_REASONS[furthest.stage], furthest.sentence + others)


def van_obstacle(reach: VanReach, node: int) -> Obstacle:
    if not reach.has_road[node]:
        way = "from the depot to it" if reach.out_km[node] == float("inf") else "from it back to the depot"
        return Obstacle(
            Stage.ROAD, 0, f"No road leads {way}, either directly or through other stops that a van can make."
        )
    return _van_too_late(reach, node) if reach.in_range[node] else _van_out_of_range(reach, node)


def _van_out_of_range(reach: VanReach, node: int) -> Obstacle:
    van, arrival_kwh, needed_kwh = f"van {reach.van.id}", reach.arrival_kwh[node], reach.needed_kwh[node]
    if not reach.can_set_out:
        levels = f"{reach.start_kwh:.4g} kWh, and may not leave with under {reach.departure_floor_kwh:.4g} kWh"
        return Obstacle(Stage.VAN_RANGE, float("inf"), f"Van {reach.van.id} starts with {levels}.")
    if arrival_kwh < reach.arrival_floor_kwh - SLACK_KWH:
        needed_kwh = reach.arrival_floor_kwh
        lack = f"is at least {needed_kwh - arrival_kwh:.4g} kWh short of arriving with {needed_kwh:.4g} kWh in reserve"
    else:
        lack = f"arrives with at most {arrival_kwh:.4g} kWh, and needs {needed_kwh:.4g} kWh to leave and get back"
    stations = "by any chain of stations" if reach.network.day.stations else "with no station to charge at"
    sentence = f"It is {reach.out_km[node]:,.1f} km away, and {stations} {van} {lack}."
    return Obstacle(Stage.VAN_RANGE, needed_kwh - arrival_kwh, sentence)


def _van_too_late(reach: VanReach, node: int) -> Obstacle:
    network, text = reach.network, reach.network.clock_text
    van, start_s, closes_s = f"Van {reach.van.id}", reach.start_s[node], network.closes_s[node]
    if start_s == float("inf") or reach.leave_by_s[node] == -float("inf"):
        return Obstacle(
            Stage.TIME, float("inf"), f"{van} can get there and back only through stops whose windows it misses."
        )
    if start_s > closes_s + SLACK_S:
        sentence = f"{van} cannot be there before {text(start_s)}, and the window closes at {text(closes_s)}."
        return Obstacle(Stage.TIME, start_s - closes_s, sentence)
    over_s = max(reach.back_s[node] - reach.ends_s, start_s + network.service_s[node] - reach.leave_by_s[node])
    sentence = (
        f"{van} cannot start serving it before {text(start_s)}, and would miss the end of its day at "
        f"{text(reach.ends_s)} by at least {over_s:,.0f} s."
    )
    return Obstacle(Stage.TIME, over_s, sentence)


def over_payload(reach: VanReach, drone: DroneType, node: int) -> Obstacle:
    weight_kg = reach.network.weight_kg[node]
    sentence = f"It weighs {weight_kg:.10g} kg, and drone {drone.id} lifts {drone.payload_kg:.10g} kg."
    return Obstacle(Stage.DRONE_LIFT, weight_kg - drone.payload_kg, sentence)


def grounded(reach: VanReach, drone: DroneType) -> Obstacle:
    if drone.start_soc < drone.min_launch_soc:
        why = f"it starts at {drone.start_soc:.0%} and may not take off below {drone.min_launch_soc:.0%}"
    else:
        why = f"van {reach.van.id} can make no stop away from the depot"
    return Obstacle(Stage.DRONE_RANGE, float("inf"), f"Drone {drone.id} cannot fly: {why}.")


def flight_obstacle(reach: VanReach, drone: DroneType, node: int, flights: Flights, row: int) -> Obstacle:
    if not flights.in_range[row]:
        needs_kwh, has_kwh = flights.least_kwh[row], max(usable_kwh(drone), 0)
        sentence = (
            f"It is {flights.nearest_km[row]:,.1f} km from the nearest stop that van {reach.van.id} can make: drone "
            f"{drone.id} needs at least {needs_kwh:.4g} kWh, and can use {has_kwh:.4g} kWh."
        )
        return Obstacle(Stage.DRONE_RANGE, needs_kwh - has_kwh, sentence)
    text, start_s, closes_s = reach.network.clock_text, flights.start_s[row], reach.network.closes_s[node]
    if start_s > closes_s + SLACK_S:
        sentence = (
            f"Drone {drone.id} cannot be there before {text(start_s)}, and the window closes at {text(closes_s)}."
        )
        return Obstacle(Stage.TIME, start_s - closes_s, sentence)
    sentence = (
        f"Drone {drone.id} cannot start serving it before {text(start_s)}, too late to rejoin its van and be back "
        f"by {text(reach.ends_s)}."
    )
    return Obstacle(Stage.TIME, float("inf"), sentence)
