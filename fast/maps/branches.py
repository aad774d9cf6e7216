"""Splitting a formula with a fixed weight into the ranges of pixels that take each branch."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias, assert_never

from fuzzymorph.fast.maps import expressions
from fuzzymorph.fast.maps.expressions import (
    PIXEL,
    Atom,
    Expression,
    IntervalFormula,
    Mobius,
    equals,
)
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.functions import ONE, ZERO
from fuzzymorph.reference.formulas.nodes import BinaryOp, ConditionOp, Formula
from fuzzymorph.reference.reals import Number

BEFORE, AFTER = 0, 1
Endpoint: TypeAlias = tuple[Number, int]  # just BEFORE or just AFTER a value
Guard: TypeAlias = tuple[IntervalFormula, int]  # a formula and the sign that it has
Leaf: TypeAlias = Expression | None  # None where only the reference can give the value

START: Endpoint = (ZERO, BEFORE)
END: Endpoint = (ONE, AFTER)
_MOST_STEPS = 20_000


class Branch(NamedTuple):
    guards: tuple[Guard, ...]
    leaf: Leaf


class Region(NamedTuple):
    """A range of pixel values. It has several branches if a condition could not be solved."""

    start: Endpoint
    stop: Endpoint
    branches: tuple[Branch, ...]

    @property
    def only_leaf(self) -> Leaf:
        return self.branches[0].leaf if len(self.branches) == 1 else None


def unbranched(start: Endpoint, stop: Endpoint, leaf: Leaf) -> Region:
    return Region(start, stop, (Branch((), leaf),))


@dataclass(frozen=True, eq=False)
class _Case:
    """What is known of the pixel value on the way down to a leaf."""

    start: Endpoint
    stop: Endpoint
    guards: tuple[Guard, ...] = ()
    wider: "_Case | None" = None  # the case that this one is part of


_EVERYWHERE = _Case(START, END)


class _TooManyBranches(Exception):
    pass


def _sign(number: Number) -> int:
    return 1 if number > 0 else -1 if number < 0 else 0


def _true_signs(op: ConditionOp) -> tuple[int, ...]:
    """The signs of x - y for which the condition on x and y holds."""
    match op:
        case "lt":
            return (-1,)
        case "le":
            return (-1, 0)
        case "eq":
            return (0,)
        case "ne":
            return (-1, 1)
        case _:
            assert_never(op)


def _pixel_signs(level: Number, case: _Case) -> Iterator[tuple[_Case, int]]:
    """The signs of pixel - level, each with the part of the case that has it."""
    if (level, AFTER) <= case.start or case.stop <= (level, BEFORE):
        yield case, 1 if (level, AFTER) <= case.start else -1
        return
    endpoints = [case.start, (level, BEFORE), (level, AFTER), case.stop]
    for sign, (start, stop) in enumerate(pairwise(endpoints), -1):
        if start < stop:
            yield _Case(start, stop, case.guards, case), sign


def _guarded_signs(formula: IntervalFormula, case: _Case) -> Iterator[tuple[_Case, int]]:
    """Each sign as a guard, to be checked by intervals once the pixel values are known."""
    if (known := dict(case.guards).get(formula)) is not None:
        yield case, known
        return
    for sign in (-1, 0, 1):
        yield _Case(case.start, case.stop, (*case.guards, (formula, sign)), case), sign


def _atom_signs(atom: Atom, level: Number, case: _Case) -> Iterable[tuple[_Case, int]]:
    """The signs of atom - level. Conditions are solved for the pixel value where possible."""
    match atom.op:
        case "pixel":
            return _pixel_signs(level, case)
        case "exp":
            if level <= 0:
                return [(case, 1)]
            return _signs(atom.operands[0].plus(-functions.log(level)), case)
        case "log":
            return _signs(atom.operands[0].plus(-functions.exp(level)), case)
        case "add" | "mul" | "tan" | "atan":
            return _guarded_signs(Mobius(atom, b=-level).formula, case)
        case _:
            assert_never(atom.op)


def _affine_signs(atom: Atom, a: Number, b: Number, case: _Case) -> Iterator[tuple[_Case, int]]:
    if (direction := _sign(a)) == 0:
        yield case, _sign(b)
    else:
        for part, sign in _atom_signs(atom, -b / a, case):
            yield part, sign * direction


def _signs(x: Expression, case: _Case) -> Iterator[tuple[_Case, int]]:
    if not isinstance(x, Mobius):
        yield case, _sign(x)
        return
    for part, above in _affine_signs(x.atom, x.a, x.b, case):
        for smaller, below in _affine_signs(x.atom, x.c, x.d, part):
            yield smaller, above * below


def _powers(base: Expression, exponent: Expression, case: _Case) -> Iterator[tuple[_Case, Leaf]]:
    fixed = None if isinstance(exponent, Mobius) else exponent
    if fixed is not None and not isinstance(base, Mobius):
        yield case, functions.power(base, fixed)
    elif fixed is not None and (equals(fixed, 1) or equals(fixed, -1)):
        yield case, base if equals(fixed, 1) else expressions.reciprocal(base)
    else:
        for part, sign in _signs(base, case):
            if sign == 0:
                for smaller, above in _signs(exponent, part):
                    yield smaller, {1: ZERO, 0: ONE, -1: None}[above]
            elif sign < 0 and fixed is None:
                yield part, None
            else:
                size = expressions.apply("log", expressions.multiply(base, sign * ONE))
                power = expressions.apply("exp", expressions.multiply(size, exponent))
                factor = ONE if fixed is None or sign > 0 else functions.power(-ONE, fixed)
                yield part, expressions.multiply(power, factor)


def _binary(
    op: BinaryOp, x: Expression, y: Expression, case: _Case
) -> Iterator[tuple[_Case, Leaf]]:
    match op:
        case "add":
            yield case, expressions.add(x, y)
        case "sub":
            yield case, expressions.subtract(x, y)
        case "mul":
            yield case, expressions.multiply(x, y)
        case "div":
            yield case, expressions.divide(x, y)
        case "pow":
            yield from _powers(x, y, case)
        case "min" | "max":
            # A tie goes to x, so put the constant there: it is the simpler leaf.
            x, y = (y, x) if isinstance(x, Mobius) else (x, y)
            low, high = (x, y) if op == "min" else (y, x)
            for part, holds in _truths("le", low, high, case):
                yield part, x if holds else y
        case _:
            assert_never(op)


class _Walk:
    """Follows every branch of a formula for one weight, and caches the value of each node."""

    def __init__(self, weight: Number) -> None:
        self._weight = weight
        self._known: dict[tuple[Formula, _Case], Leaf] = {}

    def leaves(self, formula: Formula, case: _Case) -> list[tuple[_Case, Leaf]]:
        """The parts of the case, each with the formula's value there."""
        wider: _Case | None = case
        while wider is not None:
            if (formula, wider) in self._known:
                return [(case, self._known[formula, wider])]
            wider = wider.wider
        if len(self._known) > _MOST_STEPS:
            raise _TooManyBranches
        try:
            found = list(self._expand(formula, case))
        except ArithmeticError:
            found = [(case, None)]
        for part, leaf in found:
            self._known[formula, part if "t" in formula.variables else _EVERYWHERE] = leaf
        return found

    def _expand(self, formula: Formula, case: _Case) -> Iterator[tuple[_Case, Leaf]]:
        op, args = formula.op, formula.args
        if "t" not in formula.variables:
            yield case, functions.evaluate(formula, {"a": self._weight})
            return
        match op:
            case "var":
                yield case, PIXEL
            case "if" | "require":
                for part, x, y in self._pairs(args[0], case):
                    if x is None or y is None:
                        yield part, None
                        continue
                    for smaller, holds in _truths(args[0].op, x, y, part):
                        if holds or op == "if":
                            yield from self.leaves(args[1 if holds else 2], smaller)
                        else:
                            yield smaller, None
            case "exp" | "log" | "tan" | "atan":
                for part, x in self.leaves(args[0], case):
                    yield part, None if x is None else expressions.apply(op, x)
            case "add" | "sub" | "mul" | "div" | "pow" | "min" | "max":
                for part, x, y in self._pairs(formula, case):
                    if x is None or y is None:
                        yield part, None
                    else:
                        yield from _binary(op, x, y, part)
            case "const" | "undefined" | "lt" | "le" | "eq" | "ne":
                raise AssertionError(f"{formula} is not a value that depends on the pixel")
            case _:
                assert_never(op)

    def _pairs(self, formula: Formula, case: _Case) -> Iterator[tuple[_Case, Leaf, Leaf]]:
        for part, x in self.leaves(formula.args[0], case):
            for smaller, y in self.leaves(formula.args[1], part):
                yield smaller, x, y


def _truths(op: ConditionOp, x: Expression, y: Expression, case: _Case) -> list[tuple[_Case, bool]]:
    found: list[tuple[_Case, bool]] = []
    for part, sign in _signs(expressions.subtract(x, y), case):
        holds = sign in _true_signs(op)
        if found and found[-1][1] == holds and found[-1][0].guards is part.guards:
            part = _Case(found.pop()[0].start, part.stop, part.guards, case)
        found.append((part, holds))
    return found


def regions(formula: Formula | None, weight: Number) -> list[Region]:
    """The regions of [0, 1] in order."""
    try:
        leaves = _Walk(weight).leaves(formula, _EVERYWHERE) if formula else []
    except (_TooManyBranches, RecursionError):
        leaves = []
    if not leaves:
        return [unbranched(START, END, None)]
    if not any(case.guards for case, _ in leaves):
        return [unbranched(case.start, case.stop, leaf) for case, leaf in leaves]
    endpoints = sorted({START, *(case.stop for case, _ in leaves)})
    return [
        Region(
            start,
            stop,
            tuple(Branch(c.guards, leaf) for c, leaf in leaves if c.start <= start < c.stop),
        )
        for start, stop in pairwise(endpoints)
    ]
