"""A formula on whole arrays of exact fractions, which settles the ties that intervals cannot."""

import math
import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple, assert_never

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.formulas.nodes import Formula

_LARGEST_EXPONENT = 16
_gcd = np.frompyfunc(math.gcd, 3, 1)


class Ratios(NamedTuple):
    """Arrays of Python's integers. A denominator is positive, or 0 where the value is unknown."""

    numerators: Array
    denominators: Array

    @classmethod
    def of(cls, numbers: Iterable[Fraction | float]) -> "Ratios":
        pairs = np.array([number.as_integer_ratio() for number in numbers], object)
        return cls(pairs[:, 0], pairs[:, 1])

    @property
    def known(self) -> Array:
        known: Array = self.denominators != 0
        return known

    def at(self, indices: Array) -> "Ratios":
        return Ratios(self.numerators[indices], self.denominators[indices])

    def only_where(self, valid: Array) -> "Ratios":
        return Ratios(self.numerators, np.where(valid, self.denominators, 0))


_UNKNOWN = Ratios(np.zeros(1, object), np.zeros(1, object))


def evaluate(formula: Formula, variables: Mapping[str, Ratios]) -> Ratios:
    """The formula's values: unknown where they are undefined, or need a root or a logarithm."""
    known: dict[Formula, Ratios] = {}

    def value_of(part: Formula) -> Ratios:
        if part not in known:
            known[part] = compute(part)
        return known[part]

    def compute(part: Formula) -> Ratios:
        args = part.args
        match part.op:
            case "var":
                return variables[args[0]]
            case "const":
                return Ratios.of(args) if isinstance(args[0], Fraction | int) else _UNKNOWN
            case "undefined" | "exp" | "log" | "tan" | "atan":
                return _UNKNOWN
            case "require" | "if":
                condition = value_of(args[0])
                true = condition.numerators != 0
                if true.all() or part.op == "require":
                    return value_of(args[1]).only_where(true & condition.known)
                chosen = _where(true, value_of(args[1]), value_of(args[2]))
                return chosen.only_where(condition.known)
            case "pow":
                return _power(value_of(args[0]), args[1])
            case "add" | "sub" | "mul" | "div":
                return _arithmetic(part.op, *map(value_of, args))
            case "min" | "max" | "lt" | "le" | "eq" | "ne":
                return _comparison(part.op, *map(value_of, args))
            case _:
                assert_never(part.op)

    return value_of(formula)


def _where(condition: Array, x: Ratios, y: Ratios) -> Ratios:
    return Ratios(*(np.where(condition, *parts) for parts in zip(x, y, strict=True)))


def _inverse(x: Ratios) -> Ratios:
    numerators = np.where(x.numerators < 0, -x.denominators, x.denominators)
    return Ratios(numerators, abs(x.numerators)).only_where(x.known)


def _power(x: Ratios, exponent: Formula) -> Ratios:
    number = exponent.args[0] if exponent.op == "const" else None
    power = int(number) if isinstance(number, Fraction | int) and number % 1 == 0 else 0
    if not 0 < abs(power) <= _LARGEST_EXPONENT:
        return _UNKNOWN
    return Ratios(*(part ** abs(power) for part in (x if power > 0 else _inverse(x))))


def _arithmetic(op: str, x: Ratios, y: Ratios) -> Ratios:
    y = _inverse(y) if op == "div" else y
    if op in ("mul", "div"):
        above = x.numerators * y.numerators
    else:
        above = getattr(operator, op)(x.numerators * y.denominators, y.numerators * x.denominators)
    below = x.denominators * y.denominators
    common = _gcd(above, below, below == 0)  # the third argument turns gcd(0, 0) into 1
    return Ratios(above // common, below // common)


def _comparison(op: str, x: Ratios, y: Ratios) -> Ratios:
    left, right = x.numerators * y.denominators, y.numerators * x.denominators
    known = x.known & y.known
    if op in ("min", "max"):
        return _where((left < right) == (op == "min"), x, y).only_where(known)
    return Ratios(getattr(operator, op)(left, right), known)
