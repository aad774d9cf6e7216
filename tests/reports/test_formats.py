import json
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from fuzzymorph import InputError
from fuzzymorph.reports import terminal_summary, write_reports

from .samples import Correct, Unreflected, Unwilling, report_of, unsafe_report

SPELLED_OUT = r'<script>alert(1)</script> & "q" ]]> | *b* [x](y) ``` \x1b[2J\x00\ud800 é'


def test_five_files_are_written_and_the_json_is_the_report(tmp_path):
    report = unsafe_report()
    paths = write_reports(report, tmp_path / "new")
    names = ["report.json", "report.html", "report.md", "junit.xml", "badge.svg"]
    assert [path.name for path in paths] == names
    assert set((tmp_path / "new").iterdir()) == set(paths)
    assert json.loads(paths[0].read_text()) == report


@pytest.mark.parametrize(
    ("change", "words"),
    [({"version": 2}, "has version 2"), ({"format": "x"}, "lacks .*fuzzymorph-report")],
)
def test_another_format_is_refused(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        write_reports(report_of(Correct) | change, tmp_path)


def test_a_report_that_cannot_be_rendered_leaves_the_old_files_alone(tmp_path):
    before = [path.read_bytes() for path in write_reports(report_of(Correct), tmp_path)]
    broken = report_of(Unreflected)
    del broken["groups"][0]["failed"]
    with pytest.raises(KeyError):
        write_reports(broken, tmp_path)
    assert sorted(path.read_bytes() for path in tmp_path.iterdir()) == sorted(before)


@pytest.mark.parametrize(
    ("subject", "as_known", "verdict", "dilation", "badge"),
    [
        (Correct, False, None, None, "conforms"),
        (Unreflected, False, "failure", "failure", "does not conform"),
        (Unreflected, True, None, "skipped", "fails only as known"),
        (Correct, True, "failure", "failure", "does not conform"),
        (Unwilling, False, "error", "skipped", "could not be judged"),
    ],
)
@pytest.mark.no_cover
def test_junit_and_the_badge_follow_the_verdict(
    tmp_path, subject, as_known, verdict, dilation, badge
):
    report = report_of(subject, as_known=as_known)
    write_reports(report, tmp_path)
    root = ElementTree.parse(tmp_path / "junit.xml").getroot()
    tags = {case.get("name"): next((c.tag for c in case), None) for case in root.iter("testcase")}
    assert (tags["verdict"], tags["uint8-dilation"]) == (verdict, dilation)
    for parent in (root, *root):
        totals = {"tests": "testcase", "failures": "failure", "errors": "error"}
        if parent is not root:
            totals["skipped"] = "skipped"
        for key, tag in totals.items():
            assert int(parent.get(key)) == len(list(parent.iter(tag)))
    assert (root.get("failures") == root.get("errors") == "0") == (report["exit_code"] == 0)
    assert ElementTree.parse(tmp_path / "badge.svg").getroot().get("aria-label").endswith(badge)


def test_conforming_to_another_profile_is_not_called_plain_conforming(tmp_path):
    write_reports(report_of(Correct) | {"departures": ["borders are reflected"]}, tmp_path)
    assert ">conforms to its profile<" in (tmp_path / "badge.svg").read_text()
    for name in ("report.md", "report.html", "junit.xml"):
        assert "borders are reflected" in (tmp_path / name).read_text()


def test_a_subjects_words_stay_text_in_xml(tmp_path):
    write_reports(unsafe_report(), tmp_path)
    junit = ElementTree.parse(tmp_path / "junit.xml")
    assert junit.find(".//testcase[@name='verdict']/failure").get("message") == SPELLED_OUT
    assert SPELLED_OUT in junit.find(".//testcase[@name='uint8-dilation']/failure").text
    assert SPELLED_OUT in ElementTree.parse(tmp_path / "badge.svg").getroot()[0].text


def test_a_subjects_words_stay_text_in_markdown(tmp_path):
    write_reports(unsafe_report(), tmp_path)
    tokens = MarkdownIt().enable("table").parse((tmp_path / "report.md").read_text())
    inlines = [token.children for token in tokens if token.type == "inline"]
    texts = ["".join(child.content for child in children) for children in inlines]
    assert texts[:2] == [f"{SPELLED_OUT} does not conform", SPELLED_OUT]
    assert "not a heading" not in texts
    kinds = {child.type for children in inlines for child in children}
    assert kinds == {"text", "strong_open", "strong_close"}
    assert texts[texts.index("logic") + 1] == "dilation"


def test_the_terminal_gets_the_verdict_the_diagnosis_and_a_counterexample():
    report = report_of(Unreflected)
    text = terminal_summary(report)
    witness = report["failures"][0]["witness"]
    assert text.startswith("Unreflected does not conform")
    assert "does not reflect" in text
    assert f"  got      {witness['got']['data']}" in text
    assert max(map(len, text.splitlines())) <= 100


def test_the_largest_float_error_is_shown(tmp_path):
    error = {"dtype": "float32", "largest": 3e-8, "case": "a:b", "tolerance": 1e-5, "excused": 0}
    report = report_of(Correct) | {"float_errors": [error]}
    assert "Largest float error: 3e-08 in float32" in terminal_summary(report)
    for path in write_reports(report, tmp_path)[:3]:
        assert "3e-08" in path.read_text()


def test_the_terminal_is_not_shown_control_codes_known_failures_or_endless_lists():
    assert "\x1b" not in terminal_summary(unsafe_report())
    assert "Counterexample" not in terminal_summary(report_of(Unreflected, as_known=True))
    assert "and 94 more" in terminal_summary(report_of(Correct) | {"notes": ["note"] * 100})
    assert "that now pass" in terminal_summary(report_of(Correct, as_known=True))
