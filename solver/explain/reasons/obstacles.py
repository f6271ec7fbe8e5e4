"""What stops a van or a drone, each with its sentence. A sentence is only put together for the one that is told."""

from collections.abc import Callable, Iterator
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.explain import words
from solver.explain.reasons.drone_reach import DroneReach
from solver.explain.reasons.network import SLACK_KWH, SLACK_S, Mask
from solver.explain.reasons.van_reach import VanReach
from solver.explain.words import amount, duration
from solver.model.faults import quoted
from solver.model.reading.numbers import Floats

_CLOSE_CALL_S = 120  # times any closer than this are told to the second


class Hurdle(IntEnum):
    """How far a van or a drone got. The reason is that of the one that got furthest."""

    DRONE_LIFT = 0
    DRONE_RANGE = 1
    ROAD = 2
    VAN_RANGE = 3
    TIME = 4


class Obstacle(NamedTuple):
    """Arrays by node. A customer meets the first obstacle that applies to it."""

    hurdle: Hurdle
    applies: Mask | bool
    shortfall: Floats | float  # ranks the vehicles that got equally far
    sentence: Callable[[int], str]


def van_obstacles(van: VanReach) -> Iterator[Obstacle]:
    name = _van_name(van)
    network = van.network
    home = _depot_name(van, van.home)
    goal = _depot_name(van, van.goal)

    def no_road(node: int) -> str:
        way = f"from {home} to it" if van.out_km[node] == np.inf else f"from it back to {goal}"
        return f"No road leads {way}, either directly or through other stops that a van can make."

    def out_of_range(node: int, lack: str) -> str:
        stations = "by any chain of stations" if network.day.stations else "with no station to charge at"
        if van.chargers.at_station.sum() < len(network.day.stations):
            stations += " that are open during its shift"
        return f"It is {van.out_km[node]:,.1f} km away, and {stations} {name} {lack}."

    def cannot_arrive(node: int) -> str:
        if van.arrival_kwh[node] == -np.inf:
            return out_of_range(node, "has too little energy for the stops that its roads lead through")
        floor_kwh = van.arrival_floor_kwh
        short = amount(floor_kwh - van.arrival_kwh[node])
        return out_of_range(node, f"is at least {short} kWh short of arriving with {amount(floor_kwh)} kWh in reserve")

    def cannot_return(node: int) -> str:
        has = amount(van.arrival_kwh[node])
        needs = amount(van.needed_kwh[node])
        return out_of_range(node, f"arrives with at most {has} kWh, and needs {needs} kWh to go on to {goal}")

    def ends_late(node: int) -> str:
        is_close = late_s[node] < _CLOSE_CALL_S
        start, end = (words.time_of_day(network.clock, s, is_close) for s in (van.start_s[node], van.ends_s))
        late = duration(late_s[node])
        day = "its day, overtime included," if van.van.max_overtime_s else "its day"
        return f"{name} cannot start serving it before {start}, and at best misses the end of {day} at {end} by {late}."

    levels = f"{amount(van.set_out_kwh)} kWh, and may not leave with under {amount(van.departure_floor_kwh)} kWh"
    yield Obstacle(Hurdle.ROAD, ~van.has_road, 0, no_road)
    yield Obstacle(Hurdle.VAN_RANGE, not van.can_set_out, np.inf, lambda _: f"{name} starts with {levels}.")
    short_kwh = van.arrival_floor_kwh - van.arrival_kwh
    yield Obstacle(Hurdle.VAN_RANGE, short_kwh > SLACK_KWH, short_kwh, cannot_arrive)
    yield Obstacle(Hurdle.VAN_RANGE, ~van.in_range, van.needed_kwh - van.arrival_kwh, cannot_return)
    detours = f"{name} can get there and back only through stops whose windows it misses."
    yield Obstacle(Hurdle.TIME, np.isinf(van.at_door_s) | np.isinf(van.leave_by_s), np.inf, lambda _: detours)
    yield from _time_obstacles(van, name, van.at_door_s, van.working_s)
    late_s = np.maximum(van.begins_s + van.working_s - van.ends_s, van.start_s + network.service_s - van.leave_by_s)
    yield Obstacle(Hurdle.TIME, True, late_s, ends_late)


def drone_obstacles(reach: DroneReach) -> Iterator[Obstacle]:
    van, drone, network = reach.van, reach.drone, reach.van.network
    name = "the drone" if len(network.day.drones) == 1 else f"a drone of type {quoted(drone.id)}"

    def too_heavy(node: int) -> str:
        return f"It weighs {network.weight_kg[node]:,.10g} kg, and {name} lifts {drone.payload_kg:,.10g} kg."

    def too_big(node: int) -> str:
        return f"It takes {network.volume_m3[node]:,.10g} m³, and {name} holds {drone.payload_m3:,.10g} m³."

    def grounded(_: int) -> str:
        if not reach.can_take_off:
            why = f"it starts at {drone.start_soc:.0%} and may not take off below {drone.min_launch_soc:.0%}"
        elif van.can_set_out and not van.can_drive:
            why = f"{_van_name(van)} cannot get to {_depot_name(van, van.goal)}, where its route must end"
        else:
            why = f"{_van_name(van)} can make no stop away from {_depot_name(van, van.home)}"
        return f"{name} cannot fly: {why}."

    def in_a_zone(node: int) -> str:
        zone = network.zones[node]
        return f"It is inside the no-fly zone {quoted(zone and zone.id)}."

    def too_windy(_: int) -> str:
        wind_kmh = network.day.wind_kmh
        limit = f"flies at {drone.speed_kmh:g}" if wind_kmh >= drone.speed_kmh else f"may fly in {drone.max_wind_kmh:g}"
        return f"The wind is {wind_kmh:g} km/h, and {name} {limit} km/h."

    def distance(node: int) -> str:
        if drone.en_route:
            return f"It is at least {reach.nearest_km[node]:,.1f} km from wherever {_van_name(van)} can drive"
        outside = " outside the no-fly zones" if network.day.no_fly_zones else ""
        return f"It is {reach.nearest_km[node]:,.1f} km from the nearest stop that {_van_name(van)} can make{outside}"

    def no_way(node: int) -> str:
        if drone.max_radius_km is not None and reach.nearest_km[node] > drone.max_radius_km:
            return f"{distance(node)}, and {name} stays within {drone.max_radius_km:g} km of its launch."
        return (
            f"{distance(node)}, and {name} has no way to it from any stop that keeps out of them and is in its range."
        )

    def out_of_range(node: int) -> str:
        hindrances = [what for what, has in (("the zones", network.ways), ("the wind", network.day.wind_kmh)) if has]
        given = f"given {' and '.join(hindrances)}, " if hindrances else ""
        needs = amount(reach.least_kwh[node])
        has = amount(max(drone.usable_kwh, 0))
        return f"{distance(node)}: {given}{name} needs at least {needs} kWh, and can use {has} kWh."

    def ends_late(node: int) -> str:
        start, end = (words.time_of_day(network.clock, s) for s in (reach.start_s[node], van.ends_s))
        return f"{name} cannot start serving it before {start}, too late to rejoin its van and be back by {end}."

    yield Obstacle(
        Hurdle.DRONE_LIFT, reach.collects, np.inf, lambda _: "It has a pickup, and a drone collects nothing."
    )
    yield Obstacle(Hurdle.DRONE_LIFT, ~reach.lifts, network.weight_kg - drone.payload_kg, too_heavy)
    yield Obstacle(Hurdle.DRONE_LIFT, ~reach.holds, network.volume_m3 - (drone.payload_m3 or 0), too_big)
    yield Obstacle(Hurdle.DRONE_RANGE, not reach.can_fly, np.inf, grounded)
    yield Obstacle(Hurdle.DRONE_RANGE, reach.is_barred, np.inf, in_a_zone)
    yield Obstacle(Hurdle.DRONE_RANGE, not reach.braves_wind, np.inf, too_windy)
    all_closed = f"Every stop that {_van_name(van)} can make is inside a no-fly zone."
    if network.day.travel.surveyed.no_launch_places:
        all_closed = f"Every stop that {_van_name(van)} can make is in a tunnel, on a motorway or inside a no-fly zone."
    yield Obstacle(Hurdle.DRONE_RANGE, not reach.has_base, np.inf, lambda _: all_closed)
    yield Obstacle(Hurdle.DRONE_RANGE, ~reach.has_way, np.inf, no_way)
    yield Obstacle(Hurdle.DRONE_RANGE, ~reach.in_range, reach.least_kwh - drone.usable_kwh, out_of_range)
    yield from _time_obstacles(van, name, reach.at_door_s, reach.working_s)
    yield Obstacle(Hurdle.TIME, True, np.inf, ends_late)


def _time_obstacles(van: VanReach, name: str, at_door_s: Floats, working_s: Floats) -> Iterator[Obstacle]:
    """Yields the obstacles that vans and drones have in common."""
    network, depot_closes_s, closes_s = van.network, van.depot.time_window[1], van.network.closes_s[-1]

    def times(late_s: float, limit_s: float) -> Iterator[str]:
        return (words.time_of_day(network.clock, s, late_s - limit_s < _CLOSE_CALL_S) for s in (late_s, limit_s))

    def ready_late(node: int) -> str:
        ready, closes = times(network.ready_s[node], depot_closes_s)
        return f"It is ready at {ready}, and {_depot_name(van, van.home)} closes at {closes}."

    def window_closed(node: int) -> str:
        there, closes = times(at_door_s[node], closes_s[node])
        ready_s = network.ready_s[node]
        ready = f"It is ready at {words.time_of_day(network.clock, ready_s)}, so " if ready_s > van.begins_s else ""
        be_there = "be there and parked" if network.parking_s[node] and at_door_s is van.at_door_s else "be there"
        window = "its last window" if network.closes_s[0, node] < closes_s[node] else "the window"
        if (customer := network.day.customers[node - 1]).max_late_s:
            closes = f"{words.time_of_day(network.clock, customer.windows[-1][1])} ({closes} with max_late_s)"
        return f"{ready}{name} cannot {be_there} before {there}, and {window} closes at {closes}."

    def too_long(node: int) -> str:
        limit = duration(van.longest_s)
        over = duration(working_s[node] - van.longest_s)
        return f"At best it takes {over} more than the longest working day of {limit} that {_van_name(van)} has."

    yield Obstacle(Hurdle.TIME, ~van.loaded_in_time, network.ready_s - depot_closes_s, ready_late)
    yield Obstacle(Hurdle.TIME, at_door_s > closes_s + SLACK_S, at_door_s - closes_s, window_closed)
    yield Obstacle(Hurdle.TIME, working_s > van.longest_s + SLACK_S, working_s - van.longest_s, too_long)


def _van_name(van: VanReach) -> str:
    if names := list(van.van.names):
        return f"van {quoted(names[0])}" if len(names) == 1 else f"a van such as {quoted(names[0])}"
    return "the van" if len(van.network.day.van_types) == 1 else f"a van of type {quoted(van.van.id)}"


def _depot_name(van: VanReach, node: int) -> str:
    day = van.network.day
    return f"the depot {quoted(day.depot_at(node).id)}" if day.depots else "the depot"
