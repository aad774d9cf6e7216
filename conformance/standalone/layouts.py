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
    "readonly": _read_only,
    "broadcast": _broadcast,  # read-only, with stride 0 on each axis along which nothing varies
    "swapped": lambda array: array.astype(array.dtype.newbyteorder(), order="C"),
}


def lay_out(array: Array, layout: str) -> Array:
    """A copy of `array` in the named layout."""
    return LAYOUTS[layout](array)
