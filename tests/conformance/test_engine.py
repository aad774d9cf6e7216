"""Runs as a whole: what counts as a verdict, known failures, witnesses, laws and exploration."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from fuzzymorph import InputError, reference
from fuzzymorph.conformance import certify, replay
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.cases.plan import frozen_image
from fuzzymorph.conformance.cases.selection import LEVELS
from fuzzymorph.conformance.formats.documents import write_document
from fuzzymorph.conformance.formats.known_failures import known_failures_of
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.judging.exploration import explore
from fuzzymorph.conformance.judging.judge import Judge
from fuzzymorph.conformance.judging.snippets import snippet
from fuzzymorph.conformance.runs.certification import planned_groups
from fuzzymorph.conformance.subjects import Outcome, Subject, in_process

from .zoo import correct, miscalculated, mishandled, misplaced
from .zoo.plain import Composed, Plain, WithOptions

SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture(scope="module")
def unreflected():
    return certify(misplaced.NoReflection, level="quick")


def nested(array):
    return np.reshape(array["data"], array["shape"])


def run_snippet(failure, subject):
    scope = {}
    exec(failure["snippet"], scope)
    scope["reproduce"](subject)


def test_a_missing_reflection_has_a_witness_of_a_few_pixels(unreflected):
    assert unreflected["exit_code"] == 1
    (failure,) = unreflected["failures"]
    image, element = (nested(failure["witness"][key]) for key in ("image", "element"))
    assert image.size + element.size <= 5
    expected = reference.dilation(image.astype(np.uint8), element, "godel")
    assert nested(failure["witness"]["expected"]).tolist() == expected
    assert nested(failure["witness"]["got"]).tolist() != expected
    assert len(failure["cases"]) == unreflected["counts"]["failed"]


def test_a_snippet_fails_on_the_subject_and_passes_once_it_is_mended(unreflected):
    (failure,) = unreflected["failures"]
    with pytest.raises(AssertionError, match="in place of"):
        run_snippet(failure, misplaced.NoReflection)
    run_snippet(failure, Plain)


def test_a_fault_of_large_images_has_a_snippet_too():
    image = frozen_image("large.wide:godel:uint8:dilation")
    case = Case("dilation", image, np.ones((3, 3)), "godel", input_name="large.wide")
    failure = {"snippet": snippet(case, case, None, DEFINITION)}
    assert len(failure["snippet"]) < 500
    with pytest.raises(AssertionError, match="in place of"):
        run_snippet(failure, misplaced.SixteenBitColumns)


def test_an_option_stays_in_the_witness_only_if_it_matters():
    for failure in certify(misplaced.IgnoresOrigin, level="quick")["failures"]:
        assert list(failure["witness"]["options"]) == ["origin"]
        with pytest.raises(AssertionError):
            run_snippet(failure, misplaced.IgnoresOrigin)


def test_two_runs_differ_only_in_their_timings(unreflected):
    again = certify(misplaced.NoReflection, level="quick")
    assert again | {"timings": None} == unreflected | {"timings": None}


def test_a_law_is_blamed_on_the_subject_only_where_the_logic_keeps_it(unreflected):
    def statuses(report):
        return {law["law"]: law["status"] for law in report["laws"]}

    assert statuses(unreflected)["adjunction"] == "broken"
    assert statuses(unreflected)["monotonicity"] == "open"
    sound = statuses(certify(correct.Float64, logics=["kleene_dienes"], level="quick"))
    assert sound["adjunction"] == "holds"
    assert sound["generalised_idempotence"] == "fails_by_logic"


def test_laws_that_need_an_operator_left_out_are_not_run():
    report = certify(Plain, operators=["dilation"], level="quick")
    assert {law["status"] for law in report["laws"]} == {"not_run"}
    assert "Not judged: erosion. Reason: not selected." in report["not_covered"]


class Declines(Plain):
    logics = None

    def sweep(self, dilates, image, element, logic):
        if logic != "product":
            raise NotImplementedError(f"no {logic}")
        return super().sweep(dilates, image, element, logic)


def test_what_is_unsupported_is_counted_and_never_passed(valid):
    report = valid(certify(Declines, level="quick", operators=["dilation"]))
    passed = {group["logic"] for group in report["groups"] if group["counts"]["passed"]}
    assert passed == {"product"}
    assert "unsupported" in report["summary"]
    # The cases that are shared out all go to the one logic that answers.
    alone = certify(Plain, level="quick", operators=["dilation"])
    assert report["counts"]["passed"] == alone["counts"]["passed"]


def test_no_case_run_is_no_verdict(valid):
    report = valid(certify(Declines, logics=["godel"], level="quick"))
    assert (report["verdict"], report["exit_code"]) == ("not_judged", 2)


class Loses(Subject):
    """Stands in for a process that is lost whenever `when` holds."""

    name, versions, opener = "loses", {}, None

    def __init__(self, status, when):
        self.inner, self.status, self.when, self.losses = in_process(Plain), status, when, 0
        self.claims = self.inner.claims

    def _answer(self, request):
        if not self.when(request):
            return self.inner.call(request)
        self.losses += 1
        return Outcome(self.status, message="was lost")

    def close(self):
        pass


def test_a_crash_is_a_finding_and_the_run_goes_on(valid):
    report = valid(certify(Loses("crash", lambda call: 1 in call.image.shape), level="quick"))
    assert {failure["kind"] for failure in report["failures"]} == {"crash"}
    assert report["counts"]["passed"] > 100
    assert "one pixel thick" in report["diagnosis"]["faults"][0]


def test_a_subject_that_always_hangs_is_soon_given_up(valid):
    subject = Loses("hang", lambda call: True)
    report = valid(certify(subject, level="quick"))
    assert subject.losses <= 5
    assert report["exit_code"] == 1
    assert report["counts"]["passed"] == 0 < report["counts"]["not_run"]


class WrongOnOneWeight(Plain):
    """No frozen case has a weight of 9/10."""

    ndims = (1,)
    erosion = None

    def term(self, dilates, logic, weight, image, top):
        return super().term(dilates, logic, 0.0 if weight == 9 / 10 else weight, image, top)


def test_hypothesis_finds_what_the_frozen_cases_miss(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Hypothesis's draws depend on the modules imported, and over eight seeds it needed up to 296.
    examples = LEVELS["deep"].examples
    monkeypatch.setitem(LEVELS, "standard", replace(LEVELS["quick"], examples=examples))
    report = certify(WrongOnOneWeight)
    (failure,) = report["failures"]
    assert failure["cases"] == ["explored.hypothesis:godel:uint8:dilation"]
    assert failure["witness"]["element"]["data"] == [9 / 10]
    assert list(tmp_path.iterdir()) == []
    write_document("known.json", known_failures_of(report))
    assert certify(WrongOnOneWeight, known_failures="known.json", seed=5)["exit_code"] == 0


@pytest.mark.parametrize("subject", [WithOptions, correct.BareConnectives])
def test_exploration_accuses_no_correct_subject(subject):
    judge = Judge(in_process(subject), DEFINITION)
    judged, found = explore(judge, planned_groups(subject), DEFINITION, examples=60, seed=0)
    assert judged > 40
    assert found == []


def test_known_failures(tmp_path, unreflected, valid):
    path = tmp_path / "known.json"
    write_document(path, known_failures_of(unreflected))

    def verdict(subject):
        report = valid(certify(subject, level="quick", known_failures=path))
        return report["verdict"], report["exit_code"], report

    *same, report = verdict(misplaced.NoReflection)
    assert same == ["fails_as_known", 0]
    assert not any(law["against_profile"] for law in report["laws"])

    *mended, report = verdict(Plain)
    assert mended == ["does_not_conform", 1]
    assert len(report["known_failures"]["unexpected_passes"]) == unreflected["counts"]["failed"]

    class Worse(misplaced.NoReflection, mishandled.AssumesCOrder):
        pass

    *worse, report = verdict(Worse)
    assert worse == ["does_not_conform", 1]
    assert report["failures"][0]["known"] is False


def test_the_largest_float_error_is_reported():
    class Biased(miscalculated.Floats):
        def sweep(self, *arguments):
            return super().sweep(*arguments) * (1 - 2**-42)

    report = certify(Biased, level="quick")
    assert report["verdict"] == "conforms"
    assert report["float_errors"][0]["largest"] == pytest.approx(2**-42, rel=1e-3)


def test_a_photograph(valid):
    class TwoDtypes(Composed):
        logics = ("lukasiewicz",)
        dtypes = ("uint8", "float64")

    image = np.random.default_rng(0).integers(0, 16, (12, 14)).astype(np.uint8) * 17
    report = valid(certify(TwoDtypes, level="quick", photograph=("noise", image)))
    assert report["photograph"]["counts"]["passed"] == 8
    assert report["photograph"]["idempotence"][0] == {
        "logic": "lukasiewicz",
        "dtype": "uint8",
        "idempotent": True,
    }


def test_an_opening_of_the_photograph_that_is_not_idempotent_is_seen():
    class Shifts(Composed):
        flat_only = True

        def opening(self, image, element, logic):
            return np.roll(super().opening(image, element, logic), 1)

    image = np.random.default_rng(0).random((12, 14))
    report = certify(Shifts, level="quick", photograph=("noise", image), operators=["opening"])
    assert report["photograph"]["idempotence"][0]["idempotent"] is False
    assert report["photograph"]["counts"]["failed"] == 2


def test_selection_narrows_the_groups():
    groups = planned_groups(correct.WholeNumbers, logics="Gödel", dtypes=["uint8"])
    assert groups == [("godel", "uint8", "dilation"), ("godel", "uint8", "erosion")]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"logics": ["product"]}, "does not claim the logic product"),
        ({"logics": []}, "no logic is selected"),
        ({"dtypes": ["unit8"]}, "did you mean 'uint8'"),
        ({"operators": ["opening"]}, "does not claim the operator opening"),
        ({"level": "thorough"}, "unknown level"),
        ({"photograph": ("x", np.zeros((2, 2, 3)))}, "2-D array"),
        ({"photograph": ("x", np.full((2, 2), 2.0))}, r"values in \[0, 1\]"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(InputError, match=words):
        certify(Plain, **options)


@pytest.mark.parametrize(
    ("operator", "image", "options", "words"),
    [
        ("dilate", np.zeros(1), {}, "did you mean 'dilation'"),
        ("dilation", np.zeros(1), {"boarder": "wrap"}, "did you mean 'border'"),
        ("dilation", [0, 1], {}, "needs top="),
        ("dilation", [0.0, 1.5], {}, "1.5"),
    ],
)
def test_replay_refuses_what_is_not_a_call(operator, image, options, words):
    with pytest.raises(InputError, match=words):
        replay(Plain, operator, image, [1], "godel", **options)


def test_replay_does_not_pass_an_unsupported_call():
    with pytest.raises(AssertionError, match="unsupported"):
        replay(Plain, "dilation", np.zeros(2), [1], "godel")


def test_a_stored_report_of_version_1_still_follows_the_schema(valid):
    assert valid(json.loads((SAMPLES / "report.json").read_text()))["exit_code"] == 1
