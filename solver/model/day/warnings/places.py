"""Doubts about depots, customers and stations."""

from collections.abc import Iterator

import numpy as np

from solver.model.day.model import Day
from solver.model.faults import Notice, quoted
from solver.model.geometry import direct_km, points_of
from solver.model.reading.validation import nearest

_FAR_KM = 100
_FAR_TIMES_USUAL = 10
_SAMPLED_PLACES = 60
_SKILLS_COMPARED = 200


def far_places(day: Day) -> Iterator[Notice]:
    nodes = day.nodes
    points = points_of(node.location for node in nodes)
    # A real place stands for the middle: an average of longitudes means nothing across the date line.
    sample = points[:: 1 + len(points) // _SAMPLED_PLACES]
    middle = sample[direct_km(sample[:, None], sample, day.geographic).sum(axis=1).argmin() if len(points) > 2 else 0]
    away_km = direct_km(points, middle, day.geographic)
    usual_km = np.sort(away_km)[(len(points) - 1) // 2] if len(points) > 3 else 0
    far_km = max(_FAR_KM if len(points) > 3 else 10 * _FAR_KM, _FAR_TIMES_USUAL * usual_km)
    paths = day.node_paths
    for i in np.flatnonzero(away_km > far_km):
        hint = "check its coordinates"
        if day.geographic and not points[i].any():
            hint = "0, 0 is what a failed address lookup often gives"
        elif day.geographic and direct_km(points[i, ::-1], middle, geographic=True) <= far_km:
            hint = "lat and lon look swapped"
        message = f"{quoted(nodes[i].id)} is far from all the others: {away_km[i]:,.0f} km from their middle"
        yield Notice(f"{paths[i]}.location", message, hint)


def unused_depots(day: Day) -> Iterator[Notice]:
    """The main depot is required, and so is no sign of a mistake."""
    used = {day.depot_at(node).id for van in day.van_types for node in day.depots_of(van)}
    for i, depot in enumerate(day.depots):
        if depot.id not in used:
            hint = "name it as the start_depot or end_depot of a fleet entry"
            yield Notice(f"depots[{i}]", f"no van starts or ends at {quoted(depot.id)}, so it is not used", hint)


def unknown_skills(day: Day) -> Iterator[Notice]:
    """Warns once for each set of skills, at the first customer who requires that set."""
    offers = {frozenset(van.skills) for van in day.van_types if van.count}
    known = frozenset[str]().union(*offers)
    seen: set[frozenset[str]] = {frozenset()}
    for i, customer in enumerate(day.customers):
        if (needs := frozenset(customer.requires)) in seen:
            continue
        seen.add(needs)
        path = f"customers[{i}].requires"
        outcome = f"so {quoted(customer.id)} cannot be served"
        if unknown := sorted(needs - known):
            meant = nearest(unknown[0], known) if max(len(known), len(seen)) <= _SKILLS_COMPARED else None
            hint = f"did you mean {quoted(meant)}?" if meant else "list it in the skills of a fleet entry"
            yield Notice(path, f"no van has the skill {quoted(unknown[0])}, {outcome}", hint)
        elif not any(needs <= skills for skills in offers):
            yield Notice(path, f"no one van has all of these skills, {outcome}")


def idle_priorities(day: Day) -> Iterator[Notice]:
    for i, customer in enumerate(day.customers):
        if customer.priority and customer.skip_cost is not None:
            message = f"has no effect, as {quoted(customer.id)} is optional"
            yield Notice(f"customers[{i}].priority", message, "leave out its skip_cost, or raise that instead")
