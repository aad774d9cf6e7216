"""The summary of a report that the command line prints."""

import os
import textwrap
from collections.abc import Iterator, Sequence

from fuzzymorph.conformance.formats.report_types import FailureEntry, Report
from fuzzymorph.reports.causes import ShownCause, causes, law_names, other_laws
from fuzzymorph.reports.grids import as_text, failure_grids
from fuzzymorph.reports.law_reasons import laws_by_reason
from fuzzymorph.reports.next_steps import NextStep, next_steps
from fuzzymorph.reports.overview import CATEGORIES, leading_failures, setting
from fuzzymorph.reports.text import printable

_WIDTH = 100
_ITEMS_SHOWN = 6
_CAUSES_SHOWN = 12
_FAILURES_SHOWN = 3


def terminal_summary(
    report: Report,
    *,
    command: Sequence[str] | None = None,
    directory: str | os.PathLike[str] = "report",
) -> str:
    """Summarise a report as the command line does.

    Parameters
    ----------
    report : Report
        From `certify` or `verify`, or read from a report.json.
    command : sequence of str, optional
        The words of the command line that made the report. The commands that accept a convention
        or pin the failures are built on it.
    directory : path
        The folder to which that command wrote.

    Returns
    -------
    str
        The verdict, each root cause, what to do next and small counterexamples, as plain text.

    Examples
    --------
    >>> from fuzzymorph.conformance import certify
    >>> from fuzzymorph.reports import terminal_summary
    >>> class Minimum:
    ...     logics = ["godel"]
    ...     def conjunction(self, a, t):
    ...         return min(a, t)
    >>> terminal_summary(certify(Minimum, level="quick")).partition(":")[0]
    'Minimum conforms to the definition'
    """
    shown = printable(report)
    return "\n".join(_lines(shown, next_steps(shown, command, directory)))


def _lines(report: Report, steps: list[NextStep]) -> Iterator[str]:
    diagnosis = report["diagnosis"]
    yield _wrapped(report["summary"])
    if diagnosis["kind"] != "none":
        yield ""
        yield _wrapped(diagnosis["summary"])
    found, others = causes(report), other_laws(report)
    yield from _causes(found)
    for purpose, command in steps:
        yield from ("", f"{purpose}:", textwrap.indent(command, "  "))
    yield from _section("Judged against a profile", report["departures"])
    yield from _section("Laws broken", [f"{law_names(others)}."] if others else [])
    yield from _section("Laws left open", laws_by_reason(report, "open"))
    yield from _section("Laws not run", laws_by_reason(report, "not_run"))
    known = report["known_failures"]
    yield from _section("Known failures that now pass", known["unexpected_passes"] if known else [])
    shown = [
        (f"Counterexample for {number}", cause.failure)
        for number, cause in enumerate(found, 1)
        if cause.failure and not cause.failure["known"]
    ] or [("Counterexample", failure) for failure in leading_failures(report, 2)]
    for title, failure in shown[:_FAILURES_SHOWN]:
        yield from _counterexample(title, failure)
    # The figure leaves out most wrong answers, so beside a failure it would mislead.
    if diagnosis["kind"] == "none" and (errors := report["float_errors"]):
        largest = ", ".join(f"{error['largest']:.2g} in {error['dtype']}" for error in errors)
        yield ""
        yield f"Largest float error: {largest}"
    if coverage := report.get("coverage"):
        yield ""
        yield _wrapped(coverage["summary"])
    yield from _section("Notes", report["notes"])
    yield from _section("Not covered", report["not_covered"])


def _causes(found: list[ShownCause]) -> Iterator[str]:
    if found:
        yield from ("", "Causes:")
    for number, cause in enumerate(found[:_CAUSES_SHOWN], 1):
        yield _wrapped(f"{cause.label}: {cause.summary}", f"{number:>3}. ", " " * 5)
        if cause.laws:
            yield _wrapped(f"Laws broken: {law_names(cause.laws)}.", " " * 7, " " * 7)
    if len(found) > _CAUSES_SHOWN:
        yield f"  and {len(found) - _CAUSES_SHOWN:,} more in the report"


def _counterexample(title: str, failure: FailureEntry) -> Iterator[str]:
    if not failure["known"]:
        yield ""
        yield _wrapped(f"{title} ({CATEGORIES[failure['category']]}): {setting(failure)}", "", "  ")
        yield _wrapped(failure["message"], "  ", "  ")
        yield textwrap.indent(as_text(failure_grids(failure)), "  ")


def _section(title: str, items: list[str]) -> Iterator[str]:
    if items:
        yield ""
        yield f"{title}:"
        yield from (_wrapped(item, "  - ", "    ") for item in items[:_ITEMS_SHOWN])
        if len(items) > _ITEMS_SHOWN:
            yield f"  and {len(items) - _ITEMS_SHOWN:,} more in the report"


def _wrapped(text: str, first: str = "", rest: str = "") -> str:
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )
