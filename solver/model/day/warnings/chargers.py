"""Doubts about stations, depots that charge, and curves."""

from collections.abc import Iterator

from solver.model.day.model import Day
from solver.model.day.places import Depot, Station
from solver.model.day.times import span
from solver.model.faults import Notice, quoted

_MOST_KW = 2000  # past the fastest chargers for lorries


def depots_without_power(day: Day) -> Iterator[Notice]:
    for path, depot in _places(day):
        given = [name for name in ("charge_curve", "plugs", "price_per_kwh", "fee") if getattr(depot, name)]
        if given and depot.power_kw is None:
            message = f"has no effect, as vans cannot charge at {quoted(depot.id)}"
            yield Notice(f"{path}.{given[0]}", message, "give the depot a power_kw")


def closed_stations(day: Day) -> Iterator[Notice]:
    shifts = {day.working_hours(van) for van in day.van_types if van.count}
    for i, station in enumerate(day.stations):
        opens, closes = span(station.time_window or (None, None))
        if station.time_window and all(
            max(opens, start) + station.setup_s >= min(closes, end) for start, end in shifts
        ):
            hint = "a number is seconds since midnight, not hours or minutes" if 0 < closes <= 1440 else None
            message = f"leaves no time to charge within any shift, so no van charges at {quoted(station.id)}"
            yield Notice(f"stations[{i}].time_window", message, hint)


def low_prices(day: Day) -> Iterator[Notice]:
    """Said once: it is one misunderstanding, however many stations show it."""
    least = min(van.cost_per_kwh for van in day.van_types if van.count)
    for path, place in _places(day):
        if place.power_kw and place.price_per_kwh is not None and place.price_per_kwh < least:
            message = f"is below the vans' cost_per_kwh of {least:g}, and a lower price saves nothing"
            yield Notice(f"{path}.price_per_kwh", message, "set cost_per_kwh to the lowest price that you pay")
            return


def curves_in_watts(day: Day) -> Iterator[Notice]:
    vans = (
        (day.van_path(i, "charge_curve"), van.charge_curve) for i, van in enumerate(day.van_types) if van.charge_curve
    )
    for path, curve in (*vans, *((f"{path}.charge_curve", place.charge_curve) for path, place in _places(day))):
        if curve and (least_kw := min(step.kw for step in curve)) > _MOST_KW:
            yield Notice(path, f"never falls below {least_kw:,.0f} kW", "its power is in kW, not W")


def _places(day: Day) -> Iterator[tuple[str, Depot | Station]]:
    yield "depot", day.depot
    yield from ((f"stations[{i}]", station) for i, station in enumerate(day.stations))
    yield from ((f"depots[{i}]", depot) for i, depot in enumerate(day.depots))
