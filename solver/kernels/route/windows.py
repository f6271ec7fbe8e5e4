"""When a customer can be served, and how far a delay pushes a time past its deadline."""

from solver.kernels.problem import Node
from solver.native import kernel

EARLY_S = 900.0  # to arrive this early is a reserve, and no wait


@kernel
def window_at(node: Node, time: float) -> tuple[float, float]:
    """The window for whoever is there at `time`: the first that has not closed, or else the last."""
    for index in range(len(node.windows)):
        window = node.windows[index]
        if time <= window.late or index == len(node.windows) - 1:
            return window.early, window.late
    return node.early, node.late


@kernel
def chosen_window(node: Node, time: float, waits: bool) -> tuple[float, float]:
    """The same for a van or a drone that may prefer waiting for a further window to being late."""
    return window_at(node, time + node.grace if waits else time)


@kernel
def start_at(node: Node, time: float, waits: bool) -> float:
    return max(time, chosen_window(node, time, waits)[0])


@kernel
def due_at(node: Node, start: float) -> float:
    """When lateness begins, in the last window that has opened by `start`."""
    for index in range(len(node.windows) - 1, -1, -1):
        if node.windows[index].early <= start:
            return node.windows[index].late - node.grace
    return node.late - node.grace


@kernel
def earliest_start(node: Node, time: float) -> float:
    return max(time, window_at(node, time)[0])


@kernel
def latest_start(node: Node, time: float) -> float:
    """The last moment in a window that is not after `time`, or else the first of all."""
    for index in range(len(node.windows) - 1, -1, -1):
        if node.windows[index].early <= time:
            return min(time, node.windows[index].late)
    return min(max(time, node.early), node.late)


@kernel
def pushed_past(old: float, new: float, deadline: float) -> float:
    """How much further past its deadline a time is, once it has moved."""
    return max(new, deadline) - max(old, deadline)
