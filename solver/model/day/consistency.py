"""Faults that lie between the parts of a day."""

from collections.abc import Iterable, Iterator
from typing import Any

from solver.model.day.raw import entries, part, places, vans
from solver.model.day.travel import MATRICES, is_sequence
from solver.model.faults import InputError, Notice, path_of, quoted
from solver.model.fields import Name
from solver.model.location import GeoPoint, kind_of
from solver.model.reading.numbers import as_number
from solver.model.reading.validation import nearest


def inconsistencies(day: dict[str, Any]) -> Iterator[Notice]:
    nodes = places(day)
    depot_id = part(day, "depot").get("id")
    depot = "depot", {"id": "depot" if depot_id is None else depot_id}
    yield from _repeated_ids([depot, *nodes[1:]])
    yield from _unknown_depots(day, [depot, *entries(day, "depots")])
    yield from _repeated_ids(entries(day, "fleet"))
    yield from _repeated_ids(entries(day, "vehicles"))
    yield from _repeated_ids(entries(day, "drones"))
    yield from _repeated_ids(entries(day, "no_fly_zones"))
    yield from _mixed_locations(nodes)
    yield from _unknown_drones(day)
    yield from _matrix_sizes(day)
    if isinstance(day.get("fleet"), list) and all(
        isinstance(van, dict) and as_number(van.get("count")) == 0 for van in day["fleet"]
    ):
        yield Notice("fleet", "has no van", "list at least one van type with a count of 1 or more")


def _id_text(entry: dict[str, Any], name: str = "id") -> str | None:
    try:
        return str(Name().read(entry.get(name)))
    except InputError:
        return None


def _repeated_ids(group: Iterable[tuple[str, dict[str, Any]]]) -> Iterator[Notice]:
    first_with: dict[str, str] = {}
    for path, entry in group:
        if (text := _id_text(entry)) is not None and first_with.setdefault(text, path) != path:
            hint = "ids must be unique" + '; 1 and "1" count as the same' * text.isdigit()
            yield Notice(f"{path}.id", f"{quoted(entry['id'])} is already the id of {first_with[text]}", hint)


def _mixed_locations(nodes: list[tuple[str, dict[str, Any]]]) -> Iterator[Notice]:
    kinds = [(path, kind) for path, node in nodes if (kind := kind_of(node.get("location")))]
    for path, kind in kinds:
        if kind is not kinds[0][1]:
            here, there = ("lat and lon", "x and y") if kind is GeoPoint else ("x and y", "lat and lon")
            yield Notice(f"{path}.location", f"has {here}, but {kinds[0][0]} has {there}", "one day uses one kind")


def _unknown_drones(day: dict[str, Any]) -> Iterator[Notice]:
    known = [text for _, drone in entries(day, "drones") if (text := _id_text(drone))]
    for path, van in vans(day):
        for name in map(str, part(van, "drones")):
            if name not in known:
                meant = nearest(name, known)
                hint = f"did you mean {quoted(meant)}?" if meant else "describe it in the day's drones list"
                yield Notice(path_of(("drones", name)), f"no drone type has the id {quoted(name)}", hint).under(path)


def _unknown_depots(day: dict[str, Any], depots: list[tuple[str, dict[str, Any]]]) -> Iterator[Notice]:
    known = [text for _, depot in depots if (text := _id_text(depot))]
    for path, van in vans(day):
        for name in ("start_depot", "end_depot"):
            if (text := _id_text(van, name)) is not None and text not in known:
                meant = nearest(text, known)
                hint = f"did you mean {quoted(meant)}?" if meant else "describe it in the day's depots list"
                yield Notice(f"{path}.{name}", f"no depot has the id {quoted(van[name])}", hint)


def _matrix_sizes(day: dict[str, Any]) -> Iterator[Notice]:
    travel = part(day, "travel")
    customers = day.get("customers")
    stations = day.get("stations") or []
    depots = day.get("depots") or []
    if travel.get("duration_s") is not None and travel.get("distance_km") is None:
        yield Notice("travel.distance_km", "is required with duration_s", "energy use follows from distance")
    if not isinstance(customers, list) or not isinstance(stations, list) or not isinstance(depots, list):
        return
    size = 1 + len(customers) + len(stations) + len(depots)
    hint = f"the order is the depot, then customers ({len(customers)}), then stations ({len(stations)})"
    hint += f", then depots ({len(depots)})" if depots else ""
    for name in MATRICES:
        if is_sequence(rows := travel.get(name)) and len(rows) != size:
            yield Notice(f"travel.{name}", f"has {len(rows):,} rows, but must be {size} by {size}", hint)
