"""Between grey values on any scale and memberships."""

from fractions import Fraction
from typing import Any

from fuzzymorph.reference.dtypes import NATURAL_TOPS
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.formulas.functions import HALF, ONE, ZERO, Value, exp, log
from fuzzymorph.reference.operators.images import read_image
from fuzzymorph.reference.reals.values import dtype_name, exact, flatten, nest

METHODS = ("linear", "sigmoid", "threshold")


def checked_window(method: str, low: Any, high: Any) -> tuple[Value, Value]:
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    start, end = exact(low, "low"), exact(high, "high")
    if start >= end:
        raise InputError(f"low must be below high, not {shorten(low)} and {shorten(high)}")
    return start, end


def _clipped(value: Value) -> Value:
    return min(ONE, max(ZERO, value))


def fuzzify(image: Any, method: str = "linear", *, low: Any = 0, high: Any = None) -> list[Any]:
    """Memberships from grey values, with u = (value - low) / (high - low).

    linear: u, clipped to [0, 1]. sigmoid: 1 / (1 + exp(2 - 4u)), which has the same slope in the
    middle. threshold: 1 from the middle up. `high` defaults to the dtype's top, or to 1.
    """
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

    converted = {value: convert((value - start) / (end - start)) for value in set(values)}
    return nest(shape, [converted[value] for value in values])


def defuzzify(
    image: Any, method: str = "linear", *, low: Any = 0, high: Any = 1, top: int | None = None
) -> list[Any]:
    """Grey values from low to high: the inverse of `fuzzify`, clipped to that window."""
    read = read_image(image, top)
    start, end = checked_window(method, low, high)

    def convert(t: Value) -> Value:
        if method == "sigmoid" and 0 < t < 1:
            return _clipped((2 - log(1 / t - 1)) / 4)
        return Fraction(t >= HALF) if method == "threshold" else t

    return nest(read.shape, [start + (end - start) * convert(t) for t in read.memberships()])
