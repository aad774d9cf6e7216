"""A subject's functions, as the operators that a law is evaluated with."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.any_operator import expected_answer
from fuzzymorph.conformance.expectation.placement import place, sweep
from fuzzymorph.conformance.formats.profile import STAGES_OF, Profile
from fuzzymorph.conformance.judging.judge import Judge, Result, assess
from fuzzymorph.conformance.law_checks.evaluation import Image
from fuzzymorph.conformance.law_checks.samples import fingerprints
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.subjects import Outcome
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array

INPUT_NAME = "explored.laws"
TOO_MANY_LOSSES = "the subject crashed or hung too often"
_CONNECTIVE_OF = {"dilation": "conjunction", "erosion": "implication"}
_MOST_ANSWERS_KEPT = 500
_LARGEST_ANSWER_KEPT = 20_000


class NoAnswer(Exception):
    """The subject gave no usable image, so the law cannot be evaluated."""


class Calls:
    """Asks the subject, once for each distinct call, until `last_loss` processes are lost."""

    def __init__(self, judge: Judge) -> None:
        self.judge, self.last_loss = judge, 0
        self._answers: dict[object, Outcome] = {}

    def ask(self, case: Case) -> Outcome:
        key = case.group, case.top, *fingerprints(case.image, case.element)
        if key in self._answers:
            return self._answers[key]
        if self.judge.losses >= self.last_loss or self.judge.is_risky(case):
            raise NoAnswer(TOO_MANY_LOSSES)
        outcome = self.judge.ask(case)
        if len(self._answers) >= _MOST_ANSWERS_KEPT:
            self._answers.clear()
        if case.image.size <= _LARGEST_ANSWER_KEPT:
            self._answers[key] = outcome
        return outcome


def judged(case: Case, outcome: Outcome, profile: Profile) -> Result:
    """As `assess`, but of a connective's many points it keeps one that fails.

    The range of right values is slow to work out, so that is done for the worst points first.
    """
    if case.operator not in CONNECTIVES or outcome.value is None or outcome.findings:
        return assess(case, outcome, profile)
    errors = np.abs(outcome.value - expected_answer(case, profile))
    errors[np.isnan(errors)] = np.inf
    for point in np.argsort(-errors, kind="stable").reshape(-1, 1):
        if errors[point] <= profile.tolerance.of(case.dtype):
            break
        one = replace(case, image=case.image[point])
        result = assess(one, replace(outcome, value=outcome.value[point]), profile)
        if result.findings:
            return result
    return Result(case, "passed", got=outcome.value)


class SubjectOperators:
    """The operators for one try of a law. It records the calls, and the functions it missed."""

    def __init__(self, calls: Calls, scope: Scope, domain: Domain) -> None:
        self._calls, self._scope, self._domain = calls, scope, domain
        self._functions = scope.functions_on(domain)
        self._asked: list[tuple[Case, Outcome]] = []
        self.absent: set[str] = set()

    def __call__(self, name: str, image: Array, weights: Array) -> Image:
        if name in self._functions:
            return self._answer(name, image, weights)
        if name in ("opening", "closing"):
            first, second = STAGES_OF[name]
            halfway = self(first, image, weights)
            if halfway is None:
                return None
            return self(second, halfway, weights)
        needed = _CONNECTIVE_OF.get(name, name) if self._domain.is_bare else name
        if needed in self._functions:
            return self._from_connective(name, image, weights)
        if name != "negation":
            self.absent.add(needed)
        return None

    def departures(self) -> Iterator[Case]:
        """The calls whose answers the definition does not allow."""
        return (result.case for result in self.departing_results())

    def departing_results(self) -> Iterator[Result]:
        """The same calls, with their answers."""
        return (r for r in self._results(self._scope.definition) if "values" in r.findings)

    def failures(self) -> list[Result]:
        """The calls that fail by the run's profile."""
        return [r for r in self._results(self._calls.judge.profile) if r.status == "failed"]

    def _results(self, profile: Profile) -> Iterator[Result]:
        return (judged(case, outcome, profile) for case, outcome in self._asked)

    def _from_connective(self, name: str, image: Array, weights: Array) -> Array:
        values, codes = np.unique(image, return_inverse=True)
        combine, empty = (np.maximum, -np.inf) if name == "dilation" else (np.minimum, np.inf)

        def terms(weight: float) -> Array:
            return np.append(self._answer(_CONNECTIVE_OF[name], values, np.array([weight])), empty)

        placement = place(weights, getattr(self._scope.definition, name), "same", {})
        return sweep(codes.reshape(image.shape), placement, terms, combine)

    def _answer(self, name: str, image: Array, weights: Array) -> Array:
        domain = self._domain
        image = _memberships(image, domain.top, domain.tolerance).astype(domain.dtype)
        weights = _memberships(weights, 1, domain.tolerance)
        if not (domain.is_bare or weights.any()):
            raise NoAnswer("libraries differ on an element of zeros")
        case = Case(name, image, weights, self._scope.logic, domain.options, INPUT_NAME)
        outcome = self._calls.ask(case)
        if outcome.status == "unsupported" and (trimmed := _trimmed(case)):
            case, outcome = trimmed, self._calls.ask(trimmed)
        self._asked.append((case, outcome))
        if outcome.value is None:
            raise NoAnswer(f"the subject gave no answer: {outcome.message}")
        return _as_side(outcome.value, domain)


def _memberships(array: Array, top: int, tolerance: float) -> Array:
    """An earlier answer as an input, without what rounding put beyond the ends."""
    least, most = array.min().item(), array.max().item()
    if least >= 0 and most <= top:
        return array
    if not (least >= -tolerance and most <= top + tolerance):
        raise NoAnswer("the subject's answer is not an image of memberships")
    return array.clip(0, top)


def _as_side(answer: Array, domain: Domain) -> Array:
    """An answer as a side of a law. An infinity is a convention for the bottom or the top."""
    if answer.dtype.kind != "f":
        return answer.astype(np.float64) if domain.is_float else answer
    answer = np.nan_to_num(answer.astype(np.float64), nan=np.nan, neginf=0, posinf=domain.top)
    if domain.is_float:
        return answer
    if not ((answer % 1 == 0) & (np.abs(answer) < 2.0**63)).all():
        raise NoAnswer("the subject's answer is not an image of levels")
    return answer.astype(np.int64)


def _trimmed(case: Case) -> Case | None:
    """The same call without the element's frame of zeros, which some subjects refuse."""
    element, inner = case.element, (slice(1, -1),) * case.element.ndim
    while min(element.shape) > 2 and np.count_nonzero(element[inner]) == np.count_nonzero(element):
        element = element[inner]
    if element is case.element or not reference.logic(case.logic).ignores_zero:
        return None
    return replace(case, element=element)
