"""Classical additive morphology on the extended reals, as the case of the additive logic."""

from __future__ import annotations

import math

from fuzzymorph.reference.annotations import (
    ArrayLike,
    ExtendedReals,
    Indices,
    Pixels,
    Scalar,
)
from fuzzymorph.reference.families.deng_heijmans import softsign
from fuzzymorph.reference.formulas.functions import ONE, ZERO, Value
from fuzzymorph.reference.operators import morphology
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.reals.values import exact, flatten, nest

__all__ = ["additive_dilation", "additive_erosion"]

# Every theta gives the same operators. This one keeps rationals rational.
_LOGIC, _THETA = "additive(theta=softsign)", softsign()


def _into_unit_interval(value: Scalar) -> Value:
    if isinstance(value, float) and math.isinf(value):
        return ONE if value > 0 else ZERO
    return _THETA.inverse(exact(value, "a value"))


def _out_of_unit_interval(t: Value) -> Value:
    return _THETA.forward(t) if 0 < t < 1 else math.copysign(math.inf, t - ONE / 2)


def _through_theta(
    operator: morphology.Operator[Pixels],
    image: ArrayLike,
    heights: ArrayLike,
    origin: Indices | None,
    axes: Indices | None,
) -> ExtendedReals:
    shape, values = flatten(image, "the image")
    element_shape, entries = flatten(heights, "the heights")
    if not values:
        return nest(shape, [])
    fuzzy_image = nest(shape, [_into_unit_interval(value) for value in values])
    element = nest(element_shape, [_into_unit_interval(entry) for entry in entries])
    _, result = flatten(operator(fuzzy_image, element, _LOGIC, origin=origin, axes=axes), "result")
    return nest(shape, [_out_of_unit_interval(t) for t in result])


@documented
def additive_dilation(
    image: ArrayLike,
    heights: ArrayLike,
    *,
    origin: Indices | None = None,
    axes: Indices | None = None,
) -> ExtendedReals:
    """max over o of F(x - o) + G(o), with -inf + inf = -inf. Terms outside are left out.

    %(parameters)s

    Returns
    -------
    list
        Nested lists in the image's shape, of exact numbers and the two infinite floats.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.additive_dilation([0, 5, 0], [-1, 0, -1])
    [Fraction(4, 1), Fraction(5, 1), Fraction(4, 1)]
    """
    return _through_theta(morphology.dilation, image, heights, origin, axes)


@documented
def additive_erosion(
    image: ArrayLike,
    heights: ArrayLike,
    *,
    origin: Indices | None = None,
    axes: Indices | None = None,
) -> ExtendedReals:
    """min over o of F(x + o) - G(o), with inf - inf = inf. Terms outside are left out.

    %(parameters)s

    Returns
    -------
    list
        Nested lists in the image's shape, of exact numbers and the two infinite floats.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.additive_erosion([0, 5, 0], [-1, 0, -1])
    [Fraction(0, 1), Fraction(1, 1), Fraction(0, 1)]
    """
    return _through_theta(morphology.erosion, image, heights, origin, axes)
