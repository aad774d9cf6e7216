"""Reads users' numbers, arrays and nested lists as exact values."""

import array
import math
import numbers
import operator
import os
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from fuzzymorph.reference.arrays import is_array, unwrapped
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.reals import Number, Real

MOST_DIMENSIONS = 32
Shape = tuple[int, ...]
_PLAIN_TYPES = {int, float, bool, Fraction}


def plain(value: Any, what: str = "the array") -> Any:
    """Any library's scalars and arrays as Python's numbers and lists."""
    value = unwrapped(value, what)
    return value.tolist() if hasattr(value, "tolist") else value


def exact(value: Any, what: str) -> Number:
    """A number as a Fraction or a Real, without rounding. `what` names it in an error."""
    if isinstance(value, Fraction | Real):
        return value
    value = plain(value, what)
    if isinstance(value, float | Decimal):
        if not math.isfinite(value):
            raise InputError(f"{what} is {'NaN' if math.isnan(value) else 'infinite'}")
        return Fraction(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    raise InputError(f"{what} is {shorten(value)} ({type(value).__name__}), not a real number")


def membership(value: Any, what: str, hint: str = "") -> Number:
    number = exact(value, what)
    if isinstance(number, Real):
        inside = 0 <= number <= 1
    else:
        inside = 0 <= number.numerator <= number.denominator
    if not inside:
        raise InputError(f"{what} is {shorten(value)}, outside [0, 1]{hint}")
    return number


def map_distinct(function: Callable[[Number], Number], values: Sequence[Number]) -> list[Number]:
    """`map`, with one call for each distinct value. A Real is slow to hash, so its id is used."""
    keys = [("id", id(x)) if isinstance(x, Real) else x for x in values]
    results = {key: function(x) for key, x in dict(zip(keys, values, strict=True)).items()}
    return [results[key] for key in keys]


def whole_number(value: Any, what: str, least: int | None = None) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be a whole number, not {shorten(value)}") from None
    if least is not None and number < least:
        raise InputError(f"{what} must be at least {least}, not {shorten(number)}")
    return int(number)


def whole_numbers(value: Any, what: str) -> tuple[int, ...]:
    """One whole number or several."""
    value = plain(value)
    items = value if isinstance(value, list | tuple | range) else [value]
    return tuple(whole_number(item, what) for item in items)


def dtype_name(data: Any) -> str | None:
    return getattr(getattr(unwrapped(data), "dtype", None), "name", None)


def _is_row(item: Any) -> bool:
    return isinstance(item, list | tuple | range | array.array) or bool(getattr(item, "ndim", 0))


def not_an_array(data: Any, what: str) -> InputError:
    if is_array(data) or isinstance(data, numbers.Number | Real):
        found, remedy = f"the single value {shorten(data)}", "give it an axis with numpy.atleast_1d"
    elif isinstance(data, str | os.PathLike):
        found, remedy = shorten(data), "read a file into an array first"
    else:
        found, remedy = f"a {type(data).__name__}", "convert it to one of these first"
    return InputError(f"{what} must be an array or nested lists, not {found}: {remedy}")


def flatten(data: Any, what: str) -> tuple[Shape, list[Any]]:
    """The shape of an array or of nested lists, and the entries in row-major order."""
    data = unwrapped(data, what)
    if not _is_row(data):
        raise not_an_array(data, what)
    shape: list[int] = []
    level = [data]
    while level and _is_row(level[0]):
        length = len(level[0])
        if any(not _is_row(row) or len(row) != length for row in level):
            other = next(row for row in level if not _is_row(row) or len(row) != length)
            found = f"one of {len(other)}" if _is_row(other) else "a single value"
            raise InputError(f"{what} is ragged: a row of {length} stands beside {found}")
        if len(shape) == MOST_DIMENSIONS:
            raise InputError(f"{what} has more than {MOST_DIMENSIONS} dimensions")
        shape.append(length)
        level = [entry for row in level for entry in plain(row, what)]
        if not set(map(type, level)) <= _PLAIN_TYPES:
            level = [unwrapped(entry, what) for entry in level]
    if not set(map(type, level)) <= _PLAIN_TYPES:
        if any(map(_is_row, level)):
            raise InputError(f"{what} is ragged: a single value stands beside a row")
        level = [plain(entry) for entry in level]
    # Prefer the array's own shape: its lists lose the axes that follow an empty one.
    return tuple(getattr(data, "shape", shape)), level


def nest(shape: Shape, entries: Sequence[Any]) -> list[Any]:
    if len(shape) == 1:
        return list(entries)
    step = math.prod(shape[1:])
    return [nest(shape[1:], entries[i * step : (i + 1) * step]) for i in range(shape[0])]
