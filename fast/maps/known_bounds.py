"""Bounds on a connective that follow from what is known of its logic.

With a steep generator a value is closer to one of these than any precision could show.
"""

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.sections import ConnectiveName, is_bounded_by_identity
from fuzzymorph.reference import Logic
from fuzzymorph.reference.reals.rounding import Direction


def weight_rounding(connective: ConnectiveName) -> Direction:
    """The way to round a weight so that the bounds which follow from it stay true."""
    return "down" if connective == "disjunction" else "up"


def tightened(
    logic: Logic, connective: ConnectiveName, a: Array, t: Array, ends: Array, top: int | None
) -> Array:
    """Two rows of bounds on the results, made closer. NaN is no bound.

    All are floats of the image's dtype, or levels held as floats. Bounds are rounded as results.
    """
    known, (low, high) = logic.definition, ends
    if not is_bounded_by_identity(logic, connective):
        return ends
    full = t.dtype.type(top or 1)
    least = full.dtype.type(1 if top else np.finfo(t.dtype).smallest_subnormal)
    nearly_full = full - 1 if top else np.nextafter(full, 0 * full)
    generator = known.generator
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
