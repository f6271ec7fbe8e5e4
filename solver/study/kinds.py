"""The ready-made studies: the article's experiments, as variations of any day."""

from collections.abc import Sequence
from typing import Any

from solver.model.day import Day
from solver.model.faults import InputError, Notice, refusal
from solver.study.request import Kind, Variation

ALGORITHMS = ("woa-alns", "woa-alns-article", "abc", "woa")
NO_DRONES, NO_SLACK = "no drones", "no slack"
ON_TIME_PERCENTS = (80, 90, 95, 99)
CHARGED, SWAPPED = "charged from the van", "swapped"

# field, its name in a label, and the values to try in percent
Sweep = tuple[str, str, Sequence[int]]
VAN_SWEEPS: list[Sweep] = [
    ("max_charge_soc", "charge limit", (70, 75, 80, 85, 90)),
    ("min_departure_soc", "departure floor", (10, 15, 20, 25, 30)),
]
DRONE_SWEEPS: list[Sweep] = [
    ("max_charge_soc", "charge limit", (75, 80, 85, 90)),
    ("min_launch_soc", "launch floor", (20, 25, 30, 35)),
]


def variations_of(kind: Kind, day: Day) -> list[Variation]:
    """Turns balancing off, as it would add to each row's cost whatever its even days happen to take."""
    cheapest = {"options.balance": 0} if day.options.balance else {}
    return [Variation(label=row.label, set=_also_for_vehicles(day, row.set) | cheapest) for row in _rows_of(kind, day)]


def _also_for_vehicles(day: Day, changes: dict[str, Any]) -> dict[str, Any]:
    """What is set for every van type also replaces each vehicle's own value."""
    fields = [path.removeprefix("fleet[*].") for path in changes if path.startswith("fleet[*].")]
    overridden = [name for name in fields if any(name in vehicle.overrides for vehicle in day.vehicles)]
    return changes | {f"vehicles[*].{name}": None for name in overridden}


def _rows_of(kind: Kind, day: Day) -> list[Variation]:
    match kind:
        case "algorithms":
            return [Variation(label=name, set={"options.algorithm": name}) for name in ALGORITHMS]
        case "drone-charging":
            return _drone_charging(day)
        case "van-thresholds":
            return _thresholds("fleet", day.van_types, VAN_SWEEPS)
        case "drone-thresholds":
            _carried_drone_types(day)
            return _thresholds("drones", day.drones, DRONE_SWEEPS)
        case "drones":
            return _drones(day)
        case "en-route":
            return _en_route(day)
        case "on-time":
            return _on_time(day)


def _drone_charging(day: Day) -> list[Variation]:
    carried = _carried_drone_types(day)
    positions = [position for position, drone in enumerate(day.drones) if drone.id in carried]
    missing = [
        Notice(
            path=f"drones[{position}].charge_power_kw",
            message="is needed to compare charging with swapping",
            hint="give the power at which a van would charge this drone",
        )
        for position in positions
        if day.drones[position].charge_power_kw is None
    ]
    if missing:
        raise InputError(missing)
    return [
        Variation(label=label, set={f"drones[{position}].recharge": mode for position in positions})
        for label, mode in ((CHARGED, "charge"), (SWAPPED, "swap"))
    ]


def _thresholds(part: str, types: Sequence[object], sweeps: Sequence[Sweep]) -> list[Variation]:
    """One threshold at a time, as in the article. The day's own values get one row, since twins could never win."""
    own, others = [], []
    for field, name, percents in sweeps:
        present = {round(getattr(entry, field) * 100, 6) for entry in types}
        own += [f"{name} {percent:g}%" for percent in present if len(present) == 1]
        others += [
            Variation(label=f"{name} {percent}%", set={f"{part}[*].{field}": percent / 100})
            for percent in percents
            if present != {percent}
        ]
    return [Variation(label=f"as given ({', '.join(own)})" if own else "as given"), *others]


def _drones(day: Day) -> list[Variation]:
    carried = _carried_drone_types(day)
    alone = [Variation(label=f"only {name}", set=_keep_only(day, name)) for name in carried]
    together = [Variation(label="all drones")] if len(carried) > 1 else []
    return [Variation(label=NO_DRONES, set={"fleet[*].drones": {}}), *alone, *together]


def _en_route(day: Day) -> list[Variation]:
    _carried_drone_types(day)
    if day.travel.distance_km is not None:
        hint = 'set travel.source to "map", or leave the matrices out'
        raise refusal(
            "does not give the course of each road, which this kind of study needs", hint, "travel.distance_km"
        )
    rows = (("at stops only", False), ("also on the move", True))
    return [Variation(label=label, set={"drones[*].en_route": allowed}) for label, allowed in rows]


def _on_time(day: Day) -> list[Variation]:
    """The plan with no slack has its risk too, to compare the others with."""
    spreads: dict[str, object] = {} if day.uncertainty else {"uncertainty": {}}
    levels = [Variation(label=f"{one}% on time", set={"options.on_time": one / 100}) for one in ON_TIME_PERCENTS]
    return [Variation(label=NO_SLACK, set={"options.on_time": None, **spreads}), *levels]


def _keep_only(day: Day, drone_type: str) -> dict[str, object]:
    carried = {f"fleet[{position}]": van.drones for position, van in enumerate(day.fleet)}
    carried |= {f"vehicles[{position}]": one.overrides.get("drones", {}) for position, one in enumerate(day.vehicles)}
    return {
        f"{path}.drones": {name: count for name, count in drones.items() if name == drone_type}
        for path, drones in carried.items()
        if drones
    }


def _carried_drone_types(day: Day) -> list[str]:
    carried = [drone.id for drone in day.drones if any(van.drones.get(drone.id) for van in day.van_types)]
    if not carried:
        hint = 'describe a type in drones and put it on a van, as in "drones": {"A": 1}'
        raise refusal("has no van that carries a drone, which this kind of study needs", hint, "fleet")
    return carried
