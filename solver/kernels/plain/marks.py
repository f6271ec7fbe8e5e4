"""Sets that are filled and emptied in every iteration."""

from solver.kernels.plain.structs import Marks
from solver.native import inlined, kernel


@inlined
def mark(marks: Marks, item: int) -> None:
    """Without a branch, which would be guessed wrongly half the time. So `items` has room for one more."""
    marks.items[marks.count] = item
    marks.count += not marks.has[item]
    marks.has[item] = True


@kernel
def unmark_all(marks: Marks) -> None:
    for index in range(marks.count):
        marks.has[marks.items[index]] = False
    marks.count = 0
