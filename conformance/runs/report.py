"""Building the report and its verdict from the results of a run."""

import math
import platform
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import cast

import numpy as np

from fuzzymorph import __version__
from fuzzymorph.conformance.cases.case import NO_LOGIC, Case
from fuzzymorph.conformance.cases.families import FAULT_OF_FAMILY
from fuzzymorph.conformance.cases.selection import Selection
from fuzzymorph.conformance.diagnosis.conclusion import Diagnosis
from fuzzymorph.conformance.diagnosis.wording import counted, departures
from fuzzymorph.conformance.expectation.any_operator import compare, expected_answer
from fuzzymorph.conformance.expectation.terms import logics_with_assumed_ties
from fuzzymorph.conformance.formats.documents import VERSION, array_document
from fuzzymorph.conformance.formats.known_failures import KnownFailures
from fuzzymorph.conformance.formats.profile import DEFINITION, STAGES_OF, Profile
from fuzzymorph.conformance.formats.report_types import (
    ArrayEntry,
    Counts,
    CoverageEntry,
    ExitCode,
    FailureEntry,
    FloatErrorEntry,
    GroupEntry,
    KnownFailuresEntry,
    LawEntry,
    LawWitness,
    OptionsEntry,
    PhotographRun,
    Report,
    Verdict,
)
from fuzzymorph.conformance.judging.failures import Failure
from fuzzymorph.conformance.judging.judge import Result
from fuzzymorph.conformance.judging.snippets import snippet
from fuzzymorph.conformance.law_checks.catalogue import name_of
from fuzzymorph.conformance.law_checks.replay import BrokenLaw
from fuzzymorph.conformance.runs.not_covered import gaps_in_results
from fuzzymorph.conformance.subjects.calls import DERIVED

_MOST_VALUES_IN_A_SENTENCE = 50
EXIT_CODES: dict[Verdict, ExitCode] = {
    "conforms": 0,
    "fails_as_known": 0,
    "does_not_conform": 1,
    "not_judged": 2,
}


@dataclass
class Evidence:
    """The settings and results of a run, collected for its report."""

    name: str
    versions: dict[str, str]
    selection: Selection
    profile: Profile
    known_failures: KnownFailures | None
    seed: int = 0
    opener: str | None = None
    results: list[Result] = field(default_factory=list)
    laws: list[LawEntry] = field(default_factory=list)
    broken: list[BrokenLaw] = field(default_factory=list)
    photograph: PhotographRun | None = None
    explored: int = 0
    gaps: list[str] = field(default_factory=list)
    unjudged: list[str] = field(default_factory=list)  # which functions, and why
    coverage: CoverageEntry | None = None

    @property
    def known(self) -> frozenset[str] | None:
        """The ids in the known-failures file, if there is one."""
        return None if self.known_failures is None else self.known_failures.ids

    def is_outside_suite(self, case: Case) -> bool:
        """Whether the known-failures file is too old to speak of this case."""
        known = self.known_failures
        suite = min(case.suite, self.selection.suite)
        return known is not None and suite > known.suite and case.id not in known.ids

    def new_failures(self, results: Iterable[Result]) -> list[str]:
        """The ids of the failures that fail the run."""
        failed = (result.case for result in results if result.status == "failed")
        known = self.known or ()
        return [c.id for c in failed if c.id not in known and not self.is_outside_suite(c)]

    def failures_outside_suite(self) -> list[str]:
        failed = (result.case for result in self.results if result.status == "failed")
        return [case.id for case in failed if self.is_outside_suite(case)]

    def unexpected_passes(self, results: Iterable[Result]) -> list[str]:
        return [
            r.case.id for r in results if r.status == "passed" and r.case.id in (self.known or ())
        ]


def build_report(
    evidence: Evidence, diagnosis: Diagnosis, failures: list[Failure], timings: dict[str, float]
) -> Report:
    """The report. Nothing in it but `timings` differs between two runs."""
    results, selection, photograph = evidence.results, evidence.selection, evidence.photograph
    verdict, summary = _verdict(evidence)
    families = defaultdict(list)
    for result in results:
        families[result.case.family].append(result)
    libraries = {name: version(name) for name in ("numpy", "mpmath", "hypothesis")}
    groups = _groups(evidence)
    report: Report = {
        "format": "fuzzymorph-report",
        "version": VERSION,
        "verdict": verdict,
        "exit_code": EXIT_CODES[verdict],
        "summary": summary,
        "subject": {"name": evidence.name, "versions": evidence.versions},
        "run": {
            "level": selection.level.name,
            "suite": selection.suite,
            "seed": evidence.seed,
            "logics": _extended(selection.every_logic, (group["logic"] for group in groups)),
            "dtypes": _extended(selection.dtypes, (group["dtype"] for group in groups)),
            "operators": _extended(selection.operators, (group["operator"] for group in groups)),
            "versions": {
                "fuzzymorph": __version__,
                "python": platform.python_version(),
                **libraries,
            },
        },
        "profile": evidence.profile.document(),
        "departures": departures(evidence.profile),
        "counts": _counts(results),
        "diagnosis": {
            **diagnosis.document,
            "broken_laws": list(_broken_laws(evidence.laws)),
            "causes": diagnosis.cause_entries(failures, evidence.broken),
        },
        "groups": groups,
        "families": [
            {"id": name, "hunts": fault, "counts": _counts(families[name])}
            for name, fault in FAULT_OF_FAMILY.items()
            if name in families
        ],
        "failures": [_failure(failure, evidence) for failure in failures],
        "laws": evidence.laws,
        "float_errors": list(_float_errors(evidence)),
        "photograph": {**photograph, "counts": _counts(families["photograph"])}
        if photograph
        else None,
        "exploration": {"examples": evidence.explored, "failures": len(families["explored"])},
        "known_failures": _known_failures(evidence),
        "not_covered": [*evidence.unjudged, *gaps_in_results(results), *evidence.gaps],
        "notes": list(_notes(evidence)),
        "timings": timings,
    }
    if evidence.coverage:
        report["coverage"] = evidence.coverage
    return report


def _extended(selected: Iterable[str], met: Iterable[str]) -> list[str]:
    return [name for name in dict.fromkeys([*selected, *met]) if name != NO_LOGIC]


def _counts(results: Iterable[Result]) -> Counts:
    counts = Counter(result.status for result in results)
    return {
        "passed": counts["passed"],
        "failed": counts["failed"],
        "unsupported": counts["unsupported"],
        "not_run": counts["not_run"],
    }


def _verdict(evidence: Evidence) -> tuple[Verdict, str]:
    name, results = evidence.name, evidence.results
    counts = _counts(results)
    judged = counted(counts["passed"] + counts["failed"], "case")
    standard = "the definition" if evidence.profile == DEFINITION else "its profile"
    rest = "".join(
        f"; {count:,} more {words}"
        for count, words in ((counts["unsupported"], "unsupported"), (counts["not_run"], "not run"))
        if count
    )
    outside = len(evidence.failures_outside_suite())
    if outside:
        rest = f"; {outside:,} more failed outside the suite of the known failures{rest}"
    problems = []
    if new := len(evidence.new_failures(results)):
        problems.append(f"{new:,} of {judged} failed" + ", not known to" * bool(evidence.known))
    if passes := len(evidence.unexpected_passes(results)):
        problems.append(f"{counted(passes, 'known failure')} passed")
    if problems:
        opening = f"does not conform to {standard}" if new else "does not fail as it is known to"
        return "does_not_conform", f"{name} {opening}: {' and '.join(problems)}{rest}."
    if counts["failed"]:
        return (
            "fails_as_known",
            f"{name} fails only as known: {counts['failed'] - outside:,} of {judged}{rest}.",
        )
    if counts["not_run"] or not counts["passed"]:
        return "not_judged", f"{name} could not be judged: {judged} answered{rest}."
    return "conforms", f"{name} conforms to {standard}: {judged} passed{rest}."


def _groups(evidence: Evidence) -> list[GroupEntry]:
    groups: dict[tuple[str, str, str], list[Result]] = {g: [] for g in evidence.selection.groups()}
    for result in evidence.results:
        groups.setdefault(result.case.group, []).append(result)
    return [
        {
            "logic": logic,
            "dtype": dtype,
            "operator": operator,
            "counts": _counts(results),
            "failed": evidence.new_failures(results),
            "unexpected_passes": evidence.unexpected_passes(results),
        }
        for (logic, dtype, operator), results in groups.items()
    ]


def _failure(failure: Failure, evidence: Evidence) -> FailureEntry:
    original, witness = failure.results[0].case, failure.witness
    case, got = witness.case, witness.got
    wrong = np.flatnonzero([] if got is None else compare(case, evidence.profile, got).wrong)
    options = {k: list(v) if isinstance(v, tuple) else v for k, v in case.options.items()}
    message = f"The {case.operator} {'; it '.join(witness.findings.values())}. {failure.remark}"
    entry: FailureEntry = {
        "id": original.id,
        "logic": case.logic,
        "dtype": case.dtype,
        "operator": case.operator,
        "family": case.family,
        "hunts": FAULT_OF_FAMILY[case.family],
        "kind": failure.kind,
        "category": failure.category,
        "known": failure.known,
        "message": message.strip(),
        "cases": [result.case.id for result in failure.results],
        "shrunk": failure.shrunk,
        "witness": {
            "image": array_document(case.image),
            "element": array_document(case.element),
            "options": cast(OptionsEntry, options),
            "expected": array_document(expected_answer(case, evidence.profile)),
            "got": None if got is None else array_document(got),
            "wrong_pixels": wrong[:100].tolist(),
        },
        "snippet": snippet(case, original, evidence.opener, evidence.profile),
    }
    if case.others:
        entry["witness"]["others"] = {name: array_document(x) for name, x in case.others.items()}
    return entry


def _broken_laws(laws: Sequence[LawEntry]) -> Iterator[str]:
    broken = defaultdict(list)
    for entry in laws:
        if entry["status"] == "broken" and (witness := entry["witness"]):
            broken[entry["law"]].append((entry, witness))
    for law, entries in broken.items():
        logics = [entry["logic"] for entry, _ in entries]
        under = " and ".join(logics) if len(logics) <= 2 else counted(len(logics), "logic")
        smallest, witness = min(entries, key=lambda pair: _size(pair[1]))
        sentence = f"It breaks {name_of(law)} under {under}: {smallest['reason']} for "
        sentence += _inputs(witness)
        if symmetric := smallest["symmetric_witness"]:
            sentence += f"; with a symmetric element, for {_inputs(symmetric)}"
        yield f"{sentence}."


def _size(witness: LawWitness) -> tuple[int, int]:
    cells = sum(math.prod(array["shape"]) for array in witness["inputs"].values())
    return cells, len(str(witness["inputs"]))


def _inputs(witness: LawWitness) -> str:
    inputs = ", ".join(f"{name} = {_nested(array)}" for name, array in witness["inputs"].items())
    return inputs + (
        f" about its origin {origin}" if (origin := witness.get("even_origin")) else ""
    )


def _nested(array: ArrayEntry) -> str:
    if array["data"] is None or len(array["data"]) > _MOST_VALUES_IN_A_SENTENCE:
        return f"an array of shape {'×'.join(map(str, array['shape']))}"
    texts = [f"{value:g}" if isinstance(value, float) else str(value) for value in array["data"]]
    values = np.array(texts).reshape(array["shape"])
    return str(values.tolist()).replace("'", "")


def _float_errors(evidence: Evidence) -> Iterator[FloatErrorEntry]:
    for dtype in ("float32", "float64"):
        tolerance = evidence.profile.tolerance.of(dtype)
        single = [
            result
            for result in evidence.results
            if result.case.dtype == dtype
            and result.case.is_basic
            and len(STAGES_OF[result.case.operator]) == 1
            and result.got is not None
            and np.isfinite(result.error)
            # A wrong value under a larger element may come from its placement, not from rounding.
            and (result.case.element.size == 1 or "values" not in result.findings)
        ]
        excused = {r for r in single if r.error > tolerance and "values" not in r.findings}
        if measured := [result for result in single if result not in excused]:
            worst = max(measured, key=lambda result: result.error)
            yield {
                "dtype": dtype,
                "largest": worst.error,
                "case": worst.case.id,
                "tolerance": tolerance,
                "excused": len(excused),
            }


def _known_failures(evidence: Evidence) -> KnownFailuresEntry | None:
    known = evidence.known_failures
    if known is None:
        return None
    failed = [result for result in evidence.results if result.status == "failed"]
    return {
        "listed": len(known.ids),
        "failed_as_known": sum(result.case.id in known.ids for result in failed),
        "suite": known.suite,
        "outside_suite": evidence.failures_outside_suite(),
        "unexpected_passes": evidence.unexpected_passes(evidence.results),
    }


def _notes(evidence: Evidence) -> Iterator[str]:
    results, known = evidence.results, evidence.known_failures
    if known and (outside := evidence.failures_outside_suite()):
        yield (
            f"{counted(len(outside), 'case')} of suite {evidence.selection.suite} failed, such as "
            f"{outside[0]}. The known failures are of suite {known.suite}, so these do not change "
            "the exit code. To adopt them, copy the known-failures.json that the command writes "
            f"to a fresh --out folder over yours. To leave them out, pass --suite {known.suite}."
        )
    changes = {
        (result.case.dtype, result.got.dtype.name)
        for result in results
        if result.got is not None
        and result.got.dtype != result.case.image.dtype
        and result.case.operator not in DERIVED
        and not result.case.is_invalid
    }
    for given, returned in sorted(changes):
        yield f"Some results for {given} images are {returned}. Only their values are judged."
    judged = {result.case.id for result in results if result.status in ("passed", "failed")}
    if unseen := len((evidence.known or frozenset()) - judged):
        yield f"{counted(unseen, 'known failure')} got no verdict in this run."
    if assumed := sorted(logics_with_assumed_ties.intersection(evidence.selection.every_logic)):
        yield (
            f"Some expected levels under {', '.join(assumed)} rest on a tie that was assumed at "
            "the reference's limit of precision."
        )
