"""The options and the output that `certify`, `vectors` and `verify` share."""

import argparse
import re
from pathlib import Path

from fuzzymorph import InputError
from fuzzymorph.conformance import Report
from fuzzymorph.conformance.cases.selection import LEVELS
from fuzzymorph.conformance.formats.documents import write_document
from fuzzymorph.conformance.formats.known_failures import known_failures_of
from fuzzymorph.conformance.formats.suites import LATEST_SUITE, SUITES
from fuzzymorph.conformance.subjects.logic_ranges import read_logic

_REPEATED = (
    "command", "python", "vectors", "logic", "logic_files", "dtype", "operator", "level", "suite",
    "image", "seed", "timeout", "profile", "known_failures", "out",
)  # fmt: skip


def add_selection(parser: argparse.ArgumentParser, default: str) -> None:
    """The options that choose cases."""
    kinds = {"logic": "logic, family or logic file", "dtype": "dtype", "operator": "operator"}
    for name, kind in kinds.items():
        parser.add_argument(
            f"--{name}",
            action="append",
            metavar="NAME",
            help=f"only this {kind}; may be repeated (default: {default})",
        )
    parser.add_argument(
        "--level", choices=LEVELS, default="standard", help="how hard to try (default: standard)"
    )
    parser.add_argument(
        "--suite",
        type=int,
        choices=SUITES,
        default=LATEST_SUITE,
        help=f"which cases; each suite holds the one before (default: {LATEST_SUITE})",
    )


def add_reporting(parser: argparse.ArgumentParser) -> None:
    """The options that say what a subject is held to, and where its reports go."""
    parser.add_argument("--profile", metavar="FILE", help="judge by these conventions")
    parser.add_argument(
        "--known-failures",
        metavar="FILE",
        help="pass if exactly these cases fail; each run writes such a file",
    )
    parser.add_argument(
        "--out", metavar="DIR", default="report", help="folder for the reports (default: report)"
    )


def read_logics(texts: list[str] | None) -> tuple[list[str] | None, list[str]]:
    """The names of the logics in `--logic`, and the Python files among them."""
    names, files = [], []
    for text in texts or ():
        try:
            names.append(read_logic(text))
        except InputError:
            from fuzzymorph.files.logics import load_logic

            names.append(str(load_logic(text)))
            if python := re.fullmatch(r"(?is)(.+\.py)(?::.+)?", text):
                files.append(python[1])
    return None if texts is None else names, list(dict.fromkeys(files))


def out_folder(name: str) -> Path:
    """Refuse before a long run a folder that could not be made after it."""
    folder = Path(name)
    nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
    if not nearest.is_dir():
        raise InputError(f"cannot write to {folder}: {nearest} is not a folder")
    return folder


def _command_line(arguments: argparse.Namespace) -> list[str]:
    """The words that make this run again, without the options that have their defaults."""
    given = vars(arguments)
    is_verify = "answers" in given
    words = ["fuzzymorph", "verify" if is_verify else "certify"]
    words += filter(None, [given["answers" if is_verify else "subject"]])
    defaults = {"level": "standard", "seed": 0, "out": "report"}
    defaults |= {} if is_verify else {"suite": LATEST_SUITE}
    for name in _REPEATED:
        flag = "--logic" if name == "logic_files" else f"--{name.replace('_', '-')}"
        values = given.get(name)
        for value in values if isinstance(values, list) else [values]:
            if value not in (None, defaults.get(name)):
                words += [flag, str(value)]
    return words


def deliver(report: Report, folder: Path, arguments: argparse.Namespace) -> int:
    """Write the reports, print the summary, and return the exit code."""
    from fuzzymorph.reports import terminal_summary, write_reports
    from fuzzymorph.reports.next_steps import KNOWN_FILE, PROFILE_FILE

    command = _command_line(arguments)
    write_reports(report, folder, command=command)
    read = {Path(name).resolve() for name in (arguments.profile, arguments.known_failures) if name}
    for name, document in (
        (PROFILE_FILE, report["diagnosis"]["profile"] or report["profile"]),
        (KNOWN_FILE, known_failures_of(report)),
    ):
        # Replacing a file that this run was held to would make the same command pass next time.
        if (folder / name).resolve() not in read:
            write_document(folder / name, document)
    print(terminal_summary(report, command=command, directory=folder))
    print(f"Report: {folder / 'report.html'}")
    return report["exit_code"]
