"""The van's uncertain clock, and the windows that it is held against."""

from solver.kernels.problem import NEVER, Caution, Node, Van
from solver.kernels.route.caution.forecast import margin_of, quantile, take_later
from solver.kernels.route.structs import Forecast, Route, Walk
from solver.kernels.route.windows import window_at
from solver.native import inlined, kernel

NO_WAIT_ALLOWANCE = 1.3  # on the margins that leave out drones and charging


@inlined
def wait_for(van: Van, walk: Walk, mean: float, day: float, variance: float, shared: float) -> float:
    """The van waits. Returns the chance that it need not."""
    stays = take_later(walk.forecast, mean, day, variance, shared)
    if stays < 1:
        walk.aside.shared = stays * walk.aside.shared + (1 - stays) * min(walk.aside.shared, shared)
        for slot in range(len(van.drones)):
            other = walk.flyers[slot].forecast
            other.shared = stays * other.shared + (1 - stays) * min(other.shared, shared)
    return stays


@kernel
def wait_until(van: Van, walk: Walk, time: float) -> None:
    wait_for(van, walk, time, 0.0, 0.0, 0.0)


@kernel
def meet(van: Van, walk: Walk, other: Forecast) -> float:
    return wait_for(van, walk, other.mean, other.day, other.variance, other.shared)


@inlined
def arrive(caution: Caution, route: Route, node: Node, moment: Forecast, planned: float) -> tuple[float, float]:
    """Hold an arrival against the customer's window. Returns when that opens, and the margin before it closes.

    A margin that does not fit is time warp or, where that would leave somebody out, has a price.
    """
    if node.late == NEVER and len(node.windows) == 0:
        return node.early, 0.0
    margin = max(node.least_margin, node.caution * margin_of(caution, moment, planned))
    opens, closes = window_at(node, planned + margin)
    moment.mean -= max(0.0, planned - closes)  # as the walk, which has counted that
    excess = max(0.0, min(planned, closes) + margin - closes)
    if caution.price > 0:
        route.cost += caution.price * excess
        return opens, 0.0
    route.time_warp += excess
    moment.mean -= excess
    return opens, margin


@kernel
def mind_the_gap(caution: Caution, route: Route, node: Node, moment: Forecast, planned: float) -> None:
    """While a drone hovers, a wait for the customer's next window would run it flat."""
    closes = window_at(node, planned)[1]
    if closes < node.late:
        route.time_warp += max(0.0, quantile(moment, caution.drone_score) - closes)


@kernel
def limit_start(route: Route, index: int, planned: float, closes: float, margin: float) -> None:
    """A flexible van that starts later waits less, and then needs the whole of a margin without waits."""
    waited = route.stops[index - 1].early_for if index else 0.0
    route.safe_start = min(route.safe_start, route.start + waited + closes - planned - NO_WAIT_ALLOWANCE * margin)
