"""A formula on arrays of weights and of pixels alike: in intervals, and in exact ratios."""

import operator
from fractions import Fraction
from functools import lru_cache

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.maps.intervals import FUNCTION_ULPS, IntervalEvaluation, widened
from fuzzymorph.reference.formulas.formula import Formula

Ratio = tuple[Array, Array]  # Python integers; a denominator is positive, or 0 where undefined
_LARGEST_WHOLE_POWER = 8


class PointwiseIntervals(IntervalEvaluation):
    """Sums and zeros stay exact, since ties are common. A condition's ends are 0 or 1."""

    def __init__(self, weights: Array, pixels: Array) -> None:
        super().__init__(pixels)
        self._known = {Formula("var", ("a",)): weights, Formula("var", ("t",)): pixels}

    def _compute(self, op: str, *operands: Array) -> Array:
        if op == "undefined":
            return np.full_like(self._pixels, np.nan)
        x, y = np.broadcast_arrays(operands[0], operands[-1], self._pixels)[:2]
        if op in ("if", "require"):
            otherwise = operands[2] if op == "if" else np.nan
            return np.where(x[0] == 1, operands[1], np.where(x[1] == 0, otherwise, np.nan))
        if op in ("lt", "le", "eq", "ne"):
            return _truth(op, x, y)
        if op in ("min", "max"):
            return np.asarray(np.minimum(x, y) if op == "min" else np.maximum(x, y))
        if op in ("add", "sub"):
            y = y if op == "add" else -y[::-1]
            total = x + y
            return np.where((total - x == y) & (total - y == x), total, widened(total))
        if op == "pow":
            corners = np.power(np.where(x[0] >= 0, x, np.nan)[:, None], y).reshape(4, -1)
            result = widened(np.array([corners.min(axis=0), corners.max(axis=0)]), FUNCTION_ULPS)
            return np.where((x[1] == 0) & (x[0] == 0) & (y[0] > 0), 0, np.maximum(result, 0))
        result = super()._compute(op, *(x, y)[: len(operands)])
        if op in ("mul", "div"):
            zero = (x == 0).all(axis=0) | (y == 0).all(axis=0)
            result = np.where(zero & np.isfinite(result), 0, result)
        return result


def _truth(op: str, x: Array, y: Array) -> Array:
    if op in ("eq", "ne"):
        same, apart = (x == y[::-1]).all(axis=0), (x[1] < y[0]) | (y[1] < x[0])
        true, false = (same, apart) if op == "eq" else (apart, same)
    else:
        true, false = (x[1] < y[0], x[0] >= y[1]) if op == "lt" else (x[1] <= y[0], x[0] > y[1])
    return np.array([true, ~false], x.dtype)


@lru_cache(maxsize=1 << 14)
def is_rational(node: Formula) -> bool:
    """Whether `Ratios` can evaluate it."""
    if node.op in ("var", "const"):
        return isinstance(node.args[0], str | Fraction)
    if node.op == "pow":
        base, exponent = node.args
        value = exponent.args[0] if exponent.op == "const" else None
        whole = isinstance(value, Fraction) and value.denominator == 1
        return whole and 0 < abs(exponent.args[0]) <= _LARGEST_WHOLE_POWER and is_rational(base)
    return node.op not in ("exp", "log", "tan", "atan") and all(map(is_rational, node.args))


def ratios_of(values: Array, top: int | None) -> Ratio:
    """Levels of 0..top, or floats of at most 1."""
    if top:
        return values.astype(np.int64).astype(object), np.full(len(values), top, object)
    fractions, exponents = np.frexp(values.astype(np.float64))
    return np.ldexp(fractions, 53).astype(np.int64).astype(object), 1 << (53 - exponents).astype(
        object
    )


class Ratios:
    def __init__(self, weights: Ratio, pixels: Ratio) -> None:
        self._length = len(pixels[0])
        self._known = {Formula("var", ("a",)): weights, Formula("var", ("t",)): pixels}

    def of(self, node: Formula) -> Ratio:
        if node not in self._known:
            self._known[node] = self._compute(node)
        return self._known[node]

    def _compute(self, node: Formula) -> Ratio:
        op = node.op
        if op in ("const", "undefined"):
            above, below = node.args[0].as_integer_ratio() if node.args else (0, 0)
            return np.full(self._length, above, object), np.full(self._length, below, object)
        (p, q), (r, s) = self.of(node.args[0]), self.of(node.args[1])
        if op in ("if", "require"):
            u, v = self.of(node.args[2]) if op == "if" else (r, 0 * s)
            return np.where(p, r, u), np.where(q, np.where(p, s, v), 0)
        if op == "pow":
            power = int(node.args[1].args[0])
            p, q = (p, q) if power > 0 else (np.where(p < 0, -q, q), np.where(q, abs(p), 0))
            return p ** abs(power), q ** abs(power)
        if op == "mul":
            return p * r, q * s
        if op == "div":
            return np.where(r < 0, -p, p) * s, np.where(s, q * abs(r), 0)
        left, right = p * s, r * q
        combine = {"min": np.minimum, "max": np.maximum}.get(op) or getattr(operator, op)
        return combine(left, right), q * s
