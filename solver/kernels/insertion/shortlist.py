"""The few best places for a customer, by estimate."""

from solver.kernels.insertion.structs import Inserter, Shortlist
from solver.kernels.rng import happens
from solver.native import kernel


@kernel
def reset(shortlist: Shortlist, length: int, bound: float) -> None:
    shortlist.count, shortlist.length, shortlist.bound = 0, length, bound


@kernel
def offer(inserter: Inserter, shortlist: Shortlist) -> None:
    """Add `inserter.place`, whose estimate is below the list's bound."""
    place, places = inserter.place, shortlist.places
    if happens(inserter.rng, inserter.policy.blink):
        return
    rank = min(shortlist.count, shortlist.length - 1)
    while rank and places[rank - 1].estimate > place.estimate:
        if not place.exact:
            places[rank] = places[rank - 1]
        rank -= 1
    places[rank] = place
    shortlist.count = rank + 1 if place.exact else min(shortlist.count + 1, shortlist.length)
    if place.exact or shortlist.count == shortlist.length:
        shortlist.bound = places[shortlist.count - 1].estimate
