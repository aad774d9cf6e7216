"""Known faults, each named only where it gives the very values that the subject gave."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.diagnosis.parameters import other_parameters
from fuzzymorph.conformance.diagnosis.pixels import clipped, gaps, is_close
from fuzzymorph.conformance.diagnosis.precision import small_errors
from fuzzymorph.conformance.diagnosis.settings import parameter_clause
from fuzzymorph.conformance.diagnosis.tolerances import LARGEST_TOLERANCE
from fuzzymorph.conformance.diagnosis.unexplained import (
    Unexplained,
    role_of,
    uses_connective,
    uses_dtype,
)
from fuzzymorph.conformance.diagnosis.wording import listed
from fuzzymorph.conformance.expectation.any_operator import expected_answer
from fuzzymorph.conformance.formats.profile import STAGES_OF
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.subjects.logic_ranges import family_of

_OPPOSITES = {"dilation": "erosion", "erosion": "dilation"}
_FEWEST_PIXELS = 3  # wrong in one answer, or a match may be chance
_WIDE_TOP = 2**12


def arithmetic_slips(unexplained: Unexplained) -> Iterator[Cause]:
    """Sums that wrap around, and masks that are added."""
    for kind, test, sentence in (
        ("overflow", wraps_around, "Integer results wrap around instead of stopping at the ends"),
        (
            "heights",
            reads_mask_as_heights,
            "A flat element is read as heights: its 1 is added to the image, or subtracted",
        ),
    ):
        if shown := list(filter(test, unexplained.small())):
            yield unexplained.claim(kind, sentence, shown, test, _is_alike)


def _is_alike(case: Case, shown: Case) -> bool:
    return case.logic == shown.logic and uses_dtype(case, shown)


def _direction(result: Result) -> int:
    return 1 if STAGES_OF[result.case.operator] == ("dilation",) else -1


def wraps_around(result: Result) -> bool:
    """Whether adding one weight as a height overflowed the dtype instead of saturating."""
    case = result.case
    if result.got is None or case.dtype not in ("uint8", "uint16") or not role_of(case):
        return False
    unclipped = case.image + _direction(result) * (case.element.item() - 1) * case.top
    beyond = (unclipped <= -1) | (unclipped >= case.top + 2)
    wrapped = np.abs(result.got - unclipped % (case.top + 1)) <= 1
    return bool(beyond.sum() > 2 and wrapped[beyond].all())


def reads_mask_as_heights(result: Result) -> bool:
    """Whether the element [1] moved every value away from the ends by exactly 1."""
    case = result.case
    if result.got is None or not (case.is_basic and role_of(case)) or case.element.item() != 1:
        return False
    inside = (case.image > 0) & (case.image < case.top)
    moved = result.got.astype(float) - case.image
    return bool(inside.any() and (abs(moved - _direction(result)) < 1e-6)[inside].all())


def exchanges(unexplained: Unexplained) -> Iterator[Cause]:
    """One function that computes another."""

    def is_other_connective(result: Result) -> bool:
        case, role = result.case, role_of(result.case)
        if role not in ("conjunction", "disjunction") or result.got is None:
            return False
        other = "conjunction" if role == "disjunction" else "disjunction"
        answer = expected_answer(replace(case, operator=other), unexplained.profile)
        return bool(is_close(result.got, answer, case).all())

    def is_other_stage(result: Result) -> bool:
        other = _OPPOSITES.get(result.case.operator) if result.case.is_basic else None
        return bool(other and _fits_as(result, unexplained, operator=other))

    def telling(result: Result) -> bool:
        return int(unexplained.wrong(result).sum()) >= _FEWEST_PIXELS

    shown = list(filter(is_other_connective, unexplained.small()))
    if any(0.1 < r.case.element.item() < 0.9 and telling(r) for r in shown):
        roles = sorted({str(role_of(result.case)) for result in shown})
        other = "conjunction" if roles == ["disjunction"] else "disjunction"
        sentence = "The conjunction and the disjunction are exchanged"
        if len(roles) == 1:
            sentence = f"The {roles[0]} is exchanged with its {other}: it computes that instead"
        yield unexplained.claim("dual", sentence, shown, is_other_connective, uses_connective)
    stages = [r for r in unexplained.small() if r.case.operator in _OPPOSITES and r.case.is_basic]
    shown = list(filter(is_other_stage, stages))
    if 2 * len(shown) > len(stages) and any(map(telling, shown)):
        names = sorted({result.case.operator for result in shown})
        sentence = "The dilation and the erosion are exchanged"
        if len(names) == 1:
            sentence = f"The {names[0]} computes the {_OPPOSITES[names[0]]}"
        yield unexplained.claim("opposite", sentence, shown, is_other_stage, uses_dtype)


def _fits_as(result: Result, unexplained: Unexplained, **changes: str) -> bool:
    case = replace(result.case, **changes)  # type: ignore[arg-type]
    return replace(result, case=case).fits(unexplained.profile)


def disjunction_parameters(unexplained: Unexplained) -> Iterator[Cause]:
    """A profile substitutes conjunctions, so it cannot say this of a disjunction alone."""
    by_logic = defaultdict(list)
    for result in unexplained.small():
        if result.case.operator == "disjunction":
            by_logic[result.case.logic].append(result)
    computed: dict[str, dict[str, str]] = defaultdict(dict)
    for logic, own in by_logic.items():
        for other in other_parameters(logic, "disjunction", own):
            if all(_fits_as(result, unexplained, logic=other) for result in own):
                computed[family_of(logic)][logic] = other
                break
    for pairs in computed.values():

        def test(result: Result, pairs: dict[str, str] = pairs) -> bool:
            return result.case.operator == "disjunction" and result.case.logic in pairs

        sentence = f"In the disjunction {parameter_clause(list(pairs.items()))}"
        yield unexplained.claim("parameter", sentence, list(filter(test, unexplained.left)), test)


def unclipped_results(unexplained: Unexplained) -> Iterator[Cause]:
    """Values beyond the ends, which are right once they are clipped."""

    def test(result: Result) -> bool:
        if result.case.is_additive or not result.case.is_basic:
            return False
        return (mended := clipped(result)) is not result and mended.fits(unexplained.profile)

    if shown := list(filter(test, unexplained.small())):
        names = listed(sorted({result.case.operator for result in shown}))
        sentence = f"Results leave the range of memberships, and are right once clipped ({names})"
        yield unexplained.claim("range", sentence, shown, test, _is_alike)


def lost_levels(unexplained: Unexplained) -> Iterator[Cause]:
    """Wide integers that are nearly right. On floats, a tolerance says the same."""

    def test(result: Result) -> bool:
        case = result.case
        if case.top < _WIDE_TOP or not case.is_basic:
            return False
        return bool(gaps(result, unexplained.profile).max(initial=0) <= LARGEST_TOLERANCE)

    def is_beyond_rounding(result: Result) -> bool:
        got, expected = (values.astype(object) for values in unexplained.wrong_values(result))
        return bool((abs(got - expected) > 1).sum() >= _FEWEST_PIXELS)

    small = unexplained.small()
    for dtype in dict.fromkeys(result.case.dtype for result in small):
        own = [result for result in small if result.case.dtype == dtype and result.case.is_basic]
        shown = list(filter(test, own))
        if 2 * len(shown) > len(own) and any(map(is_beyond_rounding, shown)):
            kind, clause = small_errors(shown, unexplained.profile)

            def is_own(result: Result, dtype: str = dtype) -> bool:
                return result.case.dtype == dtype and test(result)

            sentence = f"Precision is lost: {clause}" if kind == "precision" else f"Its {clause}"
            yield unexplained.claim(kind, sentence, shown, is_own, uses_dtype)
