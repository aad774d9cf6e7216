"""Every faulty subject is caught by the family meant for it, and no correct one is accused."""

import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.subjects import in_process

from .zoo import miscalculated, mishandled, misplaced
from .zoo.correct import CORRECT

pytestmark = pytest.mark.no_cover

FAULTY = [
    each
    for module in (misplaced, miscalculated, mishandled)
    for each in vars(module).values()
    if hasattr(each, "family")
]


def test_there_are_enough_subjects():
    assert len(FAULTY) >= 40
    assert len(CORRECT) >= 5


@pytest.mark.parametrize("faulty", FAULTY, ids=lambda faulty: faulty.__name__)
def test_a_faulty_subject_is_caught(faulty):
    subject = in_process(faulty)
    level = "standard" if faulty.family in ("shapes", "widths", "large") else "quick"
    planner = Planner(subject.claims, select(subject.claims, level=level))
    cases = planner.value_cases() + planner.shared_cases()
    results = Judge(subject, DEFINITION).run(c for c in cases if c.family == faulty.family)
    kinds = {result.kind for result in results if result.status == "failed"}
    assert kinds
    # Any other exception would be a slip of the test's, and not the one it was meant to make.
    assert ("error" in kinds) == (faulty is mishandled.NeedsAWritableImage)


@pytest.mark.parametrize("correct", CORRECT, ids=lambda correct: correct.__name__)
def test_a_correct_subject_is_not_accused(correct, valid):
    report = valid(certify(correct, level="quick"))
    assert [failure["message"] for failure in report["failures"]] == []
    assert (report["verdict"], report["exit_code"]) == ("conforms", 0)
    assert all(group["counts"]["passed"] for group in report["groups"])
    assert report["diagnosis"]["kind"] == "none"
    assert {law["status"] for law in report["laws"]} <= {"holds", "fails_by_logic"}
