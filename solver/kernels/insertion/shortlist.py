"""The few best positions for a customer, by estimate."""

from solver.kernels.insertion.structs import Inserter, Shortlist
from solver.kernels.rng import happens
from solver.native import kernel


@kernel
def reset(shortlist: Shortlist, length: int, bound: float) -> None:
    shortlist.count, shortlist.length, shortlist.bound = 0, length, bound


@kernel
def offer(inserter: Inserter, shortlist: Shortlist) -> None:
    """Add `inserter.insertion`, whose estimate is below the list's bound."""
    insertion, insertions = inserter.insertion, shortlist.insertions
    if happens(inserter.rng, inserter.policy.blink):
        return
    rank = min(shortlist.count, shortlist.length - 1)
    while rank and insertions[rank - 1].estimate > insertion.estimate:
        if not insertion.exact:
            insertions[rank] = insertions[rank - 1]
        rank -= 1
    insertions[rank] = insertion
    shortlist.count = rank + 1 if insertion.exact else min(shortlist.count + 1, shortlist.length)
    if insertion.exact or shortlist.count == shortlist.length:
        shortlist.bound = insertions[shortlist.count - 1].estimate
