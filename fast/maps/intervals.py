"""Interval arithmetic on arrays. An interval array has the lower ends in row 0, the upper in 1.

NaN means that nothing is known, and every comparison with it leaves the matter in doubt.
"""

from functools import lru_cache
from typing import Any, Literal, TypeAlias, assert_never

import numpy as np
from mpmath import libmp

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.branches import Branch
from fuzzymorph.fast.maps.expressions import IntervalFormula, Mobius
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


def _from_corners(operation: np.ufunc, x: Array, y: Array) -> Array:
    """For an operation that is monotone in each operand, so that its extremes are at corners."""
    corners = operation(x[:, None], y).reshape(4, -1)
    return widened(np.array([corners.min(axis=0), corners.max(axis=0)]))


def _quotient(x: Array, y: Array) -> Array:
    return _from_corners(np.divide, x, np.where((y[0] > 0) | (y[1] < 0), y, np.nan))


def _increasing(op: _IncreasingOp, x: Array) -> Array:
    """A branch is only taken inside its domain, so what lies outside may be cut off."""
    match op:
        case "exp":
            ends = np.exp(x)
        case "expm1":
            ends = np.expm1(x)
        case "log":
            ends = np.log(np.maximum(x, 0))
        case "log1p":
            ends = np.log1p(np.maximum(x, -1))
        case "tan":
            ends = np.tan(np.where(np.abs(x).max(axis=0) < np.pi / 2, x, np.nan))
        case "atan":
            ends = np.arctan(x)
        case _:
            assert_never(op)
    return widened(ends, _FUNCTION_ULPS)


class IntervalEvaluation:
    """The formulas of a region on intervals of pixel values. Call under np.errstate."""

    def __init__(self, pixels: Array) -> None:
        self._pixels = pixels
        self._known: dict[IntervalFormula, Array] = {}

    def of(self, x: Mobius) -> Array:
        return np.broadcast_to(self._value(x.formula), self._pixels.shape)

    def surely_taken(self, branch: Branch) -> Array:
        sure = np.ones(self._pixels.shape[1], bool)
        for formula, sign in branch.guards:
            low, high = self._value(formula)
            sure &= low > 0 if sign > 0 else high < 0 if sign < 0 else False
        return sure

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
                value = _from_corners(np.multiply, *operands)
            case "div":
                value = _quotient(*operands)
            case "exp" | "expm1" | "log" | "log1p" | "tan" | "atan":
                value = _increasing(node.op, *operands)
            case "both":
                x, y = operands
                value = np.array([np.fmax(x[0], y[0]), np.fmin(x[1], y[1])])
            case _:
                assert_never(node.op)
        self._known[node] = value
        return value
