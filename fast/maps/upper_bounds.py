"""Fitting the upper bounds, two lines each, by which the kernels prune terms."""

import numpy as np

from fuzzymorph.fast.arrays import Array

UpperBound = tuple[float, ...]  # the slope and the intercept of each line
NO_UPPER_BOUND: UpperBound = (0.0, np.inf) * 2
_STEEPEST = 2.0**20
_FLOAT32_ERRORS = 2.0**-21  # the kernels evaluate a bound in float32
_CANDIDATES = 12


def bounding_line(slope: float, intercept: float, largest: float) -> tuple[float, float]:
    """The line, raised to allow for rounding at arguments up to `largest` in size."""
    if not (abs(slope) <= _STEEPEST and abs(intercept) <= _STEEPEST * largest):
        return 0.0, np.inf
    return slope, intercept + _FLOAT32_ERRORS * ((1 + abs(slope)) * largest + abs(intercept))


def _best_slopes(x: Array, y: Array) -> list[float]:
    """Among the chords between neighbours and between the ends, the two that fit most tightly."""
    runs = np.append(np.diff(x), x[-1] - x[0])
    slopes = np.append(np.diff(y), y[-1] - y[0]) / np.where(runs == 0, 1, runs)
    lines = np.outer(slopes, x)
    lines += (y - lines).max(axis=1, keepdims=True)
    room = np.minimum(lines[:, None], lines).sum(axis=2)
    return [float(slopes[index]) for index in divmod(int(room.argmin()), len(slopes))]


def upper_bound_over(x: Array, y: Array) -> UpperBound:
    """Two lines that are each above all the points, which are sorted by x either way."""
    some = np.arange(_CANDIDATES + 1) * (len(x) - 1) // _CANDIDATES
    largest = max(abs(float(x[0])), abs(float(x[-1])), 1)
    first, second = (
        bounding_line(slope, float((y - slope * x).max()), largest)
        for slope in _best_slopes(x[some], y[some])
    )
    return first + second
