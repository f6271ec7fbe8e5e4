"""Changing who goes first at a plug. Otherwise a changed route always queues behind those that stay as they are."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import rebook
from solver.kernels.solution.change import touch
from solver.kernels.solution.removal import take_customer
from solver.native import kernel


@kernel
def rival(search: SearchState, own: int, index: int) -> int:
    """The slot of another route that is at that stop's charger at about the time when this one arrives."""
    stop, least, found = search.current.routes[own].stops[index], NEVER, NOWHERE
    for slot in range(search.current.slots):
        other = search.current.routes[slot]
        for number in range(0 if search.sector.frozen[slot] or slot == own else other.booking_count):
            booking = other.bookings[number]
            if other.stops[booking.stop].node == stop.node:
                apart = abs((booking.start + booking.end) / 2 - stop.arrival) * uniform(search.rng)
                if apart < least:
                    least, found = apart, slot
    return found


@operator("jump_queue", weight=0.1, applies=lambda day: day.has_plugs)
def jump_queue(search: SearchState) -> None:
    current, slot = search.current, search.current.route_of[any_customer(search)]
    if slot == NOWHERE or not current.routes[slot].booking_count:
        return
    route = touch(search.change, slot)
    other = rival(search, slot, route.bookings[below(search.rng, route.booking_count)].stop)
    if other != NOWHERE:
        behind = touch(search.change, other)
        behind.booking_count = 0
        rebook(search.problem, current, route, search.walk)
        while happens(search.rng, search.tuning.ruin.in_queue):
            node = behind.stops[below(search.rng, behind.size)].node
            if search.problem.nodes[node].is_customer:
                take_customer(search.change, node, -1)
