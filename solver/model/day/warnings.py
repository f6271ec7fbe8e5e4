"""What is allowed in a day, but is probably not what was meant."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from solver.model.day.model import Day
from solver.model.faults import Notice, quoted
from solver.model.geometry import direct_km, points_of
from solver.model.reading.numbers import Floats

_LISTED_OF_A_KIND = 20
_FAR_KM = 100
_FAR_TIMES_USUAL = 10
_SAMPLED_PLACES = 60


def day_warnings(day: Day) -> list[Notice]:
    warnings: list[Notice] = []
    for find in (_far_places, _windows_outside_shifts, _matrix_units, _idle_drones, _idle_vans, _paid_from_midnight):
        found = find(day)
        warnings += islice(found, _LISTED_OF_A_KIND)
        if rest := list(found):
            warnings.append(
                Notice(rest[0].path, f"{len(rest):,} more warnings of this kind, from here on, are not listed")
            )
    return warnings


def _far_places(day: Day) -> Iterator[Notice]:
    nodes = day.nodes
    points = points_of(node.location for node in nodes)
    # A real place stands for the middle: an average of longitudes means nothing across the date line.
    sample = points[:: 1 + len(points) // _SAMPLED_PLACES]
    middle = sample[direct_km(sample[:, None], sample, day.geographic).sum(axis=1).argmin() if len(points) > 2 else 0]
    away_km = direct_km(points, middle, day.geographic)
    usual_km = np.sort(away_km)[(len(points) - 1) // 2] if len(points) > 3 else 0
    far_km = max(_FAR_KM if len(points) > 3 else 10 * _FAR_KM, _FAR_TIMES_USUAL * usual_km)
    paths = [
        "depot",
        *(f"{group}[{i}]" for group in ("customers", "stations", "depots") for i in range(len(getattr(day, group)))),
    ]
    for i in np.flatnonzero(away_km > far_km):
        hint = "check its coordinates"
        if day.geographic and not points[i].any():
            hint = "0, 0 is what a failed address lookup often gives"
        elif day.geographic and direct_km(points[i, ::-1], middle, geographic=True) <= far_km:
            hint = "lat and lon look swapped"
        message = f"{quoted(nodes[i].id)} is far from all the others: {away_km[i]:,.0f} km from their middle"
        yield Notice(f"{paths[i]}.location", message, hint)


def _windows_outside_shifts(day: Day) -> Iterator[Notice]:
    clock, shifts = day.clock, {day.working_hours(van) for van in day.fleet if van.count}
    if 0 < day.depot.time_window[1] <= 24:
        yield Notice("depot.time_window", "closes within 24 seconds of midnight", 'numbers are seconds: write "18:00"')
    for i, customer in enumerate(day.customers):
        if not (windows := customer.windows):
            continue
        if not any(max(opens, start) <= min(closes, end) for opens, closes in windows for start, end in shifts):
            opens, closes = windows[0][0], windows[-1][1]
            first, last = (clock.text(time) if np.isfinite(time) else "any time" for time in (opens, closes))
            yield Notice(
                f"customers[{i}].time_window",
                f"{first} to {last} is outside every shift, so {quoted(customer.id)} cannot be served",
                "a number is seconds since midnight, not hours or minutes" if 0 < closes <= 1440 else None,
            )


def _matrix_units(day: Day) -> Iterator[Notice]:
    if day.travel.distance_km is None:
        return
    some = slice(None, None, 1 + len(day.travel.distance_km) // _SAMPLED_PLACES)
    points, road_km = points_of(node.location for node in day.nodes)[some], day.travel.distance_km[some, some]
    straight_km = direct_km(points[:, None], points, day.geographic)
    detour = _usual_ratio(road_km, straight_km)
    usual_km = _usual_ratio(road_km, np.ones_like(road_km))
    if detour > 200:
        message = f"looks like metres: its roads are about {detour:,.0f} times the direct distance"
        yield Notice("travel.distance_km", message, "divide it by 1,000")
    elif np.isnan(detour) and usual_km > 1000:  # the locations are placeholders, and give no scale
        yield Notice(
            "travel.distance_km", f"looks like metres: a usual road is {usual_km:,.0f} km", "divide it by 1,000"
        )
    elif day.geographic and detour < 0.95:
        message = f"its roads are shorter than the direct distance: about {detour:.2g} times as long"
        yield Notice("travel.distance_km", message, "it may be in miles, or in another order than the day's places")
    elif day.travel.duration_s is not None:
        speed_kmh = _usual_ratio(road_km, day.travel.duration_s[some, some]) * 3600
        fastest_kmh = max(van.speed_kmh for van in day.fleet)
        if speed_kmh > max(300, 5 * fastest_kmh) or speed_kmh < min(0.5, fastest_kmh / 20):
            hint = f"it must be in seconds, not {'minutes or hours' if speed_kmh > 1 else 'milliseconds'}"
            yield Notice("travel.duration_s", f"has vans drive at about {speed_kmh:,.4g} km/h", hint)


def _usual_ratio(above: Floats, below: Floats) -> float:
    known = np.isfinite(above) & (above > 0) & (below > 1e-9)
    return float(np.median(above[known] / below[known])) if known.any() else np.nan


def _idle_drones(day: Day) -> Iterator[Notice]:
    lightest_kg = min((one.weight_kg for one in day.customers if one.serve_by != "van"), default=None)
    for i, drone in enumerate(day.drones):
        name = f"drone {quoted(drone.id)}"
        if not any(van.drones.get(drone.id) for van in day.fleet):
            yield Notice(f"drones[{i}]", f"no van carries {name}", "name it in the drones of a fleet entry")
        elif lightest_kg is None and day.customers:
            yield Notice(f"drones[{i}]", f'{name} can carry no parcel of the day: all have serve_by "van"')
        elif lightest_kg is not None and lightest_kg > drone.payload_kg:
            message = f"{name} can carry no parcel of the day: it lifts {drone.payload_kg:g} kg"
            yield Notice(f"drones[{i}].payload_kg", f"{message}, and the lightest is {lightest_kg:g} kg")
        elif drone.start_soc < drone.min_launch_soc:
            message = f"is below the min_launch_soc of {drone.min_launch_soc:g}, so {name} can never take off"
            yield Notice(f"drones[{i}].start_soc", message)


def _idle_vans(day: Day) -> Iterator[Notice]:
    for i, van in enumerate(day.fleet):
        start, end = day.working_hours(van)
        if end < start:
            yield Notice(f"fleet[{i}].shift", "lies outside the depot's window, so these vans cannot be used")
        if van.start_soc < van.min_departure_soc:
            message = f"is below the min_departure_soc of {van.min_departure_soc:g}, so these vans cannot leave"
            yield Notice(f"fleet[{i}].start_soc", message, "vans do not charge at the depot")
        for j, peak in enumerate(van.peak_hours):
            if peak.min_departure_soc > van.max_charge_soc:
                message = f"is above the max_charge_soc of {van.max_charge_soc:g}: a van that charges must wait it out"
                yield Notice(f"fleet[{i}].peak_hours[{j}].min_departure_soc", message)


def _paid_from_midnight(day: Day) -> Iterator[Notice]:
    if "time_window" in day.depot.model_fields_set:
        return
    for i, van in enumerate(day.fleet):
        if van.cost_per_hour and "shift" not in van.model_fields_set:
            message = "hours are paid from midnight, as neither a shift nor the depot's time_window is given"
            yield Notice(f"fleet[{i}].cost_per_hour", message, 'give one, such as ["08:00", "18:00"]')
