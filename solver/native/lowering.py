"""Teaches numba the structs and arrays of `structs`: a field or an item is one load from a pointer."""

import ctypes
import operator
from collections.abc import Callable
from typing import Any, TypeVar, get_args, get_origin

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils, config, imputils
from numba.core.typing import templates

from solver.native.structs import Array, Matrix, Struct, annotations_of, is_shared

BYTE = ir.IntType(8)
WORD = ir.IntType(64)
POINTER = BYTE.as_pointer()
SCALARS = {float: types.float64, int: types.int64, bool: types.boolean}
Function = TypeVar("Function", bound=Callable[..., Any])


class StructType(types.Type):
    def __init__(self, declared: type[Struct]) -> None:
        self.declared = declared
        super().__init__(f"{declared.__module__}.{declared.__name__}")


class ArrayType(types.Type):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"{type(self).__name__}[{item}]")


class MatrixType(ArrayType):
    pass


def numba_type(annotation: Any) -> Any:
    if is_shared(annotation):
        return StructType(get_args(annotation)[0])
    if kind := get_origin(annotation):
        return {Array: ArrayType, Matrix: MatrixType}[kind](numba_type(get_args(annotation)[0]))
    return SCALARS.get(annotation) or StructType(annotation)


def modelled_as(layout: Any) -> Any:
    return lambda manager, numba_kind: extending.models.PrimitiveModel(manager, numba_kind, layout)


extending.register_model(StructType)(modelled_as(POINTER))
extending.register_model(ArrayType)(modelled_as(ir.LiteralStructType([POINTER, WORD])))
extending.register_model(MatrixType)(modelled_as(ir.LiteralStructType([POINTER, WORD, WORD])))
extending.typeof_impl.register(Struct)(lambda value, context: StructType(type(value)))


@extending.unbox(StructType)
def unbox_struct(kind: Any, value: Any, unboxer: Any) -> Any:
    address = unboxer.pyapi.object_getattr_string(value, "address")
    pointer = unboxer.pyapi.long_as_voidptr(address)
    unboxer.pyapi.decref(address)
    return extending.NativeValue(pointer)


def size_of(kind: Any) -> Any:
    return WORD(ctypes.sizeof(kind.declared) if isinstance(kind, StructType) else 1 if kind == types.boolean else 8)


def tag(builder: Any, access: Any, name: str) -> None:
    """Tells LLVM that differently named fields never overlap, so it may keep them in registers."""
    module = builder.module
    family = module.add_metadata([name, module.add_metadata(["voltwing"]), WORD(0)])
    access.set_metadata("tbaa", module.add_metadata([family, family, WORD(0)]))


def read(context: Any, builder: Any, kind: Any, pointer: Any, name: str) -> Any:
    if isinstance(kind, StructType):
        return pointer
    model = context.data_model_manager[kind]
    loaded = builder.load(builder.bitcast(pointer, model.get_data_type().as_pointer()))
    tag(builder, loaded, name)
    return model.from_data(builder, loaded)


def write(context: Any, builder: Any, kind: Any, pointer: Any, name: str, value: Any, given: Any) -> None:
    value = context.cast(builder, value, given, kind)
    if isinstance(kind, StructType):
        cgutils.raw_memmove(builder, pointer, value, WORD(1), size_of(kind))
        return
    data = context.data_model_manager[kind].as_data(builder, value)
    tag(builder, builder.store(data, builder.bitcast(pointer, data.type.as_pointer())), name)


def field(builder: Any, kind: StructType, value: Any, name: str) -> tuple[Any, Any, str]:
    pointer = builder.gep(value, [WORD(getattr(kind.declared, name).offset)], inbounds=True)
    annotation = annotations_of(kind.declared)[name]
    if is_shared(annotation):
        pointer = builder.load(builder.bitcast(pointer, POINTER.as_pointer()))
        pointer.set_metadata("invariant.load", builder.module.add_metadata([]))
    return numba_type(annotation), pointer, f"{kind.name}.{name}"


@templates.infer_getattr
class StructFields(templates.AttributeTemplate):
    key = StructType

    def generic_resolve(self, kind: StructType, name: str) -> Any:
        annotation = annotations_of(kind.declared).get(name)
        return annotation and numba_type(annotation)


@imputils.lower_getattr_generic(StructType)
def get_field(context: Any, builder: Any, kind: Any, value: Any, name: str) -> Any:
    return read(context, builder, *field(builder, kind, value, name))


@imputils.lower_setattr_generic(StructType)
def set_field(context: Any, builder: Any, signature: Any, values: Any, name: str) -> None:
    write(context, builder, *field(builder, signature.args[0], values[0], name), values[1], signature.args[1])


def item_pointer(context: Any, builder: Any, kind: Any, array: Any, index: Any) -> Any:
    if config.BOUNDSCHECK:
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, builder.extract_value(array, 1))):
            context.call_conv.return_user_exc(builder, IndexError, (f"out of bounds in {builder.function.name}",))
    if isinstance(kind, MatrixType):
        index = builder.mul(index, builder.extract_value(array, 2))
    return builder.gep(builder.extract_value(array, 0), [builder.mul(index, size_of(kind.item))], inbounds=True)


def typed(operation: Any, result: Callable[..., Any]) -> None:
    """Declare an operation on arrays, given the function from its argument types to its signature."""

    def generic(self: Any, arguments: Any, keywords: Any) -> Any:
        return result(*arguments) if isinstance(arguments[0], ArrayType) else None

    templates.infer_global(operation)(type("OnArrays", (templates.AbstractTemplate,), {"generic": generic}))


def item_of(array: ArrayType) -> Any:
    return ArrayType(array.item) if isinstance(array, MatrixType) else array.item


typed(len, lambda array: types.int64(array))
typed(operator.getitem, lambda array, index: templates.signature(item_of(array), array, types.int64))
typed(operator.setitem, lambda array, index, value: types.none(array, types.int64, array.item))


@imputils.lower_builtin(len, ArrayType)
def get_length(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.extract_value(values[0], 1)


@imputils.lower_builtin(operator.getitem, ArrayType, types.int64)
def get_item(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind = signature.args[0]
    pointer = item_pointer(context, builder, kind, *values)
    if isinstance(kind, MatrixType):
        return cgutils.make_anonymous_struct(builder, [pointer, builder.extract_value(values[0], 2)])
    return read(context, builder, kind.item, pointer, f"{kind.item}[]")


@imputils.lower_builtin(operator.setitem, ArrayType, types.int64, types.Any)
def set_item(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind = signature.args[0]
    pointer = item_pointer(context, builder, kind, values[0], values[1])
    write(context, builder, kind.item, pointer, f"{kind.item}[]", values[2], signature.args[2])
    return context.get_dummy_value()
