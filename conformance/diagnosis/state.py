"""Recognising state that a subject keeps between calls."""

from collections.abc import Iterator

from fuzzymorph.conformance.diagnosis.suspects import Suspects
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.subjects.calls import OPERATORS

KEEPS_STATE = "It keeps state between calls"


def leftovers(suspects: Suspects) -> Iterator[Cause]:
    """A cache or a buffer, shown by calls in shapes that the subject has not met."""
    cases = (result.case for result in suspects.small())
    by_operator = {c.operator: c for c in cases if c.is_basic and c.operator in OPERATORS}
    for case in by_operator.values():
        if evidence := suspects.probes.memory_of_calls(case):
            yield _claim(suspects, evidence)
            return


def mended_by_a_restart(suspects: Suspects) -> Iterator[Cause]:
    """Wrong answers that a fresh process gets right."""
    if suspects.probes.restart_mends(suspects.small()):
        yield _claim(suspects, "an answer that is wrong is right in a fresh process")


def _claim(suspects: Suspects, evidence: str) -> Cause:
    """With state, no single answer can be put down to anything else."""
    return suspects.claim("state", f"{KEEPS_STATE}: {evidence}", suspects.left, lambda _: True)
