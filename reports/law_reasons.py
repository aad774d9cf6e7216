"""The laws that a run left open or did not run, in one sentence for each reason."""

from collections import defaultdict

from fuzzymorph.conformance.diagnosis.wording import counted, listed
from fuzzymorph.conformance.formats.report_types import LawStatus, Report
from fuzzymorph.conformance.law_checks.catalogue import name_of

_LOGICS_NAMED = 3


def laws_by_reason(report: Report, status: LawStatus) -> list[str]:
    """Laws share a sentence if they have this status, for one reason, under the same logics."""
    logics: dict[tuple[str, str], list[str]] = defaultdict(list)
    for entry in report["laws"]:
        if entry["status"] == status:
            logics[entry["reason"], entry["law"]].append(entry["logic"])
    laws: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for (reason, law), own in logics.items():
        laws[reason, tuple(own)].append(name_of(law))
    every_law = {entry["law"] for entry in report["laws"]}
    sentences = []
    for (reason, under), names in laws.items():
        what = "every law" if len(names) == len(every_law) > 1 else listed(names)
        where = listed(list(under))
        if len(under) > _LOGICS_NAMED:
            where = f"{under[0]} and {counted(len(under) - 1, 'other logic')}"
        sentences.append(f"{what[0].upper()}{what[1:]}, under {where}: {reason.rstrip('.')}.")
    return sentences
