"""The summary of a report that the command line prints."""

import textwrap
from collections.abc import Iterator

from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.reports.grids import failure_grids
from fuzzymorph.reports.law_reasons import laws_by_reason
from fuzzymorph.reports.overview import CATEGORIES, leading_failures, setting
from fuzzymorph.reports.text import printable

_WIDTH = 100
_ITEMS_SHOWN = 6
_FAILURES_SHOWN = 2


def terminal_summary(report: Report) -> str:
    """Summarise a report as the command line does.

    Parameters
    ----------
    report : Report
        From `certify` or `verify`, or read from a report.json.

    Returns
    -------
    str
        The verdict, the diagnosis and the smallest counterexamples, as plain text.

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
    return "\n".join(_lines(printable(report)))


def _lines(report: Report) -> Iterator[str]:
    diagnosis = report["diagnosis"]
    yield _wrapped(report["summary"])
    if diagnosis["kind"] != "none":
        yield ""
        yield _wrapped(diagnosis["summary"])
    yield from _section("Judged against a profile", report["departures"])
    yield from _section("Wrong under any convention", diagnosis["faults"])
    yield from _section("Laws broken", diagnosis["broken_laws"])
    yield from _section("Laws left open", laws_by_reason(report, "open"))
    yield from _section("Laws not run", laws_by_reason(report, "not_run"))
    known = report["known_failures"]
    yield from _section("Known failures that now pass", known["unexpected_passes"] if known else [])
    for failure in leading_failures(report, _FAILURES_SHOWN):
        if not failure["known"]:
            yield ""
            yield f"Counterexample ({CATEGORIES[failure['category']]}): {setting(failure)}"
            yield _wrapped(failure["message"], "  ", "  ")
            yield from (f"  {grid.title:<9}{grid.inline}" for grid in failure_grids(failure))
    if errors := report["float_errors"]:
        largest = ", ".join(f"{error['largest']:.2g} in {error['dtype']}" for error in errors)
        yield ""
        yield f"Largest float error: {largest}"
    if coverage := report.get("coverage"):
        yield ""
        yield _wrapped(coverage["summary"])
    yield from _section("Notes", report["notes"])
    yield from _section("Not covered", report["not_covered"])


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
