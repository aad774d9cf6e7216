"""Recognising state that a subject keeps between calls."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.diagnosis.pixels import is_close
from fuzzymorph.conformance.diagnosis.suspects import Suspects
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.judging.judge import Result

KEEPS_STATE = "It keeps state between calls"
_TRIED = 40
_FEWEST_MATCHES = 3


def leftovers(suspects: Suspects) -> Iterator[Cause]:
    """Wrong answers that the element, the logic or the result of an earlier call explains."""
    sample = [r for r in suspects.small() if r.case.is_basic and r.case.image.size > 2]
    sample = sample[:: 1 + len(sample) // _TRIED]
    earlier = _earlier_calls(suspects, set(sample))

    def as_with(result: Result, case: Case) -> bool:
        return replace(result, case=case).fits(suspects.profile)

    def old_element(result: Result, old: Result) -> bool:
        element = old.case.element
        is_alike = element.shape == result.case.element.shape
        return is_alike and as_with(result, replace(result.case, element=element))

    def old_values(result: Result, old: Result) -> bool:
        if old.got is None or old.got.shape != result.case.image.shape:
            return False
        got = suspects.wrong_values(result)[0]
        is_telling = np.unique(got).size > 2
        return is_telling and bool(is_close(got, old.got[suspects.wrong(result)], old.case).all())

    for what, explains in (("element", old_element), ("result", old_values)):
        shown = [r for r in sample if any(explains(r, old) for old in earlier[r])]
        # A fault of one fixed kind would explain no answer by what happened to come before it.
        inputs = {result.case.input_name for result in shown}
        if len(inputs) >= _FEWEST_MATCHES and 3 * len(shown) >= len(sample):
            yield _claim(suspects, f"an answer uses the {what} of an earlier call", shown)
            return


def mended_by_a_restart(suspects: Suspects) -> Iterator[Cause]:
    """Wrong answers that a fresh process gets right."""
    if suspects.probes.restart_mends(small := suspects.small()):
        yield _claim(suspects, "an answer that is wrong is right in a fresh process", small)


def _claim(suspects: Suspects, evidence: str, shown: list[Result]) -> Cause:
    sentence = f"{KEEPS_STATE}: {evidence}"
    return suspects.claim("state", sentence, shown, lambda _: True, lambda *_: True)


def _earlier_calls(suspects: Suspects, wanted: set[Result]) -> dict[Result, list[Result]]:
    """The first and the latest calls that a cache or a buffer could confuse with each one."""
    met: dict[object, list[Result]] = defaultdict(list)
    found: dict[Result, list[Result]] = defaultdict(list)
    for result in suspects.answered:
        case = result.case
        shapes = ("element", case.element.shape), ("image", case.image.shape, case.dtype)
        for key in (*shapes, *((shape, case.operator) for shape in shapes)):
            if result in wanted:
                found[result] += met[key][:1] + met[key][1:][-1:]
            met[key].append(result)
    return found
