"""Converting between grey values on any scale and memberships, in plain float arithmetic."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.fast.arrays import Array, DaskArray, ImageLike
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import check_image, is_lazy, numbers_of
from fuzzymorph.reference.annotations import Scalar
from fuzzymorph.reference.arrays import unwrapped
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.fuzzification import checked_window
from fuzzymorph.reference.reals.rounding import to_float
from fuzzymorph.reference.reals.values import dtype_name, exact

__all__ = ["defuzzify", "fuzzify"]


def _result_type(dtype: np.dtype) -> type[np.floating]:
    return np.float32 if dtype.name == "float32" else np.float64


@documented
@signatures.gives_floats
def fuzzify(
    image: ImageLike, method: str = "linear", *, low: Scalar = 0, high: Scalar | None = None
) -> NDArray[np.floating] | DaskArray:
    """Turn grey values in the window from low to high into memberships.

    %(parameters)s

    %(returns_floats)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 75, 200], np.uint8)
    >>> fast.fuzzify(image, low=50, high=150)
    array([0.  , 0.25, 1.  ])
    """
    if is_lazy(image):
        return overlapped(fuzzify, [image], {"method": method, "low": low, "high": high})
    image = unwrapped(image, "the image")
    array = numbers_of(image, "the image")
    extremes = (array.min(), array.max()) if array.size else ()
    values = [exact(extreme, "a value of the image") for extreme in extremes]
    if high is None:
        high = NATURAL_TOPS.get(dtype_name(image) or "", 1)
        if any(value > high for value in values):
            raise InputError(f"the image has values above {high}: give high, its brightest value")
    start, end = checked_window(method, low, high)
    if method == "threshold":
        middle = (start + end) / 2
        if array.dtype.kind in "iu":
            result: Array = array >= math.ceil(middle)
        else:
            result = array >= np.float64(to_float(middle, "float64", "up"))
        return result.astype(_result_type(array.dtype))
    u = (array.astype(np.float64) - float(start)) / float(end - start)
    with np.errstate(over="ignore"):
        result = np.clip(u, 0, 1) if method == "linear" else 1 / (1 + np.exp(2 - 4 * u))
    return result.astype(_result_type(array.dtype), copy=False)


@documented
@signatures.gives_floats
def defuzzify(
    image: ImageLike,
    method: str = "linear",
    *,
    low: Scalar = 0,
    high: Scalar = 1,
    top: int | None = None,
) -> NDArray[np.floating] | DaskArray:
    """Grey values from low to high: the inverse of `fuzzify`, clipped to that window.

    %(parameters)s

    %(returns_floats)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 51, 255], np.uint8)
    >>> fast.defuzzify(image, low=10, high=20)
    array([10., 12., 20.])
    """
    if is_lazy(image):
        keywords = {"method": method, "low": low, "high": high, "top": top}
        return overlapped(defuzzify, [image], keywords)
    checked = check_image(image, top)
    start, end = checked_window(method, low, high)
    pixels = checked.pixels.astype(np.float64)
    if method == "threshold":
        share = (2 * pixels >= checked.top).astype(np.float64)
    elif method == "sigmoid":
        with np.errstate(divide="ignore", over="ignore"):
            share = np.clip((2 - np.log((checked.top - pixels) / np.abs(pixels))) / 4, 0, 1)
    else:
        share = pixels / checked.top
    grey = np.where(share == 1, float(end), float(start) + float(end - start) * share)
    return grey.astype(_result_type(checked.dtype), copy=False)
