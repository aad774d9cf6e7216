"""Short ways to write a clause, for laws whose clauses need no wording of their own."""

from functools import reduce
from operator import and_

from fuzzymorph.laws.language.algebra import Condition, Grade
from fuzzymorph.laws.language.law import Side, Sides


def equal(left: Side, right: Side, given: Condition = True) -> Sides:
    return Sides("left = right", left, "=", right, given)


def at_most(left: Side, right: Side, given: Condition = True) -> Sides:
    return Sides("left <= right", left, "<=", right, given)


def less(left: Grade, right: Grade, given: Condition = True) -> Sides:
    return Sides("left < right", left, "<", right, given)


def iff(left: Condition, right: Condition, given: Condition = True) -> Sides:
    return Sides("left <=> right", left, "<=>", right, given)


def holds(condition: Condition, given: Condition = True) -> Sides:
    return iff(condition, True, given)


def inside(*grades: Grade) -> Condition:
    """Whether every grade lies strictly between 0 and 1."""
    return reduce(and_, ((grade > 0) & (grade < 1) for grade in grades))
