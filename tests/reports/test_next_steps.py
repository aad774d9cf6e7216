"""Reports lead with the causes, and then with what to do."""

import shlex

from fuzzymorph.reports import terminal_summary, write_reports
from fuzzymorph.reports.grids import as_text, failure_grids
from fuzzymorph.reports.next_steps import next_steps

from .samples import Correct, Unreflected, report_of

COMMAND = ["fuzzymorph", "certify", "my file.py", "--level", "quick"]


def test_the_causes_come_first_with_their_laws_and_then_the_commands(tmp_path):
    report = report_of(Unreflected)
    write_reports(report, tmp_path, command=COMMAND)
    pages = [(tmp_path / name).read_text() for name in ("report.md", "report.html")]
    for text in (terminal_summary(report, command=COMMAND), *pages):
        order = ("The dilation does not reflect.", "--profile", "--known-failures", "expected")
        places = [text.index(words) for words in order]
        assert places == sorted(places)
    assert "Laws broken: adjunction" in terminal_summary(report)
    assert 'data-array="left side"' in pages[1].partition("Laws that fall with it")[2]


def test_a_command_repeats_the_run_and_is_quoted():
    accept, pin = next_steps(report_of(Unreflected), [*COMMAND, "--known-failures", "old"], "out")
    assert shlex.split(accept.command) == [*COMMAND, "--profile", "out/profile.json"]
    assert shlex.split(pin.command) == [*COMMAND, "--known-failures", "out/known-failures.json"]


def test_a_file_that_the_run_kept_is_first_written_elsewhere():
    given = [*COMMAND, "--profile", "out/profile.json"]
    write, use = next_steps(report_of(Unreflected), given, "out")[0].command.splitlines()
    assert shlex.split(write) == [*given, "--out", "out/next"]
    assert shlex.split(use) == [*COMMAND, "--profile", "out/next/profile.json"]


def test_a_run_that_passes_has_nothing_to_do():
    assert next_steps(report_of(Correct), COMMAND, "out") == []
    assert next_steps(report_of(Unreflected, as_known=True), COMMAND, "out") == []


def test_a_report_stored_without_causes_shows_its_sentences_and_laws(tmp_path):
    report = report_of(Unreflected)
    del report["diagnosis"]["causes"]
    for path in write_reports(report, tmp_path)[1:3]:
        assert "The dilation does not reflect." in path.read_text()
    assert "Laws broken:\n  - adjunction" in terminal_summary(report)


def test_an_image_is_printed_as_a_block():
    failure = report_of(Unreflected)["failures"][0]
    square = {"shape": [2, 2], "data": [0, 9, 0, 0]}
    failure["witness"] |= {"image": square, "expected": square, "wrong_pixels": [1]}
    failure["witness"]["got"] = {"shape": [2, 2], "data": [0, 7, 0, 0]}
    failure["witness"]["element"] = {"shape": [1, 1], "data": [1.0]}
    rows = [line.split() for line in as_text(failure_grids(failure)).splitlines()]
    assert rows[2] == ["element", "(1)", "1×1"]
    assert rows[5:7] == [["got", "0", "7!", "2×2"], ["0", "0"]]
