"""Bounds on a connective that follow from what is known of its logic.

With a steep generator a value is closer to one of these than any precision could show.
"""

import math

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.sections import ConnectiveName, has_neutral, is_bounded_by_identity
from fuzzymorph.reference import Logic
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.rounding import Direction, to_float


def weight_rounding(connective: ConnectiveName) -> Direction:
    """The way to round a weight so that the bounds which follow from it stay true."""
    return "down" if connective == "disjunction" else "up"


def _beside_the_identity(
    neutral: Number, up: bool, a: Array, t: Array, ends: Array, top: int | None
) -> Array:
    """A generated uninorm raises t if a is above the neutral element, and lowers it if a is below.

    Its residuum does the opposite. Near 0 the change may be as small as t^2.
    """
    least_above = math.ceil(neutral * top) if top else to_float(neutral, t.dtype.name, "up")
    inside, sign = (t > 0) & (t < (top or 1)), 1 if up else -1
    beyond = t + sign if top else np.nextafter(t, t.dtype.type(2 * sign))
    outer = np.where(inside & (a > least_above), beyond, np.nan)
    inner = np.where(inside & (a < least_above), t, np.nan)
    low, high = (outer, inner) if up else (inner, outer)
    return np.array([np.fmax(ends[0], low), np.fmin(ends[1], high)])


def tightened(
    logic: Logic, connective: ConnectiveName, a: Array, t: Array, ends: Array, top: int | None
) -> Array:
    """Two rows of bounds on the results, made closer. NaN is no bound.

    All are floats of the image's dtype, or levels held as floats. Bounds are rounded as results.
    """
    known, (low, high) = logic.definition, ends
    generator = known.generator
    if generator is not None and generator.kind == "uninorm" and has_neutral(logic, connective):
        return _beside_the_identity(known.neutral, connective == "conjunction", a, t, ends, top)
    if not is_bounded_by_identity(logic, connective):
        return ends
    full = t.dtype.type(top or 1)
    least = full.dtype.type(1 if top else np.finfo(t.dtype).smallest_subnormal)
    nearly_full = full - 1 if top else np.nextafter(full, 0 * full)
    is_strict = generator is not None and generator.at_zero is None
    if connective == "conjunction":
        high = np.fmin(high, np.minimum(a, t))
        low = np.fmax(low, least * (is_strict & (a > 0) & (t > 0)))
    elif connective == "disjunction":
        low = np.fmax(low, np.maximum(a, t))
        high = np.fmin(high, np.where(is_strict & (a < full) & (t < full), nearly_full, full))
    else:
        is_below_one = known.archimedean and known.implication is known.residuum
        low = np.fmax(low, t)
        high = np.fmin(high, np.where(is_below_one & (t < a), nearly_full, full))
    return np.array([low, high])
