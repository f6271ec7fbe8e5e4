"""Functions for kernels whose bodies are written in LLVM's terms."""

from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils, imputils
from numba.core.typing import templates

from solver.native.lowering import BYTE, POINTER, WORD, Function, item_pointer, size_of
from solver.native.structs import Array, Declared, Struct


def emitted_by(emit: Callable[..., None]) -> Callable[[Function], Function]:
    """Give a declared function, for use in kernels alone, the body that `emit` writes."""

    def generic(self: Any, arguments: Any, keywords: Any) -> Any:
        return types.none(*(types.unliteral(kind) for kind in arguments))

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        emit(context, builder, signature.args[0], *values)
        return context.get_dummy_value()

    def register(declared: Function) -> Function:
        template = type("Emitted", (templates.AbstractTemplate,), {"key": declared, "generic": generic})
        templates.infer_global(declared, types.Function(template))
        imputils.lower_builtin(declared, types.VarArg(types.Any))(lower)
        return declared

    return register


def emit_assign(context: Any, builder: Any, kind: Any, target: Any, source: Any) -> None:
    cgutils.raw_memmove(builder, target, source, WORD(1), size_of(kind))


def emit_swap(context: Any, builder: Any, kind: Any, one: Any, other: Any) -> None:
    held = builder.bitcast(cgutils.alloca_once(builder, ir.ArrayType(BYTE, size_of(kind).constant)), POINTER)
    for target, source in ((held, one), (one, other), (other, held)):
        emit_assign(context, builder, kind, target, source)


def emit_copy(context: Any, builder: Any, kind: Any, target: Any, to: Any, source: Any, start: Any, count: Any) -> None:
    with builder.if_then(builder.icmp_signed(">", count, WORD(0))):
        pointers = []
        for array, first in ((target, to), (source, start)):
            item_pointer(context, builder, kind, array, builder.add(first, builder.sub(count, WORD(1))))
            pointers.append(item_pointer(context, builder, kind, array, first))
        cgutils.raw_memmove(builder, *pointers, count, size_of(kind.item))


@emitted_by(emit_assign)
def assign(target: Struct, source: Struct) -> None:
    """Copy every field. Arrays are views, so both structs then share their items."""


@emitted_by(emit_swap)
def swap(one: Struct, other: Struct) -> None:
    """Exchange every field."""


@emitted_by(emit_copy)
def copy_items(target: Array[Any], to: int, source: Array[Any], start: int, count: int) -> None:
    """`target[to : to + count] = source[start : start + count]`; the two may overlap."""


def switch(kernels: Sequence[Callable[[Declared], None]]) -> Callable[[Declared, int], None]:
    """`switch(kernels)(argument, number)` is `kernels[number](argument)`, which numba cannot compile."""

    def emit(context: Any, builder: Any, kind: Any, argument: Any, number: Any) -> None:
        for index, one in enumerate(kernels):
            callee = types.Dispatcher(one)
            signature = callee.get_call_type(context.typing_context, (kind,), {})
            with builder.if_then(builder.icmp_signed("==", number, WORD(index))):
                context.get_function(callee, signature)(builder, [argument])

    return emitted_by(emit)(lambda argument, number: None)
