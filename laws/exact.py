"""The connectives of a logic as the reference computes them."""

from fractions import Fraction
from functools import cached_property
from math import floor

from fuzzymorph import reference
from fuzzymorph.laws.algebra import Algebra, Connective, Grade
from fuzzymorph.laws.grades import simple_grades
from fuzzymorph.laws.law import NotApplicable


class Exact(Algebra):
    """Grades are exact numbers in [0, 1] or, with `top`, the integers 0..top, weights included."""

    def __init__(self, logic: "str | reference.Logic", top: int | None = None) -> None:
        self.logic = reference.logic(logic)
        self.top = top
        self.zero = Fraction(0) if top is None else 0
        self.one = Fraction(1) if top is None else top

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if self.top is None:
            return getattr(self.logic, connective)(*grades)
        if connective == "negation":
            return self.negated_levels[grades[0]]
        a, level = grades
        return getattr(self.logic, f"chain_{connective}")(Fraction(a, self.top), level, self.top)

    def min(self, first: Grade, second: Grade) -> Grade:
        return min(first, second)

    def known_neutral(self) -> Grade | None:
        return self._neutral

    @cached_property
    def _neutral(self) -> Grade | None:
        """The declared neutral element, or else a simple grade that behaves like one."""
        declared = self.logic.neutral
        if declared is not None and self.top is None:
            return declared
        grades = simple_grades(self.top)
        candidates = [self.one, *grades]
        if declared is not None:
            candidates.insert(0, floor(declared * self.one))
        exact = Exact.apply
        return next(
            (e for e in candidates if all(exact(self, "conjunction", e, t) == t for t in grades)),
            None,
        )

    @cached_property
    def negated_levels(self) -> list[int]:
        """The negation of each level. Rounding it would make it another negation."""
        negated = []
        for level in self.levels():
            value = self.logic.negation(Fraction(level, self.one)) * self.one
            if value != floor(value):
                raise NotApplicable(f"the negation of level {level} falls between two levels")
            negated.append(floor(value))
        return negated
