"""A law gets a tick only where it is earned, and a subject is blamed only for its own faults."""

from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest

from fuzzymorph import fast
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.formats.documents import write_document
from fuzzymorph.conformance.formats.known_failures import known_failures_of
from fuzzymorph.conformance.runs.ci_results import results
from fuzzymorph.conformance.subjects import in_process
from fuzzymorph.reports import terminal_summary, write_reports

from .zoo import lawless
from .zoo.plain import TEXTBOOK, Plain


@cache
def run(subject, **options):
    return certify(subject, level="quick", **options)


def laws(report, logic=None):
    return {law["law"]: law for law in report["laws"] if logic in (None, law["logic"])}


def having(status, report, logic=None):
    return {name for name, law in laws(report, logic).items() if law["status"] == status}


def array(entry, dtype=float):
    return np.array(entry["data"], dtype).reshape(entry["shape"])


def inputs(law):
    return {name: array(entry) for name, entry in law["witness"]["inputs"].items()}


def test_a_broken_norm_breaks_the_laws_that_it_must(valid):
    report, norm = valid(run(lawless.UnclampedNorm)), lawless.UnclampedNorm()
    assert having("broken", report) >= {"adjunction", "monotonicity", "crisp_agreement"}
    assert not having("holds", report)
    F, H, G = (each.item() for each in inputs(laws(report)["adjunction"]).values())
    assert (norm.conjunction(G, F) <= H) != (norm.implication(G, H) >= F)
    # C(0, 0) = 1 shows only under a weight of 0.
    assert not inputs(laws(report)["crisp_agreement"])["B"].all()


@pytest.mark.parametrize("suite", [1, 2])
def test_a_subject_with_few_elements_gets_no_false_tick(suite):
    report = run(lawless.LosesWhite, suite=suite)
    assert not having("holds", report)
    for name in ("closing_extensivity", "crisp_agreement", "adjunction"):
        law = laws(report)[name]
        assert (law["status"], law["against_profile"]) == ("broken", True)
        assert next(iter(inputs(law).values())).tolist() == [[255]]


def test_a_correct_subject_with_few_elements_earns_every_tick():
    report = run(lawless.OddSquares)
    assert len(having("holds", report)) == 8
    assert min(law["tries"] for law in report["laws"]) >= 20


@pytest.mark.parametrize("seed", [2, 7])
@pytest.mark.no_cover
def test_scipy_breaks_idempotence_under_both_logics(seed):
    ndimage = pytest.importorskip("scipy.ndimage")
    report = certify(in_process("scipy"), dtypes=["uint8"], level="quick", seed=seed)
    for logic in ("godel", "lukasiewicz"):
        assert laws(report, logic)["idempotence"]["status"] == "broken"
    law = laws(report, "godel")["idempotence"]
    operator = getattr(ndimage, f"grey_{law['reason'][:7]}")
    once = operator(inputs(law)["F"], footprint=inputs(law)["G"])
    assert (operator(once, footprint=inputs(law)["G"]) != once).any()


def test_another_origin_breaks_no_law_and_earns_ticks_under_its_profile():
    report = run(lawless.EarlierOrigin)
    assert len(having("open", report)) == 8
    profile = report["diagnosis"]["profile"]
    assert len(having("holds", certify(lawless.EarlierOrigin, level="quick", profile=profile))) == 8


def test_a_witness_names_the_origin_about_which_it_was_judged(valid):
    report = valid(run(lawless.EarlierOriginLosesWhite))
    assert laws(report)["crisp_agreement"]["witness"]["even_origin"] == "(n - 1) // 2"
    assert "about its origin (n - 1) // 2" in " ".join(report["diagnosis"]["broken_laws"])


def test_a_faulty_subject_is_not_blamed_for_a_law_that_the_logic_lacks():
    report = run(lawless.NudgedProduct)
    duality = laws(report)["n_duality"]
    assert (duality["status"], duality["against_profile"]) == ("fails_by_logic", False)
    t, a = (each.item() for each in inputs(duality).values())
    assert abs((1 if a <= t else t / a) - (1 - a * (1 - t))) > 0.01
    # I(0, 0) = 0 does break this one.
    assert "crisp_agreement" in having("broken", report)


@pytest.mark.no_cover
def test_laws_run_in_every_dtype_and_dimension():
    adjunction = laws(run(lawless.WrongInThreeDimensions))["adjunction"]
    assert adjunction["witness"]["dtype"] == "float32"
    assert inputs(adjunction)["F"].ndim == 3

    class Correct(Plain):
        dtypes = ("uint16", "float32", "bool")
        ndims = (1, 3, 4)

    for law in run(Correct)["laws"]:
        if law["law"] != "n_duality":
            assert law["status"] == "holds"
            assert (sorted(law["dtypes"]), law["ndims"]) == (sorted(Correct.dtypes), [1, 3, 4])


@pytest.mark.no_cover
def test_a_failing_input_starts_the_laws_under_every_logic():
    report = run(lawless.WrongUnderLargeElements)
    for logic in lawless.WrongUnderLargeElements.logics:
        law = laws(report, logic)["opening_anti_extensivity"]
        assert law["status"] == "broken"
        assert inputs(law)["G"].size > 25


def test_the_grid_finds_a_fault_that_no_case_has(valid):
    report = valid(run(lawless.WrongAtOnePoint))
    assert report["exit_code"] == 1
    assert [failure["family"] for failure in report["failures"]] == ["explored"]
    assert having("broken", report) >= {"monotonicity", "adjunction"}


@pytest.mark.no_cover
def test_a_newly_found_failure_does_not_fail_suite_1(tmp_path):
    released = run(lawless.WrongAtOnePoint, suite=1)
    assert released["counts"] == run(lawless.BareGodel, suite=1)["counts"]
    known = tmp_path / "known.json"
    write_document(known, known_failures_of(released))
    pinned = [run(lawless.WrongAtOnePoint, suite=n, known_failures=known) for n in (1, 2)]
    for report in (released, *pinned):
        assert report["exit_code"] == 0
        assert "failed" not in {result.status for result in results(report)}
        assert "monotonicity" in having("broken", report)
        assert not having("holds", report)


@pytest.mark.parametrize(
    ("disjunction", "status"),
    [(max, "holds"), (lambda a, t: a + t - a * t, "broken"), (lambda a, t: 42, "broken")],
)
def test_de_morgans_law(disjunction, status, valid):
    subject = lawless.BareGodel()
    subject.disjunction = lambda a, t: disjunction(a, t)
    report = valid(certify(subject, level="quick"))
    law = laws(report)["de_morgan"]
    assert law["status"] == status
    assert laws(report)["adjunction"]["status"] == "holds"
    if status == "broken":
        a, t = (each.item() for each in inputs(law).values())
        assert array(law["witness"]["left"]).item() == disjunction(a, t) != max(a, t)


@pytest.mark.parametrize("logic", ["nilpotent_minimum", "yager(p=2)", "uninorm_logit"])
@pytest.mark.no_cover
def test_plain_float_connectives_are_not_accused(logic):
    class Textbook:
        logics = (logic,)
        dtypes = ("float64", "float32")

        @np.errstate(all="ignore")
        def conjunction(self, a, t):
            return float(TEXTBOOK[logic][0](np.float64(a), t))

        @np.errstate(all="ignore")
        def implication(self, a, s):
            return float(TEXTBOOK[logic][1](np.float64(a), s))

    report = run(Textbook)
    assert report["verdict"] == "conforms"
    assert {law["status"] for law in report["laws"]} <= {"holds", "fails_by_logic"}
    assert laws(report)["adjunction"]["status"] == "holds"


def test_few_tries_leave_a_law_open_and_a_refused_logic_says_so():
    class Refuses(lawless.Flat):
        logics = ("godel", "einstein", *(f"hamacher(gamma={n})" for n in range(3, 16)))

        def sweep(self, dilates, image, element, logic):
            if logic == "einstein":
                raise NotImplementedError("not yet")
            return super().sweep(dilates, image, element, "godel")  # as all do on flat elements

    report = run(Refuses)
    assert report["verdict"] == "conforms"
    assert all(law["tries"] >= 20 for law in report["laws"] if law["status"] == "holds")
    assert "fewer than 20 tries" in laws(report, "godel")["adjunction"]["reason"]
    assert len(having("not_run", report, "einstein")) == 8


def test_every_format_says_why_a_law_is_open_or_not_run(tmp_path):
    for subject, options, reason in [
        (lawless.EarlierOrigin, {}, "cases fail under this logic"),
        (Plain, {"operators": ("dilation",)}, "it needs the erosion"),
    ]:
        report = run(subject, **options)
        write_reports(report, tmp_path)
        assert reason in " ".join(terminal_summary(report).split())
        for name in ("report.md", "report.html"):
            assert reason in (tmp_path / name).read_text("utf-8")
        assert ">✓<" not in (tmp_path / "report.html").read_text("utf-8")
        skipped = ElementTree.parse(tmp_path / "junit.xml").find(".//*[@name='law-adjunction']/*")
        assert skipped.tag == "skipped" and reason in skipped.get("message")


def test_the_report_on_fast_records_the_code_path():
    assert in_process("fast").versions["code path"] in fast.code_paths()
