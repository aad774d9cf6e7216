"""An upgrade to a later suite does not fail a run that was held to an earlier one."""

import json

import pytest

from fuzzymorph import InputError, cli
from fuzzymorph.conformance import certify, verify
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.formats.documents import write_document
from fuzzymorph.conformance.formats.known_failures import known_failures_of, read_known_failures
from fuzzymorph.conformance.runs.ci_results import results
from fuzzymorph.conformance.subjects import in_process

from .zoo import misplaced, subtle
from .zoo.plain import Plain

pytestmark = pytest.mark.no_cover


class AnyLogic(Plain):
    logics = None


def planned(subject, **options):
    claims = in_process(subject).claims
    planner = Planner(claims, select(claims, level="quick", **options))
    return planner.value_cases() + planner.shared_cases() + planner.newer_cases()


def test_suite_2_holds_suite_1_and_marks_what_it_adds():
    first, second = planned(AnyLogic, suite=1), planned(AnyLogic)
    assert [case.id for case in second if case.suite == 1] == [case.id for case in first]
    assert len({case.id for case in second}) == len(second)
    assert len({case.logic for case in first}) == 99
    assert "yager(p=200)" in {case.logic for case in second} - {case.logic for case in first}


@pytest.mark.parametrize("suite", [0, 3, "2", True])
def test_an_unknown_suite_is_refused(suite):
    with pytest.raises(InputError, match="there is no suite"):
        certify(Plain, suite=suite)


def test_a_file_of_a_later_suite_asks_for_an_upgrade(tmp_path):
    path = tmp_path / "known.json"
    document = {"format": "fuzzymorph-known-failures", "version": 1, "failures": []}
    write_document(path, document)
    assert read_known_failures(path).suite == 1
    path.write_text(json.dumps(document | {"suite": 3}))
    with pytest.raises(InputError, match=r"is of suite 3.*upgrade fuzzymorph"):
        read_known_failures(path)


class OldAndNewFaults(misplaced.NoReflection, subtle.ReturnsItsInput):
    pass


def test_failures_outside_a_files_suite_are_shown_and_can_be_adopted(tmp_path, valid):
    path = tmp_path / "known.json"
    released = known_failures_of(certify(OldAndNewFaults, level="quick", suite=1))
    assert released.pop("suite") == 1
    write_document(path, released)

    report = valid(certify(OldAndNewFaults, level="quick", known_failures=path))
    assert (report["verdict"], report["exit_code"]) == ("fails_as_known", 0)
    assert (
        "state.unchanged-one-cell:godel:uint8:erosion" in report["known_failures"]["outside_suite"]
    )
    assert "shared_memory" in {failure["kind"] for failure in report["failures"]}
    assert any("To adopt them" in note for note in report["notes"])
    assert {result.status for result in results(report)} <= {"passed", "known", "skipped"}

    write_document(path, known_failures_of(report))
    adopted = certify(OldAndNewFaults, level="quick", known_failures=path)
    assert (adopted["exit_code"], adopted["known_failures"]["outside_suite"]) == (0, [])


@pytest.mark.parametrize(
    ("subject", "suite", "exit_code"),
    [
        (subtle.ReturnsItsInput, 1, 0),
        (subtle.ReturnsItsInput, 2, 1),
        (misplaced.NoReflection, 1, 1),
    ],
)
def test_a_failure_within_a_files_suite_fails_the_run(tmp_path, subject, suite, exit_code):
    path = tmp_path / "known.json"
    document = {"format": "fuzzymorph-known-failures", "version": 1, "failures": []}
    write_document(path, document | {"suite": suite})
    assert certify(subject, level="quick", known_failures=path)["exit_code"] == exit_code


def test_answers_to_suite_1_verify_against_the_vectors_of_either_suite(tmp_path):
    for suite in "12":
        words = ["--flat", "--dtype", "uint8", "--level", "quick", "--suite", suite]
        assert cli.main(["vectors", *words, "--out", str(tmp_path / suite)]) == 0
    old, new = (tmp_path / suite / "vectors.json" for suite in "12")

    def answers(vectors):
        given = {case["id"]: case["expected"] for case in json.loads(vectors.read_text())["cases"]}
        path = vectors.with_name("answers.json")
        write_document(path, {"format": "fuzzymorph-answers", "version": 1, "answers": given})
        return path

    def outcome(path, **options):
        report = verify(path, **options)
        return report["verdict"], report["run"]["suite"]

    assert outcome(answers(old)) == outcome(answers(old), vectors=new) == ("conforms", 1)
    assert outcome(answers(old), vectors=new, suite=2) == ("not_judged", 2)
    assert outcome(answers(new)) == ("conforms", 2)
    assert outcome(answers(new), suite=1) == ("conforms", 1)
    with pytest.raises(InputError, match="export suite 2 first"):
        verify(answers(old), suite=2)
