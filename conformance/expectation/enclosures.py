"""A formula on whole arrays in interval arithmetic, which settles most terms cheaply."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, NamedTuple, assert_never

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.formulas.nodes import Formula, StrictOp

# On x86 this has 11 bits more than float64. Elsewhere more terms stay in doubt, and that is all.
WIDE = np.longdouble
_EPSILON = max(np.finfo(WIDE).eps, WIDE(2) ** -63)
_TINY = np.finfo(WIDE).tiny
_LIBRARY_ERROR = 16  # epsilons: several times what numpy and C libraries state for exp, log and pow
_INCREASING = {"exp": np.exp, "log": np.log, "tan": np.tan, "atan": np.arctan}


class Enclosure(NamedTuple):
    """Bounds on exact values, with NaN for none. A condition is 1 if true and 0 if false."""

    low: Array
    high: Array

    def only_where(self, valid: Array) -> "Enclosure":
        if valid.all():
            return self
        return Enclosure(np.where(valid, self.low, np.nan), np.where(valid, self.high, np.nan))


_UNKNOWN = Enclosure(np.array(np.nan, WIDE), np.array(np.nan, WIDE))


def enclose(formula: Formula, variables: Mapping[str, Enclosure]) -> Enclosure:
    """Bounds on the formula. There are none where a branch is in doubt or a value is undefined."""
    known: dict[Formula, Enclosure] = {}

    def value_of(part: Formula) -> Enclosure:
        if part not in known:
            known[part] = compute(part)
        return known[part]

    def compute(part: Formula) -> Enclosure:
        match part.op:
            case "var":
                return variables[part.args[0]]
            case "const":
                return _constant(part)
            case "undefined":
                return _UNKNOWN
            case "require":
                return value_of(part.args[1]).only_where(value_of(part.args[0]).low == 1)
            case "if":
                condition = value_of(part.args[0])
                true, false = condition.low == 1, condition.high == 0
                if true.all() or false.all():
                    return value_of(part.args[1 if true.all() else 2])
                ends = zip(value_of(part.args[1]), value_of(part.args[2]), strict=True)
                return Enclosure(*(np.where(true, *end) for end in ends)).only_where(true | false)
            case _:
                strict: StrictOp = part.op
                return _apply(strict, value_of(part.args[0]), value_of(part.args[-1]))

    with np.errstate(all="ignore"):
        return value_of(formula)


@lru_cache(maxsize=1024)
def _constant(node: Formula) -> Enclosure:
    number = node.args[0]
    if not (number == 0 or 2**-900 < abs(number) < 2**900):
        return _UNKNOWN
    head = float(number)
    value = np.array(WIDE(head) + WIDE(float(number - Fraction(head))))
    is_float = isinstance(number, Fraction | int) and number == Fraction(head)
    return Enclosure(value, value) if is_float else widened(value, value)


def widened(low: Array, high: Array, epsilons: float = 2) -> Enclosure:
    """Bounds that allow for the rounding of both ends."""
    error = epsilons * _EPSILON
    return Enclosure(low - (abs(low) * error + _TINY), high + (abs(high) * error + _TINY))


def _apply(op: StrictOp, x: Enclosure, y: Enclosure) -> Enclosure:
    match op:
        case "add":
            return Enclosure(_sum(x.low, y.low, -1), _sum(x.high, y.high, 1))
        case "sub":
            return Enclosure(_sum(x.low, -y.high, -1), _sum(x.high, -y.low, 1))
        case "mul":
            return _corners(np.multiply, x, y, 2)
        case "div":
            return _corners(np.divide, x, y, 2).only_where((y.low > 0) | (y.high < 0))
        case "pow":
            valid = (x.low > 0) | ((x.low == 0) & (y.low > 0))
            # Powers of 0 and 1 are exact. They give all the zeros of a nilpotent t-norm.
            is_fixed = (x.low == x.high) & ((x.low == 0) | (x.low == 1)) & (y.low <= y.high)
            ends = _corners(np.power, x, y, _LIBRARY_ERROR)
            return Enclosure(*(np.where(is_fixed, x.low, end) for end in ends)).only_where(valid)
        case "min" | "max":
            extreme = np.minimum if op == "min" else np.maximum
            return Enclosure(extreme(x.low, y.low), extreme(x.high, y.high))
        case "exp" | "log" | "tan" | "atan":
            image = widened(_INCREASING[op](x.low), _INCREASING[op](x.high), _LIBRARY_ERROR)
            return image.only_where(np.maximum(-x.low, x.high) < 1.5707) if op == "tan" else image
        case "lt":
            return Enclosure(x.high < y.low, ~(x.low >= y.high))
        case "le":
            return Enclosure(x.high <= y.low, ~(x.low > y.high))
        case "eq" | "ne":
            same, apart = (x.high <= y.low) & (y.high <= x.low), (x.high < y.low) | (y.high < x.low)
            return Enclosure(same, ~apart) if op == "eq" else Enclosure(apart, ~same)
        case _:
            assert_never(op)


def _sum(x: Array, y: Array, direction: int) -> Array:
    """An exact sum is not widened, so that a tie between sums is seen as one."""
    total = x + y
    is_exact = (total - x == y) & (total - y == x)
    return np.where(is_exact, total, total + abs(total) * (2 * direction * _EPSILON))


def _corners(function: Any, x: Enclosure, y: Enclosure, epsilons: float) -> Enclosure:
    """Bounds on a function that is monotone in each argument."""
    firsts, seconds = (each[: 1 if each.low is each.high else 2] for each in (x, y))
    values = [function(first, second) for first in firsts for second in seconds]
    return widened(reduce(np.minimum, values), reduce(np.maximum, values), epsilons)
