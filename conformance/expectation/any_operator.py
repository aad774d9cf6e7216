"""The expected answer, the allowed range and the comparison, for a case of any operator."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation import additive, answers, derived
from fuzzymorph.conformance.expectation.answers import Comparison
from fuzzymorph.conformance.formats.profile import DEFINITION, Profile
from fuzzymorph.conformance.subjects.calls import DERIVED, Array


def expected_answer(case: Case, profile: Profile, *, exact: bool = False) -> Array:
    """The answer under the profile. An invalid call has none, and gets an empty array."""
    if case.is_basic:
        return answers.expected_answer(case, profile, exact=exact)
    if case.is_invalid:
        return np.zeros(0, case.dtype)
    if case.image.size == 0:
        # With no pixel to say otherwise, an image is open, closed and included in any other.
        is_true = case.operator in ("is_open", "is_closed")
        value = case.top if case.operator == "inclusion_degree" else is_true
        return np.full(case.request().shape, value, case.dtype)
    if case.is_additive:
        return additive.expected_answer(case, profile)
    return derived.expected_answer(case, profile)


def allowed_range(case: Case, profile: Profile, *, exact: bool = False) -> tuple[Array, Array]:
    """The least and the greatest right value of each pixel. Additive ones are exact numbers."""
    if case.is_basic:
        return answers.allowed_range(case, profile, exact=exact)
    if case.is_invalid or case.image.size == 0:
        return (expected_answer(case, profile),) * 2
    if case.is_additive:
        return additive.allowed_range(case, profile)
    return derived.allowed_range(case, profile)


def compare(case: Case, profile: Profile, got: Array, expected: Array | None = None) -> Comparison:
    """Find the values of `got` that the profile does not allow. `expected` saves work.

    A derived operator may follow the definition itself, whatever the subject's dilation does.
    """
    if case.is_basic:
        return answers.compare(case, profile, got, expected)
    if case.is_invalid:
        return Comparison(got, np.zeros(got.shape, bool), 0.0)
    comparison = _compare(case, profile, got, expected)
    usual = replace(DEFINITION, tolerance=profile.tolerance)
    if comparison.agrees or profile == usual or case.operator not in (*DERIVED, "disjunction"):
        return comparison
    other = _compare(case, usual, got, _remembered(case, usual))
    return other if other.agrees else comparison


# The search for a profile compares the same few cases again and again.
_remembered = lru_cache(maxsize=128)(expected_answer)


def _compare(case: Case, profile: Profile, got: Array, expected: Array | None = None) -> Comparison:
    expected = expected_answer(case, profile) if expected is None else expected
    with np.errstate(invalid="ignore", over="ignore"):
        difference = np.where(got == expected, 0, np.abs(got.astype(np.float64) - expected))
        if case.is_additive:
            values = additive.exact_numbers(got)
            wrong = values != additive.exact_numbers(expected)
        else:
            values, wrong = got, ~(difference <= derived.tolerance(case, profile))
            if profile.has_infinities and wrong.any():
                wrong &= ~derived.left_infinite(case, profile, got)
        if wrong.any():
            low, high = allowed_range(case, profile)
            wrong &= ~((low <= values) & (values <= high))
    return Comparison(expected, wrong, float(difference.max(initial=0)))
