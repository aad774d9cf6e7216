"""Interval arithmetic on arrays. An interval array has the lower ends in row 0, the upper in 1.

NaN means that nothing is known, and every comparison with it leaves the matter in doubt.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Literal, TypeAlias, assert_never

import numpy as np
from mpmath import libmp

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.branches import Branch, Region
from fuzzymorph.fast.maps.expressions import Expression, IntervalFormula, Mobius
from fuzzymorph.reference.formulas.nodes import FunctionOp, Node
from fuzzymorph.reference.reals.enclosure import TooCoarse, enclose

# Where there is a long double, its range carries powers like 0.01^200 that float64 loses.
PRECISIONS: tuple[Any, ...] = (np.float64,)
if np.finfo(np.longdouble).maxexp > np.finfo(np.float64).maxexp:  # pragma: no branch
    PRECISIONS += (np.longdouble,)

_OUTWARD = np.array([[-1.0], [1.0]])
_FUNCTION_ULPS = 4  # numpy's error bound for its least accurate SIMD routines
_IncreasingOp: TypeAlias = Literal[FunctionOp, "expm1", "log1p"]


def widened(ends: Array, ulps: int = 1) -> Array:
    """The intervals moved outward by enough to cover so many rounding errors."""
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
def constant_interval(node: Node[str], dtype: np.dtype) -> Array:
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


def _from_corners(operation: np.ufunc, x: Array, y: Array, ulps: int = 1) -> Array:
    """For an operation that is monotone in each operand, so that its extremes are at corners."""
    corners = operation(x[:, None], y).reshape(4, -1)
    return widened(np.array([corners.min(axis=0), corners.max(axis=0)]), ulps)


class IntervalArithmetic:
    """Operations on `count` intervals at once, which note where they meet a singularity."""

    def __init__(self, count: int) -> None:
        self.singular = np.zeros(count, bool)  # a pole or the end of a domain was met

    def product(self, x: Array, y: Array) -> Array:
        return _from_corners(np.multiply, x, y)

    def quotient(self, x: Array, y: Array) -> Array:
        pole = ~((y[0] > 0) | (y[1] < 0))
        self.singular |= pole
        return _from_corners(np.divide, x, np.where(pole, np.nan, y))

    def power(self, x: Array, y: Array) -> Array:
        result = _from_corners(np.power, np.where(x[0] >= 0, x, np.nan), y, _FUNCTION_ULPS)
        return np.where((x[1] == 0) & (x[0] == 0) & (y[0] > 0), 0, np.maximum(result, 0))

    def function(self, op: _IncreasingOp, x: Array) -> Array:
        """A branch is only taken inside its domain, so what lies outside may be cut off."""
        match op:
            case "exp":
                ends = np.exp(x)
            case "expm1":
                ends = np.expm1(x)
            case "log":
                self.singular |= ~(x[0] > 0)
                ends = np.log(np.maximum(x, 0))
            case "log1p":
                ends = np.log1p(np.maximum(x, -1))
            case "tan":
                pole = ~(np.abs(x).max(axis=0) < np.pi / 2)
                self.singular |= pole
                ends = np.tan(np.where(pole, np.nan, x))
            case "atan":
                ends = np.arctan(x)
            case _:
                assert_never(op)
        return widened(ends, _FUNCTION_ULPS)


class IntervalEvaluation(IntervalArithmetic):
    """The formulas of a region on intervals of pixel values. Call under np.errstate."""

    def __init__(self, pixels: Array) -> None:
        super().__init__(pixels.shape[1])
        self._pixels = pixels
        self._known: dict[IntervalFormula, Array] = {}

    def of(self, x: Expression) -> Array:
        formula = x.formula if isinstance(x, Mobius) else IntervalFormula("const", (x,))
        return np.broadcast_to(self._value(formula), self._pixels.shape)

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
        """The region's values, or NaN where it is not sure which branch is taken."""
        values = np.full_like(self._pixels, np.nan)
        for branch, sure, _ in self.branches(region):
            if branch.leaf is not None and sure.any():
                np.copyto(values, self.of(branch.leaf), where=sure)
        return values

    def hull(self, region: Region) -> Array:
        """Intervals that hold the value whichever branch is taken."""
        hull: Array = np.full_like(self._pixels, np.inf) * -_OUTWARD
        for branch, _, possible in self.branches(region):
            low, high = (np.nan, np.nan) if branch.leaf is None else self.of(branch.leaf)
            np.minimum(hull[0], low, out=hull[0], where=possible)
            np.maximum(hull[1], high, out=hull[1], where=possible)
        return hull

    def _value(self, node: IntervalFormula) -> Array:
        if node in self._known:
            return self._known[node]
        operands = [] if node.op == "const" else list(map(self._value, node.args))
        match node.op:
            case "pixel":
                value = self._pixels
            case "const":
                value = constant_interval(node, self._pixels.dtype)
            case "neg":
                value = -operands[0][::-1]
            case "add":
                value = widened(operands[0] + operands[1])
            case "mul":
                value = self.product(*operands)
            case "div":
                value = self.quotient(*operands)
            case "exp" | "expm1" | "log" | "log1p" | "tan" | "atan":
                value = self.function(node.op, *operands)
            case "both":
                x, y = operands
                value = np.array([np.fmax(x[0], y[0]), np.fmin(x[1], y[1])])
            case _:
                assert_never(node.op)
        self._known[node] = value
        return value
