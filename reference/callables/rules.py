"""The functions of `math` and numpy in terms of a formula's operations, under numpy's names."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import inf, nan

from fuzzymorph.reference.formulas.functions import HALF, ONE, PI, ZERO, Value, log
from fuzzymorph.reference.formulas.tracing import Untraceable, as_formula, node, stop


class Singular(Exception):
    """A function has no real value here. `result()` is what numpy gives: an infinity or NaN."""

    def __init__(self, result: Callable[[], float] = lambda: nan) -> None:
        self.result = result


def _sign(x: Value) -> int:
    return 0 if x == 0 else 1 if x > 0 else -1


def _divide(x: Value, y: Value) -> Value:
    if y == 0:
        raise Singular(lambda: _sign(x) * inf)
    return node("div", x, y)


def _power(x: Value, y: Value) -> Value:
    exponent = as_formula(y)
    fixed = exponent.args[0] if exponent.op == "const" else None
    is_whole = isinstance(fixed, Fraction) and fixed.denominator == 1
    if is_whole and fixed in (0, 1):
        return x if fixed else ONE
    if not is_whole and x < 0:
        raise Singular
    if y < 0 and x == 0:
        raise Singular(lambda: inf)
    return node("pow", x, y)


def _log(x: Value) -> Value:
    if x <= 0:
        raise Singular(lambda: -inf if x == 0 else nan)
    return node("log", x)


def _sqrt(x: Value) -> Value:
    return _power(x, HALF)


def _exp(x: Value) -> Value:
    return node("exp", x)


def _atan(x: Value) -> Value:
    return node("atan", x)


def _centred(x: Value, period: Value) -> Value:
    """An angle brought to within half a period of 0."""
    if x > 3 * period / 2 or x < -3 * period / 2:
        stop(Untraceable("takes an angle beyond the first turn: reduce it first"))
    return x - period if x > period / 2 else x + period if x < -period / 2 else x


def _tan(x: Value) -> Value:
    x = _centred(x, PI)
    if x == PI / 2 or x == -PI / 2:
        # No float is a right angle, so Python gives a huge number here, and no error.
        return inf if x > 0 else -inf
    return node("tan", x)


def _by_half_angle(x: Value, at_pi: Value, numerator: Callable[[Value], Value]) -> Value:
    x = _centred(x, 2 * PI)
    if x == PI or x == -PI:
        return at_pi
    u = node("tan", x / 2)
    return node("div", numerator(u), 1 + _power(u, 2))


def _asin(x: Value) -> Value:
    return 2 * _atan(node("div", x, 1 + _sqrt(1 - _power(x, 2))))


def _tanh(x: Value) -> Value:
    return 1 - node("div", 2, _exp(2 * x) + 1)


def _atanh(x: Value) -> Value:
    return inf if x == 1 else _log(_divide(1 + x, 1 - x)) / 2


def _cbrt(x: Value) -> Value:
    return -_power(-x, Fraction(1, 3)) if x < 0 else _power(x, Fraction(1, 3))


# Each takes Symbolic operands, and raises Singular outside its domain.
RULES: dict[str, Callable[..., Value]] = {
    "add": lambda x, y: x + y,
    "subtract": lambda x, y: x - y,
    "multiply": lambda x, y: x * y,
    "divide": _divide,
    "reciprocal": lambda x: _divide(1, x),
    "negative": lambda x: -x,
    "positive": lambda x: x,
    **dict.fromkeys(("absolute", "fabs"), abs),
    "sign": _sign,
    "copysign": lambda x, y: -abs(x) if y < 0 else abs(x),
    "heaviside": lambda x, at_zero: at_zero if x == 0 else ONE if x > 0 else ZERO,
    **dict.fromkeys(("minimum", "fmin"), lambda x, y: node("min", x, y)),
    **dict.fromkeys(("maximum", "fmax"), lambda x, y: node("max", x, y)),
    **dict.fromkeys(("power", "float_power"), _power),
    "square": lambda x: _power(x, 2),
    "sqrt": _sqrt,
    "cbrt": _cbrt,
    "hypot": lambda x, y: _sqrt(_power(x, 2) + _power(y, 2)),
    "exp": _exp,
    "exp2": lambda x: node("pow", 2, x),
    "expm1": lambda x: _exp(x) - 1,
    "log": _log,
    "log2": lambda x: _log(x) / log(2),
    "log10": lambda x: _log(x) / log(10),
    "log1p": lambda x: _log(1 + x),
    "logaddexp": lambda x, y: _log(_exp(x) + _exp(y)),
    "sin": lambda x: _by_half_angle(x, ZERO, lambda u: 2 * u),
    "cos": lambda x: _by_half_angle(x, -ONE, lambda u: 1 - _power(u, 2)),
    "tan": _tan,
    "arcsin": _asin,
    "arccos": lambda x: PI / 2 - _asin(x),
    "arctan": _atan,
    "sinh": lambda x: (_exp(x) - _exp(-x)) / 2,
    "cosh": lambda x: (_exp(x) + _exp(-x)) / 2,
    "tanh": _tanh,
    "arcsinh": lambda x: _log(x + _sqrt(_power(x, 2) + 1)),
    "arctanh": _atanh,
    # These two are scipy.special's.
    "expit": lambda x: node("div", 1, 1 + _exp(-x)),
    "logit": lambda x: inf if x == 1 else _log(_divide(x, 1 - x)),
}
