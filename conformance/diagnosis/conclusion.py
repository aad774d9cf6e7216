"""The diagnosis: which failures are only another convention, and which are faults."""

from collections.abc import Sequence
from dataclasses import dataclass

from fuzzymorph.conformance.diagnosis.observed import observed
from fuzzymorph.conformance.diagnosis.symptoms import faults
from fuzzymorph.conformance.diagnosis.wording import counted, departures, joined
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.formats.report_types import CaseDiagnosis, DiagnosisKind
from fuzzymorph.conformance.judging.judge import Result


@dataclass(frozen=True)
class Diagnosis:
    """`explained` holds the failed results that the `closest` profile accounts for."""

    closest: Profile
    explained: frozenset[Result]
    document: CaseDiagnosis


def diagnose(results: Sequence[Result], profile: Profile, closest: Profile) -> Diagnosis:
    """Compare every answer, passed or failed, with what the closest profile expects."""
    judged = [result for result in results if result.status in ("passed", "failed")]
    answered = [result for result in judged if result.got is not None]
    fitting = [result for result in answered if result.fits(closest)]
    sound = {result for result in fitting if result.findings.keys() <= {"values"}}
    explained = frozenset(result for result in sound if result.findings)
    # The answer to a huge case is not kept if it passed.
    wrong = [r for r in judged if r not in sound and (r.findings or r.got is not None)]
    failed = sum(result.status == "failed" for result in judged)
    conventions = departures(closest)
    kind: DiagnosisKind = "wrong" if wrong else "convention" if failed else "none"
    condition = f"matches if {joined(conventions)}" if conventions else "matches the definition"
    if wrong:
        cases = counted(len(wrong), "case")
        summary = f"Wrong under any convention tried, in {cases}."
        if len(fitting) == len(answered):
            summary = f"It misbehaves in {cases}."
        summary += f" Otherwise it {condition}." if explained else ""
    elif failed:
        summary = f"Another convention: it {condition}."
    else:
        summary = "No answer departs from what is expected." if judged else "No case was answered."
    document: CaseDiagnosis = {
        "kind": kind,
        "summary": summary,
        "conventions": conventions if closest != profile else [],
        "faults": faults(wrong, judged, closest),
        "observed": observed([r for r in answered if r.case.is_basic], closest),
        "profile": closest.document() if closest != profile else None,
        "explained": len(explained),
        "unexplained": failed - len(explained),
    }
    return Diagnosis(closest, explained, document)
