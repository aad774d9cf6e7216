"""The one right answer on floats, for a subject that claims to round exactly and outward."""

from fractions import Fraction
from functools import lru_cache

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.expectation.terms import round_to_float32
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF, Profile
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.reals.rounding import Direction, to_float

_MOST_IRRATIONAL_TERMS = 1024
_ON_TWO_SETS: dict[str, Direction] = {
    "intersection": "up",
    "hitting_degree": "up",
    "union": "down",
    "inclusion_degree": "down",
}


@lru_cache(maxsize=1 << 14)
def _is_rational(formula: Formula | None) -> bool:
    if formula is None or formula.op in ("exp", "log", "tan", "atan"):
        return False
    if formula.op == "const":
        return isinstance(formula.args[0], Fraction)
    if formula.op == "pow":
        power = formula.args[1].args[0] if formula.args[1].op == "const" else None
        if not isinstance(power, Fraction) or power.denominator != 1:
            return False
    return all(_is_rational(part) for part in formula.args if isinstance(part, Formula))


def _is_costly(case: Case) -> bool:
    """Whether the last bits would take the reference too long."""
    logic, weights = reference.logic(case.logic), len(np.unique(case.element))
    if all(_is_rational(logic.formula(role)) for role in ("conjunction", "implication")):
        return False
    values = len(np.unique(case.image)) * weights ** (len(STAGES_OF[case.operator]) - 1)
    return bool(min(values, case.image.size) * weights > _MOST_IRRATIONAL_TERMS)


def outward_answer(case: Case, profile: Profile) -> Array | None:
    """The exact values, rounded outward after each stage. None if the claim is not checked."""
    if not case.dtype.startswith("float") or case.may_refuse or case.is_invalid:
        return None
    if direction := _ON_TWO_SETS.get(case.operator):
        operator = getattr(reference, case.operator)
        exact = np.array(operator(case.image, *case.others.values(), case.logic), object)
        return np.array([to_float(x, case.dtype, direction) for x in exact.flat], case.dtype)
    if not case.is_basic or case.operator not in ("dilation", "erosion", "opening", "closing"):
        return None
    if _is_costly(case):
        return None
    stages = STAGES_OF[case.operator]
    is_exchanged = len(stages) == 2 and getattr(profile, case.operator).exchanged
    answer = expected_answer(case, profile, exact=True).ravel()
    if case.dtype == "float32":
        answer = round_to_float32(answer, OUTWARD[stages[0 if is_exchanged else -1]])
    return answer
