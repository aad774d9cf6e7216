"""Replacing arrays by raw pointers, which index without checks and compile much faster.

With the JIT disabled they stay arrays, so the tests that run that way catch a stray index.
"""

from typing import Any, TypeVar

from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import instruction
from fuzzymorph.fast.kernels.numba_internals import Code, data_pointer, is_named_tuple, tuple_of

Holder = TypeVar("Holder")


def _pointer_type(numba_type: Any) -> Any:
    if is_named_tuple(numba_type):
        return types.NamedTuple(
            [_pointer_type(field) for field in numba_type], numba_type.instance_class
        )
    return types.CPointer(numba_type.dtype) if isinstance(numba_type, types.Array) else numba_type


def _pointer_value(context: Any, builder: Any, numba_type: Any, value: Any) -> Any:
    if is_named_tuple(numba_type):
        fields = [
            _pointer_value(context, builder, field, builder.extract_value(value, index))
            for index, field in enumerate(numba_type)
        ]
        return tuple_of(context, builder, _pointer_type(numba_type), fields)
    if isinstance(numba_type, types.Array):
        return data_pointer(context, builder, numba_type, value)
    return value


def _as_pointers_code(numba_type: Any) -> Code:
    return _pointer_type(numba_type), lambda context, builder, value: _pointer_value(
        context, builder, numba_type, value
    )


@instruction(_as_pointers_code)
def as_pointers(holder: Holder) -> Holder:
    """A pointer to a contiguous array, or a named tuple with its arrays replaced by pointers."""
    return holder


def _row_code(pointer: Any, *_: Any) -> Code:
    return pointer, lambda _, builder, start, index, width: builder.gep(
        start, [builder.mul(index, width)]
    )


@instruction(_row_code)
def row_of(matrix: Array, index: int, width: int) -> Array:
    return matrix.reshape(-1)[index * width : (index + 1) * width]


def _tail_code(pointer: Any, _: Any) -> Code:
    return pointer, lambda _, builder, start, index: builder.gep(start, [index])


@instruction(_tail_code)
def tail_of(array: Array, index: int) -> Array:
    return array[index:]
