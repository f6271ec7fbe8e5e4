"""A tour's totals and its price."""

from solver.kernels.plain.structs import LinkedRoute, PlainSearch
from solver.kernels.plain.times import time_all
from solver.kernels.problem import NEVER, Van
from solver.kernels.route.driver import NEGLIGIBLE_S
from solver.native import inlined, kernel


@inlined
def first_link(plain: PlainSearch, slot: int) -> int:
    """That of the depot where it starts. The one where it ends is the next number."""
    return len(plain.problem.nodes) + 2 * slot


@inlined
def is_depot_link(plain: PlainSearch, index: int) -> bool:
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
def add_up_tour(plain: PlainSearch, slot: int) -> None:
    """From its km, load and customers, and its timings or else its duration."""
    problem, tour = plain.problem, plain.current.tours[slot]
    van, is_out = problem.vans[tour.van], tour.customers > 0
    if problem.has_windows:
        whole = plain.timings[first_link(plain, slot) + 1].head
        tour.duration, tour.window_warp = whole.duration, whole.warp
    warp = tour.window_warp + overtime(plain, van, tour.duration)
    tour.time_warp = warp * (warp > NEGLIGIBLE_S) * is_out
    tour.excess_load = max(0.0, tour.load - van.capacity)
    tour.excess_load += max(0, tour.customers - van.max_customers) * problem.parcel_kg
    tour.cost = (van.fixed + tour.km * van.per_km + tour.duration * van.per_second) * is_out
    tour.spare_kg, tour.per_km = max(0.0, van.capacity - tour.load), van.per_km
    is_full = not has_stops_for(plain, tour.customers)
    tour.barrier = NEVER if is_full else problem.parcel_kg * (tour.customers >= van.max_customers)


@kernel
def review_tour(plain: PlainSearch, slot: int) -> None:
    """After any number of edits."""
    if plain.problem.has_windows:
        time_all(plain, first_link(plain, slot), plain.current.tours[slot].van)
    add_up_tour(plain, slot)


@inlined
def price_of(plain: PlainSearch, tour: LinkedRoute) -> float:
    return tour.cost + plain.penalties.time_warp * tour.time_warp + plain.penalties.excess_load * tour.excess_load
