"""Sorting in place, as kernels cannot allocate."""

from solver.native import Array, kernel


@kernel
def sort_by(items: Array[int], count: int, keys: Array[float]) -> None:
    """Shell sort of the first `count` items, rising by `keys[item]`."""
    gap = 1
    while gap < count // 4:
        gap = 3 * gap + 1
    while gap > 0:
        for end in range(gap, count):
            item, place = items[end], end
            while place >= gap and keys[items[place - gap]] > keys[item]:
                items[place] = items[place - gap]
                place -= gap
            items[place] = item
        gap //= 3
