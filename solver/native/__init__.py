"""The ground that the kernels stand on: C-like structs that Python and numba share, and the jit decorators."""

from solver.native.arena import Arena
from solver.native.intrinsics import assign, copy_items, swap, switch
from solver.native.jit import entry, inlined, kernel
from solver.native.structs import Array, Matrix, Shared, Struct, share_with, struct

__all__ = [
    "Arena",
    "Array",
    "Matrix",
    "Shared",
    "Struct",
    "assign",
    "copy_items",
    "entry",
    "inlined",
    "kernel",
    "share_with",
    "struct",
    "swap",
    "switch",
]
