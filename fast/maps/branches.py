"""A formula with its weight fixed, split into the spans of pixel values that take each branch."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from fuzzymorph.fast.maps import expressions
from fuzzymorph.fast.maps.expressions import PIXEL, Atom, Expression, Mobius, equals
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.formula import Formula
from fuzzymorph.reference.formulas.functions import ONE, ZERO
from fuzzymorph.reference.formulas.nodes import Node
from fuzzymorph.reference.reals import Number

BEFORE, AFTER = 0, 1
Endpoint: TypeAlias = tuple[Number, int]  # just BEFORE or just AFTER a value
Guard: TypeAlias = tuple[Node[str], int]  # a formula and the sign that it has
Leaf: TypeAlias = Expression | None  # None: only the reference can say

START: Endpoint = (ZERO, BEFORE)
END: Endpoint = (ONE, AFTER)
_MOST_STEPS = 20_000
_ARITHMETIC = {
    "add": expressions.add,
    "sub": expressions.subtract,
    "mul": expressions.multiply,
    "div": expressions.divide,
}
_TRUE_SIGNS = {"lt": (-1,), "le": (-1, 0), "eq": (0,), "ne": (-1, 1)}


class Branch(NamedTuple):
    guards: tuple[Guard, ...]
    leaf: Leaf


class Region(NamedTuple):
    """Between two cuts. Several branches share it where a condition could not be solved."""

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


def _atom_signs(atom: Atom, level: Number, case: _Case) -> Iterator[tuple[_Case, int]]:
    """The signs of atom - level. Conditions are solved for the pixel value where possible."""
    if atom is PIXEL.atom:
        if (level, AFTER) <= case.start or case.stop <= (level, BEFORE):
            yield case, 1 if (level, AFTER) <= case.start else -1
            return
        endpoints = [case.start, (level, BEFORE), (level, AFTER), case.stop]
        for sign, (start, stop) in enumerate(pairwise(endpoints), -1):
            if start < stop:
                yield _Case(start, stop, case.guards, case), sign
    elif atom.op == "exp" and level <= 0:
        yield case, 1
    elif atom.op in ("exp", "log"):
        inverse = functions.log if atom.op == "exp" else functions.exp
        yield from _signs(atom.operands[0].plus(-inverse(level)), case)
    else:
        formula = Mobius(atom, b=-level).formula
        if (known := dict(case.guards).get(formula)) is not None:
            yield case, known
        else:
            for sign in (-1, 0, 1):
                yield _Case(case.start, case.stop, (*case.guards, (formula, sign)), case), sign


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
                factor = functions.power(-ONE, fixed) if sign < 0 else ONE
                yield part, expressions.multiply(power, factor)


class _Walk:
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
        elif op == "var":
            yield case, PIXEL
        elif op in ("if", "require"):
            for part, x, y in self._pairs(args[0], case):
                if x is None or y is None:
                    yield part, None
                    continue
                for smaller, holds in _truths(args[0].op, x, y, part):
                    if holds or op == "if":
                        yield from self.leaves(args[1 if holds else 2], smaller)
                    else:
                        yield smaller, None
        elif len(args) == 1:
            for part, x in self.leaves(args[0], case):
                yield part, None if x is None else expressions.apply(op, x)
        else:
            for part, x, y in self._pairs(formula, case):
                if x is None or y is None:
                    yield part, None
                elif op == "pow":
                    yield from _powers(x, y, part)
                elif op in _ARITHMETIC:
                    yield part, _ARITHMETIC[op](x, y)
                else:
                    # At a tie the constant is the simpler leaf.
                    x, y = (y, x) if isinstance(x, Mobius) else (x, y)
                    low, high = (x, y) if op == "min" else (y, x)
                    for smaller, holds in _truths("le", low, high, part):
                        yield smaller, x if holds else y

    def _pairs(self, formula: Formula, case: _Case) -> Iterator[tuple[_Case, Leaf, Leaf]]:
        for part, x in self.leaves(formula.args[0], case):
            for smaller, y in self.leaves(formula.args[1], part):
                yield smaller, x, y


def _truths(op: str, x: Expression, y: Expression, case: _Case) -> list[tuple[_Case, bool]]:
    found: list[tuple[_Case, bool]] = []
    for part, sign in _signs(expressions.subtract(x, y), case):
        holds = sign in _TRUE_SIGNS[op]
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
