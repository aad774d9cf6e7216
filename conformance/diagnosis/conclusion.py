"""The diagnosis: which failures are only another convention, and which are faults."""

from collections.abc import Sequence
from dataclasses import dataclass

from fuzzymorph.conformance.diagnosis.observed import observed
from fuzzymorph.conformance.diagnosis.symptoms import faults
from fuzzymorph.conformance.diagnosis.wording import counted, departures, joined
from fuzzymorph.conformance.documents import Document
from fuzzymorph.conformance.judging import Result
from fuzzymorph.conformance.profile import DEFINITION, Profile


@dataclass(frozen=True)
class Diagnosis:
    """`explained` holds the failed results that the `closest` profile accounts for."""

    closest: Profile
    explained: frozenset[Result]
    document: Document


def diagnose(results: Sequence[Result], profile: Profile, closest: Profile) -> Diagnosis:
    """Hold every answer, passed or failed, against the closest profile."""
    judged = [result for result in results if result.status in ("passed", "failed")]
    answered = [result for result in judged if result.got is not None]
    fitting = [result for result in answered if result.fits(closest)]
    sound = {result for result in fitting if result.findings.keys() <= {"values"}}
    explained = frozenset(result for result in sound if result.findings)
    wrong = [result for result in judged if result not in sound]
    failed = sum(result.status == "failed" for result in judged)
    conventions = departures(closest)
    condition = f"matches if {joined(conventions)}" if conventions else "matches the definition"
    if not failed:
        kind, summary = "none", "No answer departs from the profile." if judged else ""
        summary = summary.replace("profile", "definition") if profile == DEFINITION else summary
    elif not wrong:
        kind, summary = "convention", f"Another convention: it {condition}."
    else:
        kind, summary = (
            "wrong",
            f"Wrong under any convention tried, in {counted(len(wrong), 'case')}.",
        )
        if len(fitting) == len(answered):
            summary = f"It gives no wrong value, but misbehaves in {counted(len(wrong), 'case')}."
        if explained:
            summary += f" Otherwise it {condition}."
    document = {
        "kind": kind,
        "summary": summary or "No case was answered.",
        "conventions": conventions if closest != profile else [],
        "faults": faults(wrong, judged, closest),
        "observed": observed(answered, closest),
        "profile": closest.document() if closest != profile else None,
        "explained": len(explained),
        "unexplained": failed - len(explained),
    }
    return Diagnosis(closest, explained, document)
