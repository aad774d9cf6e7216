"""A subject's operators, wrapped as the callable that a law is evaluated with."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import Case, top_options
from fuzzymorph.conformance.formats.profile import DEFINITION, STAGES_OF
from fuzzymorph.conformance.judging.judge import LOSS_BUDGET, Judge
from fuzzymorph.conformance.subjects import Outcome
from fuzzymorph.conformance.subjects.calls import Array

_CONNECTIVE_OF = {"dilation": "conjunction", "erosion": "implication"}


class NoAnswer(Exception):
    """The subject gave no usable image, so the law cannot be evaluated."""


@dataclass
class SubjectOperators:
    """Calls the subject for a law. `asked` records the calls of the current try."""

    judge: Judge
    logic: str
    dtype: str
    operators: Collection[str]
    asked: list[tuple[Case, Outcome]] = field(default_factory=list)
    _answers: dict[object, Outcome] = field(default_factory=dict)

    def __call__(self, operator: str, image: list[Any], element: list[Any], /) -> Array:
        if operator not in self.operators:
            if operator not in _CONNECTIVE_OF:
                first, second = STAGES_OF[operator]
                return self(second, self(first, image, element).tolist(), element)
            operator = _CONNECTIVE_OF[operator]
            if operator not in self.operators or np.size(element) > 1:
                raise NoAnswer("an operator that it needs is absent or not selected")
        pixels, weights = np.array(image, self.dtype), np.array(element, np.float64)
        input_name = "explored.laws"
        case = Case(operator, pixels, weights, self.logic, top_options(self.dtype), input_name)
        outcome = self._ask(case)
        self.asked.append((case, outcome))
        if outcome.value is None:
            raise NoAnswer(f"the subject gave no answer: {outcome.message}")
        usable: Array = np.clip(np.nan_to_num(outcome.value + 0), 0, case.top).astype(self.dtype)
        if not (abs(usable - (outcome.value + 0.0)) <= DEFINITION.tolerance.float32).all():
            raise NoAnswer("the subject's answer is not an image of memberships")
        return usable

    def _ask(self, case: Case) -> Outcome:
        arrays = (case.image, case.element)
        key = case.operator, *((array.shape, array.tobytes()) for array in arrays)
        if key not in self._answers:
            if self.judge.losses >= LOSS_BUDGET or self.judge.is_risky(case):
                raise NoAnswer("the subject crashed or hung too often")
            self._answers[key] = self.judge.ask(case)
        return self._answers[key]
