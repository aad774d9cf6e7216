"""The values that a user's function runs on. They build a formula, yet behave as its floats would.

Where a float raises an error or becomes infinite, so do they, on a branch of their own. The user's
`except`, `isnan` or `np.where` then meets what it would meet in an ordinary call.
"""

from __future__ import annotations

import math
import numbers
import operator
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn, Self

from fuzzymorph.reference.callables.rules import RULES, Singular
from fuzzymorph.reference.callables.session import Iterates, current_session
from fuzzymorph.reference.formulas.functions import evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import (
    ROUNDS,
    STEPS,
    NeedsFloat,
    Symbolic,
    Untraceable,
    as_formula,
    stop,
)
from fuzzymorph.reference.reals import Real, reduction
from fuzzymorph.reference.reals.rounding import simplest_fraction

_MOST_OPERATIONS, _MOST_GROWTH = 5000, 2000
_LARGEST_CONSTANT_BITS, _LARGEST_CONSTANT_FORM = 4096, 200
_COMPARISONS = {
    "less": operator.lt,
    "less_equal": operator.le,
    "greater": operator.gt,
    "greater_equal": operator.ge,
    "equal": operator.eq,
    "not_equal": operator.ne,
}
_LOGICAL = ("logical_and", "logical_or", "logical_not", "logical_xor")
_EXTREMA = ("minimum", "maximum", "fmin", "fmax")
_ARRAY_ATTRIBUTES = ("shape", "ndim", "size", "item", "copy", "clip", "min", "max", "sum", "ravel")


class NotReal(ArithmeticError, TypeError):
    """Python's `**` gives a complex number here, which the next comparison would refuse."""


def numpy() -> Any:
    """The module, if anyone has imported it. The reference itself never does."""
    return sys.modules.get("numpy")


def is_array(x: object) -> bool:
    return numpy() is not None and isinstance(x, numpy().ndarray)


def is_numpy(x: object) -> bool:
    """Whether it follows numpy's rules, by which an error is an infinity or NaN."""
    if isinstance(x, Traced):
        return x.numpy
    return numpy() is not None and isinstance(raw(x), numpy().generic)


def is_float(x: object) -> bool:
    return isinstance(x, float) or (numpy() is not None and isinstance(x, numpy().floating))


def is_finite(x: Any) -> bool:
    return not is_float(x) or math.isfinite(x)


def raw(x: Any) -> Any:
    """A constant as the user's function has it."""
    return x.raw if isinstance(x, Constant) else x


def scalar(x: Any) -> Any:
    """The entry of an array with no axes."""
    return x[()] if is_array(x) and x.ndim == 0 else x


def formula_of(x: Any) -> Formula:
    if isinstance(x, Constant) and x.formula is not None:
        return x.formula
    x = raw(x)
    if is_float(x):
        # A float32 is read as the float64 that stands for the same simple fraction.
        dtype = x.dtype.name if is_numpy(x) and x.dtype.itemsize < 8 else None
        return current_session.get().read(float(simplest_fraction(float(x), dtype) if dtype else x))
    return as_formula(x.item() if is_numpy(x) else x)


def with_rules(x: Any, of_numpy: bool) -> Any:
    """A number as `np.float64(x)` or `float(x)` gives it."""
    if isinstance(x, Symbolic):
        return Traced(x.formula, of_numpy)
    converted = numpy().float64(raw(x)) if of_numpy else float(raw(x))
    if not math.isfinite(converted):
        return converted
    return Constant(converted, formula_of(x) if isinstance(x, Fraction | Constant) else None)


def apply(name: str, function: Callable[..., Any], *operands: Any, of_numpy: bool = False) -> Any:
    """`function(*operands)`, with its exact value by the rule of that name."""
    operands = tuple(map(scalar, operands))
    if any(isinstance(x, Symbolic) for x in operands):
        return _on_grades(name, function, operands, of_numpy)
    result = function(*map(raw, operands))
    if isinstance(result, Real):
        return Traced(as_formula(result))
    if not is_float(result) or not math.isfinite(result) or current_session.get(None) is None:
        return result
    if not all(isinstance(x, numbers.Real) and is_finite(x) for x in operands):
        return Constant(result)
    try:
        exact = _by_rule(name, operands)
    except (Singular, ArithmeticError):
        return Constant(result)
    return Constant(result, exact if isinstance(exact, Formula) and _is_small(exact) else None)


def _is_small(constant: Formula) -> bool:
    """An iteration on constants could double their digits at each step."""
    value = constant.args[0]
    if isinstance(value, Fraction):
        return value.denominator.bit_length() <= _LARGEST_CONSTANT_BITS
    return not isinstance(value, Real) or reduction.size(value) <= _LARGEST_CONSTANT_FORM


def _by_rule(name: str, operands: tuple[Any, ...]) -> Formula | float:
    session = current_session.get()
    session.operations += 1
    if session.operations > _MOST_OPERATIONS:
        stop(Iterates())
    session.in_operation = True
    try:
        result = RULES[name](*(Symbolic(formula_of(x)) for x in operands))
    finally:
        session.in_operation = False
    if isinstance(result, float):
        return result
    formula = as_formula(result)
    if session.growth(formula) > _MOST_GROWTH:
        stop(Iterates())
    return formula if formula.variables else as_formula(evaluate(formula, {}))


def _on_grades(
    name: str, function: Callable[..., Any], operands: tuple[Any, ...], of_numpy: bool
) -> Any:
    if not all(map(is_finite, operands)):
        return _at_infinity(name, function, operands)
    try:
        result = _by_rule(name, operands)
    except Singular as singular:
        if of_numpy:
            # By numpy's own division, so that np.errstate may turn it into an error.
            ieee = singular.result()
            return numpy().divide(0.0 if math.isnan(ieee) else math.copysign(1, ieee), 0.0)
        if function is operator.truediv:
            raise ZeroDivisionError("float division by zero") from None
        if function is operator.pow:
            raise (NotReal if math.isnan(singular.result()) else ZeroDivisionError)() from None
        if getattr(function, "__module__", None) == "math":
            raise ValueError("math domain error") from None
        raise ArithmeticError("outside a function's domain") from None
    if isinstance(result, float):
        return numpy().float64(result) if of_numpy else result
    return Traced(result, of_numpy)


def _at_infinity(name: str, function: Callable[..., Any], operands: tuple[Any, ...]) -> Any:
    """With an infinite or NaN operand, any float of the same kind can stand in for the grade."""
    grade = next(x for x in operands if isinstance(x, Symbolic))
    has_nan = any(x is not grade and math.isnan(x) for x in operands)
    if name in ("add", "subtract", "hypot", "logaddexp", *_EXTREMA) or (
        has_nan and name != "power"
    ):
        stand_in = 0.5
    elif grade == 0:
        stand_in = 0.0
    else:
        size = 0.5 if name != "power" or -1 < grade < 1 else 1.0 if abs(grade) == 1 else 2.5
        stand_in = size if grade > 0 else -size
    typed = numpy().float64(stand_in) if is_numpy(grade) else stand_in
    result = function(*(typed if x is grade else x for x in operands))
    passes_through = name in ("logaddexp", *_EXTREMA) and math.isfinite(result)
    return with_rules(grade, is_numpy(result)) if passes_through else result


def compare(function: Callable[[Any, Any], Any], x: Any, y: Any) -> Any:
    if is_finite(x) and is_finite(y) and any(isinstance(z, Symbolic) for z in (x, y)):
        holds = function(Symbolic(formula_of(x)), Symbolic(formula_of(y)))
    else:
        holds = function(*(0.0 if isinstance(z, Symbolic) else raw(z) for z in (x, y)))
    return numpy().bool_(holds) if is_numpy(x) or is_numpy(y) else holds


def objects(x: Any) -> Any:
    """Numbers or nested lists as an array that can hold grades."""
    return numpy().asarray(x, dtype=object)


def elementwise(function: Callable[..., Any], *operands: Any) -> Any:
    if not any(isinstance(x, list | tuple) or (is_array(x) and x.ndim) for x in operands):
        return function(*map(scalar, operands))
    result = numpy().frompyfunc(function, len(operands), 1)(*map(objects, operands))
    is_mask = all(isinstance(x, bool | numpy().bool_) for x in result.flat)
    return result.astype(bool) if is_mask else result


def call_ufunc(ufunc: Any, *operands: Any, out: Any = None, where: Any = True, **_: Any) -> Any:
    """One of numpy's elementwise functions. Its `dtype` and `casting` mean nothing here."""
    name = ufunc.__name__
    operands, (out, *_rest) = operands[: ufunc.nin], (*operands[ufunc.nin :], out)
    out = out[0] if isinstance(out, tuple) else out

    def at(wanted: Any, unchanged: Any, *point: Any) -> Any:
        if not wanted:
            return unchanged
        if name in RULES:
            return apply(name, ufunc, *point, of_numpy=True)
        if not any(isinstance(x, Symbolic) for x in point):
            return ufunc(*map(raw, point))
        if name in _COMPARISONS:
            return numpy().bool_(compare(_COMPARISONS[name], *point))
        if name in ("isnan", "isinf", "isfinite"):
            return ufunc(0.0)
        if name in _LOGICAL:
            return ufunc(*map(bool, point))
        is_step = name in ("floor", "ceil", "rint", "trunc", "remainder", "floor_divide")
        stop(Untraceable(STEPS) if is_step else NeedsFloat(ROUNDS))

    result = elementwise(at, where, out, *operands)
    if out is None:
        return result
    out[...] = objects(result)
    return out


def _is_operand(x: object) -> bool:
    return isinstance(x, Symbolic | Real | numbers.Real) or is_numpy(x)


def _binary(name: str, function: Callable[..., Any]) -> tuple[Any, Any]:
    def method(x: Any, y: Any) -> Any:
        if not (_is_operand(x) and _is_operand(y)):
            return NotImplemented
        x, y = (Traced(as_formula(z)) if isinstance(z, Real) else z for z in (x, y))
        if name in _COMPARISONS:
            return compare(function, x, y)
        return apply(name, function, x, y, of_numpy=is_numpy(x) or is_numpy(y))

    return method, lambda x, y: method(y, x)


def _unary(name: str, function: Callable[..., Any]) -> Any:
    return lambda x: apply(name, function, x, of_numpy=is_numpy(x))


class _Operators:
    __slots__ = ()
    __add__, __radd__ = _binary("add", operator.add)
    __sub__, __rsub__ = _binary("subtract", operator.sub)
    __mul__, __rmul__ = _binary("multiply", operator.mul)
    __truediv__, __rtruediv__ = _binary("divide", operator.truediv)
    __pow__, __rpow__ = _binary("power", operator.pow)
    __lt__, __gt__ = _binary("less", operator.lt)
    __le__, __ge__ = _binary("less_equal", operator.le)
    __eq__, __ne__ = _binary("equal", operator.eq)[0], _binary("not_equal", operator.ne)[0]
    __neg__, __pos__ = _unary("negative", operator.neg), _unary("positive", operator.pos)
    __abs__ = _unary("absolute", operator.abs)

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        if method == "__call__":
            return call_ufunc(ufunc, *operands, **options)
        return getattr(ufunc, method)(*map(objects, operands), **options)


class _Text(str):
    """A grade as text. It may be printed or put in a message, but has no digits to be read."""

    def _read(self, *_: Any) -> NoReturn:
        stop(NeedsFloat("reads a grade's digits: use arithmetic and comparisons alone"))

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __hash__ = __float__ = _read
    __len__ = __iter__ = __getitem__ = __contains__ = startswith = endswith = _read


class Traced(_Operators, Symbolic):
    """A grade, or a value computed from one. `numpy` tells whose rules it follows."""

    __slots__ = ("numpy",)
    __hash__ = Symbolic.__hash__

    def __init__(self, formula: Formula, numpy: bool = False) -> None:
        super().__init__(formula)
        self.numpy = numpy

    def __repr__(self) -> str:
        return _Text("<grade>")

    def __format__(self, _: str) -> str:
        return repr(self)

    def __getattr__(self, name: str) -> Any:
        if name == "real":
            return self
        if name == "astype" and self.numpy:
            return lambda dtype: self if numpy().dtype(dtype) == "float64" else dtype(self)
        if name in _ARRAY_ATTRIBUTES and self.numpy:
            return getattr(objects(self), name)
        if not name.startswith("_") and (hasattr(float, name) or hasattr(Fraction, name)):
            stop(Untraceable(f"asks a grade for its {name}: use arithmetic and comparisons alone"))
        raise AttributeError(f"a grade has no attribute {name!r}")


class Constant(_Operators, float):
    """A float of the user's code, with its exact value. Without one, that is read when needed."""

    __slots__ = ("formula", "raw")
    __hash__ = float.__hash__
    formula: Formula | None
    raw: Any

    def __new__(cls, raw: Any, formula: Formula | None = None) -> Self:
        self = super().__new__(cls, raw)
        self.raw, self.formula = raw, formula
        return self

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.raw, name)
