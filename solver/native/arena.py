"""The owner of the memory that Arrays and Matrices point into."""

import ctypes
import mmap
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.native.structs import Array, Item, Matrix, c_type, container

BLOCK_BYTES = 1 << 24
CACHE_LINE_BYTES = 64


class Arena:
    """Kernels never allocate. Keep the arena for as long as anything that it handed out is in use.

    Its memory is zeroed and takes no room until it is written to, so arrays can be sized for the worst case.
    """

    def __init__(self) -> None:
        self._kept: list[object] = []
        self._next = self._end = 0

    def array(self, item: type[Item], length: int) -> Array[Item]:
        element = c_type(item)
        made: Array[Item] = container(Array, element)(self._take(ctypes.sizeof(element) * length), length)
        return made

    def matrix(self, item: type[Item], rows: int, columns: int) -> Matrix[Item]:
        made: Matrix[Item] = container(Matrix, c_type(item))(self.array(item, rows * columns).data, rows, columns)
        return made

    def array_of(self, item: type[Item], values: list[Item]) -> Array[Item]:
        made = self.array(item, len(values))
        (made.item * len(values)).from_address(made.data)[:] = values
        return made

    def array_of_rows(self, item: type[Item], rows: NDArray[np.float64]) -> Array[Item]:
        """Structs that are all floats, one from each row."""
        made = self.array(item, len(rows))
        if len(rows):
            made.numpy().view(np.float64)[:] = rows.ravel()
        return made

    def share(self, item: type[Item], values: NDArray[Any]) -> Matrix[Item]:
        """A numpy matrix as it is, with no copy if its layout fits."""
        values = np.ascontiguousarray(values, dtype=np.dtype(c_type(item)))
        self._kept.append(values)
        made: Matrix[Item] = container(Matrix, c_type(item))(values.ctypes.data, *values.shape)
        return made

    def _take(self, size: int) -> int:
        size += CACHE_LINE_BYTES - size % CACHE_LINE_BYTES
        if self._next + size > self._end:
            block = mmap.mmap(-1, max(size, BLOCK_BYTES), flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS)
            self._kept.append(block)
            self._next = ctypes.addressof(ctypes.c_char.from_buffer(block))
            self._end = self._next + len(block)
            with_small_pages(block)
        self._next += size
        return self._next - size


def with_small_pages(block: mmap.mmap) -> None:
    """A huge page would make 2 MB resident for each route's first few stops."""
    try:
        block.madvise(mmap.MADV_NOHUGEPAGE)
    except (AttributeError, OSError):  # this system has none
        return
