"""Finds the points at which a connective changes branch, which no sample meets if irrational."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise, permutations, product
from math import factorial
from typing import Any

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import Connective, Grade
from fuzzymorph.laws.language.grades import simple_grades
from fuzzymorph.laws.language.inputs import Inputs
from fuzzymorph.laws.language.law import Law, Undecidable
from fuzzymorph.laws.language.morphology import Morphology
from fuzzymorph.reference.formulas.boundaries import parts_of
from fuzzymorph.reference.formulas.functions import ONE, ZERO, evaluate
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.solving import residuum_of
from fuzzymorph.reference.reals import Real, algebra
from fuzzymorph.reference.reals.enclosure import Bisection
from fuzzymorph.reference.reals.number import Atom
from fuzzymorph.reference.reals.ties import unrecorded_ties

_SCAN = [Fraction(step, 16) for step in range(17)]
_MOST_CONDITIONS = 24
_MOST_INPUTS = 360
_HALVINGS = 40
_SMALLEST_JUMP = Fraction(1, 10**9)


@dataclass(frozen=True)
class Crossing:
    """The two sides of a condition change order as `moving` goes from `low` to `high`.

    The other variable is `fixed`, and `rising` is 1 if the left side ends up above, else -1.
    """

    connective: Connective
    formula: Formula
    condition: Formula
    moving: str
    fixed: Fraction
    low: Fraction
    high: Fraction
    rising: int

    def point(self, x: Grade) -> Inputs:
        return {name: x if name == self.moving else self.fixed for name in "at"}

    @cached_property
    def closed_form(self) -> Grade | None:
        """The value of `moving` at which the sides are equal, if it can be written down."""
        if self._excess(middle := (self.low + self.high) / 2) == 0:
            return middle
        root = residuum_of(lambda _, x: self._excess(x), monotone=True)(ZERO, ZERO)
        return None if is_bisected(root) else root

    @cached_property
    def bisected(self) -> Real:
        """The same value, by bisection."""
        sides = self.condition.args[:: self.rising]
        other = "t" if self.moving == "a" else "a"
        text = f"{self.moving} <= {self.high}: {sides[0]} <= {sides[1]} at {other} = {self.fixed}"
        bisection = Bisection(lambda x: self._excess(x) <= 0, text, self.low, self.high)
        return algebra.from_atom(Atom("supremum", bisection))

    @cached_property
    def is_lone_jump(self) -> bool:
        """Whether the value seems to jump here, and no other condition changes at the same spot."""
        low, high = self.low, self.high
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if self._excess(middle) <= 0 else (low, middle)
        ends = self.point(low), self.point(high)
        others = (c for c in _conditions(self.formula, "if", "require") if not self.is_same(c))
        if any(_order(other, ends[0]) != _order(other, ends[1]) for other in others):
            return False
        before, after = (evaluate(self.formula, end) for end in ends)
        return bool(abs(after - before) > _SMALLEST_JUMP and self._excess(low) < 0)

    def is_same(self, condition: Formula) -> bool:
        return {*condition.args} == {*self.condition.args}

    def value(self, side: int) -> Grade:
        """The connective's value at the bisected point (0), or its limit from one side (-1, 1)."""

        def settled(part: Any) -> Any:
            if not isinstance(part, Formula) or not part.variables or part.op == "var":
                return part
            if part not in done:
                if part.op in ("lt", "le", "eq", "ne") and self.is_same(part):
                    order = side * self.rising * (1 if part.args == self.condition.args else -1)
                    done[part] = Formula(part.op, (_constant(order), _constant(0)))
                else:
                    done[part] = Formula(part.op, tuple(map(settled, part.args)))
            return done[part]

        done: dict[Formula, Formula] = {}
        point = self.point(self.bisected)
        # Both sides have a value here and no branch, so they are continuous and therefore equal.
        for operand in self.condition.args:
            evaluate(operand, point)
        return evaluate(settled(self.formula), point)

    def _excess(self, x: Grade) -> Grade:
        """A function on all of [0, 1] that passes from negative to positive at the crossing."""
        if x <= self.low or x >= self.high:
            return -ONE if x <= self.low else ONE
        return self.rising * evaluate(Formula("sub", self.condition.args), self.point(x))


class AtCrossing(Morphology):
    """A logic at one crossing without a closed form.

    The reference could only assume that the condition's sides are equal there. Here it is known.
    """

    def __init__(self, logic: reference.Logic, crossing: Crossing) -> None:
        super().__init__(logic)
        self.crossing = crossing

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        return self._value(connective, grades, 0)

    def limit(self, connective: Connective, a: Grade, t: Grade, moving: str, side: int) -> Grade:
        # Nothing is known along the other variable, so no jump is claimed in it.
        return self._value(connective, (a, t), side if moving == self.crossing.moving else 0)

    def _value(self, connective: Connective, grades: Sequence[Grade], side: int) -> Grade:
        crossing = self.crossing
        here = crossing.point(crossing.bisected).values()
        if connective != crossing.connective or list(map(id, grades)) != list(map(id, here)):
            raise Undecidable("only the crossing itself is known")
        return crossing.value(side)


def is_bisected(number: object) -> bool:
    """Whether a number, or its text, holds a root that has no closed form."""
    return "supremum(" in str(number)


def on_boundaries(law: Law, logic: reference.Logic) -> Iterator[Inputs]:
    """Inputs of a law of connectives that hold a crossing, for those that have a closed form."""
    size = len(law.inputs)
    for crossing in crossings(logic)[: _MOST_INPUTS // factorial(size + 1)]:
        with suppress(ArithmeticError):
            if (root := crossing.closed_form) is not None:
                a, t = crossing.point(root).values()
                others = ZERO, ONE, logic.conjunction(a, t), logic.implication(a, t)
                groups = [(a, t, *[x] * (size - 2)) for x in others[: 4 if size > 2 else 1]]
                for grades in (each for group in groups for each in permutations(group, size)):
                    yield dict(zip(law.inputs, grades, strict=True))


def bisected_jumps(logic: reference.Logic) -> Iterator[tuple[AtCrossing, Inputs]]:
    """The crossings without a closed form at which a connective seems to jump."""
    for crossing in crossings(logic):
        with suppress(ArithmeticError):
            if crossing.closed_form is None and crossing.is_lone_jump:
                yield AtCrossing(logic, crossing), crossing.point(crossing.bisected)


@lru_cache(maxsize=8)
def crossings(logic: reference.Logic) -> list[Crossing]:
    """Where the branches of C and I meet a few lines of fixed weight or fixed value."""
    found: list[Crossing] = []
    connectives: tuple[Connective, ...] = ("conjunction", "implication")
    with unrecorded_ties():
        for connective in connectives:
            if (formula := logic.formula(connective)) is not None:
                found += _crossings(connective, formula)
    return found


def _crossings(connective: Connective, formula: Formula) -> Iterator[Crossing]:
    distinct = {frozenset(c.args): c for c in _conditions(formula, "if")}.values()
    conditions = [c for c in distinct if not any(_conditions(c, "if"))][:_MOST_CONDITIONS]

    def along(condition: Formula, moving: str, fixed: Fraction) -> Iterator[Crossing]:
        orders = [(x, _order(condition, {"a": fixed, "t": fixed, moving: x})) for x in _SCAN]
        for (low, before), (high, after) in pairwise(pair for pair in orders if pair[1] != 0):
            if before and after and before != after:
                yield Crossing(connective, formula, condition, moving, fixed, low, high, after)

    # A branch may matter only between two thresholds of the other variable, so look there too.
    straight = [(c, name) for c, name in product(conditions, "at") if c.variables == {name}]
    thresholds = {ZERO, ONE}
    for crossing in (x for c, moving in straight for x in along(c, moving, ZERO)):
        with suppress(ArithmeticError):
            thresholds.add(Fraction(float(crossing.closed_form or crossing.bisected)))
    middles = [((x + y) / 2).limit_denominator(1000) for x, y in pairwise(sorted(thresholds))]
    lines = dict.fromkeys([*simple_grades(None)[2:7], *middles, ONE, ZERO, _SCAN[1], _SCAN[-2]])
    for fixed, condition, moving in product(lines, conditions, "ta"):
        if moving in condition.variables:
            yield from along(condition, moving, fixed)


def _conditions(formula: Formula, *ops: str) -> list[Formula]:
    """The conditions that these operations test, anywhere in the formula."""
    return [part.args[0] for part in parts_of(formula) if part.op in ops]


def _order(condition: Formula, point: Inputs) -> int | None:
    """The sign of the left side less the right, or None where one has no value."""
    try:
        left, right = (evaluate(side, point) for side in condition.args)
    except ArithmeticError:
        return None
    return int(left > right) - int(left < right)


def _constant(number: int) -> Formula:
    return Formula("const", (Fraction(number),))
