"""Expressions in the pixel value, with the constants folded exactly.

Every expression is (a x + b) / (c x + d), where x is the pixel value or a function of another
expression. Folding in this form cancels what floats would get wrong, such as 1 - (1 - t).
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from fuzzymorph.fast.caching import cached_property
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.functions import ONE, ZERO
from fuzzymorph.reference.formulas.nodes import FunctionOp, Node
from fuzzymorph.reference.reals import Number

AtomOp: TypeAlias = Literal["pixel", "add", "mul", FunctionOp]
# `both` holds two forms of one value, each accurate where the other is not.
IntervalOp: TypeAlias = Literal[AtomOp, "const", "neg", "div", "expm1", "log1p", "both"]


class IntervalFormula(Node[IntervalOp]):
    """An expression written out in the form that keeps interval arithmetic tight."""

    __slots__ = ()


def equals(number: Number, rational: int) -> bool:
    """False for any Real, because deciding whether one is rational could take long."""
    return isinstance(number, Fraction) and number == rational


def _node(op: IntervalOp, *operands: IntervalFormula | Number) -> IntervalFormula:
    return IntervalFormula(
        op, tuple(x if isinstance(x, IntervalFormula) else _constant(x) for x in operands)
    )


def _constant(number: Number) -> IntervalFormula:
    return IntervalFormula("const", (number,))


def _affine(factor: Number, x: IntervalFormula, addend: Number) -> IntervalFormula:
    if equals(factor, 0):
        return _constant(addend)
    if not equals(factor, 1):
        x = _node("neg", x) if equals(factor, -1) else _node("mul", factor, x)
    return x if equals(addend, 0) else _node("add", x, addend)


@dataclass(frozen=True, eq=False)
class Atom:
    """The pixel value, or `op` of other expressions."""

    op: AtomOp
    operands: tuple[Mobius, ...] = ()

    @cached_property
    def formula(self) -> IntervalFormula:
        plain = _node(self.op, *(operand.formula for operand in self.operands))
        if self.op != "log":
            return plain
        return _node("both", plain, _node("log1p", self.operands[0].plus(-ONE).formula))

    def affine(self, factor: Number, addend: Number) -> IntervalFormula:
        plain = _affine(factor, self.formula, addend)
        if self.op != "exp" or equals(addend, 0) or equals(factor, 0):
            return plain
        near_one = _node("expm1", self.operands[0].formula)
        return _node("both", plain, _affine(factor, near_one, factor + addend))


@dataclass(frozen=True, eq=False)
class Mobius:
    """(a x + b) / (c x + d) of an atom x. If c is 0, then d is 1."""

    atom: Atom
    a: Number = ONE
    b: Number = ZERO
    c: Number = ZERO
    d: Number = ONE

    @property
    def is_affine(self) -> bool:
        return equals(self.c, 0)

    @property
    def is_rational(self) -> bool:
        """Whether the atom is the pixel value itself and the coefficients are rational."""
        numbers = (self.a, self.b, self.c, self.d)
        return self.atom is PIXEL.atom and all(isinstance(x, Fraction) for x in numbers)

    @cached_property
    def formula(self) -> IntervalFormula:
        numerator = self.atom.affine(self.a, self.b)
        if self.is_affine:
            return numerator
        denominator = self.atom.affine(self.c, self.d)
        quotient = _node("div", numerator, denominator)
        if equals(self.a, 0):
            return quotient
        whole = self.a / self.c
        rest = _node("div", self.b - whole * self.d, denominator)
        return _node("both", quotient, _node("add", rest, whole))

    def plus(self, k: Number) -> Mobius:
        if self.is_affine:
            return Mobius(self.atom, self.a, self.b + k)
        return Mobius(self.atom, self.a + k * self.c, self.b + k * self.d, self.c, self.d)


Expression: TypeAlias = Mobius | Number
PIXEL = Mobius(Atom("pixel"))


def _mobius(atom: Atom, a: Number, b: Number, c: Number, d: Number) -> Expression:
    if equals(c, 0):
        a, b = (a, b) if equals(d, 1) else (a / d, b / d)
        return b if equals(a, 0) else Mobius(atom, a, b)
    return a / c if equals(a * d - b * c, 0) else Mobius(atom, a, b, c, d)


def _ratio(first: tuple[Number, Number], second: tuple[Number, Number]) -> Number | None:
    """The constant quotient of two affine forms, if they have one."""
    if not equals(first[0] * second[1] - first[1] * second[0], 0):
        return None
    return first[1] / second[1] if equals(second[0], 0) else first[0] / second[0]


def add(x: Expression, y: Expression) -> Expression:
    if not isinstance(x, Mobius):
        return y.plus(x) if isinstance(y, Mobius) else x + y
    if not isinstance(y, Mobius):
        return x.plus(y)
    if x.atom.formula is y.atom.formula and (k := _ratio((x.c, x.d), (y.c, y.d))) is not None:
        return _mobius(x.atom, x.a + k * y.a, x.b + k * y.b, x.c, x.d)
    return Mobius(Atom("add", (x, y)))


def multiply(x: Expression, y: Expression) -> Expression:
    if not isinstance(x, Mobius):
        return multiply(y, x) if isinstance(y, Mobius) else x * y
    if not isinstance(y, Mobius):
        return _mobius(x.atom, x.a * y, x.b * y, x.c, x.d)
    if x.atom.formula is y.atom.formula:
        for first, second in ((x, y), (y, x)):
            if (k := _ratio((second.a, second.b), (first.c, first.d))) is not None:
                return _mobius(x.atom, k * first.a, k * first.b, second.c, second.d)
    return Mobius(Atom("mul", (x, y)))


def subtract(x: Expression, y: Expression) -> Expression:
    return add(x, Mobius(y.atom, -y.a, -y.b, y.c, y.d) if isinstance(y, Mobius) else -y)


def reciprocal(x: Expression) -> Expression:
    return _mobius(x.atom, x.c, x.d, x.a, x.b) if isinstance(x, Mobius) else 1 / x


def divide(x: Expression, y: Expression) -> Expression:
    return multiply(x, reciprocal(y))


def apply(op: FunctionOp, x: Expression) -> Expression:
    """The function of an expression, cancelled against its inverse where possible."""
    if not isinstance(x, Mobius):
        value: Number = functions.OPERATIONS[op](x)
        return value
    if x.is_affine:
        pair = op, x.atom.op
        if pair == ("exp", "log") and (equals(x.a, 1) or equals(x.a, -1)):
            inner = x.atom.operands[0]
            return multiply(inner if equals(x.a, 1) else reciprocal(inner), functions.exp(x.b))
        if pair == ("log", "exp") and equals(x.b, 0):
            return add(x.atom.operands[0], functions.log(x.a))
        if pair in (("tan", "atan"), ("atan", "tan")) and equals(x.a, 1) and equals(x.b, 0):
            return x.atom.operands[0]
    return Mobius(Atom(op, (x,)))
