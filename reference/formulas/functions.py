"""The exact functions that definitions are written in, and the evaluation of a formula."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias, assert_never, cast, get_args

from fuzzymorph.reference.annotations import Scalar
from fuzzymorph.reference.docstrings import docstring_filler
from fuzzymorph.reference.formulas.nodes import Formula, StrictOp
from fuzzymorph.reference.formulas.tracing import Symbolic, node, require, symbolic_power
from fuzzymorph.reference.reals import Number, Real, transcendental
from fuzzymorph.reference.reals.rounding import simplest_fraction

# A Fraction, a Real, or a Symbolic while a definition is being traced.
Value: TypeAlias = Any
Unary: TypeAlias = Callable[[Value], Value]
Binary: TypeAlias = Callable[[Value, Value], Value]

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)
PI = transcendental.pi()

_TEXTS = {
    "x": """number
        A float stands for the simplest fraction that rounds to it.""",
    "y": """number
        The exponent. It must be a whole number if x is negative.""",
    "returns": """
        Returns
        -------
        Fraction or Real
            The exact value. Outside the function's domain, ArithmeticError is raised.""",
}
_documented = docstring_filler(_TEXTS)


def _exact(x: Value) -> Number:
    if isinstance(x, Fraction | Real):
        return x
    return simplest_fraction(x) if isinstance(x, float) else Fraction(x)


def _as_number(x: Symbolic) -> Number:
    """While a definition is traced, a Symbolic stands in for each of its numbers."""
    return cast(Number, x)


def _symbolic(x: Value, y: Value) -> bool:
    return isinstance(x, Symbolic) or isinstance(y, Symbolic)


def minimum(x: Value, y: Value) -> Value:
    """Like `min`, but one node of a formula rather than a branch."""
    return node("min", x, y) if _symbolic(x, y) else min(x, y)


def maximum(x: Value, y: Value) -> Value:
    return node("max", x, y) if _symbolic(x, y) else max(x, y)


@_documented
def power(x: Scalar, y: Scalar) -> Number:
    """x to the power y, exactly; `**` on two Fractions would give a float. 0^0 is 1.

    %(parameters)s

    %(returns)s

    Examples
    --------
    >>> from fractions import Fraction
    >>> from fuzzymorph import reference
    >>> reference.power(8, Fraction(2, 3))
    Fraction(4, 1)
    """
    if _symbolic(x, y):
        return _as_number(symbolic_power(x, y))
    return transcendental.power(_exact(x), _exact(y))


@_documented
def sqrt(x: Scalar) -> Number:
    """The exact square root.

    %(parameters)s

    %(returns)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> print(reference.sqrt(8))
    2*2^(1/2)
    """
    return power(x, HALF)


@_documented
def exp(x: Scalar) -> Number:
    """The exact exponential.

    %(parameters)s

    %(returns)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.exp(2 * reference.log(3))
    Fraction(9, 1)
    """
    if isinstance(x, Symbolic):
        return _as_number(node("exp", x))
    return transcendental.exp(_exact(x))


@_documented
def log(x: Scalar) -> Number:
    """The exact natural logarithm.

    %(parameters)s

    %(returns)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.log(8) / reference.log(2)
    Fraction(3, 1)
    """
    if not isinstance(x, Symbolic):
        return transcendental.log(_exact(x))
    require("lt", 0, x)
    return _as_number(node("log", x))


@_documented
def tan(x: Scalar) -> Number:
    """The exact tangent, for |x| < pi/2.

    %(parameters)s

    %(returns)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.tan(reference.atan(0.2))
    Fraction(1, 5)
    """
    if not isinstance(x, Symbolic):
        return transcendental.tan(_exact(x))
    require("lt", abs(x), PI / 2)
    return _as_number(node("tan", x))


@_documented
def atan(x: Scalar) -> Number:
    """The exact arctangent.

    %(parameters)s

    %(returns)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> print(reference.atan(1))
    1/4*pi
    """
    if isinstance(x, Symbolic):
        return _as_number(node("atan", x))
    return transcendental.atan(_exact(x))


def _function_of(op: StrictOp) -> Callable[..., Value]:
    match op:
        case "add" | "sub" | "mul" | "lt" | "le" | "eq" | "ne":
            function: Callable[..., Value] = getattr(operator, op)
            return function
        case "div":
            return operator.truediv
        case "pow":
            return power
        case "min":
            return minimum
        case "max":
            return maximum
        case "exp":
            return exp
        case "log":
            return log
        case "tan":
            return tan
        case "atan":
            return atan
        case _:
            assert_never(op)


OPERATIONS: dict[str, Callable[..., Value]] = {op: _function_of(op) for op in get_args(StrictOp)}


def evaluate(formula: Formula, values: Mapping[str, Value]) -> Value:
    """A formula's exact value. Raises ArithmeticError where its definition would."""
    known: dict[Formula, Value] = {}

    def value_of(part: Formula) -> Value:
        if part not in known:
            known[part] = compute(part)
        return known[part]

    def compute(part: Formula) -> Value:
        args = part.args
        match part.op:
            case "var":
                return values[args[0]]
            case "const":
                return args[0]
            case "if":
                return value_of(args[1] if value_of(args[0]) else args[2])
            case "require":
                if any(isinstance(value, Symbolic) for value in values.values()):
                    require(args[0].op, *map(value_of, args[0].args))
                elif not value_of(args[0]):
                    zero = args[0].op == "ne"
                    cause = "division by zero" if zero else "outside a function's domain"
                    raise ArithmeticError(cause)
                return value_of(args[1])
            case "undefined":
                raise ArithmeticError("the definition raises an error here")
            case _:
                # The annotation makes mypy report an operation that no case handles.
                strict: StrictOp = part.op
                return OPERATIONS[strict](*map(value_of, args))

    return value_of(formula)
