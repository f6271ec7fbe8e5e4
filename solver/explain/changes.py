"""What a re-plan changes for each driver."""

from collections import Counter

from solver.model.plan import Route, VanChange

_NOTICEABLE_S = 60


def van_changes(earlier: list[Route], routes: list[Route]) -> list[VanChange]:
    before = {route.van: route for route in earlier}
    after = {route.van: route for route in routes}
    changes = (_change(name, before.get(name), after.get(name)) for name in after | before)
    return [change for change in changes if _is_noticeable(change)]


def _change(name: str, old: Route | None, new: Route | None) -> VanChange:
    had = _by_drone(old)
    has = _by_drone(new)
    driven = [[one for one in own if not (had.get(one, True) or has.get(one, True))] for own in (had, has)]
    return VanChange(
        van=name,
        gained=[one for one in has if one not in had],
        lost=[one for one in had if one not in has],
        switched=[one for one in has if had.get(one, has[one]) != has[one]],
        reordered=driven[0] != driven[1],
        charges_added=list((_charges(new) - _charges(old)).elements()),
        charges_dropped=list((_charges(old) - _charges(new)).elements()),
        earlier_end_s=old.stops[-1].departure_s if old and old.stops else None,
        end_s=new.stops[-1].departure_s if new else None,
    )


def _by_drone(route: Route | None) -> dict[str | int, bool]:
    """Says whether each customer of the route goes by drone. The van's customers come first, in their order."""
    if route is None:
        return {}
    flown = {visit.id: True for sortie in route.sorties for visit in sortie.visits}
    return {stop.id: False for stop in route.stops if stop.kind == "customer"} | flown


def _charges(route: Route | None) -> Counter[str | int]:
    return Counter(stop.id for stop in (route.stops if route else []) if stop.charge_kwh > 0)


def _is_noticeable(change: VanChange) -> bool:
    if change.end_s is None or change.earlier_end_s is None:
        return True
    work = change.gained, change.lost, change.switched, change.reordered, change.charges_added, change.charges_dropped
    return any(work) or abs(change.end_s - change.earlier_end_s) >= _NOTICEABLE_S
