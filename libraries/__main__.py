"""`make libraries`: certifies the libraries, confirms the findings, and writes the page."""

import argparse
import sys
from pathlib import Path

from fuzzymorph import InputError
from fuzzymorph.conformance import Report, certify
from fuzzymorph.conformance.storage import read_json, write_atomically
from fuzzymorph.reports import write_reports
from libraries.catalogue import LIBRARIES, Library
from libraries.confirmation import confirm
from libraries.direct import opened
from libraries.page import Findings, render

ROOT = Path(__file__).parent.parent
_TIMEOUT = 120  # torch is slow to start from a new environment
SUBJECTS = [subject for library in LIBRARIES.values() for subject in library.subjects]


def parse(words: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m libraries", description=__doc__)
    parser.add_argument("--numpy-1", required=True, metavar="PYTHON", help="has pyfuzzylite")
    parser.add_argument(
        "--only",
        nargs="*",
        choices=SUBJECTS,
        default=SUBJECTS,
        metavar="NAME",
        help="certify these libraries or variants, and take the others' stored reports",
    )
    parser.add_argument("--level", choices=("quick", "standard", "deep"), default="standard")
    parser.add_argument("--reports", type=Path, default=ROOT / "build" / "libraries")
    parser.add_argument("--page", type=Path, default=ROOT / "docs" / "libraries.md")
    return parser.parse_args(words)


def report_of(library: Library, subject: str, options: argparse.Namespace) -> Report | None:
    """A new report if one is asked for. A library must have one, and a variant need not."""
    folder = options.reports / subject.replace(":", "-")
    is_stored = (folder / "report.json").exists()
    is_asked = not {library.name, subject}.isdisjoint(options.only)
    if not (is_asked or is_stored or subject == library.name):
        return None
    if is_asked or not is_stored:
        print(f"certifying {subject}", flush=True)
        python = options.numpy_1 if library.needs_numpy_1 else None
        write_reports(
            certify(subject, python=python, level=options.level, timeout=_TIMEOUT), folder
        )
    report: Report = read_json(folder / "report.json")
    return report


def findings_of(library: Library, options: argparse.Namespace) -> list[Findings]:
    reports = [report_of(library, subject, options) for subject in library.subjects]
    print(f"confirming {library.name}", flush=True)
    with opened(library, options.numpy_1 if library.needs_numpy_1 else sys.executable) as direct:
        return [Findings(library, report, confirm(report, direct)) for report in reports if report]


def main(words: list[str] | None = None) -> int:
    options = parse(words)
    try:
        findings = [
            each for library in LIBRARIES.values() for each in findings_of(library, options)
        ]
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    contradictions = [line for each in findings for line in each.contradictions()]
    if contradictions:
        print("A direct call does not repeat these, so no page is written:", file=sys.stderr)
        print(*contradictions, sep="\n", file=sys.stderr)
        return 1
    write_atomically(options.page, render(findings))
    print(f"wrote {options.page}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
