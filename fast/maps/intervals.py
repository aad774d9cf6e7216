"""Interval arithmetic on arrays. An interval array has the lower ends in row 0, the upper in 1.

NaN means that nothing is known, and every comparison with it leaves the matter in doubt.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
from mpmath import libmp

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.branches import Branch, Region
from fuzzymorph.fast.maps.expressions import Expression, Mobius
from fuzzymorph.reference.formulas.nodes import Node
from fuzzymorph.reference.reals.enclosure import TooCoarse, enclose

# Where there is a long double, its range carries powers like 0.01^200 that float64 loses.
PRECISIONS: tuple[Any, ...] = (np.float64,)
if np.finfo(np.longdouble).maxexp > np.finfo(np.float64).maxexp:  # pragma: no branch
    PRECISIONS += (np.longdouble,)

_OUTWARD = np.array([[-1.0], [1.0]])
FUNCTION_ULPS = 4  # what numpy promises of its least accurate SIMD routines
_INCREASING = {
    "exp": np.exp,
    "expm1": np.expm1,
    "log": np.log,
    "log1p": np.log1p,
    "tan": np.tan,
    "atan": np.arctan,
}


def widened(ends: Array, ulps: int = 1) -> Array:
    info = np.finfo(ends.dtype)
    margin: Array = np.abs(ends)
    margin *= ulps * info.eps
    margin += info.smallest_normal
    margin *= _OUTWARD
    margin += ends
    return margin


def _end(value: Any, dtype: Any, upper: bool) -> Any:
    info = np.finfo(dtype)
    direction = libmp.round_ceiling if upper else libmp.round_floor
    negative, digits, exponent, length = libmp.mpf_pos(value, min(info.nmant + 1, 64), direction)
    away_from_zero = upper != bool(negative)
    if exponent + length <= info.minexp:
        size = info.smallest_normal * away_from_zero
    elif exponent + length >= info.maxexp:
        size = np.inf if away_from_zero else info.max / 2
    else:
        size = np.ldexp(dtype(np.uint64(int(digits))), int(exponent))
    return -size if negative else size


@lru_cache(maxsize=4096)
def _constant(node: Node[str], dtype: np.dtype) -> Array:
    ends = np.full((2, 1), np.nan, dtype)
    for bits in (128, 1024):
        try:
            low, high = enclose(node.args[0], bits)
        except TooCoarse:
            continue
        ends[:, 0] = _end(low, dtype.type, False), _end(high, dtype.type, True)
        if ends[1, 0] <= widened(ends[[0, 0]], 2)[1, 0]:
            break
    return ends


class IntervalEvaluation:
    """The formulas of a region on intervals of pixel values. Call under np.errstate."""

    def __init__(self, pixels: Array) -> None:
        self._pixels = pixels
        self._known: dict[Node[str], Array] = {}
        self.singular = np.zeros(pixels.shape[1], bool)  # a pole or the end of a domain was met

    def of(self, x: Expression | Node[str]) -> Array:
        if not isinstance(x, Node):
            x = x.formula if isinstance(x, Mobius) else Node("const", (x,))
        return np.broadcast_to(self._value(x), self._pixels.shape)

    def branches(self, region: Region) -> Iterator[tuple[Branch, Array, Array]]:
        """Each branch, with where it is surely taken and where it may be."""
        for branch in region.branches:
            sure, possible = np.ones((2, self._pixels.shape[1]), bool)
            for formula, sign in branch.guards:
                low, high = self._value(formula)
                above, below = low > 0, high < 0
                sure &= above if sign > 0 else below if sign < 0 else False
                possible &= ~below if sign > 0 else ~above if sign < 0 else ~(above | below)
            yield branch, sure, possible

    def sure_values(self, region: Region) -> Array:
        """NaN where the branch is in doubt."""
        values = np.full_like(self._pixels, np.nan)
        for branch, sure, _ in self.branches(region):
            if branch.leaf is not None and sure.any():
                np.copyto(values, self.of(branch.leaf), where=sure)
        return values

    def hull(self, region: Region) -> Array:
        """Holds the value whichever branch is taken."""
        hull: Array = np.full_like(self._pixels, np.inf) * -_OUTWARD
        for branch, _, possible in self.branches(region):
            low, high = (np.nan, np.nan) if branch.leaf is None else self.of(branch.leaf)
            np.minimum(hull[0], low, out=hull[0], where=possible)
            np.maximum(hull[1], high, out=hull[1], where=possible)
        return hull

    def _value(self, node: Node[str]) -> Array:
        if node.op == "pixel":
            return self._pixels
        if node.op == "const":
            return _constant(node, self._pixels.dtype)
        if node not in self._known:
            self._known[node] = self._compute(node.op, *map(self._value, node.args))
        return self._known[node]

    def _compute(self, op: str, *operands: Array) -> Array:
        x, y = operands[0], operands[-1]
        if op in _INCREASING:
            return widened(_INCREASING[op](self._within_domain(op, x)), FUNCTION_ULPS)
        if op == "neg":
            return -x[::-1]
        if op == "add":
            return widened(x + y)
        if op == "both":
            return np.array([np.fmax(x[0], y[0]), np.fmin(x[1], y[1])])
        if op == "div":
            pole = ~((y[0] > 0) | (y[1] < 0))
            self.singular |= pole
            y = np.where(pole, np.nan, y)
        corners = (np.multiply if op == "mul" else np.divide)(x[:, None], y).reshape(4, -1)
        return widened(np.array([corners.min(axis=0), corners.max(axis=0)]))

    def _within_domain(self, op: str, x: Array) -> Array:
        """A branch is only taken inside its domain, so what lies outside may be cut off."""
        if op == "log":
            self.singular |= ~(x[0] > 0)
            return np.maximum(x, 0)
        if op == "log1p":
            return np.maximum(x, -1)
        if op == "tan":
            pole = ~(np.abs(x).max(axis=0) < np.pi / 2)
            self.singular |= pole
            return np.where(pole, np.nan, x)
        return x
