"""Statements as z3 terms: images are unknown functions from the integers to [0, 1]."""

import inspect
from fractions import Fraction
from itertools import count
from typing import Any

from fuzzymorph.laws.claims.models.language import Kind, Model, Pair, Statement, Term
from fuzzymorph.reference.errors import import_extra

z3: Any = import_extra("z3", "proofs")
REAL, PIXEL, TRUTH = z3.RealSort(), z3.IntSort(), z3.BoolSort()
# z3's own count of steps, so that a verdict does not depend on the machine's speed or load.
EFFORT = 1_000_000


def real(value: Term) -> Term:
    return z3.RealVal(str(value)) if isinstance(value, int | Fraction) else value


def is_grade(value: Term) -> Term:
    return z3.And(value >= 0, value <= 1)


class Symbolic(Model):
    """Collects the axioms that define each term it hands out."""

    def __init__(self) -> None:
        self.axioms: list[Term] = []
        self._numbers = count()
        self._made: dict[tuple[Any, ...], Term] = {}
        self._below: Term = None
        # Set where everything is an explicit formula: z3 then needs no axiom to be triggered.
        self.arithmetic = False

    def sort(self) -> Term:
        """An unknown set that is not empty."""
        return z3.DeclareSort(f"S{next(self._numbers)}")

    def constant(self, sort: Term) -> Term:
        return z3.Const(f"x{next(self._numbers)}", sort)

    def function(self, *sorts: Term) -> Term:
        """An unknown function; the last sort is that of its values."""
        return z3.Function(f"f{next(self._numbers)}", *sorts)

    def graded(self, *sorts: Term) -> Term:
        """An unknown function with values in [0, 1]."""
        function = self.function(*sorts, REAL)
        arguments = [self.constant(sort) for sort in sorts]
        value = function(*arguments)
        self.axioms.append(z3.ForAll(arguments, is_grade(value), patterns=[value]))
        return function

    def variable(self, kind: Kind) -> Term:
        """Something of this kind about which nothing is known."""
        if kind == "logic":
            c, i, n = self.graded(REAL, REAL), self.graded(REAL, REAL), self.graded(REAL)
            return Pair(c, i, n, self.variable("grade"), self.function(REAL, REAL))
        if kind == "shift":
            return self.constant(PIXEL)
        if kind == "grade":
            grade = self.constant(REAL)
            self.axioms.append(is_grade(grade))
            return grade
        image = self.graded(PIXEL)
        if kind == "set":
            self.axioms.append(self.every([PIXEL], lambda x: z3.Or(image(x) == 0, image(x) == 1)))
        return image

    def every(self, sorts: list[Term], statement: Statement) -> Term:
        bound = [self.constant(sort) for sort in sorts]
        return z3.ForAll(bound, statement(*bound))

    def some(self, sorts: list[Term], statement: Statement) -> Term:
        return z3.Not(self.every(sorts, lambda *bound: z3.Not(statement(*bound))))

    def forall(self, statement: Statement) -> Term:
        return self.every(
            [REAL] * len(inspect.signature(statement).parameters),
            lambda *grades: self.implies(self.all(*map(is_grade, grades)), statement(*grades)),
        )

    def below(self, left: Term, right: Term) -> Term:
        """<= under another name: z3 cannot trigger an axiom on the real one."""
        if self.arithmetic:
            return self.le(left, right)
        if self._below is None:
            self._below = self.function(REAL, REAL, TRUTH)
            a, b = self.constant(REAL), self.constant(REAL)
            marked = self._below(a, b)
            self.axioms.append(z3.ForAll([a, b], marked == (a <= b), patterns=[marked]))
        return self._below(real(left), real(right))

    def le(self, left: Term, right: Term) -> Term:
        if not z3.is_func_decl(left):
            return real(left) <= real(right)
        x = self.constant(PIXEL)
        return z3.ForAll([x], self.below(left(x), right(x)), patterns=[left(x), right(x)])

    def eq(self, left: Term, right: Term) -> Term:
        if z3.is_func_decl(left):
            return self.all(self.le(left, right), self.le(right, left))
        return real(left) == real(right)

    def ne(self, left: Term, right: Term) -> Term:
        return real(left) != real(right)

    def all(self, *truths: Term) -> Term:
        return z3.And(*truths)

    def any(self, *truths: Term) -> Term:
        return z3.Or(*truths)

    def implies(self, premise: Term, conclusion: Term) -> Term:
        return z3.Implies(premise, conclusion)

    def iff(self, left: Term, right: Term) -> Term:
        return self.all(self.implies(left, right), self.implies(right, left))

    def when(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return z3.If(condition, real(then), real(otherwise))

    def image(self, value_at: Statement, *sources: Term) -> Term:
        x = z3.Const("pixel", PIXEL)
        value = real(value_at(x))
        if (key := (value.sexpr(),)) not in self._made:
            image = self._made[key] = self.function(PIXEL, REAL)
            patterns = [function(x) for function in (image, *sources)]
            self.axioms.append(z3.ForAll([x], image(x) == value, patterns=patterns))
        return self._made[key]

    def moved(self, image: Term, source: Statement, target: Statement) -> Term:
        result, x = self.image(lambda x: image(source(x))), self.constant(PIXEL)
        self.axioms.append(z3.ForAll([x], image(x) == result(target(x)), patterns=[image(x)]))
        return result

    def bound(self, term: Statement, over: Term, upper: bool) -> Term:
        x, y, r = z3.Const("pixel", PIXEL), z3.Const("other", PIXEL), z3.Const("rival", REAL)
        if (key := (term(x, y).sexpr(), upper)) in self._made:
            return self._made[key]
        result = self._made[key] = self.graded(PIXEL)

        def within(a: Term, b: Term) -> Term:
            return self.below(a, b) if upper else self.below(b, a)

        # It bounds every term, and anything short of it is beaten by some term. It need not be
        # attained, so a proof covers elements of unbounded support.
        beaten = z3.Not(within(term(x, self.function(PIXEL, REAL, PIXEL)(x, r)), r))
        triggers = result(x), over(y)  # MultiPattern does not keep its terms alive
        together = z3.MultiPattern(*triggers)
        self.axioms += [
            z3.ForAll([x, y], within(term(x, y), result(x)), patterns=[together]),
            z3.ForAll([x, r], z3.Or(within(result(x), r), beaten), patterns=[within(result(x), r)]),
        ]
        return result

    def establish(self, step: Term) -> None:
        """Prove a step on the way to a conclusion. It becomes an axiom only if that succeeds."""
        if self.proves(step):
            self.axioms.append(step)

    def proves(self, conclusion: Term, effort: int = EFFORT) -> bool:
        """Whether the conclusion follows from the axioms, one conjunct at a time."""
        if z3.is_and(conclusion):
            return all(self.proves(part, effort) for part in conclusion.children())
        problem = z3.And(*self.axioms, z3.Not(conclusion))
        for options, share in (({"smt.mbqi": False, "auto_config": False}, 2), ({}, 1)):
            # In a context of its own, the search does not depend on what was proved before.
            context = z3.Context()
            solver = z3.Solver(ctx=context)
            solver.set(rlimit=effort // share, **options)
            solver.add(problem.translate(context))
            if (answer := solver.check()) != z3.unknown:
                return bool(answer == z3.unsat)
        return False
