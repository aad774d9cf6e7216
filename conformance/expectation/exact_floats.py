"""The one right answer on floats, for a subject that claims to round exactly and outward."""

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.expectation.terms import round_to_float32
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF, Profile
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.reals.rounding import Direction, to_float

_ON_TWO_SETS: dict[str, Direction] = {
    "intersection": "up",
    "hitting_degree": "up",
    "union": "down",
    "inclusion_degree": "down",
}


def outward_answer(case: Case, profile: Profile) -> Array | None:
    """The exact values, rounded outward after each stage. None if the claim does not apply."""
    if not case.dtype.startswith("float") or case.may_refuse or case.is_invalid:
        return None
    if direction := _ON_TWO_SETS.get(case.operator):
        operator = getattr(reference, case.operator)
        exact = np.array(operator(case.image, *case.others.values(), case.logic), object)
        return np.array([to_float(x, case.dtype, direction) for x in exact.flat], case.dtype)
    if not case.is_basic or case.operator not in ("dilation", "erosion", "opening", "closing"):
        return None
    stages = STAGES_OF[case.operator]
    is_exchanged = len(stages) == 2 and getattr(profile, case.operator).exchanged
    answer = expected_answer(case, profile, exact=True).ravel()
    if case.dtype == "float32":
        answer = round_to_float32(answer, OUTWARD[stages[0 if is_exchanged else -1]])
    return answer
