"""Suite 2 catches faults of combinations, sizes, values and state, and accuses no correct code."""

import numpy as np
import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.cases.templates import case_with_id
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.judging.failures import ShrinkingBudget, gather
from fuzzymorph.conformance.judging.judge import HEAVY_WORK, TOO_HEAVY, Judge
from fuzzymorph.conformance.judging.snippets import snippet
from fuzzymorph.conformance.runs.not_covered import too_heavy
from fuzzymorph.conformance.subjects import Outcome, in_process

from .zoo import correct, subtle
from .zoo.plain import Plain

pytestmark = pytest.mark.no_cover


def newer_cases(subject, family=None, most_work=np.inf):
    """The standard level's cases of suite 2. They do not depend on the seed."""
    planner = Planner(subject.claims, select(subject.claims), most_pixels=most_work / 3)
    cases = [case for case in planner.newer_cases() if family in (None, case.family)]
    return sorted((case for case in cases if case.work <= most_work), key=lambda case: case.work)


def first_failure(faulty):
    judge = Judge(in_process(faulty), DEFINITION)
    cases = newer_cases(judge.subject, faulty.family)
    if faulty is subtle.NarrowsMegapixels:
        cases = [case for case in cases if case.image.size > 2**20]
    return judge, next(result for result in judge.run(cases) if result.status == "failed")


@pytest.mark.parametrize("faulty", subtle.SUBTLE, ids=lambda faulty: faulty.__name__)
def test_a_subtle_fault_is_caught(faulty):
    _, result = first_failure(faulty)
    usual = "error" if faulty is subtle.RaisesAbove19 else "values"
    assert getattr(faulty, "kind", usual) in result.findings


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_a_whole_run_finds_one_under_any_seed(seed, valid):
    report = valid(certify(subtle.ReusesItsBuffer, level="quick", seed=seed))
    assert report["exit_code"] == 1
    assert {failure["kind"] for failure in report["failures"]} == {"shared_memory"}


@pytest.mark.parametrize(
    ("subject", "most_work"),
    [
        *((each, 12_000) for each in (correct.Float32, correct.Float64, correct.WholeNumbers)),
        *((each, 30_000) for each in (correct.ByDuality, correct.ByGenerator, correct.Promoting)),
        (subtle.WideIntegers, 5000),
        (correct.Reference, 600),
    ],
)
def test_correct_code_passes_the_smaller_cases(subject, most_work):
    judge = Judge(in_process(subject), DEFINITION)
    results = list(judge.run(newer_cases(judge.subject, most_work=most_work)))
    assert [(r.case.id, r.findings) for r in results if r.status != "passed"] == []
    assert len(results) > 100


@pytest.mark.parametrize(
    "faulty",
    [
        *(subtle.NarrowsLargeImages, subtle.LosesOneCellOfAWideDisk),
        *(subtle.StripsWithAThinHalo, subtle.RemembersElementsByIdentity),
    ],
)
def test_a_large_failure_is_shrunk_within_its_allowance_and_has_a_snippet(faulty):
    judge, result = first_failure(faulty)
    (failure,) = gather([result], (), ())
    witness = ShrinkingBudget(judge, DEFINITION, calls=500).shrunk(failure).witness.case
    assert witness.work <= result.case.work
    scope = {}
    exec(source := snippet(witness, result.case, None, DEFINITION), scope)
    assert len(source) < 15_000
    with pytest.raises(AssertionError, match="in place of"):
        scope["reproduce"](faulty)
    scope["reproduce"](subtle.Floats if witness.dtype == "float64" else Plain)


def test_running_out_of_memory_on_a_heavy_case_is_no_fault_and_ends_such_cases():
    class Modest(subtle.Flat):
        calls = 0

        def sweep(self, dilates, image, element, logic):
            Modest.calls += 1
            raise MemoryError

    judge = Judge(in_process(Modest), DEFINITION)
    cases = newer_cases(judge.subject, "radii")
    heavy = list(judge.run(case for case in cases if case.work > HEAVY_WORK))
    assert {result.reason for result in heavy} == {TOO_HEAVY}
    assert Modest.calls == 1 < len(heavy)
    [sentence] = too_heavy(heavy)
    assert sentence.startswith(f"{len(heavy)} large cases: ")
    assert heavy[0].case.id in sentence
    assert judge.check(cases[0]).kind == "error"


@pytest.mark.parametrize(
    ("status", "message", "is_fault"),
    [
        ("crash", "was killed by signal 9 (Killed)", False),
        ("error", "raised RuntimeError: DefaultCPUAllocator: can't allocate memory", False),
        ("error", "raised cv2.error: (-4:Insufficient memory) Failed to allocate", False),
        ("crash", "was killed by signal 11 (Segmentation fault)", True),
        ("error", "raised ValueError: too large", True),
    ],
)
def test_only_a_lack_of_memory_excuses_an_error_on_a_heavy_case(status, message, is_fault):
    subject = in_process(subtle.Flat)
    subject.call = lambda request: Outcome(status, message=message)
    case = case_with_id("radii.box-32:godel:uint8:dilation")
    result = Judge(subject, DEFINITION).check(case)
    assert result.status == ("failed" if is_fault else "unsupported")
