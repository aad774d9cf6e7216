"""The functions that definitions are written in. They take exact and symbolic values alike."""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from fuzzymorph.reference.formulas.formula import Formula, Symbolic, node, require, symbolic_power
from fuzzymorph.reference.reals import Real, transcendental
from fuzzymorph.reference.reals.rounding import simplest_fraction

# A Fraction, a Real, or a Symbolic while a definition is being traced.
Value: TypeAlias = Any
Unary: TypeAlias = Callable[[Value], Value]
Binary: TypeAlias = Callable[[Value, Value], Value]

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)
PI = transcendental.pi()


def _exact(x: Value) -> Value:
    if isinstance(x, Fraction | Real):
        return x
    return simplest_fraction(x) if isinstance(x, float) else Fraction(x)


def _symbolic(x: Value, y: Value) -> bool:
    return isinstance(x, Symbolic) or isinstance(y, Symbolic)


def minimum(x: Value, y: Value) -> Value:
    """Like `min`, but one node of a formula rather than a branch."""
    return node("min", x, y) if _symbolic(x, y) else min(x, y)


def maximum(x: Value, y: Value) -> Value:
    return node("max", x, y) if _symbolic(x, y) else max(x, y)


def power(x: Value, y: Value) -> Value:
    """x to the power y, exactly; `**` on two Fractions would give a float. 0^0 is 1."""
    return symbolic_power(x, y) if _symbolic(x, y) else transcendental.power(_exact(x), _exact(y))


def sqrt(x: Value) -> Value:
    """The exact square root."""
    return power(x, HALF)


def exp(x: Value) -> Value:
    """The exact exponential."""
    return node("exp", x) if isinstance(x, Symbolic) else transcendental.exp(_exact(x))


def log(x: Value) -> Value:
    """The exact natural logarithm."""
    if not isinstance(x, Symbolic):
        return transcendental.log(_exact(x))
    require("lt", 0, x)
    return node("log", x)


def tan(x: Value) -> Value:
    """The exact tangent, for |x| < pi/2."""
    if not isinstance(x, Symbolic):
        return transcendental.tan(_exact(x))
    require("lt", abs(x), PI / 2)
    return node("tan", x)


def atan(x: Value) -> Value:
    """The exact arctangent."""
    return node("atan", x) if isinstance(x, Symbolic) else transcendental.atan(_exact(x))


OPERATIONS: dict[str, Callable[..., Value]] = {
    **{op: getattr(operator, op) for op in ("add", "sub", "mul", "lt", "le", "eq", "ne")},
    **{function.__name__: function for function in (exp, log, tan, atan)},
    "div": operator.truediv,
    "pow": power,
    "min": minimum,
    "max": maximum,
}


def evaluate(formula: Formula, values: Mapping[str, Value]) -> Value:
    """A formula's exact value. Raises ArithmeticError where its definition would."""
    known: dict[Formula, Value] = {}

    def value_of(part: Formula) -> Value:
        if part not in known:
            known[part] = compute(part.op, part.args)
        return known[part]

    def compute(op: str, args: tuple[Any, ...]) -> Value:
        if op == "var":
            return values[args[0]]
        if op == "const":
            return args[0]
        if op == "if":
            return value_of(args[1] if value_of(args[0]) else args[2])
        if op == "require":
            if any(isinstance(value, Symbolic) for value in values.values()):
                require(args[0].op, *map(value_of, args[0].args))
            elif not value_of(args[0]):
                zero = args[0].op == "ne"
                raise ArithmeticError("division by zero" if zero else "outside a function's domain")
            return value_of(args[1])
        if op == "undefined":
            raise ArithmeticError("the definition raises an error here")
        return OPERATIONS[op](*map(value_of, args))

    return value_of(formula)
