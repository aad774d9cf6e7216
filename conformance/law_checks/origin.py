"""The subject's own origin for an element with an even side, about which its laws are judged."""

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.formats.profile import DEFINITION, EVEN_ORIGINS, OUTWARD, Profile
from fuzzymorph.conformance.law_checks.scope import Scope
from fuzzymorph.conformance.law_checks.subject_operators import INPUT_NAME, Calls, NoAnswer

_SIDE = 7
_MOST_AXES = 3


def about_own_origin(scope: Scope, calls: Calls) -> Profile:
    """The definition, about the origin that the subject's erosion shows, or else its dilation.

    The subject is asked, since another fault could hide the origin from the search for a profile.
    """
    other = DEFINITION
    for name in OUTWARD:
        other = other.changed(name, even_origin=EVEN_ORIGINS[1])
    ndim = scope.ndims[0]
    axes = min(ndim, _MOST_AXES)
    lead = (1,) * (ndim - axes)
    inner = (slice(None),) * len(lead) + (slice(2, -2),) * axes  # which no border reaches
    for domain in scope.domains:
        if not (names := scope.functions_on(domain) & OUTWARD.keys()):
            continue
        name, spot = max(names), np.zeros(lead + (_SIDE,) * axes)
        spot.flat[spot.size // 2] = 1
        image = domain.as_image(spot if name == "dilation" else 1 - spot)
        box = np.ones(lead + (2,) * axes)
        case = Case(name, image, box, scope.logic, domain.options, INPUT_NAME)
        try:
            answer = calls.ask(case).value
        except NoAnswer:
            break
        if answer is not None:
            misses = [
                np.abs(answer.astype(np.float64) - expected_answer(case, profile))[inner].sum()
                for profile in (DEFINITION, other)
            ]
            if misses[0] != misses[1]:
                return other if 2 * misses[1] < misses[0] else DEFINITION
    return DEFINITION
