"""The plugin as a user meets it: in a test file of theirs, under a pytest of its own."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from fuzzymorph import reference
from fuzzymorph.conformance import certify
from fuzzymorph.conformance.formats.known_failures import known_failures_of
from fuzzymorph.conformance.pytest_plugin import conformance_tests

SUBJECT = """
logics = ["godel"]
def conjunction(a, t): return min(a, t)
def implication(a, s): return 1.0 if a / a and a <= s else s
"""
TESTS = """
from fuzzymorph.conformance.pytest_plugin import conformance_tests

test_norms = conformance_tests("norms.py", level="quick")
"""


class OffByOne:
    logics, dtypes, ndims = ("godel",), ("uint8",), (1,)

    def dilation(self, image, element, logic):
        return [max(0, level - 1) for level in reference.dilation(image, element, logic)]

    def erosion(self, image, element, logic):
        return reference.erosion(image, element, logic)

    def opening(self, image, element, logic):
        raise NotImplementedError


def endings(test):
    """How each test ends, by its id."""
    (mark,) = test.pytestmark
    found = {}
    for name, arguments in zip(mark.kwargs["ids"], mark.args[1], strict=True):
        try:
            test(*arguments)
            found[name] = "Passed"
        except (pytest.fail.Exception, pytest.skip.Exception) as ending:
            found[name] = type(ending).__name__
    return found


def test_two_lines_become_tests_that_name_the_fault(tmp_path):
    (tmp_path / "norms.py").write_text(SUBJECT)
    (tmp_path / "test_mine.py").write_text(TESTS)
    command = [sys.executable, "-m", "pytest", "--junitxml=out.xml"]
    alone = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    assert subprocess.run(command, cwd=tmp_path, env=alone, capture_output=True).returncode == 1
    cases = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    failures = {case.get("name"): case.findtext("failure") for case in cases}
    assert {name: text is not None for name, text in failures.items() if "law-" not in name} == {
        "test_norms[verdict]": True,
        "test_norms[godel-float64-conjunction]": False,
        "test_norms[godel-float64-implication]": True,
        "test_norms[godel-float32-conjunction]": False,
        "test_norms[godel-float32-implication]": True,
    }
    assert "ZeroDivisionError" in failures["test_norms[godel-float64-implication]"]


@pytest.mark.no_cover
def test_known_failures_are_expected_and_the_unsupported_is_skipped(tmp_path):
    path = tmp_path / "known.json"
    path.write_text(json.dumps(known_failures_of(certify(OffByOne, level="quick"))))
    found = endings(conformance_tests(OffByOne, level="quick", known_failures=path))
    assert found["verdict"] == found["godel-uint8-erosion"] == "Passed"
    assert found["godel-uint8-dilation"] == found["godel-law-crisp_agreement"] == "XFailed"
    assert found["godel-uint8-opening"] == "Skipped"
    assert "Failed" not in found.values()


def test_a_run_that_cannot_judge_fails_every_test(tmp_path):
    test = conformance_tests(OffByOne, known_failures=tmp_path / "absent.json")
    assert set(endings(test).values()) == {"Failed"}
