"""Converts grey values on any scale to memberships, and back."""

from __future__ import annotations

from fractions import Fraction

from fuzzymorph.reference.annotations import (
    ArrayLike,
    Numbers,
    Scalar,
)
from fuzzymorph.reference.arrays import unwrapped
from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.formulas.functions import HALF, ONE, ZERO, Value, exp, log
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.operators.images import read_image
from fuzzymorph.reference.reals.values import dtype_name, exact, flatten, map_distinct, nest

__all__ = ["defuzzify", "fuzzify"]

METHODS = ("linear", "sigmoid", "threshold")


def checked_window(method: str, low: Scalar, high: Scalar) -> tuple[Value, Value]:
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    start, end = exact(low, "low"), exact(high, "high")
    if start >= end:
        raise InputError(f"low must be below high, not {shorten(low)} and {shorten(high)}")
    return start, end


def _clipped(value: Value) -> Value:
    return min(ONE, max(ZERO, value))


@documented
def fuzzify(
    image: ArrayLike, method: str = "linear", *, low: Scalar = 0, high: Scalar | None = None
) -> Numbers:
    """Memberships from grey values.

    %(parameters)s

    Returns
    -------
    list
        Nested lists of exact memberships in the image's shape.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.fuzzify([10, 15, 40], low=10, high=30)
    [Fraction(0, 1), Fraction(1, 4), Fraction(1, 1)]
    """
    image = unwrapped(image, "the image")
    shape, entries = flatten(image, "the image")
    values = [exact(entry, "a value of the image") for entry in entries]
    if high is None:
        high = NATURAL_TOPS.get(dtype_name(image) or "", 1)
        if any(value > high for value in values):
            raise InputError(f"the image has values above {high}: give high, its brightest value")
    start, end = checked_window(method, low, high)

    def convert(u: Value) -> Value:
        if method == "sigmoid":
            return 1 / (1 + exp(2 - 4 * u))
        return _clipped(u) if method == "linear" else Fraction(u >= HALF)

    return nest(shape, map_distinct(lambda value: convert((value - start) / (end - start)), values))


@documented
def defuzzify(
    image: ArrayLike,
    method: str = "linear",
    *,
    low: Scalar = 0,
    high: Scalar = 1,
    top: int | None = None,
) -> Numbers:
    """Grey values from low to high: the inverse of `fuzzify`, clipped to that window.

    %(parameters)s

    Returns
    -------
    list
        Nested lists of exact grey values in the image's shape.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.defuzzify([0.25, 1.0], low=10, high=30)
    [Fraction(15, 1), Fraction(30, 1)]
    """
    read = read_image(image, top)
    start, end = checked_window(method, low, high)

    def convert(t: Value) -> Value:
        if method == "sigmoid" and 0 < t < 1:
            return _clipped((2 - log(1 / t - 1)) / 4)
        return Fraction(t >= HALF) if method == "threshold" else t

    return nest(read.shape, [start + (end - start) * convert(t) for t in read.memberships()])
