"""The subject whose certification is timed: plain numpy, with three logics and five dtypes."""

from fractions import Fraction
from functools import cache

import numpy as np
from numpy.typing import NDArray

logics = ["godel", "product", "lukasiewicz"]

Array = NDArray[np.generic]


@cache
def _ratio(weight: float) -> tuple[int, int]:
    return Fraction(weight).limit_denominator(10**9).as_integer_ratio()


def _float_terms(dilates: bool, logic: str, a: float, t: Array) -> Array:
    if logic == "lukasiewicz":
        return np.maximum(0, a + t - 1) if dilates else np.minimum(1, 1 - a + t)
    if dilates:
        return np.minimum(a, t) if logic == "godel" else a * t
    with np.errstate(all="ignore"):
        return np.where(a <= t, 1, t if logic == "godel" else t / a)


def _level_terms(dilates: bool, logic: str, a: float, t: Array, top: int) -> Array:
    p, q = _ratio(a)
    if logic == "lukasiewicz":
        drop = (q - p) * top // q
        return np.maximum(0, t - drop) if dilates else np.minimum(top, t + drop)
    level = -(-p * top // q)
    if dilates:
        return np.minimum(level, t) if logic == "godel" else -(-p * t // q)
    return np.where(level <= t, top, t if logic == "godel" else q * t // max(p, 1))


def _sweep(dilates: bool, image: Array, element: Array, logic: str) -> Array:
    is_float = image.dtype.kind == "f"
    top = np.iinfo(image.dtype).max if image.dtype.kind == "u" else 1
    values = image.astype(image.dtype.name if is_float else np.int64)
    result = np.full(image.shape, 0 if dilates else top, values.dtype)
    combine, sign = (np.maximum, 1) if dilates else (np.minimum, -1)
    for cell in np.argwhere(element).tolist():
        shifts = [sign * (i - side // 2) for i, side in zip(cell, element.shape, strict=True)]
        axes = list(zip(shifts, image.shape, strict=True))
        target = result[tuple(slice(max(0, k), max(0, n + k)) for k, n in axes)]
        source = values[tuple(slice(max(0, -k), max(0, n - k)) for k, n in axes)]
        weight = float(element[tuple(cell)])
        if is_float:
            combine(target, _float_terms(dilates, logic, weight, source), out=target)
        else:
            combine(target, _level_terms(dilates, logic, weight, source, top), out=target)
    return result.astype(image.dtype.name)


def dilation(image: Array, element: Array, logic: str) -> Array:
    return _sweep(True, image, element, logic)


def erosion(image: Array, element: Array, logic: str) -> Array:
    return _sweep(False, image, element, logic)


def opening(image: Array, element: Array, logic: str) -> Array:
    return dilation(erosion(image, element, logic), element, logic)


def closing(image: Array, element: Array, logic: str) -> Array:
    return erosion(dilation(image, element, logic), element, logic)
