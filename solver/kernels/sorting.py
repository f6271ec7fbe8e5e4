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
            item, position = items[end], end
            while position >= gap and keys[items[position - gap]] > keys[item]:
                items[position] = items[position - gap]
                position -= gap
            items[position] = item
        gap //= 3


@kernel
def keep_smallest(items: Array[int], count: int, keys: Array[float], wanted: int) -> None:
    """Quickselect: the `wanted` with the smallest keys come first, and the largest of them last among those."""
    low, high = 0, count - 1
    while low < high:
        pivot, left, right = keys[items[wanted - 1]], low, high
        while left <= right:
            while keys[items[left]] < pivot:
                left += 1
            while keys[items[right]] > pivot:
                right -= 1
            if left <= right:
                items[left], items[right] = items[right], items[left]
                left, right = left + 1, right - 1
        low, high = left if right < wanted - 1 else low, right if wanted - 1 < left else high
