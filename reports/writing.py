"""Write one certification report in every format."""

import json
import os
from collections.abc import Sequence
from pathlib import Path

from fuzzymorph.conformance.formats.documents import check_envelope
from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.conformance.storage import write_atomically
from fuzzymorph.reports import causes, grids, overview, text
from fuzzymorph.reports.junit import junit_xml
from fuzzymorph.reports.law_reasons import laws_by_reason
from fuzzymorph.reports.next_steps import next_steps
from fuzzymorph.reports.rendering import render


def write_reports(
    report: Report, directory: str | os.PathLike[str], *, command: Sequence[str] | None = None
) -> list[Path]:
    """Write a report as JSON, HTML, Markdown, JUnit XML and a badge.

    Nothing is written until all are rendered, and each replaces the old file in one step.

    Parameters
    ----------
    report : Report
        From `certify` or `verify`, or read from a report.json.
    directory : path
        The folder for the files. It is made if it is missing.
    command : sequence of str, optional
        The words of the command line that made the report. The commands that accept a convention
        or pin the failures are built on it.

    Returns
    -------
    list of Path
        The files written.

    Examples
    --------
    >>> from fuzzymorph.conformance import certify
    >>> from fuzzymorph.reports import write_reports
    >>> class Minimum:
    ...     logics = ["godel"]
    ...     def conjunction(self, a, t):
    ...         return min(a, t)
    >>> [path.name for path in write_reports(certify(Minimum, level="quick"), "report")]
    ['report.json', 'report.html', 'report.md', 'junit.xml', 'badge.svg']
    """
    check_envelope(dict(report), "report", "the report")
    shown = text.printable(report)
    words, tone = overview.headline(shown)
    values = {
        "report": shown,
        "words": words,
        "tone": tone,
        "matrix": overview.matrix(shown),
        "overview": overview,
        "laws_by_reason": laws_by_reason,
        "grids": grids,
        "causes": causes.causes(shown),
        "other_laws": causes.other_laws(shown),
        "law_names": causes.law_names,
        "steps": next_steps(shown, command, directory),
        "text": text,
    }
    contents = {
        "report.json": json.dumps(report, indent=1, allow_nan=False) + "\n",
        "report.html": render("report.html", **values),
        "report.md": render("report.md", **values),
        "junit.xml": junit_xml(shown),
        "badge.svg": render("badge.svg", **values),
    }
    for name, content in contents.items():
        write_atomically(Path(directory, name), content)
    return [Path(directory, name) for name in contents]
