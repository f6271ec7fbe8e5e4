"""An iteration edits the current solution in place. This keeps what is needed to price the change, or undo it."""

from solver.kernels.penalties import difference
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import copy_route
from solver.kernels.route.evaluation import evaluate, is_feasible, settle
from solver.kernels.route.structs import Route
from solver.kernels.solution import add_up, index_route, list_absent
from solver.kernels.state import NOWHERE, Search, Turn
from solver.native import kernel, swap


@kernel
def touch(search: Search, slot: int) -> Route:
    """Call this before changing a route."""
    change, route = search.change, search.current.routes[slot]
    if not change.is_touched[slot]:
        change.is_touched[slot] = True
        change.touched[change.count] = slot
        copy_route(change.originals[change.count], route)
        change.count += 1
        search.current.slots = max(search.current.slots, slot + 1)
        search.walk.work += 20 + 2 * route.size
    return route


@kernel
def refresh(search: Search, route: Route) -> None:
    evaluate(search.problem, route, search.walk)
    find_deadlines(search.problem, route, search.walk)


@kernel
def make_pending(search: Search, customer: int, turn: int) -> None:
    search.current.route_of[customer], search.change.turns[customer] = NOWHERE, turn
    search.change.pending[search.change.pending_count] = customer
    search.change.pending_count += 1


@kernel
def strike_placed(search: Search) -> None:
    """Whoever is on a route again is no longer pending."""
    change, kept = search.change, 0
    for index in range(change.pending_count):
        change.pending[kept] = change.pending[index]
        kept += search.current.route_of[change.pending[index]] == NOWHERE
    change.pending_count = kept


@kernel
def recall(search: Search, customer: int) -> None:
    """Give an absent customer another try."""
    change, flies = search.change, search.problem.nodes[customer].by_drone
    make_pending(search, customer, Turn.NEW_FLIGHT.value if flies else Turn.ABSENT_STOP.value)
    change.recalled[change.recalled_count] = customer
    change.recalled_count += 1
    change.prices -= search.prices[customer]


@kernel
def drop(search: Search, customer: int) -> None:
    search.change.dropped += 1
    search.change.missed |= search.problem.nodes[customer].required
    search.change.prices += search.prices[customer]


@kernel
def worsening(search: Search) -> float:
    change, total = search.change, 0.0
    for index in range(change.count):
        total += difference(search.penalties, search.current.routes[change.touched[index]], change.originals[index])
    return total + change.prices


@kernel
def fixed_cost_saved(search: Search) -> float:
    change, vans, saved = search.change, search.problem.vans, 0.0
    for index in range(change.count):
        old, new = change.originals[index], search.current.routes[change.touched[index]]
        saved += vans[old.van].fixed * (old.size > 0) - vans[new.van].fixed * (new.size > 0)
    return saved


@kernel
def is_sound(search: Search) -> bool:
    """Whether every touched route keeps the rules."""
    sound = True
    for index in range(search.change.count):
        sound &= is_feasible(search.current.routes[search.change.touched[index]])
    return sound


@kernel
def confirm(search: Search, route: Route) -> None:
    """Replace hopeful figures by real ones. The drafted times stay, as they show how much room there is."""
    if route.unsettled:
        proof = search.proof
        settle(search.problem, route, proof, search.walk)
        route.cost, route.late, route.short, route.unsettled = proof.cost, proof.late, proof.short, False


@kernel
def settle_drafts(search: Search) -> None:
    for index in range(search.change.count):
        confirm(search, search.current.routes[search.change.touched[index]])


@kernel
def forget(search: Search) -> None:
    change = search.change
    for index in range(change.count):
        change.is_touched[change.touched[index]] = False
    change.count, change.pending_count, change.recalled_count, change.dropped, change.prices = 0, 0, 0, 0, 0.0
    change.kept_open, change.missed = NOWHERE, False


@kernel
def commit(search: Search) -> None:
    """Customers still pending become absent."""
    change = search.change
    if change.recalled_count + change.dropped + change.pending_count:
        list_absent(search.problem, search.current)
    add_up(search.problem, search.current)
    forget(search)


@kernel
def roll_back(search: Search) -> None:
    change, current = search.change, search.current
    for index in range(change.count):
        slot = change.touched[index]
        swap(current.routes[slot], change.originals[index])
        index_route(current, current.routes[slot], slot)
    for index in range(change.recalled_count):
        current.route_of[change.recalled[index]] = NOWHERE
    forget(search)
