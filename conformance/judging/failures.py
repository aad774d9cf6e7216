"""Grouping failed cases by their likely cause, and shrinking one witness for each group."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from fuzzymorph.conformance.cases.case import REPEATS, Case
from fuzzymorph.conformance.cases.spreading import cost
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.formats.report_types import Category, FailureKind
from fuzzymorph.conformance.judging.derived_shrinking import shrink_derived
from fuzzymorph.conformance.judging.judge import LOSS_COSTS, Judge, Result
from fuzzymorph.conformance.judging.shrinking import Inputs, has_weight_at_origin, shrink

# Each crash costs a restart of the subject, so shrinking may cause only a few.
LOSSES_PER_FAILURE = 6
LOSSES_IN_ALL = 24
# Large cases have an allowance of terms too: this many for each call, and a quarter for a failure.
_TERMS_PER_CALL = 400_000
_SHARES_OF_TERMS = 4


@dataclass(frozen=True)
class Failure:
    """Cases that fail alike. `witness` is the smallest of them, or what that was shrunk to."""

    results: list[Result]
    witness: Result
    category: Category
    known: bool
    shrunk: bool = False
    remark: str = ""

    @property
    def kind(self) -> FailureKind:
        kind = self.results[0].kind
        assert kind is not None  # every failed result has a finding
        return kind


def gather(
    results: Iterable[Result], explained: Collection[Result], known: Collection[str]
) -> list[Failure]:
    """New failures before known ones, and faults before mere conventions."""
    by_cause: dict[tuple[object, ...], list[Result]] = defaultdict(list)
    for result in results:
        if result.status == "failed":
            case, is_convention = result.case, result in explained
            dtype = "" if is_convention else case.dtype
            key = case.id in known, is_convention, result.kind, case.logic, dtype, case.operator
            by_cause[key].append(result)
    failures = []
    for (is_known, is_explained, *_), alike in sorted(
        by_cause.items(), key=lambda item: item[0][:2]
    ):
        alike.sort(key=lambda result: _complexity(result.case))
        category: Category = "convention" if is_explained else "wrong"
        failures.append(Failure(alike, alike[0], category, bool(is_known)))
    return failures


def _complexity(case: Case) -> tuple[int, ...]:
    return (
        case.may_refuse,
        _heavy_cost(case),
        len(case.options),
        case.options.get("layout", "fortran") != "fortran",
        case.is_additive or not has_weight_at_origin(case.element),
        case.image.size * case.element.size,
    )


def _heavy_cost(case: Case) -> int:
    """The case's cost in terms, or 0 if that is no more than a call is allowed."""
    own = cost(case.image.size, case.element.size)
    return own if own > _TERMS_PER_CALL else 0


class ShrinkingBudget:
    """Puts failures to the shrinker, within one allowance of calls for a whole run.

    A shrunk witness fails in the same way, and keeps its category: a convention or a fault.
    """

    def __init__(self, judge: Judge, closest: Profile, calls: int) -> None:
        self._judge = judge
        self._closest = closest
        self._last_call = judge.calls + calls
        self._last_loss = judge.losses + LOSSES_IN_ALL
        self._terms_left = calls * _TERMS_PER_CALL
        self._terms_per_failure = self._terms_left // _SHARES_OF_TERMS

    def shrunk(self, failure: Failure) -> Failure:
        """The failure with as small a witness as the allowance finds."""
        judge = self._judge
        last_loss = min(self._last_loss, judge.losses + LOSSES_PER_FAILURE)
        if failure.kind == "hang" or judge.calls >= self._last_call or judge.losses >= last_loss:
            return failure
        best, reserve = failure.witness, max(0, self._terms_left - self._terms_per_failure)

        def affords(case: Case) -> bool:
            terms = _heavy_cost(case)
            if terms > self._terms_left - reserve:
                return False
            self._terms_left -= terms
            return True

        if best.case.is_invalid or not affords(best.case):
            return failure
        if failure.kind == "unrepeatable":
            best = replace(best, case=replace(best.case, repeats=REPEATS))

        def still_fails(case: Case) -> bool:
            nonlocal best
            if judge.calls >= self._last_call or judge.losses >= last_loss:
                return False
            if case.may_refuse and not failure.witness.case.may_refuse:
                return False
            if failure.kind not in LOSS_COSTS and judge.is_risky(case):
                return False
            if not affords(case):
                return False
            result = judge.check(case)
            if result.kind != failure.kind or not self._same_category(failure, result):
                return False
            best = result
            return True

        if judge.check(best.case).kind != failure.kind:
            return replace(failure, remark="It did not recur when the case was put again.")
        if not best.case.is_basic and best.case.operator != "disjunction":
            shrink_derived(best.case, still_fails)
            return replace(failure, witness=best, shrunk=True)
        for option in [name for name in best.case.options if name != "top"]:
            still_fails(best.case.without(option))
        start = best.case

        def accept(inputs: Inputs) -> bool:
            case = replace(start, image=inputs.images[0], element=inputs.elements[0])
            return not case.is_invalid and still_fails(case)

        shrink(Inputs((start.image,), (start.element,), start.top), accept)
        return replace(failure, witness=best, shrunk=True)

    def _same_category(self, failure: Failure, result: Result) -> bool:
        if failure.kind != "values" or self._closest == self._judge.profile:
            return True
        return result.fits(self._closest) == (failure.category == "convention")
