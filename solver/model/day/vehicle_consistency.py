"""Faults that lie between the named vehicles, their types and the customers who ask for them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from solver.model.day.raw import entries
from solver.model.day.vehicles import VanType
from solver.model.faults import InputError, Notice, quoted
from solver.model.fields import Name
from solver.model.reading.validation import nearest, validate

if TYPE_CHECKING:
    from solver.model.day import Day


def with_counts(day: dict[str, Any]) -> dict[str, Any]:
    """A copy of the unvalidated day, in which each type that has vehicles and no count has their number."""
    counts = Counter(_text(vehicle.get("type")) for _, vehicle in entries(day, "vehicles"))
    if not counts or not isinstance(day.get("fleet"), list):
        return day

    def counted(van: Any) -> Any:
        if isinstance(van, dict) and van.get("count") is None and (count := counts[_text(van.get("id"))]):
            return van | {"count": count}
        return van

    return day | {"fleet": [counted(van) for van in day["fleet"]]}


def _text(name: object) -> str | None:
    with suppress(InputError):
        return str(Name().read(name))
    return None


def vehicle_faults(day: Day) -> Iterator[Notice]:
    positions = {van.id: position for position, van in enumerate(day.fleet)}
    counts = Counter(vehicle.type for vehicle in day.vehicles)
    for position, van in enumerate(day.fleet):
        if counts[van.id] not in (0, van.count):
            first = next(index for index, vehicle in enumerate(day.vehicles) if vehicle.type == van.id)
            message = f"is {van.count}, but vehicles has {counts[van.id]} of this type, from vehicles[{first}] on"
            yield Notice(f"fleet[{position}].count", message, "leave it out: a type with vehicles has no other vans")
    for index, vehicle in enumerate(day.vehicles):
        path = f"vehicles[{index}]"
        if vehicle.type not in positions:
            hint = _meant(vehicle.type, positions) or "describe it in the day's fleet list"
            yield Notice(f"{path}.type", f"no van type has the id {quoted(vehicle.type)}", hint)
            continue
        if vehicle.id in positions and vehicle.id != vehicle.type:
            yield Notice(f"{path}.id", f"{quoted(vehicle.id)} is already the id of fleet[{positions[vehicle.id]}]")
        stem, _, number = vehicle.id.rpartition("-")
        if stem in positions and not counts[stem] and number.isdecimal():
            message = f"{quoted(vehicle.id)} is a name for the vans of fleet[{positions[stem]}]"
            yield Notice(f"{path}.id", message, "rename the vehicle or that type")
        if vehicle.must_use and not vehicle.on_duty:
            yield Notice(f"{path}.must_use", f"is true, but {path}.on_duty is false", "leave one of them out")
        yield from _override_faults(
            day.fleet[positions[vehicle.type]], positions[vehicle.type], vehicle.overrides, path
        )
    has_others = any(van.count and not counts[van.id] for van in day.fleet)
    if day.vehicles and not has_others and not any(vehicle.on_duty for vehicle in day.vehicles):
        yield Notice("vehicles", "has no van that is on duty", "put at least one on duty")
    known = {*positions, *(vehicle.id for vehicle in day.vehicles)}
    for index, customer in enumerate(day.customers):
        for position, name in enumerate(customer.vans):
            if name not in known:
                hint = _meant(name, known) or "list it in vehicles, with on_duty false if it stays at its depot today"
                message = f"no vehicle or van type has the id {quoted(name)}"
                yield Notice(f"customers[{index}].vans[{position}]", message, hint)


def _override_faults(van: VanType, position: int, overrides: dict[str, Any], path: str) -> Iterator[Notice]:
    """What a van type refuses of its fields together, it also refuses of a vehicle's and its type's."""
    try:
        if overrides:
            validate(VanType, {name: getattr(van, name) for name in van.model_fields_set} | overrides)
    except InputError as error:
        for fault in error.errors:
            message = f"{fault.message} ({path} takes what it does not override from fleet[{position}])"
            yield Notice(fault.path, message, fault.hint).under(path)


def _meant(name: str, known: Collection[str]) -> str | None:
    return f"did you mean {quoted(meant)}?" if (meant := nearest(name, sorted(known))) else None
