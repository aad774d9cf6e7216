"""Statements computed exactly, with the reference's connectives and operators.

Images and elements are one period of a signal on the integers, starting at pixel 0, so a
counterexample here is one on the papers' unbounded domain too.
"""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from fuzzymorph import reference
from fuzzymorph.laws.claims.models.language import Model, Pair, Statement, Term

GRID = tuple(map(Fraction, ("0", "1", "1/2", "1/4", "3/4")))


class Signal(tuple[Any, ...]):
    """One period of an image."""

    def __call__(self, x: int) -> Term:
        return self[x % len(self)]


@dataclass(frozen=True)
class Truth:
    """A truth value, with the comparison that decided it and the grades that were bound."""

    value: bool
    sides: tuple[Any, str, Any] | None = None
    bound: Mapping[str, Any] = field(default_factory=dict)
    vacuous: bool = False

    def __bool__(self) -> bool:
        return self.value


def as_truth(value: Term) -> Truth:
    return value if isinstance(value, Truth) else Truth(bool(value))


@cache
def computed_pair(logic: reference.Logic) -> Pair:
    """A logic as statements see it. The generator reads 0 where it is infinite or missing."""
    generator = logic.generator

    def h(t: Term) -> Term:
        return generator.forward(t) if generator and 0 < t < 1 else Fraction(0)

    return Pair(logic.conjunction, logic.implication, logic.negation, logic.neutral, h, logic)


class Computed(Model):
    """Exact values on signals of one period."""

    def __init__(self, period: int = 1) -> None:
        self.pixels = range(period)

    def le(self, left: Term, right: Term) -> Truth:
        pairs = zip(left, right, strict=True) if isinstance(left, Signal) else [(left, right)]
        return Truth(all(a <= b for a, b in pairs), (left, "<=", right))

    def eq(self, left: Term, right: Term) -> Truth:
        return Truth(left == right, (left, "=", right))

    def ne(self, left: Term, right: Term) -> Truth:
        return Truth(left != right, (left, "!=", right))

    def all(self, *truths: Term) -> Truth:
        known = [as_truth(truth) for truth in truths]
        vacuous = all(truth.vacuous for truth in known)
        return next((truth for truth in known if not truth), Truth(True, vacuous=vacuous))

    def any(self, *truths: Term) -> Truth:
        return Truth(any(truths))

    def implies(self, premise: Term, conclusion: Term) -> Truth:
        return as_truth(conclusion) if premise else Truth(True, vacuous=True)

    def iff(self, left: Term, right: Term) -> Truth:
        return Truth(bool(left) == bool(right), (bool(left), "<=>", bool(right)))

    def forall(self, statement: Statement) -> Truth:
        names = list(inspect.signature(statement).parameters)
        vacuous = True
        for grades in product(GRID, repeat=len(names)):
            truth = as_truth(statement(*grades))
            if not truth:
                return replace(
                    truth, bound={**dict(zip(names, grades, strict=True)), **truth.bound}
                )
            vacuous &= truth.vacuous
        return Truth(True, vacuous=vacuous)

    def when(self, condition: Term, then: Term, otherwise: Term) -> Term:
        chosen = then if condition else otherwise
        return Fraction(chosen) if isinstance(chosen, int) else chosen

    def image(self, value_at: Statement, *sources: Term) -> Signal:
        return Signal(map(value_at, self.pixels))

    def moved(self, image: Term, source: Statement, target: Statement) -> Signal:
        return self.image(lambda x: image(source(x)))

    def bound(self, term: Statement, over: Term, upper: bool) -> Signal:
        extreme = max if upper else min
        return self.image(lambda x: extreme(term(x, y) for y in self.pixels))

    def dilation(self, L: Pair, image: Term, element: Term) -> Signal:
        return _operate(reference.dilation, L, image, element)

    def erosion(self, L: Pair, image: Term, element: Term) -> Signal:
        return _operate(reference.erosion, L, image, element)

    def opening(self, L: Pair, image: Term, element: Term) -> Signal:
        return _operate(reference.opening, L, image, element)

    def closing(self, L: Pair, image: Term, element: Term) -> Signal:
        return _operate(reference.closing, L, image, element)

    def inclusion(self, L: Pair, part: Term, whole: Term) -> Term:
        return reference.inclusion_degree(list(part), list(whole), L.logic)


def _operate(operator: Statement, L: Pair, image: Signal, element: Signal) -> Signal:
    return Signal(operator(list(image), list(element), L.logic, origin=0, border="wrap"))
