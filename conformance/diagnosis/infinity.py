"""Recognising a large number that stands in for infinity."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.diagnosis.unexplained import Unexplained, uses_dtype
from fuzzymorph.conformance.expectation.answers import allowed_infinities
from fuzzymorph.conformance.expectation.any_operator import expected_answer
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result

_LEAST = 99
_DIRECTIONS = {"dilation": -1, "erosion": 1}  # of the infinity that each needs


def stand_ins(unexplained: Unexplained) -> Iterator[Cause]:
    """The number shows where a window is empty, or where the image goes beyond it."""
    numbers = {result: _stand_in(result, unexplained) for result in unexplained.small()}
    found = Counter(n for result, n in numbers.items() if n and n not in result.case.image)
    if not found or found.most_common(1)[0][1] < 2:
        return
    size = abs(found.most_common(1)[0][0])

    def test(result: Result) -> bool:
        return _stand_in(result, unexplained) is not None

    def follows(case: Case, shown: Case) -> bool:
        is_testable = _direction(case) and case.work <= shown.work
        return uses_dtype(case, shown) and not is_testable

    sentence = f"A large number, {size:.10g}, stands in for infinity"
    shown = [result for result, number in numbers.items() if number]
    yield unexplained.claim("infinity", sentence, shown, test, follows)


def _direction(case: Case) -> int:
    is_plain = not {"iterations", "axes"} & case.options.keys() and not case.is_invalid
    return _DIRECTIONS.get(case.operator.removeprefix("additive_"), 0) * is_plain


def _stand_in(result: Result, unexplained: Unexplained) -> float | None:
    """The signed number that explains every wrong pixel of a dilation or an erosion."""
    case, direction = result.case, _direction(result.case)
    if not direction or case.image.size == 0:
        return None
    got, expected = (values.astype(np.float64) for values in unexplained.wrong_values(result))
    if not (got.size and np.isfinite(got).all()):
        return None
    if case.is_additive:
        is_short = (direction * (expected - got) > 0).all()
        return _among_heights(result, unexplained, direction) if is_short else None
    if (direction * got > case.top + _LEAST / 2).all() or (got < -_LEAST / 2).all():
        empty = (
            allowed_infinities(case, _with_infinities(unexplained.profile)) == direction * np.inf
        )
        is_shown = empty[unexplained.wrong(result)].all() and np.ptp(got) <= case.top
        return direction * (_round_number(got[0], case.top) or abs(got[0])) if is_shown else None
    # Only the top can be too low: no membership lies below 0.
    is_cap = direction > 0 and np.ptp(got) == 0 and (expected > got).all() and got[0] < case.top
    return float(got[0]) if is_cap and _round_number(got[0], 0) else None


def _among_heights(result: Result, unexplained: Unexplained, direction: int) -> float | None:
    """It may pad the image, start the extremum, or be the height of a missing cell."""
    case, wrong = result.case, unexplained.wrong(result)
    got = unexplained.wrong_values(result)[0].astype(np.float64)
    is_cell = np.isfinite(case.element)
    spread = float(np.abs(case.element[is_cell]).max(initial=0))
    pixels = np.unique(case.image.astype(np.float64))[:50]
    guesses = [_round_number(got[0] - pixel, spread) for pixel in (0, *pixels)]
    for size in dict.fromkeys(filter(None, guesses)):
        explained = np.abs(got - direction * size) <= spread
        if not is_cell.all():
            filled = replace(case, element=np.where(is_cell, case.element, -size))
            explained |= np.isclose(got, expected_answer(filled, unexplained.profile)[wrong], 1e-6)
        if explained.all():
            return direction * size
    return None


def _round_number(value: float, margin: float) -> float | None:
    """The power of 10 or 2, or one less, that is nearest to the value's size, if within margin."""
    size = abs(float(value))
    if not _LEAST <= size < 2.0**1023:
        return None
    powers = [10.0 ** round(math.log10(size)), 2.0 ** round(math.log2(size))]
    near = [n for n in (*powers, *(p - 1 for p in powers)) if abs(n - size) <= margin + size * 1e-7]
    return near[0] if near and margin else min(near, key=lambda n: abs(n - size), default=None)


def _with_infinities(profile: Profile) -> Profile:
    return profile.changed("dilation", empty="infinite").changed("erosion", empty="infinite")
