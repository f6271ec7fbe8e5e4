"""Who has which plug at a charger that has few, and who has to wait for one."""

from collections import defaultdict

from solver.explain.day_index import DayIndex
from solver.model.charging import Charger
from solver.model.day import Customer, span
from solver.model.plan import Charge, Route

_MOMENT_S = 0.02  # spans that the rules let follow one another may overlap by a rounding


def note_plugs_and_queues(day_index: DayIndex, routes: list[Route]) -> None:
    """Fills in `plug` and `queue_s` of the vans' charges, which depend on the other routes."""
    calls: defaultdict[str | int, list[tuple[Charge, float]]] = defaultdict(list)
    for route in routes:
        for charge in route.charge_plan:
            if charge.kind == "van":
                calls[charge.id].append((charge, route.stops[charge.stop].arrival_s))
    for place in day_index.nodes:
        if not isinstance(place, Customer) and place.id in calls:
            _share_out(place, sorted(calls[place.id], key=lambda call: call[0].start_s))


def _share_out(charger: Charger, calls: list[tuple[Charge, float]]) -> None:
    """A van queues from its arrival until the charger is open and a plug is free for its whole charge."""
    opens_s = span(charger.time_window or (None, None))[0]
    free_from_s = [opens_s] * min(len(calls), charger.plugs or 0)
    for charge, arrival_s in calls:
        plugged_s = charge.start_s - charger.setup_s
        free_s = opens_s
        if free_from_s:
            free_s = min(free_from_s)
            plug = next(n for n, since_s in enumerate(free_from_s) if since_s <= max(free_s, plugged_s + _MOMENT_S))
            charge.plug = plug + 1
            free_from_s[plug] = charge.end_s
        waited_s = min(plugged_s, free_s) - arrival_s
        charge.queue_s = waited_s if waited_s > _MOMENT_S else 0.0
