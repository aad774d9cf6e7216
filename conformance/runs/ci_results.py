"""A report as a list of test results, shared by the JUnit file and the pytest plugin."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from fuzzymorph.conformance.formats.report_types import FailureEntry, GroupEntry, LawEntry, Report

_FAILURES_SHOWN = 3
_IDS_SHOWN = 5


@dataclass(frozen=True)
class CiResult:
    """One test. `known` is a failure that the known-failures file expects."""

    logic: str
    name: str
    status: Literal["passed", "failed", "known", "skipped", "error"]
    message: str = ""
    details: str = ""


def results(report: Report) -> Iterator[CiResult]:
    """The verdict, then a test for each logic, dtype and operator, then one for each law."""
    yield verdict_result(report)
    failures = defaultdict(list)
    for failure in report["failures"]:
        if not failure["known"]:
            for case in failure["cases"]:
                failures[case].append(failure)
    known = report["known_failures"]
    outside = Counter(
        tuple(case.split(":")[1:]) for case in (known.get("outside_suite", []) if known else [])
    )
    for group in report["groups"]:
        unique = {id(each): each for case in group["failed"] for each in failures[case]}
        key = group["logic"], group["dtype"], group["operator"]
        yield _group_result(group, list(unique.values()), outside[key])
    yield from map(_law_result, report["laws"])


def verdict_result(report: Report) -> CiResult:
    """Fails exactly when the command would, so a run that judged nothing does not pass."""
    diagnosis = report["diagnosis"]
    lines = [diagnosis["summary"], *diagnosis["faults"], *diagnosis["broken_laws"]]
    if report["exit_code"] == 0:
        return CiResult("", "verdict", "passed")
    status: Literal["failed", "error"] = "failed" if report["exit_code"] == 1 else "error"
    return CiResult("", "verdict", status, report["summary"], "\n".join(lines))


def _group_result(group: GroupEntry, failures: list[FailureEntry], outside_suite: int) -> CiResult:
    logic, name, counts = group["logic"], f"{group['dtype']}-{group['operator']}", group["counts"]
    problems, details = [], []
    if failed := group["failed"]:
        problems.append(f"{len(failed)} of {counts['passed'] + counts['failed']} cases failed")
        for failure in failures[:_FAILURES_SHOWN]:
            details.append(f"{failure['message']}\n{failure['snippet'] or ''}".strip())
        details.append(f"Failed: {_some(failed)}")
    if passes := group["unexpected_passes"]:
        problems.append(f"{len(passes)} of the known failures passed")
        details.append(f"Remove from the known-failures file: {_some(passes)}")
    if problems:
        return CiResult(logic, name, "failed", "; ".join(problems), "\n\n".join(details))
    if counts["failed"]:
        message = f"known failures: {counts['failed'] - outside_suite}"
        if outside_suite:
            message += f"; {outside_suite} more outside their suite: renew the file to adopt them"
        return CiResult(logic, name, "known", message)
    if not counts["passed"]:
        reason = f"{counts['unsupported']} cases unsupported, {counts['not_run']} not run"
        return CiResult(logic, name, "skipped", reason)
    return CiResult(logic, name, "passed")


def _law_result(law: LawEntry) -> CiResult:
    logic, name = law["logic"], f"law-{law['law']}"
    if law["status"] == "holds":
        return CiResult(logic, name, "passed")
    if law["against_profile"]:
        return CiResult(logic, name, "failed", f"broken: {law['statement']}", _law_details(law))
    reasons = {
        "broken": "broken, by answers that the profile or the known failures allow",
        "fails_by_logic": "the definition fails it too under this logic",
        "open": f"open: {law['reason']}",
        "not_run": f"not run: {law['reason']}",
    }
    status: Literal["known", "skipped"] = "known" if law["status"] == "broken" else "skipped"
    return CiResult(logic, name, status, reasons[law["status"]])


def _law_details(law: LawEntry) -> str:
    witness = law["witness"]
    if witness is None:
        return law["reason"]
    arrays = {**witness["inputs"], "left": witness["left"], "right": witness["right"]}
    lines = [f"{name} = {each['data']}, shape {each['shape']}" for name, each in arrays.items()]
    return "\n".join([f"On {witness['dtype']}, left {witness['relation']} right is false:", *lines])


def _some(ids: list[str]) -> str:
    rest = len(ids) - _IDS_SHOWN
    return ", ".join(ids[:_IDS_SHOWN]) + (f" and {rest} more" if rest > 0 else "")
