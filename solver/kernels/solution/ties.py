"""Which of two solutions of equal cost a dispatcher would rather have."""

from solver.kernels.route.structs import Route
from solver.kernels.solution.change import Change
from solver.native import kernel

SAME_KM, SAME_S = 1e-6, 1e-3


@kernel
def figures_of(route: Route) -> tuple[float, float, int]:
    """Its km, its end, and its sorties and stops for no customer."""
    if route.size == 0:
        return 0.0, 0.0, 0
    km = route.km
    for index in range(route.sortie_count):
        km += route.sorties[index].flight.km
    return km, route.end, route.sortie_count + route.size - 2 + route.parcel_count - route.customers


@kernel
def wins_tie(change: Change) -> bool:
    """Fewer km, fewer vans, an earlier end of the last route and of all together, fewer charges and sorties."""
    km, ends, extras, new_last, old_last = 0.0, 0.0, 0, 0.0, 0.0
    vans = 0
    for index in range(change.count):
        vans += (change.current.routes[change.touched[index]].size > 0) - (change.originals[index].size > 0)
        new_km, new_end, new_extras = figures_of(change.current.routes[change.touched[index]])
        old_km, old_end, old_extras = figures_of(change.originals[index])
        km, ends, extras = km + new_km - old_km, ends + new_end - old_end, extras + new_extras - old_extras
        new_last, old_last = max(new_last, new_end), max(old_last, old_end)
    if abs(km) > SAME_KM:
        return km < 0
    if vans:
        return vans < 0
    if abs(new_last - old_last) > SAME_S:
        return new_last < old_last
    return ends < 0 if abs(ends) > SAME_S else extras <= 0
