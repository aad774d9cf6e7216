"""Grouping failed cases by their likely cause, and shrinking one witness for each group."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from fuzzymorph.conformance.cases.case import REPEATS, Case
from fuzzymorph.conformance.cases.spreading import cost
from fuzzymorph.conformance.formats.profile import Profile
from fuzzymorph.conformance.formats.report_types import Category, FailureKind
from fuzzymorph.conformance.judging.derived_shrinking import shrink_derived
from fuzzymorph.conformance.judging.judge import LARGE_IMAGE, LOSS_COSTS, Judge, Result
from fuzzymorph.conformance.judging.shrinking import Inputs, has_weight_at_origin, shrink
from fuzzymorph.conformance.progress import Phases

# Each crash costs a restart of the subject, so shrinking may cause only a few.
LOSSES_PER_FAILURE = 6
LOSSES_IN_ALL = 24
# Large cases have an allowance of terms too: this many for each call, and a quarter for a failure.
_TERMS_PER_CALL = 400_000
_SHARES_OF_TERMS = 4
# A witness keeps this share of its error. "0.9999 for 1" would hide that 0 is given for 1.
_ERROR_KEPT = 1 / 2
_MOST_WEIGHED = 30  # cases of one failure, among which the largest error is sought


@dataclass(frozen=True, eq=False)
class Cause:
    """One root cause, with the results that are put down to it.

    Those in `shown` display it directly, which `shows` tests of any result. `bears_on` also holds
    of those that only follow from it. A setting of the profile has `undo`, which takes it back.
    """

    kind: str
    category: Category
    sentence: str
    results: tuple[Result, ...]
    shown: frozenset[Result]
    shows: Callable[[Result], bool] = lambda result: True
    undo: Callable[[Profile], Profile] | None = None
    bears_on: Callable[[Result], bool] | None = None


@dataclass(frozen=True)
class Failure:
    """Cases that fail alike. `witness` is the smallest of them, or what that was shrunk to.

    The one failure that illustrates a cause has it as its `cause`.
    """

    results: list[Result]
    witness: Result
    category: Category
    known: bool
    shrunk: bool = False
    remark: str = ""
    cause: Cause | None = None

    @property
    def kind(self) -> FailureKind:
        kind = self.results[0].kind
        assert kind is not None  # every failed result has a finding
        return kind


def gather(
    results: Iterable[Result],
    explained: Collection[Result],
    known: Collection[str],
    causes: Sequence[Cause] = (),
) -> list[Failure]:
    """New failures before known ones, and faults before mere conventions."""
    cause_of = {result: cause for cause in reversed(causes) for result in cause.results}
    by_symptom: dict[tuple[object, ...], list[Result]] = defaultdict(list)
    for result in results:
        if result.status == "failed":
            case, is_convention = result.case, result in explained
            dtype = "" if is_convention else case.dtype
            key = case.id in known, is_convention, result.kind, case.logic, dtype, case.operator
            by_symptom[key].append(result)
    failures = []
    for is_known, is_explained, own, alike in (
        (key[0], key[1], *group)
        for key in sorted(by_symptom, key=lambda key: key[:2])
        for group in _by_cause(by_symptom[key], cause_of, is_convention=bool(key[1])).items()
    ):
        shown = own.shown if own else ()
        alike.sort(key=lambda result: (result not in shown, complexity(result.case)))
        category: Category = "convention" if is_explained else "wrong"
        failures.append(Failure(alike, alike[0], category, bool(is_known)))
    for cause in causes:
        places = [i for i, failure in enumerate(failures) if failure.witness in cause.shown]
        if free := [place for place in places if failures[place].cause is None]:
            place = min(
                free, key=lambda i: (failures[i].known, complexity(failures[i].witness.case))
            )
            failures[place] = replace(failures[place], cause=cause)
    return failures


def _by_cause(
    results: list[Result], cause_of: Mapping[Result, Cause], *, is_convention: bool
) -> dict[Cause | None, list[Result]]:
    groups: dict[Cause | None, list[Result]] = defaultdict(list)
    for result in results:
        groups[cause_of.get(result)].append(result)
    # A convention holds only its witness, so the other cases join it if it has no rival.
    if is_convention and None in groups and len(groups) == 2:
        others = groups.pop(None)
        next(iter(groups.values())).extend(others)
    return groups


def complexity(case: Case) -> tuple[int, ...]:
    """A key by which the case that is easiest to read comes first."""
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

    A shrunk witness fails in the same way, and keeps its category, its cause and the size of its
    error.
    """

    def __init__(self, judge: Judge, closest: Profile, calls: int) -> None:
        self._judge = judge
        self._closest = closest
        self._last_call = judge.calls + calls
        self._last_loss = judge.losses + LOSSES_IN_ALL
        self._terms_left = calls * _TERMS_PER_CALL
        self._terms_per_failure = self._terms_left // _SHARES_OF_TERMS

    def all_shrunk(self, failures: Sequence[Failure], phases: Phases) -> list[Failure]:
        """The allowance goes first to the failures that illustrate a cause."""
        order = sorted(range(len(failures)), key=lambda place: failures[place].cause is None)
        done = {place: self.shrunk(failures[place]) for place in phases.over("shrinking", order)}
        return [done[place] for place in sorted(done)]

    def _error(self, failure: Failure, result: Result) -> float:
        """0 where errors have no scale, or the failure is not about them."""
        case = result.case
        is_scaled = (case.is_basic or case.operator == "disjunction") and case.image.size
        if failure.kind != "values" or not is_scaled:
            return 0
        is_fault = failure.category == "wrong"
        return result.error_size(self._closest if is_fault else self._judge.profile)

    def _with_large_error(self, failure: Failure) -> Failure:
        """The failure, led by the plainest of its cases that has an error near the largest."""
        first, cause = failure.witness, failure.cause
        rivals = [
            result
            for result in failure.results[:_MOST_WEIGHED]
            if result.case.image.size <= LARGE_IMAGE
            and complexity(result.case)[:2] <= complexity(first.case)[:2]
            and (cause is None or result in cause.shown)
        ]
        errors = {result: self._error(failure, result) for result in rivals}
        least = _ERROR_KEPT * max(errors.values(), default=0)
        best = next((result for result in rivals if errors[result] >= least), first)
        others = [result for result in failure.results if result is not best]
        return replace(failure, results=[best, *others], witness=best)

    def shrunk(self, failure: Failure) -> Failure:
        """The failure with as small a witness as the allowance finds."""
        judge = self._judge
        if judge.calls < self._last_call:
            failure = self._with_large_error(failure)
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
        least_error = _ERROR_KEPT * self._error(failure, best)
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
            if least_error > 0 and self._error(failure, result) < least_error:
                return False
            if failure.cause and failure.kind == "values" and not failure.cause.shows(result):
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
