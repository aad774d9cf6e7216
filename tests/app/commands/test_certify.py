"""`certify`, `vectors` and `verify` from the command line."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from fuzzymorph.cli import main

SUBJECT = """
from scipy import ndimage

logics, dtypes, ndims, flat_only = ["godel"], ["uint8"], [1], True

def dilation(image, element, logic):
    return ndimage.maximum_filter(image, footprint=element > 0, mode="constant")
"""
QUICK = ("--level", "quick")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def report():
    return json.loads(Path("report/report.json").read_text())


def test_a_subject_that_does_not_reflect(capsys):
    Path("mine.py").write_text(SUBJECT)
    assert main(["certify", "mine.py", *QUICK]) == 1
    assert "the dilation does not reflect" in capsys.readouterr().out
    for name in ("report.html", "report.md", "junit.xml"):
        assert Path("report", name).stat().st_size
    snippet = report()["failures"][0]["snippet"]
    assert (
        "AssertionError"
        in subprocess.run([sys.executable, "-c", snippet], capture_output=True, text=True).stderr
    )

    assert main(["certify", "mine.py", *QUICK, "--profile", "report/profile.json"]) == 0

    # The list in the report's folder is now empty, and a run held to it must not renew it.
    held = ["certify", "mine.py", *QUICK, "--known-failures", "report/known-failures.json"]
    assert main(held) == 1
    assert json.loads(Path("report/known-failures.json").read_text())["failures"] == []


def test_fast_on_the_photograph():
    words = ["--logic", "lukasiewicz", "--dtype", "uint8", "--image", "camera", *QUICK]
    assert main(["certify", "fast", *words]) == 0
    photograph = report()["photograph"]
    assert (photograph["shape"], photograph["counts"]["passed"]) == ([512, 512], 4)
    assert photograph["idempotence"][0]["idempotent"] is True


def test_vectors_answered_with_their_expected_values_conform():
    words = ["--flat", "--dtype", "bool", "--operator", "opening", *QUICK]
    assert main(["vectors", *words]) == 0
    cases = json.loads(Path("vectors/vectors.json").read_text())["cases"]
    answers = {case["id"]: case["expected"] for case in cases}
    sheet = {"format": "fuzzymorph-answers", "version": 1, "answers": answers}
    Path("vectors/answers.json").write_text(json.dumps(sheet))
    assert main(["verify", "vectors/answers.json"]) == 0
    assert report()["counts"]["passed"] == len(cases)
    assert json.loads(Path("vectors/answers.schema.json").read_text())["title"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["certify"], "either a SUBJECT or --command"),
        (["certify", "scipy", "--command", "./mine"], "either a SUBJECT or --command"),
        (["certify", "--command", "./absent"], "absent"),
        (["certify", "scipy", "--out", "taken/report"], "is not a folder"),
        (["vectors", "--operator", "negation", "--dtype", "uint8"], "no case is selected"),
        (["verify", "absent.json"], "cannot read absent.json"),
    ],
)
def test_what_cannot_be_judged_exits_2(words, cause, capsys):
    Path("taken").touch()
    assert main(words) == 2
    assert cause in capsys.readouterr().err
    assert not Path("report").exists()
