"""A logic of the reference as z3 terms, from the formulas that its own code traces."""

import math
from collections.abc import Mapping
from fractions import Fraction

from fuzzymorph import reference
from fuzzymorph.laws.claims.models.language import Pair, Statement, Term
from fuzzymorph.laws.claims.models.symbolic import REAL, Symbolic, real, z3
from fuzzymorph.reference.formulas.formula import Formula
from fuzzymorph.reference.formulas.functions import OPERATIONS

_ARITHMETIC = ("add", "sub", "mul", "div", "lt", "le", "eq", "ne")


def traced_pair(m: Symbolic, logic: reference.Logic) -> Pair:
    """What is not piecewise rational stays unknown, so no proof can rest on it."""

    m.arithmetic = True

    def term(formula: Formula | None, values: Mapping[str, Term]) -> Term:
        if formula is None:
            return m.function(*[REAL] * (len(values) + 1))(*values.values())
        op, args = formula.op, formula.args
        if op == "var":
            return values[args[0]]
        if op == "const":
            return real(args[0]) if isinstance(args[0], Fraction) else m.constant(REAL)
        parts = [term(arg, values) for arg in args]
        if op in _ARITHMETIC:
            return OPERATIONS[op](*parts)
        if op == "pow" and args[1].op == "const" and args[1].args[0] in range(1, 9):
            return math.prod([parts[0]] * int(args[1].args[0]))
        if op in ("min", "max"):
            return getattr(m, op)(*parts)
        if op in ("if", "require"):
            return z3.If(*parts) if op == "if" else z3.If(*parts, term(None, values))
        return term(None, values)

    def connective(name: str, variables: str) -> Statement:
        formula = logic.formula(name)
        return lambda *grades: term(formula, dict(zip(variables, map(real, grades), strict=True)))

    c, i = connective("conjunction", "at"), connective("implication", "at")
    e = real(logic.neutral) if isinstance(logic.neutral, Fraction) else m.constant(REAL)
    return Pair(c, i, connective("negation", "t"), e, m.function(REAL, REAL))
