"""Running cases on a subject, and deciding whether each passes or how it fails."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import get_args

import numpy as np

from fuzzymorph.conformance.cases.case import Case, Group
from fuzzymorph.conformance.expectation.answers import Comparison
from fuzzymorph.conformance.expectation.any_operator import compare, expected_answer
from fuzzymorph.conformance.expectation.exact_floats import outward_answer
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.formats.report_types import FailureKind
from fuzzymorph.conformance.judging.substitution import has_element, probe, with_accepted_element
from fuzzymorph.conformance.subjects import Outcome, Subject
from fuzzymorph.conformance.subjects.accepted_elements import AcceptedElements
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.isolated import Isolated

# A loss is a call after which the subject's process must be restarted. A run stops calling once
# their costs reach the budget. A hang costs most, since it takes a whole timeout.
LOSS_COSTS = {"crash": 1, "flood": 2, "hang": 8}
LOSS_BUDGET = 40
LOSSES_PER_INPUT = 2
LOSSES_IN_A_ROW = 3
LARGE_IMAGE = 10_000
# Suite 1 has no more terms in a case. Beyond it, correct code may run out of time or memory.
HEAVY_WORK = 5_000_000
TOO_HEAVY = "too large for the subject's memory or for --timeout"
# The words of Python, torch, OpenCV, C++ and node. Linux ends such a process with signal 9.
_OUT_OF_MEMORY = re.compile(
    r"MemoryError|allocate memory|insufficient memory|out of memory|bad_alloc|by signal 9\b",
    re.IGNORECASE,
)
MOST_SEVERE_FIRST: tuple[FailureKind, ...] = get_args(FailureKind)


@dataclass(frozen=True, eq=False)
class Result:
    """What one case showed. `findings` maps each kind of failure to a sentence."""

    case: Case
    status: str  # passed, failed, unsupported or not_run
    findings: dict[str, str] = field(default_factory=dict)
    got: Array | None = None
    error: float = 0.0
    reason: str = ""
    _fits: dict[Profile, bool] = field(default_factory=dict, init=False)
    _comparisons: dict[Profile, Comparison] = field(default_factory=dict, init=False)

    @property
    def kind(self) -> FailureKind | None:
        """The most severe finding."""
        return next((kind for kind in MOST_SEVERE_FIRST if kind in self.findings), None)

    def fits(self, profile: Profile) -> bool:
        """Whether the subject gave values, and values that the profile allows."""
        if self.got is not None and profile not in self._fits:
            self._fits[profile] = compare(self.case, profile, self.got).agrees
        return self._fits.get(profile, False)

    def compared(self, profile: Profile) -> Comparison:
        """The subject's values beside those of the profile."""
        assert self.got is not None
        comparison = self._comparisons.get(profile) or compare(self.case, profile, self.got)
        if self.got.size <= LARGE_IMAGE:
            self._comparisons[profile] = comparison
        return comparison

    def error_size(self, profile: Profile) -> float:
        """The largest error that the profile does not allow, as a share of the top up to 1."""
        assert self.got is not None
        return min(1.0, float(_errors(self.compared(profile), self.got).max()) / self.case.top)


def assess(case: Case, outcome: Outcome, profile: Profile, expected: Array | None = None) -> Result:
    """Judge one outcome."""
    findings = outcome.findings
    if case.is_invalid and outcome.status not in LOSS_COSTS:
        return Result(case, "passed")
    if outcome.status == "error" and case.may_refuse:
        what = "empty input or NaN" if case.is_basic else "an empty, unusual or overflowing input"
        return Result(case, "unsupported", reason=f"rejects {what}, as it may")
    if outcome.status == "error" and case.options.get("layout") == "swapped":
        return Result(case, "unsupported", reason="rejects the other byte order, as it may")
    if outcome.value is None:
        return Result(
            case, "failed" if findings else "unsupported", findings, reason=outcome.message
        )
    comparison = compare(case, profile, outcome.value, expected)
    if not comparison.agrees:
        findings["values"] = _largest_difference(comparison, outcome.value)
    status = "failed" if findings else "passed"
    result = Result(case, status, findings, outcome.value, comparison.error)
    result._fits[profile] = comparison.agrees
    return result


def _errors(comparison: Comparison, got: Array) -> Array:
    """The size of each wrong value's error, and -1 for a right value. NaN is the worst."""
    with np.errstate(invalid="ignore", over="ignore"):
        gaps = np.abs(got.astype(np.float64) - comparison.expected.astype(np.float64))
    return np.where(comparison.wrong, np.where(np.isnan(gaps), np.inf, gaps), -1)


def _largest_difference(comparison: Comparison, got: Array) -> str:
    pixel = np.unravel_index(_errors(comparison, got).argmax(), got.shape)
    count = int(comparison.wrong.sum())
    others = f", and {count - 1} more of {got.size} values are wrong" if count > 1 else ""
    value, expected = got[pixel].item() + 0, comparison.expected[pixel].item()
    return f"gave {value} at {list(map(int, pixel))} in place of {expected}{others}"


def _held_to_exact_floats(result: Result, expected: Array | None) -> Result:
    """Fail a result that is within the tolerance, but is not the exact value rounded outward."""
    if (got := result.got) is None or "values" in result.findings:
        return result
    if expected is None or np.array_equal(expected, got.ravel()):
        return result
    expected = expected.reshape(got.shape)
    sentence = _largest_difference(Comparison(expected, expected != got, result.error), got)
    return replace(result, status="failed", findings=result.findings | {"rounding": sentence})


class Judge:
    """Runs cases on one subject, and judges the answers by one profile.

    With `learns`, a case whose element the subject refuses is put again with one that it accepts.
    """

    def __init__(self, subject: Subject, profile: Profile, *, learns: bool = False) -> None:
        self.subject = subject
        self.profile = profile
        self.elements = AcceptedElements(self._refuses if learns else None)
        self.calls = 0
        self.losses = 0
        self._lost_on_thin_image = False
        self._too_much_work = math.inf
        self._answering: set[str] = set()
        self._weights_met: set[object] = set()
        self._helper = ThreadPoolExecutor(1) if isinstance(subject, Isolated) else None

    def ask(self, case: Case) -> Outcome:
        """Call the subject once, and count the call and any loss of its process."""
        is_heavy = case.suite > 1 and case.work > HEAVY_WORK
        if is_heavy and case.work >= self._too_much_work:
            return Outcome("unsupported", message=TOO_HEAVY)
        outcome = self.subject.call(case.request())
        self.calls += 1
        if is_heavy and (outcome.status == "hang" or _OUT_OF_MEMORY.search(outcome.message)):
            self._too_much_work = case.work
            return Outcome("unsupported", message=TOO_HEAVY)
        if outcome.status in LOSS_COSTS:
            self.losses += LOSS_COSTS[outcome.status]
            self._lost_on_thin_image |= 1 in case.image.shape
        if outcome.status == "unsupported" and not self.subject.claims.refusal(case.request()):
            self.elements.note_refusal(case.group)
        return outcome

    def _refuses(self, element: Array, shape: tuple[int, ...], group: Group) -> bool:
        if not has_element(group[2]) or self.losses >= LOSS_BUDGET // 4:
            return False  # the rest of the budget is for cases, whose losses are reported
        return self.ask(probe(element, shape, group, self.subject.claims)).status == "unsupported"

    def is_answered(self, case: Case) -> bool:
        """Whether the subject does anything but refuse the case, with some element."""
        if self.losses >= LOSS_BUDGET // 4 or self.ask(case).status != "unsupported":
            return True
        return with_accepted_element(case, self.elements) is not None

    def is_risky(self, case: Case) -> bool:
        """Whether a search should skip an image one pixel thick, because one has crashed."""
        return self._lost_on_thin_image and 1 in case.image.shape

    def check(self, case: Case, *, recheck: bool = False) -> Result:
        """Judge a case, asking again where it is about repeating, state or memory layout.

        With `recheck`, a wrong answer is asked for again, which exposes uninitialised memory.
        """
        result = self._first_result(case)
        repeats = max(case.repeats - 1, recheck and "values" in result.findings)
        reruns = [("unrepeatable", "gave another answer when asked again", case)] * repeats
        # Suite 2 is large, and there a right answer is not compared with another.
        is_settled = case.suite > 1 and result.status == "passed"
        if (layout := case.options.get("layout")) and not is_settled:
            sentence = f"gave one answer in the layout {layout} and another in C order"
            reruns.append(("layout", sentence, case.without("layout")))
        edited = case.options.get("history", "").partition("edited_")[2]
        if edited and not is_settled:
            sentence = f"gave another answer after an earlier call's {edited} was edited in place"
            reruns.append(("unrepeatable", sentence, case.without("history")))
        for kind, sentence, rerun in reruns:
            if result.got is None:
                break
            outcome = self.ask(rerun)
            if outcome.value is not None and self._same(case, result.got, outcome.value):
                continue
            other = assess(rerun, outcome, self.profile)
            # Two answers may differ and both be right, as rounding at a jump allows.
            if other.status == "failed" or (other.got is not None and "values" in result.findings):
                shown = result if "values" in result.findings else other
                differs = {kind: sentence} if other.got is not None else {}
                return replace(shown, case=case, findings=shown.findings | differs)
        return result

    def _first_result(self, case: Case) -> Result:
        """While the subject's process works, a thread works out a costly expected answer.

        That effort is spared for a logic that the subject has not yet answered.
        """
        expecting = None
        if self._helper and case.logic in self._answering and self._is_costly(case):
            expecting = self._helper.submit(self._answers, case)
        outcome = self.ask(case)
        if outcome.value is not None:
            self._answering.add(case.logic)
        expected, outward = expecting.result() if expecting else (None, None)
        result = assess(case, outcome, self.profile, expected)
        if not self.subject.claims.exact_floats or result.got is None:
            return result
        return _held_to_exact_floats(
            result, outward if expecting else outward_answer(case, self.profile)
        )

    def _answers(self, case: Case) -> tuple[Array, Array | None]:
        """The expected answer, and the exactly rounded one if the subject claims that."""
        expected, is_exact = expected_answer(case, self.profile), self.subject.claims.exact_floats
        return expected, outward_answer(case, self.profile) if is_exact else None

    def _is_costly(self, case: Case) -> bool:
        """Whether the image is large, or the terms of these weights are not yet cached."""
        weights = case.group, frozenset(case.element.ravel().tolist())
        is_new = weights not in self._weights_met
        self._weights_met.add(weights)
        return is_new or case.image.size > LARGE_IMAGE

    def _same(self, case: Case, one: Array, other: Array) -> bool:
        tolerance = self.profile.tolerance.of(case.dtype) if one.dtype.kind == "f" else 0
        return np.array_equal(one, other) or np.allclose(one, other, 0, tolerance, equal_nan=True)

    def run(self, cases: Iterable[Case]) -> Iterator[Result]:
        """Judge each case, but skip those like ones that keep crashing or hanging the subject."""
        by_input: Counter[str] = Counter()
        in_a_row: Counter[tuple[str, str]] = Counter()
        repeated: set[tuple[str, str]] = set()  # families and dtypes that were rechecked
        for case in cases:
            kind = case.dtype, case.operator
            if (
                self.losses >= LOSS_BUDGET
                or by_input[case.input_name] >= LOSSES_PER_INPUT
                or in_a_row[kind] >= LOSSES_IN_A_ROW
            ):
                yield Result(case, "not_run", reason="the subject crashed or hung too often")
                continue
            before = self.losses
            recheck = (case.family, case.dtype) not in repeated
            result = self.check(case, recheck=recheck)
            if result.status == "unsupported" and (
                other := with_accepted_element(case, self.elements)
            ):
                yield result
                result = self.check(other, recheck=recheck)
            if result.kind == "values":
                repeated.add((case.family, case.dtype))
            lost = self.losses > before
            by_input[case.input_name] += lost
            in_a_row[kind] = in_a_row[kind] + 1 if lost else 0
            yield result
