"""A report as JUnit XML, with one suite for each logic."""

from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.conformance.runs.ci_results import CiResult, results

_TAGS = {"failed": "failure", "error": "error", "skipped": "skipped", "known": "skipped"}


def junit_xml(report: Report) -> str:
    """The file's text. It holds a failure or an error exactly when the run did not exit 0."""
    tests = list(results(report))
    by_logic: dict[str, list[CiResult]] = {}
    for test in tests:
        by_logic.setdefault(test.logic, []).append(test)
    seconds = f"{report['timings'].get('total', 0):.3f}"
    root = Element("testsuites", _totals(tests), name="fuzzymorph", time=seconds)
    del root.attrib["skipped"]  # Jenkins's schema, junit-10.xsd, allows it only on a suite
    for logic, members in by_logic.items():
        name = f"{report['subject']['name']} {logic}".strip()
        suite = SubElement(root, "testsuite", _totals(members), name=name)
        if not logic:
            _add_properties(suite, report)
        for test in members:
            case = SubElement(suite, "testcase", classname=name, name=test.name)
            if test.status in _TAGS:
                SubElement(case, _TAGS[test.status], message=test.message).text = test.details
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n'


def _totals(tests: Sequence[CiResult]) -> dict[str, str]:
    tags = Counter(_TAGS.get(test.status) for test in tests)
    return {
        "tests": str(len(tests)),
        "failures": str(tags["failure"]),
        "errors": str(tags["error"]),
        "skipped": str(tags["skipped"]),
    }


def _add_properties(suite: Element, report: Report) -> None:
    run = report["run"]
    values = {
        "level": run["level"],
        "seed": run["seed"],
        "profile": "; ".join(report["departures"]) or "the definition",
        **{f"subject.{name}": version for name, version in report["subject"]["versions"].items()},
        **{f"judge.{name}": version for name, version in run["versions"].items()},
    }
    properties = SubElement(suite, "properties")
    for name, value in values.items():
        SubElement(properties, "property", name=name, value=str(value))
