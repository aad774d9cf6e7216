"""Arrays as bare pointers, which index without checks and compile in a fraction of the time.

With the JIT disabled they stay arrays, so the tests that run that way catch a stray index.
"""

from typing import Any, TypeVar

from numba import types

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.compilation import Code, instruction

Holder = TypeVar("Holder")


def _bare_type(kind: Any) -> Any:
    if isinstance(kind, types.BaseNamedTuple):
        return types.NamedTuple([_bare_type(field) for field in kind], kind.instance_class)
    return types.CPointer(kind.dtype) if isinstance(kind, types.Array) else kind


def _bare_value(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    if isinstance(kind, types.BaseNamedTuple):
        fields = [
            _bare_value(context, builder, field, builder.extract_value(value, index))
            for index, field in enumerate(kind)
        ]
        return context.make_tuple(builder, _bare_type(kind), fields)
    if isinstance(kind, types.Array):
        return context.make_array(kind)(context, builder, value).data
    return value


def _bare_code(kind: Any) -> Code:
    return _bare_type(kind), lambda context, builder, value: _bare_value(
        context, builder, kind, value
    )


@instruction(_bare_code)
def bare(holder: Holder) -> Holder:
    """A contiguous array, or a named tuple with some, with pointers in their place."""
    return holder


def _row_code(pointer: Any, *_: Any) -> Code:
    return pointer, lambda _, builder, start, index, width: builder.gep(
        start, [builder.mul(index, width)]
    )


@instruction(_row_code)
def row_of(matrix: Array, index: int, width: int) -> Array:
    return matrix.reshape(-1)[index * width : (index + 1) * width]


def _moved_code(pointer: Any, _: Any) -> Code:
    return pointer, lambda _, builder, start, index: builder.gep(start, [index])


@instruction(_moved_code)
def moved(array: Array, index: int) -> Array:
    return array[index:]
