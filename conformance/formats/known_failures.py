"""The file of cases that a subject is known to fail."""

from fuzzymorph.conformance.formats.documents import Document, PathLike, envelope, read_document
from fuzzymorph.conformance.formats.profile import STAGES_OF
from fuzzymorph.conformance.formats.report_types import Report
from fuzzymorph.reference.errors import InputError, shorten


def read_known_failures(path: PathLike) -> frozenset[str]:
    """The ids in the file."""
    ids = [case_id.strip() for case_id in read_document(path, "known-failures")["failures"]]
    for case_id in ids:
        if case_id.count(":") != 3 or case_id.rpartition(":")[2] not in STAGES_OF:
            raise InputError(f"{path}: {shorten(case_id)} is not family.name:logic:dtype:operator")
    return frozenset(ids)


def known_failures_of(report: Report) -> Document:
    """The file that would make this report's every failure a known one."""
    ids = sorted(case_id for failure in report["failures"] for case_id in failure["cases"])
    return envelope("known-failures") | {"subject": report["subject"]["name"], "failures": ids}
