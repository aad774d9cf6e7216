"""Interval arithmetic on formulas: the values and slopes that one can have on a box."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import Any, NamedTuple, assert_never

from fuzzymorph.reference.formulas.nodes import BinaryOp, Formula, FunctionOp
from fuzzymorph.reference.reals import Number, algebra
from fuzzymorph.reference.reals.constants import ROUNDING
from fuzzymorph.reference.reals.number import Atom, AtomKind
from fuzzymorph.reference.reals.uncertain import rational_bounds

_ZERO, _ONE = Fraction(0), Fraction(1)
_LARGEST_EXPONENT = 2000
_LARGEST_WHOLE_POWER = 256
_UNDERFLOW, _OVERFLOW = Fraction(1, 2**1020), Fraction(2**1020)
_BELOW_RIGHT_ANGLE = Fraction(15707963267948, 10**13)


class Span(NamedTuple):
    """An interval. Each end is a Fraction or an infinite float."""

    low: Any
    high: Any
    low_open: bool = False
    high_open: bool = False

    @classmethod
    def around(cls, number: Number) -> Span:
        bounds = rational_bounds(number)
        return EVERYTHING if bounds is None else cls(*bounds)

    @property
    def signs(self) -> set[int]:
        zero = (self.low, self.low_open) <= (0, False) and (self.high, not self.high_open) >= (0, 1)
        return {sign for sign, has in ((-1, self.low < 0), (0, zero), (1, self.high > 0)) if has}

    def negated(self) -> Span:
        return Span(-self.high, -self.low, self.high_open, self.low_open)

    def plus(self, other: Span) -> Span:
        low = -inf if -inf in (self.low, other.low) else self.low + other.low
        high = inf if inf in (self.high, other.high) else self.high + other.high
        return Span(low, high, self.low_open or other.low_open, self.high_open or other.high_open)

    def minus(self, other: Span) -> Span:
        return self.plus(other.negated())

    def times(self, other: Span) -> Span:
        return _spanning([_corner(*x, *y) for x in self._ends for y in other._ends])

    def reciprocal(self) -> Span:
        if self.low < 0:
            return EVERYTHING if self.high > 0 else self.negated().reciprocal().negated()
        if self.high == 0:
            return EVERYTHING
        low = _ZERO if self.high == inf else 1 / self.high
        return Span(low, 1 / self.low if self.low else inf, self.high_open, self.low_open)

    def union(self, other: Span) -> Span:
        return _spanning([*self._ends, *other._ends])

    def within(self, other: Span) -> Span:
        """The common part. If there is none no point is concerned, and any answer is true."""
        low, low_open = max(self._ends[0], other._ends[0])
        high, closed = min((x.high, not x.high_open) for x in (self, other))
        common = Span(low, high, low_open, not closed)
        return common if low < high or (low == high and closed and not low_open) else self

    def least(self, other: Span) -> Span:
        low, low_open = min(self._ends[0], other._ends[0])
        high, closed = min((x.high, not x.high_open) for x in (self, other))
        return Span(low, high, low_open, not closed)

    @property
    def _ends(self) -> tuple[tuple[Any, bool], tuple[Any, bool]]:
        return (self.low, self.low_open), (self.high, self.high_open)


EVERYTHING = Span(-inf, inf, True, True)
UNIT = Span(_ZERO, _ONE)
_POSITIVE = Span(_ZERO, inf, True, True)
_NAUGHT, _UNITY = Span(_ZERO, _ZERO), Span(_ONE, _ONE)
# The signs of left - right for which a condition holds.
HOLDS_AT = {"lt": {-1}, "le": {-1, 0}, "eq": {0}, "ne": {-1, 1}}


def _corner(x: Any, x_open: bool, y: Any, y_open: bool) -> tuple[Any, bool]:
    if x == 0 or y == 0:
        return _ZERO, (x != 0 or x_open) and (y != 0 or y_open)
    if inf in (abs(x), abs(y)):
        return inf if (x > 0) == (y > 0) else -inf, True
    return x * y, x_open or y_open


def _spanning(ends: list[tuple[Any, bool]]) -> Span:
    low, low_open = min(ends)
    high, closed = max((value, not is_open) for value, is_open in ends)
    return Span(low, high, low_open, not closed)


def _at(function: FunctionOp, x: Any) -> Span:
    """The function at one end of a span, or its limit there."""
    if x == (1 if function == "log" else 0):
        return _UNITY if function == "exp" else _NAUGHT
    if function == "exp" and abs(x) > _LARGEST_EXPONENT:
        return Span(_OVERFLOW, inf) if x > 0 else Span(_ZERO, _UNDERFLOW)
    if function == "log" and not 0 < x < inf:
        return Span(_ZERO, inf) if x > 0 else Span(-inf, _ZERO)
    if function == "tan" and abs(x) > _BELOW_RIGHT_ANGLE:
        return Span(_ONE, inf) if x > 0 else Span(-inf, -_ONE)
    if abs(x) == inf:
        return Span(_ONE, Fraction(2)) if x > 0 else Span(Fraction(-2), -_ONE)
    kind: AtomKind = function
    return Span.around(algebra.from_atom(Atom(kind, x)))


def _increasing(function: FunctionOp, x: Span) -> Span:
    low, high = _at(function, x.low).low, _at(function, x.high).high
    return Span(low, high, x.low_open or low == -inf, x.high_open or high == inf)


def _power(x: Span, y: Span) -> Span:
    if y.low == y.high and y.low.denominator == 1 and abs(y.low) <= _LARGEST_WHOLE_POWER:
        n = abs(y.low.numerator)
        if n == 0:
            return _UNITY
        ends = [(x.low**n, x.low_open), (x.high**n, x.high_open)]
        whole = _spanning(ends + [(_ZERO, False)] * (x.low < 0 < x.high))
        return whole if y.low > 0 else whole.reciprocal()
    if x.low < 0 and not (y.low == y.high and y.low.denominator > 1):
        return EVERYTHING
    at_zero = _NAUGHT if y.signs == {1} else UNIT
    if x.high <= 0:
        return at_zero
    positive = _increasing("exp", y.times(_increasing("log", x.within(_POSITIVE))))
    return positive.union(at_zero) if 0 in x.signs else positive


def _operate(op: BinaryOp | FunctionOp, x: Span, y: Span = _NAUGHT) -> Span:
    match op:
        case "add":
            return x.plus(y)
        case "sub":
            return x.minus(y)
        case "mul":
            return x.times(y)
        case "div":
            return x.times(y.reciprocal())
        case "pow":
            return _power(x, y)
        case "min":
            return x.least(y)
        case "max":
            return x.negated().least(y.negated()).negated()
        case "exp" | "log" | "tan" | "atan":
            return _increasing(op, x)
        case _:
            assert_never(op)


def _rounded(x: Span) -> Span:
    """The span with all that floats could make of it. They hold 0, 1 and 1/2 exactly."""
    if x.low == x.high and 2 * x.low in (0, 1, 2):
        return x
    wider = x.times(Span(1 - ROUNDING, 1 + ROUNDING)).plus(Span(-_UNDERFLOW, _UNDERFLOW))
    return Span(
        -inf if wider.low < -_OVERFLOW else wider.low, inf if wider.high > _OVERFLOW else wider.high
    )


class Spans:
    """What formulas can be where they have a value, given the spans of some of their parts.

    With `rounding`, the spans also hold what a computation in floats could give.
    """

    def __init__(
        self, known: Mapping[Formula, Span], rounding: bool = False, variable: str = "t"
    ) -> None:
        self.known, self.rounding, self.variable = known, rounding, variable
        self.may_be_undefined = False
        self._spans: dict[Formula, Span] = {}
        self._slopes: dict[Formula, Span | None] = {}

    def of(self, formula: Formula) -> Span:
        if formula not in self._spans:
            span = self._compute(formula).within(self.known.get(formula, EVERYTHING))
            self._spans[formula] = _rounded(span) if self.rounding else span
        return self._spans[formula]

    def truth(self, condition: Formula) -> bool | None:
        """Whether a condition holds on the whole box, or nowhere on it. None if it is not known."""
        left, right = map(self.of, condition.args)
        outcomes = {sign in HOLDS_AT[condition.op] for sign in left.minus(right).signs}
        return outcomes.pop() if len(outcomes) == 1 else None

    def may_be_defined(self, formula: Formula) -> bool:
        if formula.op not in ("if", "require"):
            return formula.op != "undefined"
        holds = self.truth(formula.args[0])
        branches = zip((True, False), formula.args[1:], strict=False)
        return any(self.may_be_defined(part) for taken, part in branches if holds in (taken, None))

    def _compute(self, formula: Formula) -> Span:
        args = formula.args
        match formula.op:
            case "var":
                return EVERYTHING
            case "const":
                return Span.around(args[0])
            case "undefined":
                self.may_be_undefined = True
                return EVERYTHING
            case "require":
                self.may_be_undefined |= not self.truth(args[0])
                return self.of(args[1])
            case "if":
                holds = self.truth(args[0])
                if holds is None:
                    return self.of(args[1]).union(self.of(args[2]))
                return self.of(args[1] if holds else args[2])
            case "lt" | "le" | "eq" | "ne":
                raise TypeError("a condition has no span")
            case "pow" if args[1].op == "const":
                return _power(self.of(args[0]), Span.around(args[1].args[0]))
            case op:
                return _operate(op, *map(self.of, args))

    def slope(self, formula: Formula) -> Span | None:
        """The derivative in `variable`, or None if the formula may jump."""
        if self.variable not in formula.variables:
            return _NAUGHT
        if formula not in self._slopes:
            self._slopes[formula] = self._differentiate(formula)
        return self._slopes[formula]

    def _differentiate(self, formula: Formula) -> Span | None:
        args = formula.args
        match formula.op:
            case "var":
                return _UNITY
            case "require":
                return self.slope(args[1])
            case "if":
                holds = self.truth(args[0])
                return None if holds is None else self.slope(args[1] if holds else args[2])
            case "const" | "undefined" | "lt" | "le" | "eq" | "ne":
                raise TypeError("only a value that depends on the variable has a slope")
            case op:
                first, second = self.slope(args[0]), self.slope(args[-1])
                if first is None or second is None:
                    return None
                return self._chain_rule(op, formula, first, second)

    def _chain_rule(
        self, op: BinaryOp | FunctionOp, formula: Formula, dx: Span, dy: Span
    ) -> Span | None:
        x, y, value = self.of(formula.args[0]), self.of(formula.args[-1]), self.of(formula)
        match op:
            case "add" | "sub":
                return _operate(op, dx, dy)
            case "mul":
                return dx.times(y).plus(dy.times(x))
            case "div":
                return None if 0 in y.signs else dx.minus(value.times(dy)).times(y.reciprocal())
            case "pow":
                if 0 in x.signs and y.signs != {1}:
                    return None
                by_base = y.times(_power(x, y.minus(_UNITY))).times(dx)
                return by_base.plus(value.times(_increasing("log", x)).times(dy))
            case "min" | "max":
                first_is_less = self.truth(Formula("le", formula.args))
                if first_is_less is None:
                    return dx.union(dy)
                return dx if first_is_less == (op == "min") else dy
            case "exp":
                return value.times(dx)
            case "log":
                return x.reciprocal().times(dx)
            case "tan":
                return _UNITY.plus(_power(value, _UNITY.plus(_UNITY))).times(dx)
            case "atan":
                return _UNITY.plus(_power(x, _UNITY.plus(_UNITY))).reciprocal().times(dx)
            case _:
                assert_never(op)
