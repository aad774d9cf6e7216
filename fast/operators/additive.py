"""Classical additive morphology on the extended reals, in ordinary float64 arithmetic."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from numbers import Rational
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.fast.arrays import Array, DaskArray, ImageLike
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import as_array, is_lazy, numbers_of
from fuzzymorph.reference.annotations import ArrayLike, Indices
from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.operators.arguments import Domain, make_plan
from fuzzymorph.reference.reals.values import flatten

__all__ = ["additive_dilation", "additive_erosion"]

_EXACT_INTEGERS = 2.0**53
# Where a cell of the element reads, where it writes, and its height.
_Term = tuple[tuple[slice, ...], tuple[slice, ...], np.float64]


def _too_large(what: str, number: object) -> InputError:
    return InputError(
        f"{what} is {shorten(number)}, an integer that float64 would round: subtract an offset so "
        "that the values stay within 2^53, or use the reference, which is exact"
    )


def _refuse_rounded_integers(data: Any, what: str) -> None:
    array = as_array(data, what)
    if array is None:
        entries = flatten(data, what)[1]
    elif array.dtype.kind in "iu" and array.itemsize == 8:
        entries = np.unique(array[np.abs(array.astype(np.float64)) >= _EXACT_INTEGERS]).tolist()
    else:
        return
    for entry in entries:
        if isinstance(entry, Rational) and entry.denominator == 1:
            number = int(entry.numerator)
            if number.bit_length() > 1023 or float(number) != number:
                raise _too_large(f"a value of {what}", number)


def _numbers(data: Any, what: str) -> Array:
    _refuse_rounded_integers(data, what)
    values = numbers_of(data, what)
    if values.dtype.kind == "f" and np.isnan(values).any():
        raise InputError(f"a value of {what} is NaN")
    return values


def _terms(shape: tuple[int, ...], steps: Array, heights: Array) -> Iterator[_Term]:
    for step, height in zip(steps, heights.ravel(), strict=True):
        if height > -np.inf and (np.abs(step) < shape).all():
            source, target = (
                tuple(slice(o, None) if o >= 0 else slice(o) for o in shift)
                for shift in (-step, step)
            )
            yield source, target, height


def _refuse_rounded_sums(values: Array, best: Array, terms: Iterable[_Term], sign: int) -> None:
    """Only a result beyond 2^53 can be a rounded sum of integers."""
    large = np.isfinite(best) & (np.abs(best) >= _EXACT_INTEGERS)
    for source, target, height in terms if large.any() else ():
        winners = values[source][large[target] & (values[source] + height == best[target])]
        for value in np.unique(winners):
            if height.is_integer() and (total := int(value) + int(height)) != float(total):
                raise _too_large("a value of the result", sign * total)


def _additive(
    image: ImageLike, heights: ArrayLike, origin: Indices | None, axes: Indices | None, sign: int
) -> NDArray[np.float64] | DaskArray:
    """sign * max over o of sign * F(x - sign * o) + G(o)."""
    heights = _numbers(heights, "the heights").astype(np.float64)
    if is_lazy(image):
        operator = additive_dilation if sign > 0 else additive_erosion
        return overlapped(operator, [image], {"heights": heights, "origin": origin, "axes": axes})
    given = _numbers(image, "the image")
    values = sign * given.astype(np.float64)
    plan = make_plan(values.ndim, Domain(), np.ones(heights.shape), "godel", origin, axes=axes)
    steps = sign * np.array([offset for offset, _ in plan.cells])
    best = np.full(values.shape, -np.inf)
    # fmax passes over the NaN of -inf + inf, which so counts as -inf.
    with np.errstate(invalid="ignore"):
        for source, target, height in _terms(values.shape, steps, heights):
            np.fmax(best[target], values[source] + height, out=best[target])
        if given.dtype.kind != "f":
            _refuse_rounded_sums(values, best, _terms(values.shape, steps, heights), sign)
    return cast(NDArray[np.float64], sign * best + 0.0)


@documented
@signatures.gives
def additive_dilation(
    image: ImageLike,
    heights: ArrayLike,
    *,
    origin: Indices | None = None,
    axes: Indices | None = None,
) -> NDArray[np.float64] | DaskArray:
    """The classical grey dilation: max over o of F(x - o) + G(o).

    Terms outside the image are left out, and -inf + inf counts as -inf. An integer that float64
    would round is refused.

    %(parameters)s

    %(returns_float64)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 5, 0, 0], np.uint8)
    >>> fast.additive_dilation(image, [-1, 0, -1])
    array([0., 4., 5., 4., 0.])
    """
    return _additive(image, heights, origin, axes, 1)


@documented
@signatures.gives
def additive_erosion(
    image: ImageLike,
    heights: ArrayLike,
    *,
    origin: Indices | None = None,
    axes: Indices | None = None,
) -> NDArray[np.float64] | DaskArray:
    """The classical grey erosion: min over o of F(x + o) - G(o).

    Terms outside the image are left out, and inf - inf counts as inf. An integer that float64
    would round is refused.

    %(parameters)s

    %(returns_float64)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([5, 5, 0, 5, 5], np.uint8)
    >>> fast.additive_erosion(image, [-1, 0, -1])
    array([5., 1., 0., 1., 5.])
    """
    return _additive(image, heights, origin, axes, -1)
