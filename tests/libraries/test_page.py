"""`make libraries`, on small runs: findings are confirmed by direct calls, or there is no page."""

import json
import sys
from dataclasses import replace

import numpy as np
import pytest

from fuzzymorph.conformance import certify
from fuzzymorph.conformance.subjects.adapters import ADAPTERS, opencv
from libraries import __main__ as command
from libraries.catalogue import LIBRARIES
from libraries.confirmation import confirm
from libraries.direct import opened
from libraries.direct_calls import Question


def statuses(report):
    with opened(LIBRARIES["opencv"], sys.executable) as direct:
        return {(check["section"], check["status"]) for check in confirm(report, direct)}


def test_every_adapter_is_on_the_page():
    assert {*LIBRARIES} == {*ADAPTERS} - {"fast"}
    page = (command.ROOT / "docs/libraries.md").read_text("utf-8")
    assert [name for name in LIBRARIES if f"\n### {name}\n" not in page] == []


def test_a_librarys_own_failures_and_broken_laws_are_confirmed():
    report = certify(opencv.Default, dtypes="uint8", level="quick", suite=1)
    assert statuses(report) == {("failures", "confirmed"), ("laws", "confirmed")}


def test_a_fault_of_the_adapter_is_contradicted():
    class Careless(opencv.Default):
        def apply(self, operator, image, element, **options):
            return super().apply(operator, image, element, **options) // 2

    report = certify(Careless, dtypes="uint8", level="quick", suite=1)
    assert {("failures", "contradicted"), ("laws", "contradicted")} <= statuses(report)


def test_a_crash_or_an_error_ends_only_its_own_call():
    sources = iter(["os.abort()", "1 / 0", "print(1) or [2]"])
    library = replace(LIBRARIES["opencv"], imports="import os", direct_call=lambda _: next(sources))
    with opened(library, sys.executable) as direct:
        replies = [direct.ask(Question("", "", np.ones(1), np.ones(1))) for _ in range(3)]
    assert replies[0] == {"signal": "SIGABRT"}
    assert replies[1]["error"] == "ZeroDivisionError"
    assert replies[2] == {"value": [2], "printed": True}


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setattr(command, "LIBRARIES", {"skfuzzy": LIBRARIES["skfuzzy"]})
    words = ["--numpy-1", "none", "--level", "quick", "--reports", str(tmp_path)]
    return lambda *more: command.main([*words, "--page", str(tmp_path / "page.md"), *more])


def test_the_page_shows_the_direct_call_and_is_kept_if_a_stored_report_is_false(
    run, tmp_path, capsys
):
    assert run() == 0
    page = (tmp_path / "page.md").read_text("utf-8")
    assert "| `skfuzzy.lambda_cut(np.float" in page
    stored = tmp_path / "skfuzzy/report.json"
    report = json.loads(stored.read_text("utf-8"))
    report["failures"][0]["witness"]["got"]["data"] = [7]
    stored.write_text(json.dumps(report))
    assert run("--only") == 1
    assert report["failures"][0]["id"] in capsys.readouterr().err
    assert (tmp_path / "page.md").read_text("utf-8") == page
