"""The file of cases that a subject is known to fail."""

from dataclasses import dataclass

from fuzzymorph.conformance.formats.documents import Document, PathLike, envelope, read_document
from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.conformance.formats.suites import checked_suite
from fuzzymorph.conformance.subjects.python import FUNCTIONS
from fuzzymorph.reference.errors import InputError, shorten


@dataclass(frozen=True)
class KnownFailures:
    """The ids of the cases that fail, among those of one suite."""

    ids: frozenset[str]
    suite: int


def read_known_failures(path: PathLike) -> KnownFailures:
    """The content of the file. One that names no suite is of suite 1."""
    document = read_document(path, "known-failures")
    suite = checked_suite(document.get("suite", 1), path)
    ids = [case_id.strip() for case_id in document["failures"]]
    for case_id in ids:
        if case_id.count(":") != 3 or case_id.rpartition(":")[2] not in FUNCTIONS:
            raise InputError(f"{path}: {shorten(case_id)} is not family.name:logic:dtype:operator")
    return KnownFailures(frozenset(ids), suite)


def known_failures_of(report: Report) -> Document:
    """The file that would make this report's every failure a known one."""
    ids = sorted(case_id for failure in report["failures"] for case_id in failure["cases"])
    return envelope("known-failures") | {
        "subject": report["subject"]["name"],
        "suite": report["run"].get("suite", 1),
        "failures": ids,
    }
