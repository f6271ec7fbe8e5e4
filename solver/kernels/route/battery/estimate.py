"""What a detour or another station would do to the battery, in constant time."""

from solver.kernels.problem import TINY, Problem, Van
from solver.kernels.route.structs import Route, Stop
from solver.native import kernel


@kernel
def detour_energy(van: Van, before: Stop, after: Stop, there: float, onward: float) -> tuple[float, float]:
    """Seconds by which charging for a detour delays leaving `before`, and the kWh that the last station cannot give."""
    needed = max(van.departure_floor, after.required + onward * van.kwh_per_km) + there * van.kwh_per_km
    more = needed - max(before.level, after.required + after.km * van.kwh_per_km)
    room = max(0.0, before.room - max(0.0, after.required + after.km * van.kwh_per_km - before.level))
    delay = max(0.0, min(more, room) * before.charge_pace - max(0.0, before.waited))
    return delay, max(0.0, more - room)


@kernel
def lack_on_leg(van: Van, route: Route, index: int) -> float:
    """The kWh missing between the stop before `index` and the next station, after the fullest charge."""
    before, after = route.stops[index - 1], route.stops[index]
    return after.required + after.km * van.kwh_per_km - before.level - before.room


@kernel
def is_spare(problem: Problem, route: Route, index: int) -> bool:
    """Whether the battery would last without this station."""
    van, before, after = problem.vans[route.van], route.stops[index - 1], route.stops[index + 1]
    driven = problem.km[before.node][after.node] * van.kwh_per_km
    return not van.electric or before.level + before.room >= after.required + driven - TINY
