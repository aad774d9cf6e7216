"""A first-order theory: unknown sets and functions, axioms about them, and what follows."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import count
from operator import and_, or_
from typing import Any

from fuzzymorph.laws.proofs.solver import QUANTIFIED, Strategy, prove
from fuzzymorph.laws.proofs.terms import REAL, TRUTH, Script, Term

Function = Callable[..., Term]
Triggers = Sequence[Sequence[Term]]


class Theory(Script):
    """A script with quantifiers. `strategies` says how hard z3 tries to prove a goal."""

    def __init__(self, strategies: tuple[Strategy, ...] = QUANTIFIED) -> None:
        super().__init__()
        self.strategies = strategies
        self._serials = count()

    def sort(self) -> str:
        """An unknown set that is not empty."""
        name = f"S{next(self._serials)}"
        self.lines.append(f"(declare-sort {name} 0)")
        return name

    def constant(self, sort: str) -> Term:
        """An unknown member of a sort."""
        name = f"c{next(self._serials)}"
        self.lines.append(f"(declare-const {name} {sort})")
        return Term(self, name, sort=sort)

    def function(self, *sorts: str) -> Function:
        """An unknown function; the last sort is that of its values."""
        *domain, result = sorts
        name = f"f{next(self._serials)}"
        self.lines.append(f"(declare-fun {name} ({' '.join(domain)}) {result})")

        def apply(*arguments: Any) -> Term:
            terms = (self.term(x, sort) for x, sort in zip(arguments, domain, strict=True))
            return self.call(name, *terms, sort=result)

        return apply

    def grade(self) -> Term:
        """An unknown in [0, 1]."""
        grade = self.constant(REAL)
        self.assume(grade.in_unit_interval())
        return grade

    def graded(self, *sorts: str) -> Function:
        """An unknown function with values in [0, 1]."""
        function, variables = self.function(*sorts, REAL), list(map(self.variable, sorts))
        value = function(*variables)
        self.assume(self.for_all(variables, value.in_unit_interval(), [[value]]))
        return function

    def variable(self, sort: str) -> Term:
        """A variable for `for_all` to bind."""
        name = f"v{next(self._serials)}"
        return Term(self, name, sort=sort, free=frozenset([name]))

    def for_all(self, variables: Sequence[Term], body: Term, triggers: Triggers = ()) -> Term:
        """z3 uses it wherever it meets all the terms of a trigger. By default it chooses them."""
        used = [variable for variable in variables if variable.text in body.free]
        if not used:
            return body
        patterns = (f":pattern ({' '.join(term.text for term in terms)})" for terms in triggers)
        text = f"(! {body.text} {' '.join(patterns)})" if triggers else body.text
        binders = " ".join(f"({variable.text} {variable.sort})" for variable in used)
        free = body.free - {variable.text for variable in used}
        return Term(self, f"(forall ({binders}) {text})", sort=TRUTH, free=free)

    def every(self, sorts: Sequence[str], statement: Function) -> Term:
        variables = list(map(self.variable, sorts))
        return self.for_all(variables, statement(*variables))

    def some(self, sorts: Sequence[str], statement: Function) -> Term:
        return ~self.every(sorts, lambda *variables: ~statement(*variables))

    def all(self, *conditions: Term) -> Term:
        return reduce(and_, conditions, self.true)

    def any(self, *conditions: Term) -> Term:
        return reduce(or_, conditions) if conditions else self.false

    def implies(self, premise: Term | bool, conclusion: Term) -> Term:
        return conclusion if premise is True else self.term(premise).implies(conclusion)

    def iff(self, left: Term, right: Term) -> Term:
        """As two implications, so that each is proved on its own."""
        return self.implies(left, right) & self.implies(right, left)

    def min(self, first: Any, second: Any) -> Term:
        return self.choose(first <= second, first, second)

    def max(self, first: Any, second: Any) -> Term:
        return self.choose(first <= second, second, first)

    def establish(self, step: Term) -> None:
        """Prove a step on the way to a goal. It becomes an axiom only if that succeeds."""
        if self.proves(step):
            self.assume(step)

    def proves(self, goal: Term) -> bool:
        """Whether the goal follows from the axioms, one conjunct at a time."""
        if goal.symbol == "and":
            return all(map(self.proves, goal.operands))
        return prove(goal, strategies=self.strategies).proved
