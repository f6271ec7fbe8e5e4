"""An iteration edits the current solution in place. This keeps what is needed to price the change, or undo it."""

from enum import IntEnum

from solver.kernels.problem import NOWHERE, Problem
from solver.kernels.route.edits import copy_route
from solver.kernels.route.evaluation import confirm
from solver.kernels.route.penalties import Penalties, difference
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.walk import is_feasible
from solver.kernels.solution.bookings import rebook, refuse_overbooking
from solver.kernels.solution.prizes import Prizes
from solver.kernels.solution.structs import Solution
from solver.kernels.solution.totals import add_up, index_route, list_unassigned
from solver.native import Array, Shared, Struct, kernel, struct, swap


class Tier(IntEnum):
    """When a removed customer is inserted, if they keep their modes. Stops come first, as sorties start from them."""

    UNASSIGNED_STOP = 0
    DRIVEN = 1
    NEW_FLIGHT = 2
    FLOWN = 3


@struct
class Change(Struct):
    """What this iteration did to the current solution, and how to undo it."""

    problem: Shared[Problem]
    walk: Shared[Walk]
    penalties: Shared[Penalties]
    prizes: Shared[Prizes]
    current: Shared[Solution]
    touched: Array[int]
    count: int
    originals: Array[Route]  # of the touched routes
    is_touched: Array[bool]
    removed: Array[int]  # customers to be inserted
    removed_count: int
    tiers: Array[int]  # a Tier for each node that is removed
    recalled: Array[int]  # those among them who were unassigned
    recalled_count: int
    dropped: int  # how many of the removed were left unassigned
    missed: bool  # whether one of those is required
    prices: float  # of those dropped, less those recalled
    kept_open: int  # a route that was given a station on purpose, or NOWHERE


@kernel
def touch(change: Change, slot: int) -> Route:
    """Call this before changing a route."""
    route = change.current.routes[slot]
    if not change.is_touched[slot]:
        change.is_touched[slot] = True
        change.touched[change.count] = slot
        copy_route(change.originals[change.count], route)
        change.count += 1
        change.current.slots = max(change.current.slots, slot + 1)
        change.walk.work += 20 + 2 * route.size
    return route


@kernel
def mark_removed(change: Change, customer: int, tier: int) -> None:
    change.current.route_of[customer], change.tiers[customer] = NOWHERE, tier
    change.removed[change.removed_count] = customer
    change.removed_count += 1


@kernel
def strike_placed(change: Change) -> None:
    """Whoever is on a route again is no longer removed."""
    kept = 0
    for index in range(change.removed_count):
        change.removed[kept] = change.removed[index]
        kept += change.current.route_of[change.removed[index]] == NOWHERE
    change.removed_count = kept


@kernel
def recall(change: Change, customer: int) -> None:
    """Give an unassigned customer another try."""
    flies = change.problem.nodes[customer].by_drone
    mark_removed(change, customer, Tier.NEW_FLIGHT.value if flies else Tier.UNASSIGNED_STOP.value)
    change.recalled[change.recalled_count] = customer
    change.recalled_count += 1
    change.prices -= change.prizes.of_node[customer]


@kernel
def drop(change: Change, customer: int) -> None:
    change.dropped += 1
    change.missed |= change.problem.nodes[customer].required
    change.prices += change.prizes.of_node[customer]


@kernel
def cost_delta(change: Change) -> float:
    total = 0.0
    for index in range(change.count):
        total += difference(change.penalties, change.current.routes[change.touched[index]], change.originals[index])
    return total + change.prices


@kernel
def fixed_cost_saved(change: Change) -> float:
    vans, saved = change.problem.vans, 0.0
    for index in range(change.count):
        old, new = change.originals[index], change.current.routes[change.touched[index]]
        saved += vans[old.van].fixed * (old.size > 0) - vans[new.van].fixed * (new.size > 0)
    return saved


@kernel
def touched_are_feasible(change: Change) -> bool:
    """Whether every touched route keeps the rules."""
    sound = True
    for index in range(change.count):
        sound &= is_feasible(change.current.routes[change.touched[index]])
    return sound


@kernel
def confirm_routes(change: Change) -> None:
    for index in range(change.count):
        route = change.current.routes[change.touched[index]]
        if change.problem.plugs:
            rebook(change.problem, change.current, route, change.walk)
        else:
            confirm(change.problem, route, change.walk)


@kernel
def forget(change: Change) -> None:
    for index in range(change.count):
        change.is_touched[change.touched[index]] = False
    change.count, change.removed_count, change.recalled_count, change.dropped, change.prices = 0, 0, 0, 0, 0.0
    change.kept_open, change.missed = NOWHERE, False


@kernel
def commit(change: Change) -> None:
    """Customers still removed become unassigned."""
    if change.recalled_count + change.dropped + change.removed_count:
        list_unassigned(change.problem, change.current)
    refuse_overbooking(change.current, change.walk)
    add_up(change.problem, change.current)
    forget(change)


@kernel
def roll_back(change: Change) -> None:
    current = change.current
    for index in range(change.count):
        slot = change.touched[index]
        swap(current.routes[slot], change.originals[index])
        index_route(current, current.routes[slot], slot)
    for index in range(change.recalled_count):
        current.route_of[change.recalled[index]] = NOWHERE
    forget(change)
