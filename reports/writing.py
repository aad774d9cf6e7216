"""Write one certification report in every format."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fuzzymorph.conformance.formats.documents import check_envelope
from fuzzymorph.conformance.storage import write_atomically
from fuzzymorph.reports import grids, overview, text
from fuzzymorph.reports.junit import junit_xml
from fuzzymorph.reports.rendering import render


def write_reports(report: Mapping[str, Any], directory: str | os.PathLike[str]) -> list[Path]:
    """Write report.json, report.html, report.md, junit.xml and badge.svg, and return their paths.

    Nothing is written until all are rendered, and each replaces the old file in one step.
    """
    check_envelope(dict(report), "report", "the report")
    shown = text.printable(dict(report))
    words, tone = overview.headline(shown)
    values = {
        "report": shown,
        "words": words,
        "tone": tone,
        "matrix": overview.matrix(shown),
        "overview": overview,
        "grids": grids,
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
