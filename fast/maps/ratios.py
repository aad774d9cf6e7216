"""Evaluating a rational formula exactly on arrays of weights and pixels, in Python's integers."""

import operator
from fractions import Fraction
from functools import lru_cache
from typing import assert_never

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.reference.formulas.nodes import Formula

Ratio = tuple[Array, Array]  # Python integers; a denominator is positive, or 0 where undefined
_LARGEST_WHOLE_POWER = 8


@lru_cache(maxsize=1 << 14)
def is_rational(node: Formula) -> bool:
    """Whether `Ratios` can evaluate the formula."""
    match node.op:
        case "var" | "undefined":
            return True
        case "const":
            return isinstance(node.args[0], Fraction)
        case "pow":
            base, exponent = node.args
            value = exponent.args[0] if exponent.op == "const" else None
            if not isinstance(value, Fraction) or value.denominator != 1:
                return False
            return 0 < abs(value) <= _LARGEST_WHOLE_POWER and is_rational(base)
        case "exp" | "log" | "tan" | "atan":
            return False
        case (
            "add"
            | "sub"
            | "mul"
            | "div"
            | "min"
            | "max"
            | "if"
            | "require"
            | "lt"
            | "le"
            | "eq"
            | "ne"
        ):
            return all(map(is_rational, node.args))
        case _:
            assert_never(node.op)


def ratios_of(values: Array, top: int | None) -> Ratio:
    """The exact ratios of levels 0..top, or of floats that are at most 1."""
    if top:
        return values.astype(np.int64).astype(object), np.full(len(values), top, object)
    fractions, exponents = np.frexp(values.astype(np.float64))
    return np.ldexp(fractions, 53).astype(np.int64).astype(object), 1 << (53 - exponents).astype(
        object
    )


class Ratios:
    """A formula that `is_rational`, in exact ratios. They are not reduced to lowest terms."""

    def __init__(self, weights: Ratio, pixels: Ratio) -> None:
        self._length = len(pixels[0])
        self._variables = {"a": weights, "t": pixels}
        self._known: dict[Formula, Ratio] = {}

    def of(self, node: Formula) -> Ratio:
        if node not in self._known:
            self._known[node] = self._compute(node)
        return self._known[node]

    def _compute(self, node: Formula) -> Ratio:
        op, args = node.op, node.args
        match op:
            case "var":
                return self._variables[args[0]]
            case "const" | "undefined":
                above, below = args[0].as_integer_ratio() if args else (0, 0)
                return np.full(self._length, above, object), np.full(self._length, below, object)
            case "if" | "require":
                (p, q), (r, s) = self.of(args[0]), self.of(args[1])
                u, v = self.of(args[2]) if op == "if" else (r, 0 * s)
                return np.where(p, r, u), np.where(q, np.where(p, s, v), 0)
            case "pow":
                (p, q), power = self.of(args[0]), int(args[1].args[0])
                p, q = (p, q) if power > 0 else (np.where(p < 0, -q, q), np.where(q, abs(p), 0))
                return p ** abs(power), q ** abs(power)
            case "mul":
                (p, q), (r, s) = map(self.of, args)
                return p * r, q * s
            case "div":
                (p, q), (r, s) = map(self.of, args)
                return np.where(r < 0, -p, p) * s, np.where(s, q * abs(r), 0)
            case "add" | "sub" | "min" | "max" | "lt" | "le" | "eq" | "ne":
                (p, q), (r, s) = map(self.of, args)
                combine = {"min": np.minimum, "max": np.maximum}.get(op) or getattr(operator, op)
                return combine(p * s, r * q), q * s
            case "exp" | "log" | "tan" | "atan":
                raise AssertionError(f"{node} is not rational")
            case _:
                assert_never(op)
