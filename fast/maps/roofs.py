"""Straight lines above functions, by which the kernels skip terms that cannot matter."""

import numpy as np

from fuzzymorph.fast.arrays import Array

Roof = tuple[float, float]  # a slope and an intercept
NO_ROOF: Roof = (0.0, np.inf)
_STEEPEST = 2.0**20
_FLOAT32_ERRORS = 2.0**-21  # the kernels evaluate a roof in float32


def raised(slope: float, intercept: float, largest: float) -> Roof:
    """A line lifted clear of rounding, for arguments up to `largest` in size."""
    if not (abs(slope) <= _STEEPEST and abs(intercept) <= _STEEPEST * largest):
        return NO_ROOF
    return slope, intercept + _FLOAT32_ERRORS * ((1 + abs(slope)) * largest + abs(intercept))


def roof_over(x: Array, y: Array) -> Roof:
    """A line above the points, sorted by x either way, that is low in their middle."""
    quarter = len(x) // 4
    run = x[-1 - quarter] - x[quarter]
    slope = float((y[-1 - quarter] - y[quarter]) / run) if run else 0.0
    return raised(slope, float((y - slope * x).max()), max(abs(float(x[0])), abs(float(x[-1])), 1))
