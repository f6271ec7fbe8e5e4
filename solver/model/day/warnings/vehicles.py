"""Doubts about vans and drones."""

from collections.abc import Iterator
from itertools import combinations

from solver.model.clock import DAY_S
from solver.model.day.model import Day
from solver.model.day.times import span
from solver.model.day.vehicles import Break
from solver.model.day.warnings.times import hours_at_work
from solver.model.faults import Notice, quoted


def idle_drones(day: Day) -> Iterator[Notice]:
    parcels = [one for one in day.customers if one.serve_by != "van" and not one.has_pickup]
    for i, drone in enumerate(day.drones):
        name = f"drone {quoted(drone.id)}"
        light = [one for one in parcels if one.weight_kg <= drone.payload_kg]
        no_parcel = f"{name} can carry no parcel of the day"
        if not any(van.drones.get(drone.id) for van in day.van_types):
            yield Notice(f"drones[{i}]", f"no van carries {name}", "name it in the drones of a fleet entry")
        elif day.customers and not parcels:
            pickups = " or a pickup" if any(one.has_pickup for one in day.customers) else ""
            yield Notice(f"drones[{i}]", f'{no_parcel}: all have serve_by "van"{pickups}')
        elif parcels and not light:
            amounts = f"it lifts {drone.payload_kg:g} kg, and the lightest is {min(p.weight_kg for p in parcels):g} kg"
            yield Notice(f"drones[{i}].payload_kg", f"{no_parcel}: {amounts}")
        elif light and drone.payload_m3 is not None and (least := min(p.volume_m3 for p in light)) > drone.payload_m3:
            amounts = f"it holds {drone.payload_m3:g} m3, and the smallest that it can lift is {least:g} m3"
            yield Notice(f"drones[{i}].payload_m3", f"{no_parcel}: {amounts}")
        elif drone.start_soc < drone.min_launch_soc:
            message = f"is below the min_launch_soc of {drone.min_launch_soc:g}, so {name} can never take off"
            yield Notice(f"drones[{i}].start_soc", message)


def idle_vans(day: Day) -> Iterator[Notice]:
    for i, van in enumerate(day.van_types):
        start, end = day.working_hours(van)
        home, goal = map(day.depot_at, day.depots_of(van))
        if goal.time_window[1] < home.time_window[0]:
            message = f"{quoted(goal.id)} closes before {quoted(home.id)} opens, so these vans cannot be used"
            yield Notice(day.van_path(i, "end_depot"), message)
        elif end < start:
            yield Notice(day.van_path(i, "shift"), "lies outside the depot's window, so these vans cannot be used")
        if van.start_soc < van.min_departure_soc and home.power_kw is None:
            message = f"is below the min_departure_soc of {van.min_departure_soc:g}, so these vans cannot leave"
            yield Notice(day.van_path(i, "start_soc"), message, "vans charge at a depot only if it has a power_kw")
        for j, peak in enumerate(van.peak_hours):
            if peak.min_departure_soc > van.max_charge_soc:
                message = f"is above the max_charge_soc of {van.max_charge_soc:g}: a van that charges must wait it out"
                yield Notice(day.van_path(i, "peak_hours") + f"[{j}].min_departure_soc", message)


def idle_breaks(day: Day) -> Iterator[Notice]:
    for i, van in enumerate(day.van_types):
        start, end = hours_at_work(day, van)
        for j, rest in enumerate(van.breaks if start <= end else []):
            path = day.van_path(i, "breaks") + f"[{j}]"
            opens, closes = span(rest.time_window)
            if f"{path}.time_window" in day.guesses.over_midnight and end <= DAY_S < closes:
                continue  # has the warning of a mistaken night
            if not start <= closes < end:
                message = "does not close during these vans' working hours, so the break is never due"
                yield Notice(f"{path}.time_window", message, "its end is the latest time for the break to start")
            elif max(opens, start) + rest.duration_s > end:
                message = f"cannot be over by the end of work, so these vans finish by {day.clock.text(closes)}"
                yield Notice(f"{path}.duration_s", message)
            elif rest.duration_s <= 60:
                message = f"is a break of {rest.duration_s:g} seconds"
                yield Notice(f"{path}.duration_s", message, "it is in seconds: 30 minutes is 1800")


def clashing_breaks(day: Day) -> Iterator[Notice]:
    def can_follow(first: Break, second: Break) -> bool:
        return span(first.time_window)[0] + first.duration_s <= span(second.time_window)[1]

    for i, van in enumerate(day.van_types):
        for (j, one), (k, other) in combinations(enumerate(van.breaks), 2):
            if not can_follow(one, other) and not can_follow(other, one):
                message = f"leaves no time for breaks[{j}], so no route of these vans can work through both windows"
                yield Notice(
                    day.van_path(i, "breaks") + f"[{k}]", message, "widen a window, or make the two breaks one"
                )


def unlimited_volume(day: Day) -> Iterator[Notice]:
    if any(one.volume_m3 or one.pickup_m3 for one in day.customers) and all(
        van.capacity_m3 is None for van in day.van_types
    ):
        yield Notice("fleet", "has no capacity_m3, so the customers' volumes do not limit what a van takes")
