"""The diagnosis: which failures are only another convention, which are faults, and their causes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fuzzymorph.conformance.diagnosis import descriptions, signs, state
from fuzzymorph.conformance.diagnosis.conventions import Settings
from fuzzymorph.conformance.diagnosis.derived_signs import derived_signs
from fuzzymorph.conformance.diagnosis.infinity import stand_ins
from fuzzymorph.conformance.diagnosis.law_causes import cause_of
from fuzzymorph.conformance.diagnosis.observed import observed
from fuzzymorph.conformance.diagnosis.probes import Probes
from fuzzymorph.conformance.diagnosis.symptoms import extent, misbehaviours
from fuzzymorph.conformance.diagnosis.unexplained import Unexplained
from fuzzymorph.conformance.diagnosis.wording import counted, departures, joined
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.formats.report_types import CaseDiagnosis, CauseEntry, DiagnosisKind
from fuzzymorph.conformance.judging.failures import Cause, Failure
from fuzzymorph.conformance.judging.judge import Judge, Result
from fuzzymorph.conformance.law_checks.replay import BrokenLaw

# Each takes the answers that it explains. Those that name a fault come before those that describe.
_DETECTORS = (
    state.leftovers,
    signs.arithmetic_slips,
    signs.exchanges,
    signs.disjunction_parameters,
    stand_ins,
    signs.unclipped_results,
    signs.lost_levels,
    derived_signs,
    state.mended_by_a_restart,
    descriptions.wrong_connectives,
    descriptions.wrong_borders,
    descriptions.the_rest,
)


@dataclass(frozen=True)
class Diagnosis:
    """`explained` holds the failed results that the conventions of `closest` account for."""

    closest: Profile
    explained: frozenset[Result]
    causes: list[Cause]
    document: CaseDiagnosis

    def cause_entries(
        self, failures: Sequence[Failure], laws: Sequence[BrokenLaw]
    ) -> list[CauseEntry]:
        """Each cause with its witness, and with the laws that fall with it."""
        blamed = [(law, cause_of(law, self.causes, self.closest)) for law in laws]
        return [
            {
                "id": cause.kind,
                "category": cause.category,
                "summary": f"{cause.sentence}.",
                "failure": _witness(cause, failures),
                "laws": [
                    {"law": law.law.id, "logic": law.scope.logic}
                    for law, own in blamed
                    if own is cause
                ],
            }
            for cause in self.causes
        ]


def _witness(cause: Cause, failures: Sequence[Failure]) -> int | None:
    own = set(cause.results)
    places = [place for place, failure in enumerate(failures) if own.intersection(failure.results)]
    return min(places, key=lambda place: failures[place].cause is None, default=None)


def diagnose(
    results: Sequence[Result], profile: Profile, closest: Profile, judge: Judge | None = None
) -> Diagnosis:
    """Compare every answer with what the closest profile expects. `judge` runs the probes."""
    usable = closest.without_slips()
    judged = [result for result in results if result.status in ("passed", "failed")]
    answered = [result for result in judged if result.got is not None]
    fitting = {result for result in answered if result.fits(usable)}
    sound = {result for result in fitting if result.findings.keys() <= {"values"}}
    explained = frozenset(result for result in sound if result.findings)
    # The answer to a huge case is not kept if it passed.
    wrong = [r for r in judged if r not in sound and (r.findings or r.got is not None)]
    failed = [result for result in judged if result.status == "failed"]
    misfits = [
        result
        for result in wrong
        if result.got is not None
        and result not in fitting
        and result.findings.keys().isdisjoint(("layout", "unrepeatable"))
    ]
    left = [result for result in misfits if not result.fits(closest)]
    unexplained = Unexplained(left, answered, closest, Probes(judge, closest))
    behaviour = list(misbehaviours(wrong, judged))
    settings = list(Settings(closest, profile).causes([r for r in failed if r.kind == "values"]))
    causes = [*behaviour, *_value_faults(unexplained, judged), *settings]
    faults = [f"{cause.sentence}." for cause in causes if cause.category == "wrong"]
    overall = f"{descriptions.UNEXPLAINED} {extent(misfits, judged)}." if misfits else None
    if overall and overall not in faults:
        faults.insert(len(behaviour), overall)
    conventions = departures(usable)
    kind: DiagnosisKind = "wrong" if wrong else "convention" if failed else "none"
    condition = f"matches if {joined(conventions)}" if conventions else "matches the definition"
    if wrong:
        cases = counted(len(wrong), "case")
        summary = f"Wrong under any convention tried, in {cases}."
        if len(fitting) == len(answered):
            summary = f"It misbehaves in {cases}."
        summary += f" Otherwise it {condition}." if usable != profile else ""
    elif failed:
        summary = f"Another convention: it {condition}."
    else:
        summary = "No answer departs from what is expected." if judged else "No case was answered."
    sizes = [c.sentence.partition(";")[0] for c in settings if c.kind in ("precision", "bias")]
    conventions += [size[0].lower() + size[1:] for size in sizes]
    document: CaseDiagnosis = {
        "kind": kind,
        "summary": summary,
        "conventions": conventions if usable != profile else [],
        "faults": faults,
        "observed": observed([r for r in answered if r.case.is_basic], closest),
        "profile": usable.document() if usable != profile else None,
        "explained": len(explained),
        "unexplained": len(failed) - len(explained),
    }
    return Diagnosis(closest, explained, causes, document)


def _value_faults(unexplained: Unexplained, judged: Sequence[Result]) -> Iterator[Cause]:
    for detector in _DETECTORS:
        for cause in detector(unexplained) if unexplained.left else ():
            where = extent(cause.results, judged, with_family=cause.kind == "unexplained")
            if cause.kind == "connective":
                where = f"in {counted(len(cause.results), 'case')}"
            is_bare = cause.sentence == descriptions.UNEXPLAINED
            yield replace(
                cause, sentence=cause.sentence + (" {}" if is_bare else " ({})").format(where)
            )
