"""Recognising state that a subject keeps between calls."""

from collections.abc import Iterator

from fuzzymorph.conformance.diagnosis.unexplained import Unexplained
from fuzzymorph.conformance.judging.failures import Cause
from fuzzymorph.conformance.subjects.calls import OPERATORS

KEEPS_STATE = "It keeps state between calls"


def leftovers(unexplained: Unexplained) -> Iterator[Cause]:
    """A cache or a buffer, shown by calls in shapes that the subject has not met."""
    cases = (result.case for result in unexplained.small())
    by_operator = {c.operator: c for c in cases if c.is_basic and c.operator in OPERATORS}
    for case in by_operator.values():
        if evidence := unexplained.probes.memory_of_calls(case):
            yield _claim(unexplained, evidence)
            return


def mended_by_a_restart(unexplained: Unexplained) -> Iterator[Cause]:
    """Wrong answers that a fresh process gets right."""
    if unexplained.probes.restart_mends(unexplained.small()):
        yield _claim(unexplained, "an answer that is wrong is right in a fresh process")


def _claim(unexplained: Unexplained, evidence: str) -> Cause:
    """With state, no single answer can be put down to anything else."""
    return unexplained.claim(
        "state", f"{KEEPS_STATE}: {evidence}", unexplained.left, lambda _: True
    )
