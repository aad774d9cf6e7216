"""Runs a law for an unknown logic: what is common to the two ways of reading its images."""

from abc import abstractmethod
from collections.abc import Iterable
from itertools import repeat
from typing import Any

from fuzzymorph.laws.language.algebra import Connective
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.inputs import CRISP
from fuzzymorph.laws.language.law import Kind, Law, Sides
from fuzzymorph.laws.proofs.quantified.theory import Function, Theory
from fuzzymorph.laws.proofs.terms import REAL, TRUTH, Term

_CONNECTING = ("and", "or", "not", "=>", "=", "ite")


class UnknownLogic(ImageAlgebra):
    """The connectives are unknown functions into [0, 1], and laws are axioms about them."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.zero, self.one = theory.term(0), theory.term(1)
        # z3 cannot trigger an axiom on <= itself, so axioms about order use this copy of it.
        self.below = theory.function(REAL, REAL, TRUTH)
        a, b = theory.variable(REAL), theory.variable(REAL)
        theory.assume(theory.for_all([a, b], self.below(a, b) == (a <= b), [[self.below(a, b)]]))
        self._declare_logic()

    def _declare_logic(self) -> None:
        graded = self.theory.graded
        self._connectives: dict[Connective, Function] = {
            "conjunction": graded(REAL, REAL),
            "implication": graded(REAL, REAL),
            "negation": graded(REAL),
        }
        self._neutral = self.theory.grade()

    @abstractmethod
    def unknown_image(self, crisp: bool) -> FuzzySet:
        """An image, or a set, about which nothing is known."""

    @abstractmethod
    def is_image(self, side: object) -> bool:
        """Whether a side of a clause is an image, and not a grade or a condition."""

    def apply(self, connective: Connective, *grades: Term) -> Term:
        theory, value = self.theory, self._connectives[connective](*grades)
        doubtful = [x for x in map(theory.term, grades) if not _is_plainly_a_grade(x)]
        if not doubtful:
            return value
        # Beyond the grades a connective has no value, so nothing may be proved of one.
        anything = theory.function(*[REAL] * len(grades), REAL)(*grades)
        return theory.choose(theory.all(*(x.in_unit_interval() for x in doubtful)), value, anything)

    def choose(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return self.theory.choose(condition, then, otherwise)

    def quotient(self, numerator: Term, denominator: Term) -> Term:
        return self.theory.call(
            "/", numerator, self.theory.choose(denominator == 0, 1, denominator)
        )

    def known_neutral(self) -> Term:
        """Any grade: only a law that is assumed makes it neutral."""
        return self._neutral

    def same(self, first: FuzzySet, second: FuzzySet) -> Term:
        both: Term = self.within(first, second) & self.within(second, first)
        return both

    def unknowns(self, law: Law) -> dict[str, Any]:
        """A value about which nothing is known, for each variable of the law."""
        return {
            name: self.theory.grade() if kind is Kind.GRADE else self.unknown_image(kind in CRISP)
            for name, kind in law.inputs.items()
        }

    def assume(self, law: Law) -> None:
        """Make each clause of a law of connectives an axiom."""
        theory = self.theory
        grades = {name: theory.variable(REAL) for name in law.inputs}
        for sides in law.sides(self, **grades):
            clause = self.clause(sides)
            if sides.relation == "<=>" and _is_order(sides.left) and _is_order(sides.right):
                clause = self.with_triggers(clause)
            used = [grade for grade in grades.values() if grade.text in clause.free]
            in_range = theory.all(*(grade.in_unit_interval() for grade in used))
            theory.assume(theory.for_all(used, in_range.implies(clause)))

    def goal(self, clauses: Iterable[Sides]) -> Term:
        """That all these clauses hold."""
        return self.with_triggers(self.theory.all(*map(self.clause, clauses, repeat(True))))

    def clause(self, sides: Sides, split: bool = False) -> Term:
        """With `split`, an equation of grades becomes two inequalities, to be proved apart."""
        theory, (_, left, relation, right, given) = self.theory, sides
        if self.is_image(left) or self.is_image(right):
            if relation not in ("=", "<="):
                raise TypeError(f"images cannot be compared by {relation}")
            stated = (self.same if relation == "=" else self.within)(left, right)
        elif relation == "<=>":
            stated = theory.iff(theory.term(left), theory.term(right))
        elif relation == "=" and split:
            stated = theory.call("<=", left, right) & theory.call("<=", right, left)
        else:
            stated = theory.call(relation, left, right)
        return theory.implies(given, stated)

    def with_triggers(self, term: Term) -> Term:
        """The same term, with `below` for <= so that it triggers the axioms about order."""
        if term.symbol == "<=" and term.operands[0].sort == REAL:
            return self.below(*term.operands)
        if term.symbol in _CONNECTING:
            return self.theory.call(term.symbol, *map(self.with_triggers, term.operands))
        return term


def _is_plainly_a_grade(x: Term) -> bool:
    """Whether its form shows that it lies in [0, 1], as every unknown does."""
    if x.number is not None:
        return 0 <= x.number <= 1
    if x.symbol == "-" and len(x.operands) == 2 and x.operands[0].number == 1:
        return _is_plainly_a_grade(x.operands[-1])
    if x.symbol in ("*", "ite"):
        return all(map(_is_plainly_a_grade, x.operands[-2:]))
    return x.symbol not in ("+", "-", "/")


def _is_order(side: object) -> bool:
    """Whether a side compares two grades with no arithmetic, which a trigger cannot match."""
    return (
        isinstance(side, Term)
        and side.symbol == "<="
        and not any(operand.symbol in ("+", "-", "*", "ite") for operand in side.operands)
    )
