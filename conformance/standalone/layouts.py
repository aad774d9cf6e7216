"""Copies of an array in other memory layouts: strided, reversed, byte-swapped and so on."""

from typing import TYPE_CHECKING

import numpy as np

from fuzzymorph.conformance.standalone.arrays import Array

if TYPE_CHECKING:
    from collections.abc import Callable


def _strided(array: Array) -> Array:
    # The gaps hold other valid values, so code that ignores strides gets a wrong answer.
    shape = tuple(2 * length + 1 for length in array.shape)
    spread = (np.arange(np.prod(shape)) % 3 == 0).astype(array.dtype).reshape(shape)
    view: Array = spread[(slice(1, None, 2),) * array.ndim]
    view[...] = array
    return view


def _inside(array: Array, margins: "list[int]") -> Array:
    # Both extremes surround the view, so reading beyond it spoils a dilation and an erosion.
    shape = [array.shape[axis] + 2 * margin for axis, margin in enumerate(margins)]
    parent = np.zeros(shape, array.dtype)
    if array.size:
        parent.flat[:: 3 if shape[-1] % 3 else 2] = np.fmax.reduce(array, axis=None) or 1
    view: Array = parent[tuple(slice(m, shape[axis] - m) for axis, m in enumerate(margins))]
    view[...] = array
    return view


def _read_only(array: Array) -> Array:
    copy = array.copy()
    copy.flags.writeable = False
    return copy


def _broadcast(array: Array) -> Array:
    core = array
    for axis in range(array.ndim if array.size else 0):
        first = core.take([0], axis)
        if (core == first).all():
            core = first
    return np.broadcast_to(core.copy(), array.shape)


LAYOUTS: "dict[str, Callable[[Array], Array]]" = {
    "c": lambda array: array.copy(),
    "fortran": lambda array: array.copy(order="F"),
    "strided": _strided,
    "reversed": lambda array: np.flip(np.flip(array).copy()),
    "crop": lambda array: _inside(array, [3] * array.ndim),
    "rows": lambda array: _inside(array, [3] + [0] * (array.ndim - 1)),  # a contiguous crop
    "permuted": lambda array: np.moveaxis(np.moveaxis(array, -1, 0).copy(), 0, -1),
    "readonly": _read_only,
    "broadcast": _broadcast,  # read-only, with stride 0 on each axis along which nothing varies
    "swapped": lambda array: array.astype(array.dtype.newbyteorder(), order="C"),
}


def lay_out(array: Array, layout: str) -> Array:
    """A copy of `array` in the named layout."""
    return LAYOUTS[layout](array)
