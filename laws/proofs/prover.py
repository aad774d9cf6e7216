"""Proves a law of connectives for one logic or family, by running it on that logic's formulas."""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import reduce
from itertools import product
from operator import and_

from fuzzymorph import reference
from fuzzymorph.laws.catalogue import WELL_DEFINED
from fuzzymorph.laws.language.algebra import CONNECTIVES, Algebra, Connective
from fuzzymorph.laws.language.law import Law, NotApplicable, Sides
from fuzzymorph.laws.proofs.functions import Functions
from fuzzymorph.laws.proofs.solver import Answer, prove
from fuzzymorph.laws.proofs.terms import Script, Term
from fuzzymorph.laws.proofs.translation import Limit, Partial, Translation
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import as_formula


@dataclass
class Formulas:
    """The formulas of one logic or, with `parameters` that satisfy `assumptions`, of a family.

    With `adjoint`, all that is known of the implication is that it is the conjunction's adjoint,
    or with `only_supremum` too, that it is at least every t with C(a, t) <= s.
    `other` is a second logic, for a law that compares two.
    """

    connectives: Mapping[Connective, Formula | None]
    neutral: Formula | None = None
    parameters: tuple[str, ...] = ()
    assumptions: tuple[Formula, ...] = ()
    adjoint: bool = False
    other: "Formulas | None" = None
    only_supremum: bool = False
    _totality: dict[Connective, Answer] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, logic: reference.Logic, neutral: object) -> "Formulas":
        traced = {connective: logic.formula(connective) for connective in CONNECTIVES}
        return cls(traced, None if neutral is None else as_formula(neutral))

    def totality(self, connective: Connective) -> Answer:
        """Whether a connective always has a value, and one in [0, 1]. Every proof rests on it."""
        if connective not in self._totality:
            self._totality[connective] = Answer(self.adjoint and connective == "implication")
            formula = self.connectives[connective]
            if formula is not None:
                self._totality[connective] = _prove_total(self, formula)
        return self._totality[connective]


class Unprovable(Exception):
    """A connective has no formula, or is not known to be defined everywhere."""


class Terms(Algebra):
    """A logic's formulas as connectives, on the terms of a new script."""

    def __init__(self, formulas: Formulas, algebraic: bool = False) -> None:
        self.formulas = formulas
        self.script = Script()
        self.functions = Functions(self.script, algebraic)
        self.zero, self.one = self.script.term(0), self.script.term(1)
        self.parameters = {name: self.script.unknown(name)[0] for name in formulas.parameters}
        self._grades = [self.zero, self.one]
        self._implications: list[tuple[Term, Term, Term]] = []
        for condition in formulas.assumptions:
            self.script.assume(self.at(condition).value)

    @property
    def other(self) -> "Terms":
        """The second logic, on the same script."""
        if self.formulas.other is None:
            raise Unprovable
        other = copy(self)
        other.formulas = self.formulas.other
        return other

    def grade(self, *key: object) -> Term:
        """An unknown in [0, 1]."""
        grade = self.script.unknown("grade", *key)[0]
        self.script.assume(grade.in_unit_interval())
        self._grades.append(grade)
        return grade

    def at(self, formula: Formula, **point: Term) -> Partial:
        return Translation(self.functions, self.parameters | point).of(formula)

    def apply(self, connective: Connective, *grades: Term) -> Term:
        point = dict(zip("at"[-len(grades) :], map(self.script.term, grades), strict=True))
        if connective == "implication" and self.formulas.adjoint:
            value = self.grade(connective, *point.values())
            self._implications.append((point["a"], point["t"], value))
            return value
        value = self.at(self._formula(connective), **point).value
        self._grades.append(value)
        inside = self.script.true
        for grade in point.values():
            inside &= grade.in_unit_interval()
        self.script.assume(inside.implies(value.in_unit_interval()))
        return value

    def assume_adjunction(self) -> None:
        """Tell z3 that t <= I(a, s) exactly when C(a, t) <= s, for the grades met so far."""
        for (a, s, implied), t in list(product(self._implications, self._grades)):
            inside = a.in_unit_interval() & s.in_unit_interval() & t.in_unit_interval()
            below, passes = t <= implied, self.C(a, t) <= s
            known = passes.implies(below) if self.formulas.only_supremum else below == passes
            self.script.assume(inside.implies(known))

    def limit(self, connective: Connective, a: Term, t: Term, moving: str, side: int) -> Term:
        point = self.parameters | {"a": a, "t": t}
        near = self.grade("near", point[moving], side)
        limit = Limit(Translation(self.functions, point | {moving: near}), point)
        value, defined = limit.of(self._formula(connective))
        approaching = (side * near > side * point[moving]) & limit.consistent
        # Where the limit is beyond this method, -1 stands in: it is no grade, so nothing is proved.
        found = self.script.choose(defined, value, -1)
        return self.script.choose(approaching, found, self.apply(connective, a, t))

    def choose(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return self.script.choose(condition, then, otherwise)

    def quotient(self, numerator: Term, denominator: Term) -> Term:
        nonzero = self.script.choose(self.script.term(denominator) == 0, 1, denominator)
        return self.functions.quotient(self.script.term(numerator), nonzero)

    def known_neutral(self) -> Term | None:
        neutral = self.formulas.neutral
        return None if neutral is None else self.at(neutral).value

    def _formula(self, connective: Connective) -> Formula:
        formula = self.formulas.connectives[connective]
        if formula is None or not self.formulas.totality(connective).proved:
            raise Unprovable
        return formula


def prove_for_all(
    formulas: Formulas, names: Iterable[str], goal: Callable[..., Term], identities: bool = False
) -> Answer:
    """Prove `goal(m, **grades)`, knowing roots by their order alone, or else by equations too.

    With `identities`, those of the exponential are the last resort.
    """
    for algebraic in (False, True):
        m = Terms(formulas, algebraic)
        variables = {name: m.grade(name) for name in names}
        conclusion = goal(m, **variables)
        m.assume_adjunction()
        answer = prove(conclusion, variables)
        if answer.proved or not m.functions.has_roots:
            break
    if identities and not answer.proved and m.functions.assume_identities():
        return Answer(True) if prove(conclusion).proved else answer
    return answer


def _prove_total(formulas: Formulas, formula: Formula) -> Answer:
    def goal(m: Terms, a: Term, t: Term) -> Term:
        value, defined = m.at(formula, a=a, t=t)
        return defined & value.in_unit_interval()

    return prove_for_all(formulas, "at", goal)


def prove_law(law: Law, formulas: Formulas) -> Answer:
    """Prove a law of connectives for all grades, or point to where it may fail."""
    if law is WELL_DEFINED:
        conjunction = formulas.totality("conjunction")
        return formulas.totality("implication") if conjunction.proved else conjunction

    def goal(m: Terms, /, **variables: Term) -> Term:
        clauses = (_clause(sides, m.script) for sides in law.sides(m, **variables))
        return reduce(and_, clauses, m.script.true)

    try:
        return prove_for_all(formulas, law.inputs, goal, identities=not formulas.parameters)
    except (Unprovable, NotApplicable, TypeError):  # TypeError: the law branches, or uses floats
        return Answer(False)


def _clause(sides: Sides, script: Script) -> Term:
    relation = "=" if sides.relation == "<=>" else sides.relation
    return script.term(sides.given).implies(script.call(relation, sides.left, sides.right))
