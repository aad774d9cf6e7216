"""Solves formulas for the residuum of a conjunction and the inverse of a generator.

[0, 1] is cut wherever the formula changes branch, and each piece is solved in closed form. Where
that fails, bisection gives a number that is still compared rigorously, but whose ties are assumed.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise, zip_longest
from typing import assert_never

from fuzzymorph.reference.formulas.bisection import bisected_supremum
from fuzzymorph.reference.formulas.functions import (
    ONE,
    PI,
    ZERO,
    Binary,
    Unary,
    Value,
    atan,
    evaluate,
    exp,
    log,
    power,
    sqrt,
    tan,
)
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import Symbolic, trace
from fuzzymorph.reference.reals.uncertain import current_replay

# (low, high, formula): an open interval of t, and the formula without branches that holds on it.
Piece = tuple[Value, Value, Formula]
Polynomial = list[Value]


class _NoClosedForm(Exception):
    pass


def _times(p: Polynomial, q: Polynomial) -> Polynomial:
    terms: Polynomial = [ZERO] * (len(p) + len(q) - 1)
    for i, x in enumerate(p):
        for j, y in enumerate(q):
            terms[i + j] = terms[i + j] + x * y
    return terms


def _plus(p: Polynomial, q: Polynomial, factor: Value) -> Polynomial:
    return [x + factor * y for x, y in zip_longest(p, q, fillvalue=ZERO)]


class _Solver:
    """Works on formulas in the unknown t, with every other variable given."""

    def __init__(self, given: Mapping[str, Value]) -> None:
        self.given = given

    def at(self, formula: Formula, t: Value = ZERO) -> Value:
        return evaluate(formula, {**self.given, "t": t})

    def pieces(self, formula: Formula, low: Value, high: Value) -> Iterator[Piece]:
        """The formula's pieces between `low` and `high`, from right to left."""
        if "t" not in formula.variables:
            yield low, high, formula
            return
        op, args = formula.op, formula.args
        match op:
            case "var" | "const" | "undefined":
                yield low, high, formula
            case "require":
                yield from self.pieces(args[1], low, high)
            case "if":
                for start, end, holds in self._truth(args[0], low, high):
                    yield from self.pieces(args[1] if holds else args[2], start, end)
            case "min" | "max":
                takes_first = Formula("le", args if op == "min" else args[::-1])
                yield from self.pieces(Formula("if", (takes_first, *args)), low, high)
            case "exp" | "log" | "tan" | "atan":
                for start, end, operand in self.pieces(args[0], low, high):
                    yield start, end, Formula(op, (operand,))
            case "add" | "sub" | "mul" | "div" | "pow" | "lt" | "le" | "eq" | "ne":
                for start, end, first in self.pieces(args[0], low, high):
                    for inner_start, inner_end, second in self.pieces(args[1], start, end):
                        yield inner_start, inner_end, Formula(op, (first, second))
            case _:
                assert_never(op)

    def _truth(
        self, condition: Formula, low: Value, high: Value
    ) -> Iterator[tuple[Value, Value, bool]]:
        """The intervals, from right to left, inside which the condition does not change."""
        if "t" not in condition.variables:
            yield low, high, self.at(condition)
            return
        for start, end, branchless in self.pieces(condition, low, high):
            roots = self.roots(Formula("sub", branchless.args), ZERO)
            inside = sorted((root for root in roots if start < root < end), reverse=True)
            for right, left in pairwise([end, *inside, start]):
                if len(inside) < 2 or left < right:
                    yield left, right, self.at(branchless, (left + right) / 2)

    def supremum(self, condition: Formula, monotone: bool) -> Value:
        for _, end, holds in self._truth(condition, ZERO, ONE):
            # Without monotonicity the supremum may be a lone point.
            if holds or (not monotone and self.at(condition, end)):
                return end
        return ZERO

    def roots(self, formula: Formula, target: Value) -> list[Value]:
        """The isolated t at which a formula without branches equals the target."""
        if "t" not in formula.variables:
            return []
        if formula.op == "var":
            return [target]
        unknown = [arg for arg in formula.args if "t" in arg.variables]
        if formula.op in ("add", "sub") and [arg.op for arg in unknown] == ["log", "log"]:
            inside = tuple(arg.args[0] for arg in unknown)
            return self.roots(Formula("mul" if formula.op == "add" else "div", inside), exp(target))
        if len(unknown) == 2:
            numerator, denominator = self._ratio(formula)
            return _polynomial_roots(_plus(numerator, denominator, -target))
        return [
            root for value in self._undo(formula, target) for root in self.roots(unknown[0], value)
        ]

    def _undo(self, formula: Formula, y: Value) -> list[Value]:
        """What the one operand that holds t must be, for the formula to equal y."""
        on_left = "t" in formula.args[0].variables
        other: Value = self.at(formula.args[on_left]) if len(formula.args) == 2 else None
        match formula.op:
            case "exp":
                return [log(y)] if y > 0 else []
            case "log":
                return [exp(y)]
            case "tan":
                return [atan(y)]
            case "atan":
                return [tan(y)] if abs(y) < PI / 2 else []
            case "add":
                return [y - other]
            case "sub":
                return [y + other if on_left else other - y]
            case "mul":
                return [y / other] if other != 0 else []
            case "div":
                if on_left:
                    return [y * other]
                return [other / y] if y != 0 else []
            case "pow":
                if on_left:
                    return _bases(y, other)
                return [log(y) / log(other)] if y > 0 and other > 0 and other != 1 else []
            case "var" | "const" | "undefined" | "if" | "require" | "min" | "max":
                raise AssertionError("a leaf or a branch has no inverse")
            case "lt" | "le" | "eq" | "ne":
                raise AssertionError("a condition has no inverse")
            case _:
                assert_never(formula.op)

    def _ratio(self, formula: Formula) -> tuple[Polynomial, Polynomial]:
        """The formula as a quotient of polynomials in t."""
        if "t" not in formula.variables:
            return [self.at(formula)], [ONE]
        op, args = formula.op, formula.args
        if op == "pow" and args[1] is Formula("const", (Fraction(2),)):
            op, args = "mul", (args[0], args[0])
        match op:
            case "var":
                return [ZERO, ONE], [ONE]
            case "add" | "sub":
                (p, q), (r, s) = map(self._ratio, args)
                return _plus(_times(p, s), _times(r, q), 1 if op == "add" else -1), _times(q, s)
            case "mul":
                (p, q), (r, s) = map(self._ratio, args)
                return _times(p, r), _times(q, s)
            case "div":
                (p, q), (r, s) = map(self._ratio, args)
                return _times(p, s), _times(q, r)
            case _:
                # Bisection is sound for every other operation, so a new one needs no case here.
                raise _NoClosedForm


def _bases(y: Value, exponent: Value) -> list[Value]:
    """The x with x^exponent = y."""
    if exponent == 0:
        return []
    if y == 0:
        return [ZERO] if exponent > 0 else []
    whole = isinstance(exponent, Fraction) and exponent.denominator == 1
    if y < 0:
        return [-power(-y, 1 / exponent)] if whole and exponent % 2 else []
    root = power(y, 1 / exponent)
    return [root, -root] if whole and exponent % 2 == 0 else [root]


def _polynomial_roots(coefficients: Polynomial) -> list[Value]:
    while coefficients and coefficients[-1] == 0:
        coefficients = coefficients[:-1]
    match coefficients:
        case [] | [_]:
            return []
        case [c, b]:
            return [-c / b]
        case [c, b, a]:
            discriminant = b * b - 4 * a * c
            if discriminant < 0:
                return []
            return [(side * sqrt(discriminant) - b) / (2 * a) for side in (1, -1)]
    raise _NoClosedForm


class _Traced:
    """A function's formula, traced when first needed. A replay of rounding has its own."""

    def __init__(self, function: Callable[..., Value], *names: str) -> None:
        self._function, self._names = function, names
        self._formulas: dict[bool, Formula | None] = {}

    def __call__(self) -> Formula | None:
        uncertain = current_replay.get() == "rounding"
        if uncertain not in self._formulas:
            self._formulas[uncertain] = trace(self._function, *self._names)
        return self._formulas[uncertain]


def residuum_of(conjunction: Binary, monotone: bool) -> Binary:
    """(a, s) -> sup {t : conjunction(a, t) <= s}, which is 0 if no t qualifies."""
    traced = _Traced(conjunction, "a", "t")

    def residuum(a: Value, s: Value) -> Value:
        if conjunction(a, ONE) <= s:
            return ONE
        if (formula := traced()) is not None:
            try:
                at_most = Formula("le", (formula, Formula("var", ("s",))))
                return _Solver({"a": a, "s": s}).supremum(at_most, monotone)
            except _NoClosedForm:
                pass
        return bisected_supremum(conjunction, formula, a, s, monotone)

    return residuum


def inverse_of(function: Unary, increasing: bool) -> Unary:
    """The inverse of a strictly monotone function on [0, 1]. Inside a jump it is the jump's t."""
    traced = _Traced(function, "t")
    sign = 1 if increasing else -1

    def rising(_: Value, t: Value) -> Value:
        return function(t) if increasing else -function(t)

    def inverse(y: Value) -> Value:
        if (formula := traced()) is not None:
            solver = _Solver({})
            try:
                pieces = []
                for low, high, branchless in solver.pieces(formula, ZERO, ONE):
                    for root in solver.roots(branchless, y):
                        if low <= root <= high:
                            return root
                    pieces.append((low, high))
                if not isinstance(y, Symbolic):
                    for (low, high), (start, _) in pairwise(pieces):
                        sides = function((start + low) / 2), function((low + high) / 2)
                        if min(sides) < y < max(sides):
                            return low
                raise ArithmeticError("the function never takes this value")
            except _NoClosedForm:
                formula = Formula("mul", (Formula("const", (Fraction(sign),)), formula))
        return bisected_supremum(rising, formula, ZERO, sign * y, monotone=False)

    return inverse


def fixed_point_of(decreasing: Unary) -> Value:
    """sup {t : t <= f(t)}, which is the fixed point if f has one."""
    return residuum_of(lambda _, t: t - decreasing(t), monotone=False)(ZERO, ZERO)
