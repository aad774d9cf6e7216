"""A report's root causes, each with its witness and the laws that fall with it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from fuzzymorph.conformance.diagnosis.wording import counted, listed
from fuzzymorph.conformance.formats.report_types import Category, FailureEntry, LawEntry, Report
from fuzzymorph.conformance.law_checks.catalogue import name_of

_LABELS = {"convention": ("Convention", "warn"), "wrong": ("Fault", "bad")}
_TOLERATED = ("precision", "bias", "floats", "levels")
_LOGICS_NAMED = 2


@dataclass(frozen=True)
class FallenLaw:
    """A law, the logics under which it is broken, and the entry with the smallest witness."""

    name: str
    under: str
    entry: LawEntry


@dataclass(frozen=True)
class ShownCause:
    """`label` and `tone` tell a fault from a convention or a tolerance."""

    label: str
    tone: str
    summary: str
    failure: FailureEntry | None
    laws: list[FallenLaw]


def causes(report: Report) -> list[ShownCause]:
    """In the report's order. One stored before causes were named has only sentences."""
    diagnosis = report["diagnosis"]
    if "causes" not in diagnosis:
        sentences: list[tuple[Category, str]] = [("wrong", text) for text in diagnosis["faults"]]
        sentences += [
            ("convention", f"{text[:1].upper()}{text[1:]}.") for text in diagnosis["conventions"]
        ]
        return [ShownCause(*_LABELS[category], text, None, []) for category, text in sentences]
    entries = {(entry["law"], entry["logic"]): entry for entry in report["laws"]}
    shown = []
    for cause in diagnosis["causes"]:
        label, tone = _LABELS[cause["category"]]
        if cause["category"] == "convention" and cause["id"] in _TOLERATED:
            label = "Tolerance"
        failure = None if cause["failure"] is None else report["failures"][cause["failure"]]
        laws = _fallen(entries[law["law"], law["logic"]] for law in cause["laws"])
        shown.append(ShownCause(label, tone, cause["summary"], failure, laws))
    return shown


def other_laws(report: Report) -> list[FallenLaw]:
    """The broken laws that no cause has, such as those that the run's own profile breaks."""
    named = report["diagnosis"].get("causes", [])
    placed = {(law["law"], law["logic"]) for cause in named for law in cause["laws"]}
    broken = (entry for entry in report["laws"] if entry["status"] == "broken")
    return _fallen(entry for entry in broken if (entry["law"], entry["logic"]) not in placed)


def law_names(laws: list[FallenLaw]) -> str:
    """The laws in one phrase, with the logics said once where they agree."""
    by_logics = defaultdict(list)
    for law in laws:
        by_logics[law.under].append(law.name)
    return "; ".join(f"{listed(names)}, under {under}" for under, names in by_logics.items())


def _fallen(entries: Iterable[LawEntry]) -> list[FallenLaw]:
    by_law = defaultdict(list)
    for entry in entries:
        by_law[entry["law"]].append(entry)
    fallen = []
    for law, own in by_law.items():
        logics = [entry["logic"] for entry in own]
        under = listed(logics) if len(logics) <= _LOGICS_NAMED else counted(len(logics), "logic")
        fallen.append(FallenLaw(name_of(law), under, min(own, key=_size)))
    return fallen


def _size(entry: LawEntry) -> int:
    return len(str(entry["witness"]["inputs"])) if entry["witness"] else 0
