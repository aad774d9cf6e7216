"""Arrays as bare pointers, which index without checks and compile in a fraction of the time.

With the JIT disabled they stay arrays, so the tests that run that way catch a stray index.
"""

from typing import Any, TypeVar

from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import Code, instruction

Holder = TypeVar("Holder")


def _pointer_type(numba_type: Any) -> Any:
    if isinstance(numba_type, types.BaseNamedTuple):
        return types.NamedTuple(
            [_pointer_type(field) for field in numba_type], numba_type.instance_class
        )
    return types.CPointer(numba_type.dtype) if isinstance(numba_type, types.Array) else numba_type


def _pointer_value(context: Any, builder: Any, numba_type: Any, value: Any) -> Any:
    if isinstance(numba_type, types.BaseNamedTuple):
        fields = [
            _pointer_value(context, builder, field, builder.extract_value(value, index))
            for index, field in enumerate(numba_type)
        ]
        return context.make_tuple(builder, _pointer_type(numba_type), fields)
    if isinstance(numba_type, types.Array):
        return context.make_array(numba_type)(context, builder, value).data
    return value


def _as_pointers_code(numba_type: Any) -> Code:
    return _pointer_type(numba_type), lambda context, builder, value: _pointer_value(
        context, builder, numba_type, value
    )


@instruction(_as_pointers_code)
def as_pointers(holder: Holder) -> Holder:
    """A contiguous array, or a named tuple with some, with pointers in their place."""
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
