"""Connectives on arrays of floats that stand for exact grades, for domains that have no table."""

from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph.laws.language.algebra import Algebra, Connective, Grade
from fuzzymorph.laws.language.exact import Exact
from fuzzymorph.reference import Real
from fuzzymorph.reference.reals.rounding import simplest_fraction

_MOST_GRADES = 500
# In evaluations at fractions. One that meets an irrational number costs as much as many.
_BUDGET, _IRRATIONAL_COST = 6000, 12


class TooManyGrades(Exception):
    """These inputs lead to more exact values than are worth computing."""


class FloatGrades(Algebra):
    """Each value is computed once, exactly, and then known by its nearest float.

    So rounding errors do not build up, and cannot take a connective across a jump.
    """

    def __init__(self, exact: Exact) -> None:
        self.exact, self.top = exact, exact.top
        self._budget = _BUDGET
        self._grades: list[Grade] = []
        self._numbers: dict[float, int] = {}
        self._tables: dict[Connective, Any] = {}
        self.zero, self.one = self.stand_in(exact.zero), self.stand_in(exact.one)

    def stand_in(self, grade: Grade) -> float:
        """The float by which an exact grade is known."""
        value = float(grade)
        if value not in self._numbers:
            if len(self._grades) == _MOST_GRADES:
                raise TooManyGrades
            self._numbers[value] = len(self._grades)
            self._grades.append(grade)
            known = sorted(self._numbers.items())
            self._floats, self._order = map(np.array, zip(*known, strict=True))
        return value

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if connective not in self._tables:
            self._tables[connective] = np.full([_MOST_GRADES] * len(grades), np.nan)
        table = self._tables[connective]
        places = np.ravel_multi_index([self._number(grade) for grade in grades], table.shape)
        missing = np.unique(np.extract(np.isnan(table.take(places)), places))
        if len(missing) > self._budget:
            raise TooManyGrades
        for place in zip(*np.unravel_index(missing, table.shape), strict=True):
            arguments = [self._grades[number] for number in place]
            value = self.exact.apply(connective, *arguments)
            irrational = any(isinstance(x, Real) for x in (value, *arguments))
            self._budget -= _IRRATIONAL_COST if irrational else 1
            table[place] = self.stand_in(value)
            if self._budget < 0:
                raise TooManyGrades
        return table.take(places)

    def times(self, factor: Grade, grade: Grade) -> Grade:
        numbers, inverse = np.unique(self._number(grade), return_inverse=True)
        exact = self._grades[self._number(factor)]
        products = [self.stand_in(self.exact.times(exact, self._grades[n])) for n in numbers]
        return np.take(products, inverse).reshape(np.shape(grade))

    def choose(self, condition: Any, then: Grade, otherwise: Grade) -> Grade:
        return np.where(condition, then, otherwise)

    def known_neutral(self) -> Grade | None:
        neutral = self.exact.known_neutral()
        return None if neutral is None else self.stand_in(neutral)

    def _number(self, grades: Grade) -> Any:
        places = np.searchsorted(self._floats, grades)
        unknown = self._floats.take(places, mode="clip") != grades
        if not unknown.any():
            return self._order.take(places)
        # A law's own arithmetic has made these.
        for value in np.unique(np.extract(unknown, grades)).tolist():
            grade: Fraction | int = simplest_fraction(value) if self.top is None else int(value)
            if self.stand_in(grade) != value:
                raise TooManyGrades
        return self._number(grades)
