"""The laws, run on the subject's own operators.

A subject is said to break a law only on inputs for which the reference keeps it, and only if one
of its answers departs from the definition: a rounding error within the tolerance breaks nothing.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from random import Random
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import Case, top_of, top_options
from fuzzymorph.conformance.documents import Document, array_document
from fuzzymorph.conformance.judging import LOSS_BUDGET, Judge, Result, assess
from fuzzymorph.conformance.profile import DEFINITION, STAGES_OF
from fuzzymorph.conformance.shrinking import Inputs, shrink
from fuzzymorph.conformance.subjects import Outcome
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import HEADLINE, LAWS, Law, Morphology, NotApplicable, Witness
from fuzzymorph.laws.inputs import ELEMENTS, Space
from fuzzymorph.laws.law import Kind
from fuzzymorph.laws.witness import violation

LAW_IDS = (*HEADLINE, "opening_anti_extensivity", "closing_extensivity", "monotonicity")
# Chains come first, since laws are exact on them.
DTYPE_PREFERENCE = ("uint8", "uint16", "int64", "float64", "float32")
_CONNECTIVE_OF = {"dilation": "conjunction", "erosion": "implication"}


class _NoAnswer(Exception):
    """The subject gave nothing that a law could go on with."""


@dataclass
class _Bridge:
    """The subject as a law sees it. `asked` records the calls behind the current try."""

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
                raise _NoAnswer("an operator that it needs is absent or not selected")
        pixels, weights = np.array(image, self.dtype), np.array(element, np.float64)
        scene = "explored.laws"
        case = Case(operator, pixels, weights, self.logic, top_options(self.dtype), scene)
        outcome = self._ask(case)
        self.asked.append((case, outcome))
        if outcome.value is None:
            raise _NoAnswer(f"the subject gave no answer: {outcome.message}")
        usable = np.clip(np.nan_to_num(outcome.value + 0), 0, case.top).astype(self.dtype)
        if not (abs(usable - (outcome.value + 0.0)) <= DEFINITION.tolerance.float32).all():
            raise _NoAnswer("the subject's answer is not an image of memberships")
        return usable

    def _ask(self, case: Case) -> Outcome:
        arrays = (case.image, case.element)
        key = case.operator, *((array.shape, array.tobytes()) for array in arrays)
        if key not in self._answers:
            if self.judge.losses >= LOSS_BUDGET or self.judge.is_risky(case):
                raise _NoAnswer("the subject crashed or hung too often")
            self._answers[key] = self.judge.ask(case)
        return self._answers[key]


@dataclass(frozen=True)
class LawRun:
    """One law under one logic: its entry in the report, and the failed cases met on the way."""

    document: Document
    failures: list[Result]


class LawRunner:
    """Runs laws on one subject, under one logic, on one dtype."""

    def __init__(self, judge: Judge, logic: str, dtype: str, operators: Collection[str]) -> None:
        self._judge, self._logic, self._dtype = judge, logic, dtype
        self._bridge = _Bridge(judge, logic, dtype, operators)
        self._is_float = dtype.startswith("float")
        self._top = top = top_of(dtype, top_options(dtype))
        chain = None if self._is_float else top
        tolerance = Fraction(DEFINITION.tolerance.of(dtype))
        self._subject = Morphology(logic, chain, self._bridge, tolerance)
        self._reference = Morphology(logic, chain)
        claims = judge.subject.claims
        if self._is_float:
            grades: list[Any] = [Fraction(k, 8) for k in (0, 8, 4, 2, 6, 1, 7)]
        else:
            grades = list(dict.fromkeys(top * k // 15 for k in (0, 15, 5, 10, 3, 12, 8)))
        is_bare = not claims.operators
        ndims = [n for n in claims.ndims or (1, 2) if n <= 2] or [min(claims.ndims or ())]
        flat = claims.is_flat_only(logic)
        self._space = Space(grades, (1,) if is_bare else ndims, 1 if is_bare else 5, flat)

    def run(self, law_id: str, tries: int, seed: int) -> LawRun:
        """Try the law on a ramp under each single weight, then on `tries` random inputs."""
        law, random = LAWS[law_id], Random(f"{seed}:{law_id}")
        entry: Document = {"logic": self._logic, "law": law_id, "statement": law.statement}
        entry |= {"status": "not_run", "tries": 0, "reason": "", "witness": None}
        failures: list[Result] = []
        for inputs in self._inputs(law, random, tries):
            try:
                status, witness = self._try(law, inputs)
            except (_NoAnswer, NotApplicable) as problem:
                entry["reason"] = str(problem)
                failures = failures or self._failures()
                if isinstance(problem, NotApplicable) or failures:
                    break
                continue
            entry["tries"] += 1
            if witness:
                witness = self._shrunk(law, witness, status)
                entry |= {"status": status, "witness": self._witness_document(law, witness)}
                entry["reason"] = f"{witness.claim} is false"
                return LawRun(entry, self._failures() if status == "broken" else [])
        if entry["tries"] and not failures:
            entry |= {"status": "holds", "reason": f"no counterexample on {self._dtype}"}
        return LawRun(entry, failures)

    def _inputs(self, law: Law, random: Random, tries: int) -> Iterator[dict[str, Any]]:
        space = self._space
        axes = (1,) * (space.ndims[0] - 1)
        for weight in space.grades_for(Kind.ELEMENT)[1:]:
            inputs = {}
            for name, kind in law.inputs.items():
                grades = space.grades_for(kind)
                row = [weight if weight in grades else grades[1]] if kind in ELEMENTS else grades
                inputs[name] = np.array(row, object).reshape(*axes, -1).tolist()
            if Kind.WINDOW not in law.inputs.values():
                yield inputs
        yield from islice(iter(lambda: space.draw(law, random.choice), None), tries)

    def _try(self, law: Law, inputs: dict[str, Any]) -> tuple[str, Witness | None]:
        self._bridge.asked.clear()
        witness = violation(law, self._subject, inputs)
        if witness is None:
            return "holds", None
        if violation(law, self._reference, inputs):
            return "fails_by_logic", witness
        results = (assess(case, outcome, DEFINITION) for case, outcome in self._bridge.asked)
        departs = any("values" in result.findings for result in results)
        return ("broken", witness) if departs else ("holds", None)

    def _failures(self) -> list[Result]:
        results = (assess(*call, self._judge.profile) for call in self._bridge.asked)
        return [result for result in results if result.status == "failed"]

    def _shrunk(self, law: Law, witness: Witness, status: str) -> Witness:
        elements = [name for name, kind in law.inputs.items() if kind in ELEMENTS]
        images = [name for name in law.inputs if name not in elements]
        asked = list(self._bridge.asked)

        def still_fails(smaller: Inputs) -> bool:
            nonlocal witness, asked
            named = dict(zip(images, smaller.images, strict=True))
            for name, element in zip(elements, smaller.elements, strict=True):
                if law.inputs[name] is Kind.ODD_ELEMENT and element.size % 2 == 0:
                    return False
                named[name] = element if self._is_float else np.rint(element * self._top)
            exact = np.frompyfunc(Fraction if self._is_float else int, 1, 1)
            try:
                found = self._try(law, {name: exact(named[name]).tolist() for name in law.inputs})
            except (_NoAnswer, NotApplicable):
                return False
            if found[0] != status or found[1] is None:
                return False
            witness, asked = found[1], list(self._bridge.asked)
            return True

        start = Inputs(
            tuple(np.array(witness.inputs[name], self._dtype) for name in images),
            tuple(np.array(witness.inputs[name], float) / self._top for name in elements),
            self._top,
        )
        shrink(start, still_fails)
        self._bridge.asked[:] = asked
        return witness

    def _witness_document(self, law: Law, witness: Witness) -> Document:
        def shown(values: Any, *, as_weights: bool = False) -> Document:
            array = np.array(values, float if self._is_float or as_weights else int, ndmin=1)
            return array_document(array / self._top if as_weights else array)

        return {
            "dtype": self._dtype,
            "inputs": {
                name: shown(values, as_weights=law.inputs[name] in ELEMENTS)
                for name, values in witness.inputs.items()
            },
            "left": shown(witness.left),
            "relation": witness.relation,
            "right": shown(witness.right),
        }
