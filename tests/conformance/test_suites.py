"""An upgrade to a later suite does not fail a run that was held to an earlier one."""

import json

import pytest

from fuzzymorph import InputError
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.cases.plan import Planner
from fuzzymorph.conformance.cases.selection import select
from fuzzymorph.conformance.formats.documents import write_document
from fuzzymorph.conformance.formats.known_failures import read_known_failures
from fuzzymorph.conformance.subjects import in_process

from .zoo.plain import Plain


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
