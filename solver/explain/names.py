"""The vans' names. A re-plan keeps them, so that as few parcels as possible have to change van."""

from collections import Counter
from collections.abc import Collection
from itertools import count

from solver.explain.matching import heaviest_matching
from solver.model.day import Day
from solver.model.plan import Route
from solver.model.timetable import TimedRoute


def named_routes(day: Day, routes: list[TimedRoute], taken: Collection[str] = ()) -> dict[str, TimedRoute]:
    """Gives each route a name that is not `taken`. Routes of the `initial_plan` come first, in that plan's order."""
    earlier: dict[str, Route] = {}
    for route in day.initial_plan.routes if day.initial_plan else []:
        if route.van not in taken:
            earlier.setdefault(route.van, route)
    old_names = list(earlier)
    in_use = {*earlier, *taken}
    matches = heaviest_matching(_shared_parcels(day, routes, list(earlier.values())))
    named = {old_names[old]: routes[new] for new, old in sorted(matches.items(), key=lambda match: match[1])}
    spare: dict[str, list[str]] = {van.id: [] for van in day.fleet}
    for name in reversed(old_names):
        if name not in named and earlier[name].van_type in spare:
            spare[earlier[name].van_type].append(name)
    numbers = {van.id: count(1) for van in day.fleet}
    for timed in (timed for new, timed in enumerate(routes) if new not in matches):
        type_id = day.fleet[timed.van_type].id
        unused = (name for number in numbers[type_id] if (name := f"{type_id}-{number}") not in in_use)
        named[spare[type_id].pop() if spare[type_id] else next(unused)] = timed
    return named


def _shared_parcels(day: Day, routes: list[TimedRoute], earlier: list[Route]) -> list[Counter[int]]:
    """Counts, for each route, how many of its parcels each earlier route of its van type had."""
    was_on = {
        (route.van_type, str(call.id)): old
        for old, route in enumerate(earlier)
        for call in (*route.stops, *(visit for sortie in route.sorties for visit in sortie.visits))
    }
    shared = []
    for route in routes:
        nodes = [*(stop.node for stop in route.stops), *(v.node for sortie in route.sorties for v in sortie.visits)]
        type_id = day.fleet[route.van_type].id
        parcels = ((type_id, str(day.customers[node - 1].id)) for node in nodes if 0 < node <= len(day.customers))
        shared.append(Counter(was_on[parcel] for parcel in parcels if parcel in was_on))
    return shared
