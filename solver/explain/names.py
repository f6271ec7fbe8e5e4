"""The vans' names. A re-plan keeps them, so that as few parcels as possible have to change van."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import count

from solver.explain.matching import heaviest_matching
from solver.model.day import Day, VanType
from solver.model.plan import Route
from solver.model.timetable import TimedRoute


def named_routes(day: Day, routes: list[TimedRoute], taken: Collection[str] = ()) -> dict[str, TimedRoute]:
    """Gives each route a name that is not `taken`. Routes of the `initial_plan` come first, in that plan's order."""
    earlier: dict[str, Route] = {}
    for route in day.initial_plan.routes if day.initial_plan else []:
        if route.van not in taken:
            earlier.setdefault(route.van, route)
    old_names = list(earlier)
    # A vehicle keeps its name even if the earlier plan knew it under another type.
    in_use = {*earlier, *taken} - {
        vehicle.id for vehicle in day.vehicles if vehicle.id in earlier and earlier[vehicle.id].van_type != vehicle.type
    }
    matches = heaviest_matching(_shared_parcels(day, routes, list(earlier.values())))
    named = {old_names[old]: routes[new] for new, old in sorted(matches.items(), key=lambda match: match[1])}
    spare: dict[int | None, list[str]] = defaultdict(list)
    for name in reversed(old_names):
        if name not in named:
            spare[day.kind_of(name, earlier[name].van_type)].append(name)
    fresh = [_names_of(van) for van in day.van_types]
    for timed in (timed for new, timed in enumerate(routes) if new not in matches):
        unused = (name for name in fresh[timed.van_type] if name not in in_use)
        named[spare[timed.van_type].pop() if spare[timed.van_type] else next(unused)] = timed
    return named


def _names_of(van: VanType) -> Iterator[str]:
    return iter(van.names) if van.names else (f"{van.id}-{number}" for number in count(1))


def _shared_parcels(day: Day, routes: list[TimedRoute], earlier: list[Route]) -> list[Counter[int]]:
    """Counts, for each route, how many of its parcels each earlier route of its van type had."""
    kinds = [day.kind_of(route.van, route.van_type) for route in earlier]
    was_on = {
        (kinds[old], str(call.id)): old
        for old, route in enumerate(earlier)
        for call in (*route.stops, *(visit for sortie in route.sorties for visit in sortie.visits))
    }
    shared = []
    for route in routes:
        nodes = [*(stop.node for stop in route.stops), *(v.node for sortie in route.sorties for v in sortie.visits)]
        parcels = (
            (route.van_type, str(day.customers[node - 1].id)) for node in nodes if 0 < node <= len(day.customers)
        )
        shared.append(Counter(was_on[parcel] for parcel in parcels if parcel in was_on))
    return shared
