"""A route's totals and its price."""

from solver.kernels.plain.structs import LinkedRoute, PlainSearch
from solver.kernels.plain.times import time_all
from solver.kernels.problem import NEVER, Van
from solver.kernels.route.driver import NEGLIGIBLE_S
from solver.native import inlined, kernel


@inlined
def first_stop(plain: PlainSearch, slot: int) -> int:
    """That of the depot where it starts. The one where it ends is the next number."""
    return len(plain.problem.nodes) + 2 * slot


@inlined
def is_depot_stop(plain: PlainSearch, index: int) -> bool:
    return index >= len(plain.problem.nodes)


@inlined
def overtime(plain: PlainSearch, van: Van, duration: float) -> float:
    """With windows, the end of the shift is one of them."""
    longest = van.max_duration if plain.problem.has_windows else min(van.max_duration, van.end - van.begin)
    return max(0.0, duration - longest)


@inlined
def has_stops_for(plain: PlainSearch, customers: int) -> bool:
    """Whether a Route with that many has the memory for one more."""
    return customers + 4 <= plain.problem.max_stops and customers < plain.problem.max_parcels


@kernel
def add_up_route(plain: PlainSearch, slot: int) -> None:
    """From its km, load and customers, and its timings or else its duration."""
    problem, route = plain.problem, plain.current.routes[slot]
    van, is_out = problem.vans[route.van], route.customers > 0
    if problem.has_windows:
        whole = plain.timings[first_stop(plain, slot) + 1].head
        route.duration, route.window_warp = whole.duration, whole.warp
    warp = route.window_warp + overtime(plain, van, route.duration)
    route.time_warp = warp * (warp > NEGLIGIBLE_S) * is_out
    route.excess_load = max(0.0, route.load - van.capacity)
    route.excess_load += max(0, route.customers - van.max_customers) * problem.parcel_kg
    route.cost = (van.fixed + route.km * van.per_km + route.duration * van.per_second) * is_out
    route.spare_kg, route.per_km = max(0.0, van.capacity - route.load), van.per_km
    is_full = not has_stops_for(plain, route.customers)
    route.barrier = NEVER if is_full else problem.parcel_kg * (route.customers >= van.max_customers)


@kernel
def review_route(plain: PlainSearch, slot: int) -> None:
    """After any number of edits."""
    if plain.problem.has_windows:
        time_all(plain, first_stop(plain, slot), plain.current.routes[slot].van)
    add_up_route(plain, slot)


@inlined
def price_of(plain: PlainSearch, route: LinkedRoute) -> float:
    return route.cost + plain.penalties.time_warp * route.time_warp + plain.penalties.excess_load * route.excess_load
