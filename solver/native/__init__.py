"""The ground that the kernels stand on: C-like structs that Python and numba share, and the jit decorators."""

from solver.native.arena import Arena
from solver.native.jit import entry, kernel
from solver.native.lowering import assign, copy_items, swap
from solver.native.structs import Array, Matrix, Struct, struct

__all__ = ["Arena", "Array", "Matrix", "Struct", "assign", "copy_items", "entry", "kernel", "struct", "swap"]
