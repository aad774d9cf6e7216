"""Between grey values on any scale and memberships, in ordinary float arithmetic."""

import math
from typing import Any

import numpy as np

from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.images import check_image, is_lazy, numbers_of
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.fuzzification import checked_window
from fuzzymorph.reference.reals.rounding import to_float
from fuzzymorph.reference.reals.values import exact


def _result_type(dtype: np.dtype) -> Any:
    return np.float32 if dtype.name == "float32" else np.float64


def fuzzify(image: Any, method: str = "linear", *, low: Any = 0, high: Any = None) -> Any:
    """Memberships from grey values, with u = (value - low) / (high - low).

    linear: u, clipped to [0, 1]. sigmoid: 1 / (1 + exp(2 - 4u)), which has the same slope in the
    middle. threshold: 1 from the middle up. `high` defaults to the dtype's top, or to 1.
    """
    if is_lazy(image):
        return overlapped(fuzzify, [image], {"method": method, "low": low, "high": high})
    array = numbers_of(image, "the image")
    extremes = (array.min(), array.max()) if array.size else ()
    values = [exact(extreme, "a value of the image") for extreme in extremes]
    if high is None:
        high = NATURAL_TOPS.get(array.dtype.name, 1) if hasattr(image, "dtype") else 1
        if any(value > high for value in values):
            raise InputError(f"the image has values above {high}: give high, its brightest value")
    start, end = checked_window(method, low, high)
    if method == "threshold":
        middle = (start + end) / 2
        if array.dtype.kind in "iu":
            result = array >= math.ceil(middle)
        else:
            result = array >= np.float64(to_float(middle, "float64", "up"))
        return result.astype(_result_type(array.dtype))
    u = (array.astype(np.float64) - float(start)) / float(end - start)
    with np.errstate(over="ignore"):
        result = np.clip(u, 0, 1) if method == "linear" else 1 / (1 + np.exp(2 - 4 * u))
    return result.astype(_result_type(array.dtype), copy=False)


def defuzzify(
    image: Any, method: str = "linear", *, low: Any = 0, high: Any = 1, top: int | None = None
) -> Any:
    """Grey values from low to high: the inverse of `fuzzify`, clipped to that window."""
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
