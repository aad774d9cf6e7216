"""What every format shows of a report: the headline, the matrix and the leading failures."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from fuzzymorph.conformance.cases.case import NO_LOGIC
from fuzzymorph.conformance.formats.report_types import FailureEntry, GroupEntry, LawEntry, Report
from fuzzymorph.conformance.subjects.calls import DERIVED

# The words and the tone of each verdict.
VERDICTS = {
    "conforms": ("conforms", "good"),
    "fails_as_known": ("fails only as known", "warn"),
    "does_not_conform": ("does not conform", "bad"),
    "not_judged": ("could not be judged", "warn"),
}
CATEGORIES = {"convention": "another convention", "wrong": "wrong under any convention"}
LAW_SYMBOLS = {"holds": "✓", "broken": "✗", "not a law here": "○", "open": "?", "not run": "–"}
_LAW_STATUSES = {
    "holds": ("holds", "good"),
    "broken": ("broken", "bad"),
    "fails_by_logic": ("not a law here", "muted"),
    "open": ("open", "warn"),
    "not_run": ("not run", "muted"),
}


@dataclass(frozen=True)
class Cell:
    """One logic under one operator (with `groups` and `failures`) or one law (with `law`)."""

    logic: str
    column: str
    label: str
    tone: str
    groups: list[GroupEntry] = field(default_factory=list)
    failures: list[FailureEntry] = field(default_factory=list)
    law: LawEntry | None = None


@dataclass(frozen=True)
class Matrix:
    """Logics down the side; operators, then laws, along the top.

    A derived operator gets only some of the logics, so it has one cell in `derived` for them all.
    """

    operators: list[str]
    laws: list[str]
    rows: dict[str, list[Cell]]
    derived: list[Cell]


def headline(report: Report) -> tuple[str, str]:
    """The verdict's words and tone. A pass under another profile says so."""
    words, tone = VERDICTS[report["verdict"]]
    if report["verdict"] == "conforms" and report["departures"]:
        return "conforms to its profile", tone
    return words, tone


def matrix(report: Report) -> Matrix:
    """Every logic that was run, by every operator and law."""
    present = dict.fromkeys(group["operator"] for group in report["groups"])
    operators = [name for name in present if name not in DERIVED]
    names = list(dict.fromkeys(law["law"] for law in report["laws"]))
    laws = {(law["logic"], law["law"]): law for law in report["laws"]}
    by_case = {case: failure for failure in report["failures"] for case in failure["cases"]}
    groups: dict[tuple[str, str], list[GroupEntry]] = {}
    failures: dict[tuple[str, str], dict[int, FailureEntry]] = {}
    for failure in report["failures"]:
        failures.setdefault(_place(failure), {})[id(failure)] = failure
    for group in report["groups"]:
        key = _place(group)
        groups.setdefault(key, []).append(group)
        # One witness may stand for the cases of several logics.
        shared = (by_case[case] for case in group["failed"] if case in by_case)
        failures.setdefault(key, {}).update((id(failure), failure) for failure in shared)
    rows = {}
    for logic in dict.fromkeys(logic for logic, _ in [*groups, *laws] if logic):
        rows[logic] = [
            _operator_cell(
                logic, name, groups.get((logic, name), []), failures.get((logic, name), {})
            )
            for name in operators
        ] + [_law_cell(logic, name, laws.get((logic, name)), report) for name in names]
    derived = [
        _operator_cell("", name, groups["", name], failures["", name])
        for name in present
        if name in DERIVED
    ]
    return Matrix(operators, names, rows, derived)


def _place(entry: GroupEntry | FailureEntry) -> tuple[str, str]:
    return "" if entry["operator"] in DERIVED else entry["logic"], entry["operator"]


def _operator_cell(
    logic: str, operator: str, groups: list[GroupEntry], failures: Mapping[int, FailureEntry]
) -> Cell:
    counts: Counter[str] = Counter()
    for group in groups:
        counts.update(group["counts"], new=len(group["failed"]))
        counts.update(unexpected=len(group["unexpected_passes"]))
    if counts["new"]:
        label, tone = f"{counts['new']:,}/{counts['passed'] + counts['failed']:,} fail", "bad"
    elif counts["unexpected"]:
        label, tone = f"{counts['unexpected']:,} now pass", "bad"
    elif counts["failed"]:
        label, tone = f"{counts['failed']:,} known", "warn"
    elif counts["passed"]:
        label, tone = f"{counts['passed']:,} pass", "good"
    else:
        label, tone = "unsupported" if counts["unsupported"] else "not run", "muted"
    return Cell(logic, operator, label, tone, groups, sorted(failures.values(), key=_priority))


def _law_cell(logic: str, name: str, law: LawEntry | None, report: Report) -> Cell:
    # A report that names its suite lacks laws only under the logics that get values alone.
    if law is None and "suite" in report["run"]:
        return Cell(logic, name, "", "muted")
    label, tone = _LAW_STATUSES[law["status"] if law else "not_run"]
    if law and tone == "bad" and not law["against_profile"]:
        tone = "warn"
    return Cell(logic, name, label, tone, law=law)


def leading_failures(report: Report, limit: int) -> list[FailureEntry]:
    """The failures to read first: new before known, faults before conventions, small first.

    Each kind of failure is shown once before any kind is shown twice.
    """
    seen: Counter[tuple[object, ...]] = Counter()
    ranked = []
    for failure in sorted(report["failures"], key=_priority):
        sort = failure["known"], failure["category"], failure["kind"]
        ranked.append(((failure["known"], seen[*sort, failure["operator"]], seen[sort]), failure))
        seen.update([sort, (*sort, failure["operator"])])
    return [failure for _, failure in sorted(ranked, key=lambda pair: pair[0])[:limit]]


def _priority(failure: FailureEntry) -> tuple[bool, bool, int]:
    witness = failure["witness"]
    pixels = math.prod(witness["image"]["shape"]) + math.prod(witness["element"]["shape"])
    return failure["known"], failure["category"] != "wrong", pixels


def setting(failure: FailureEntry) -> str:
    """The call that failed, in a few words."""
    options = [f"{name}={value}" for name, value in failure["witness"]["options"].items()]
    logic = [] if failure["logic"] == NO_LOGIC else [failure["logic"]]
    return ", ".join([failure["operator"], *logic, failure["dtype"], *options])
