"""Structs and arrays, declared with annotations and laid out by ctypes.

A kernel receives a struct as one pointer. A tuple of numpy arrays would be copied and reference-counted
on every call, which costs more than most kernels do.
"""

import ctypes
from collections.abc import Iterator
from functools import cache, partialmethod
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Generic, TypeVar, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

Item = TypeVar("Item")
SCALARS = {float: ctypes.c_double, int: ctypes.c_int64, bool: ctypes.c_bool}
# A field that points to a struct which lives elsewhere. `share_with` sets it, once, and only kernels read it.
Shared = Annotated[Item, "shared"]


if TYPE_CHECKING:  # ctypes lets a Structure have any attribute, which would hide a misspelt field from mypy

    class _Fields(ctypes.c_void_p):
        _fields_: ClassVar[Any]

        def __init__(self, *values: Any, **named: Any) -> None: ...

else:
    _Fields = ctypes.Structure


class Struct(_Fields):
    """Subclass it under `@struct`. Fields are floats, ints, bools, Arrays, Matrices, or embedded or Shared structs."""

    @property
    def address(self) -> int:
        return ctypes.addressof(self)


class Array(ctypes.Structure, Generic[Item]):
    """A view of memory that an Arena owns. Indices are never negative."""

    _fields_ = (("data", ctypes.c_void_p), ("length", ctypes.c_int64))
    item: ClassVar[Any]

    def __len__(self) -> int:
        return int(self.length)

    def __getitem__(self, index: int) -> Item:
        if not 0 <= index < self.length:
            raise IndexError(index)
        found = self.item.from_address(self.data + index * ctypes.sizeof(self.item))
        return found if isinstance(found, Struct) else found.value  # type: ignore[return-value]

    def __iter__(self) -> Iterator[Item]:
        return (self[index] for index in range(self.length))

    def __setitem__(self, index: int, value: Item) -> None:
        (self.item * self.length).from_address(self.data)[index] = value

    def numpy(self) -> NDArray[Any]:
        return np.frombuffer((self.item * self.length).from_address(self.data), dtype=np.dtype(self.item))


class Matrix(ctypes.Structure, Generic[Item]):
    """Rows of equal length: `matrix[row]` is an Array."""

    _fields_ = (("data", ctypes.c_void_p), ("length", ctypes.c_int64), ("columns", ctypes.c_int64))
    item: ClassVar[Any]

    def __len__(self) -> int:
        return int(self.length)

    def __getitem__(self, row: int) -> Array[Item]:
        if not 0 <= row < self.length:
            raise IndexError(row)
        start = self.data + row * self.columns * ctypes.sizeof(self.item)
        found: Array[Item] = container(Array, self.item)(start, self.columns)
        return found

    def numpy(self) -> NDArray[Any]:
        whole: Array[Item] = container(Array, self.item)(self.data, self.length * self.columns)
        return whole.numpy().reshape(self.length, self.columns)


@cache
def container(kind: type, item: Any) -> Any:
    return type(f"{kind.__name__}Of{item.__name__}", (kind,), {"item": item})


def is_shared(annotation: Any) -> bool:
    return get_origin(annotation) is Annotated


def c_type(annotation: Any) -> Any:
    if is_shared(annotation):
        return ctypes.c_void_p
    if kind := get_origin(annotation):
        return container(kind, c_type(get_args(annotation)[0]))
    return SCALARS.get(annotation, annotation)


@cache
def annotations_of(declared: type) -> dict[str, Any]:
    return get_type_hints(declared, include_extras=True)


Declared = TypeVar("Declared", bound=Struct)


def struct(declared: type[Declared]) -> type[Declared]:
    """A field is zero at first, unless the class gives it a default."""
    annotations = annotations_of(declared)
    defaults = {name: value for name, value in vars(declared).items() if name in annotations}
    declared._fields_ = [(name, c_type(annotation)) for name, annotation in annotations.items()]
    if defaults:
        declared.__init__ = partialmethod(ctypes.Structure.__init__, **defaults)  # type: ignore[assignment]
    return declared


def share_with(borrower: Struct, owner: Struct) -> None:
    """Point each Shared field of `borrower` to the owner's field of that name."""
    for name, annotation in annotations_of(type(borrower)).items():
        if is_shared(annotation):
            setattr(borrower, name, getattr(owner, name).address)
