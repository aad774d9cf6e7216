"""The commands that accept a subject's conventions, or pin its failures."""

import os
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fuzzymorph.conformance.diagnosis.wording import counted
from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.reports.text import printable

PROFILE_FILE, KNOWN_FILE = "profile.json", "known-failures.json"
_PROFILE, _KNOWN, _OUT = "--profile", "--known-failures", "--out"


class NextStep(NamedTuple):
    """What a command line is for, and the line."""

    purpose: str
    command: str


def next_steps(
    report: Report, command: Sequence[str] | None, directory: str | os.PathLike[str]
) -> list[NextStep]:
    """`command` made the report, and wrote a profile and a list of failures to `directory`."""
    if report["verdict"] != "does_not_conform":
        return []
    diagnosis, folder, steps = report["diagnosis"], Path(directory), []
    words = list(command or _plain_command(report))
    if diagnosis["profile"]:
        left = diagnosis["unexplained"]
        purpose = "To accept the conventions" + f" ({counted(left, 'case')} will still fail)" * (
            left > 0
        )
        # The cases that a new profile explains would count as known failures that pass.
        steps.append(_step(purpose, _without(words, _KNOWN), _PROFILE, folder / PROFILE_FILE))
    purpose = "To pin these failures, so that only a change fails the run"
    steps.append(_step(purpose, words, _KNOWN, folder / KNOWN_FILE))
    return steps


def _plain_command(report: Report) -> list[str]:
    level = report["run"]["level"]
    return ["fuzzymorph", "certify", "SUBJECT", *["--level", level] * (level != "standard")]


def _step(purpose: str, words: list[str], flag: str, file: Path) -> NextStep:
    lines = []
    if flag in words[:-1] and Path(words[words.index(flag) + 1]).resolve() == file.resolve():
        # A run does not replace a file that it was held to, so the new one needs another folder.
        file = file.parent / "next" / file.name
        lines.append([*_without(words, _OUT), _OUT, str(file.parent)])
    lines.append([*_without(words, flag), flag, str(file)])
    return NextStep(purpose, printable("\n".join(map(shlex.join, lines))))


def _without(words: list[str], flag: str) -> list[str]:
    if flag not in words:
        return words
    place = words.index(flag)
    return words[:place] + words[place + 2 :]
