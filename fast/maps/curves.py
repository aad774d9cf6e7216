"""Polynomials that bound a curved region from outside, one for each small cell of pixel values.

Intervals prove that a cell holds no branch, pole or end of a domain. The polynomial's error is
then measured at the points between its nodes, where it is largest, and doubled.
"""

from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.records import CURVE_CELLS, CURVE_COLUMNS, CURVE_DEGREE
from fuzzymorph.fast.maps.branches import Region
from fuzzymorph.fast.maps.intervals import PRECISIONS, IntervalEvaluation

# Chebyshev points moved to short fractions, so that they are exact. Nodes are at even places.
_SAMPLES = np.array([0, 3, 12, 26, 44, 64, 84, 102, 116, 125, 128]) / 128
_NODES = _SAMPLES[::2]
_RELATIVE_ERROR = 2.0**-22  # so that small values keep their leading digits too
_NEGLIGIBLE = 1e-300
_EPSILON = np.finfo(np.float64).eps


def _interpolated(values: Array) -> Array:
    """The coefficients through each column of values at the nodes, by divided differences."""
    table = values.copy()
    for order in range(1, CURVE_DEGREE + 1):
        gaps = _NODES[order:] - _NODES[:-order]
        table[order:] = (table[order:] - table[order - 1 : -1]) / gaps[:, None]
    for first in range(CURVE_DEGREE - 1, -1, -1):
        for power in range(first, CURVE_DEGREE):
            table[power] -= _NODES[first] * table[power + 1]
    return table


def _fit(region: Region, cells: Array, sign: int, dtype: Any) -> tuple[Array, Array]:
    """Coefficients and an upper bound for sign * value, and the largest error that they allow."""
    whole = IntervalEvaluation(np.array([cells, cells + 1], dtype) / CURVE_CELLS)
    smooth = np.isfinite(whole.sure_values(region)).all(axis=0) & ~whole.singular
    ceiling = np.nextafter((sign * whole.hull(region)).max(axis=0).astype(np.float64), np.inf)

    points = ((cells + _SAMPLES[:, None]) / CURVE_CELLS).ravel()
    ends = sign * IntervalEvaluation(np.array([points, points], dtype)).sure_values(region)
    ends = ends.reshape(2, len(_SAMPLES), -1)
    coefficients = _interpolated(ends.mean(axis=0)[::2].astype(np.float64))
    fitted = np.polynomial.polynomial.polyval(_SAMPLES, coefficients).T
    missed = np.abs(ends - fitted).max(axis=(0, 1))
    rounding = 4 * _EPSILON * np.abs(coefficients).sum(axis=0) + _NEGLIGIBLE / 8
    # Only a constant or the identity fits exactly. The kernel is exact on those, so no margin.
    margin = np.where(missed == 0, 0, 2 * missed.astype(np.float64) + rounding)
    coefficients[0] += margin

    values = sign * ends
    in_range = (values.max(axis=0) >= 0).all(axis=0) & (values.min(axis=0) <= 1).all(axis=0)
    precise = margin <= _RELATIVE_ERROR * np.abs(ends).min(axis=(0, 1)) + _NEGLIGIBLE
    error = np.where(smooth & in_range & precise, 2 * margin, np.inf)
    return np.vstack([coefficients, ceiling]).T, error


def curve_rows(region: Region, cells: Array, sign: int, tolerance: float) -> Array:
    """The kernel's table for these cells. NaN marks those with no polynomial good enough."""
    rows = np.full((len(cells), CURVE_COLUMNS), np.nan)
    lacking = np.arange(len(cells))
    with np.errstate(all="ignore"):
        for dtype in PRECISIONS:
            if len(lacking):
                found, error = _fit(region, cells[lacking], sign, dtype)
                good = error <= tolerance
                rows[lacking[good]] = found[good]
                rows[lacking, -1] = np.fmin(rows[lacking, -1], found[:, -1])
                lacking = lacking[~good]
    return rows
