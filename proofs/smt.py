"""Proves a rule between laws of connectives with z3, on a scale as model/Grades.v defines it."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from operator import add, eq, le, lt, mul, sub
from typing import Any

import z3

from proofs.symbolic import Statement
from proofs.terms import Sort, Term, for_all

STEPS = 300_000
_MILLISECONDS = 20_000  # a last resort: z3 does not count every step


class _Beyond(Exception):
    """The term speaks of images, of limits or of every level."""


def follows(premises: Sequence[Statement], conclusion: Statement) -> bool:
    """Whether z3 proves the conclusion for every logic on every domain."""
    context = z3.Context()
    grade, number = z3.DeclareSort("grade", context), z3.RealSort(context)
    real, mirror = z3.Function("real", grade, number), z3.Function("mirror", grade, grade)
    grade_of = z3.Function("grade_of", number, grade)
    meanings: dict[str, Callable[..., Any]] = {
        "C": z3.Function("C", grade, grade, grade),
        "I": z3.Function("I", grade, grade, grade),
        "N": z3.Function("N", grade, grade),
        "min": lambda a, b: z3.If(real(a) <= real(b), a, b),
        "max": lambda a, b: z3.If(real(a) <= real(b), b, a),
        "real": real, "grade_of": grade_of, "mirror": mirror, "choose": z3.If,
        "+": add, "-": sub, "*": mul, "<=": le, "<": lt, "=": eq, "<->": eq,
        "/\\": z3.And, "\\/": z3.Or, "->": z3.Implies, "forall": z3.ForAll,
    }  # fmt: skip

    def meaning(term: Term) -> Any:
        if term.args:
            if term.head not in meanings:
                raise _Beyond
            return meanings[term.head](*map(meaning, term.args))
        if term.sort is Sort.GRADE:
            return z3.Const(term.head, grade)
        if term.sort is Sort.REAL:
            return z3.RealVal(str(Fraction(term.head.strip("()"))), context)
        if term.sort is Sort.CONDITION:
            return z3.BoolVal(term.head == "True", context)
        raise _Beyond

    a, zero, one = z3.Consts("a zero one", grade)
    solver = z3.Solver(ctx=context)
    solver.set(rlimit=STEPS, timeout=_MILLISECONDS)
    solver.add(real(zero) == 0, real(one) > 0)
    solver.add(z3.ForAll(a, z3.And(grade_of(real(a)) == a, real(a) >= 0, real(a) <= real(one))))
    solver.add(z3.ForAll(a, real(mirror(a)) == real(one) - real(a), patterns=[mirror(a)]))
    try:
        solver.add(*(meaning(for_all(law.variables, [], law.clauses)) for law in premises))
        solver.add(z3.Not(meaning(conclusion.clauses)))
    except _Beyond:
        return False
    return bool(solver.check() == z3.unsat)
