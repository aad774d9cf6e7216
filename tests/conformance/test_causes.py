"""Each cause that a subject was written with is named, and no other."""

from functools import cache
from types import SimpleNamespace

import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.diagnosis.conclusion import diagnose
from fuzzymorph.conformance.diagnosis.search import closest_profile
from fuzzymorph.conformance.formats.profile import DEFINITION, load_profile
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.subjects import in_process

from .zoo import miscalculated, mishandled, misplaced, quirky


@cache
def report_of(subject):
    return certify(subject, level="quick")


def diagnosed(target, level="quick"):
    """The causes alone, without the laws and the shrinking that take most of a run."""
    if not hasattr(target, "dilation"):
        causes = report_of(target)["diagnosis"]["causes"]
        return [
            SimpleNamespace(kind=c["id"], sentence=c["summary"], shown=c["failure"] is not None)
            for c in causes
        ]
    subject = in_process(target)
    planner = Planner(subject.claims, select(subject.claims, level=level))
    judge = Judge(subject, DEFINITION)
    results = list(judge.run(planner.value_cases() + planner.shared_cases()))
    return diagnose(results, DEFINITION, closest_profile(results, DEFINITION), judge).causes


def causes_of(subject):
    return {cause["id"]: cause for cause in report_of(subject)["diagnosis"]["causes"]}


def witness_of(subject, cause):
    return report_of(subject)["failures"][causes_of(subject)[cause]["failure"]]["witness"]


def statuses(subject):
    return {law["law"]: law["status"] for law in report_of(subject)["laws"]}


CONVENTIONS = [
    (quirky.InfiniteWhenEmpty, "empty", "empty window gives an infinity"),
    (quirky.UnclippedStages, "clipped", "no clipping between the stages"),
    (miscalculated.SinglePrecisionInside, "precision", "only 24 bits"),
    (quirky.HalfPrecision, "precision", "only 11 bits"),
    (quirky.OtherYager, "logics", "1/p in place of p"),
    (quirky.FittedYager, "logics", "p = 137/50 for 2 and 411/100 for 3"),
]


@pytest.mark.parametrize(("subject", "cause", "words"), CONVENTIONS)
@pytest.mark.no_cover
def test_a_convention_is_found_and_its_profile_accepts_it(subject, cause, words, valid):
    diagnosis = valid(report_of(subject))["diagnosis"]
    assert (diagnosis["kind"], list(causes_of(subject))) == ("convention", [cause])
    assert words in causes_of(subject)[cause]["summary"]
    assert certify(subject, level="quick", profile=diagnosis["profile"])["verdict"] == "conforms"


FAULTS = [
    (quirky.TenThousandForInfinity, {"infinity": "10000", "reflects": "does not reflect"}),
    (misplaced.ByteForInfinity, {"infinity": "255"}),
    (quirky.PadsHeightsWithTenThousand, {"infinity": "10000"}),
    (quirky.UnreflectedFromTheCentre, {"centre_set": "centre", "reflects": "does not reflect"}),
    (quirky.TransposedWithAStaleRow, {"border": "at the bottom", "transposed": "transposed"}),
    (quirky.WrapsAndLosesWhite, {"unexplained": "gives 200", "reflects": "", "border": "wrapped"}),
    (quirky.NeverClips, {"range": "once clipped", "clipped": "between the stages"}),
    (quirky.BytesInside, {"precision": "only 8 bits"}),
    (quirky.Exchanged, {"dual": "are exchanged"}),
    (quirky.DilatesByTheConorm, {"dual": "exchanged with its disjunction"}),
    (quirky.OtherYagerConorm, {"parameter": "1/p"}),
    (mishandled.CachesByShape, {"state": "between calls"}),
    (miscalculated.StrictGodel, {"connective": "tested a < t in place of a <= t"}),
    (miscalculated.LaxNilpotentMinimum, {"connective": "tested a + t < 1"}),
]


@pytest.mark.parametrize(("subject", "expected"), FAULTS, ids=[s.__name__ for s, _ in FAULTS])
def test_a_fault_is_named_beside_the_conventions(subject, expected):
    causes = diagnosed(subject)
    assert {cause.kind for cause in causes} == expected.keys(), [c.sentence for c in causes]
    for cause in causes:
        assert expected[cause.kind] in cause.sentence
        assert cause.shown


def test_the_laws_run_on_infinite_answers():
    assert statuses(quirky.InfiniteWhenEmpty)["adjunction"] in ("holds", "open")
    assert not {"broken", "not_run"} & set(statuses(quirky.InfiniteWhenEmpty).values())


def test_an_infinity_is_allowed_only_for_an_empty_window():
    class InfiniteForBlack(quirky.InfiniteWhenEmpty):
        def dilation(self, image, element, logic):
            result = super().dilation(image, element, logic)
            result[result == 0] = -self.infinity
            return result

    profile = report_of(quirky.InfiniteWhenEmpty)["diagnosis"]["profile"]
    report = certify(InfiniteForBlack, level="quick", operators="dilation", profile=profile)
    assert report["diagnosis"]["kind"] == "wrong"


def test_a_bias_is_kept_apart_from_a_large_error_at_one_point():
    subject = quirky.StabilisedProduct
    causes = causes_of(subject)
    assert list(causes) == ["connective", "bias"]
    assert "I(0, 0) = 0 in place of 1" in causes["connective"]["summary"]
    assert "0.0001" in causes["bias"]["summary"]
    witness = witness_of(subject, "connective")
    values = [witness[name]["data"] for name in ("element", "image", "got", "expected")]
    assert values == [[0], [0], [0], [1]]
    assert statuses(subject)["n_duality"] == "fails_by_logic"


def test_three_causes_are_named_each_with_a_witness_and_its_laws():
    causes = causes_of(quirky.ThreeCauses)
    assert list(causes) == ["negative_indices", "transposed", "reflects"]
    assert len({cause["failure"] for cause in causes.values()} - {None}) == 3
    fallen = {name: {law["law"] for law in cause["laws"]} for name, cause in causes.items()}
    broken = [law for law, status in statuses(quirky.ThreeCauses).items() if status == "broken"]
    assert sorted(law for laws in fallen.values() for law in laws) == sorted(broken)
    # A transposed element is another element, so just the laws that tie it to an image fall.
    assert fallen["transposed"] <= {"crisp_agreement", "generalised_idempotence"}
    profile = load_profile(report_of(quirky.ThreeCauses)["diagnosis"]["profile"])
    assert (profile.dilation.border, profile.erosion.border) == ("ignore", "ignore")


@pytest.mark.parametrize(
    ("subject", "hint"),
    [
        (quirky.ShiftedGodel, "as if it tested"),
        (quirky.StabilisedProduct, "as if it tested"),
        (misplaced.DropsTheVectorTail, "border"),
        (misplaced.DiskAsBox, "between calls"),
    ],
)
def test_a_hint_that_no_probe_confirms_is_not_given(subject, hint):
    # Wide images and large disks come only at the standard level.
    faults = [cause.sentence for cause in diagnosed(subject, "standard")]
    assert faults
    assert hint not in " ".join(faults)


def test_state_is_confirmed_by_a_fresh_process(tmp_path):
    path = tmp_path / "tired.py"
    path.write_text(
        "from itertools import count\n"
        "logics, dtypes, calls = ['godel'], ['float64'], count()\n"
        "def conjunction(a, t):\n"
        "    return min(a, t) if next(calls) < 150 else 0.5\n"
    )
    causes = certify(str(path), level="quick")["diagnosis"]["causes"]
    assert any("right in a fresh process" in cause["summary"] for cause in causes), causes


def test_a_profile_without_the_new_settings_means_and_is_written_as_before():
    document = DEFINITION.document()
    assert load_profile(document) == DEFINITION
    assert list(document["tolerance"]) == ["float32", "float64", "levels"]
    assert list(document["opening"]) == ["first", "second", "padded", "exchanged"]
    assert list(document["erosion"])[-2:] == ["swapped", "logics"]
