"""The laws, run on the subject's own operators.

A subject is said to break a law only on inputs for which the reference keeps it, and only if one
of its answers departs from the definition: a rounding error within the tolerance breaks nothing.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import chain, islice
from random import Random
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import top_of, top_options
from fuzzymorph.conformance.formats.documents import array_document
from fuzzymorph.conformance.formats.profile import DEFINITION
from fuzzymorph.conformance.formats.report_types import (
    ArrayEntry,
    LawFinding,
    LawStatus,
    LawWitness,
)
from fuzzymorph.conformance.judging.judge import Judge, Result, assess
from fuzzymorph.conformance.judging.shrinking import Inputs, shrink
from fuzzymorph.conformance.law_checks.inputs import Named, drawn, elements_of, ramps, tiny_sets
from fuzzymorph.conformance.law_checks.subject_operators import NoAnswer, SubjectOperators
from fuzzymorph.laws import HEADLINE, LAWS, Law, Morphology, Witness
from fuzzymorph.laws.language.inputs import ELEMENTS, Space
from fuzzymorph.laws.language.law import Kind
from fuzzymorph.laws.search.violations import violation

LAW_IDS = (*HEADLINE, "opening_anti_extensivity", "closing_extensivity", "monotonicity")
# Chains come first, since laws are exact on them.
DTYPE_PREFERENCE = ("uint8", "uint16", "int64", "float64", "float32")
COSTLY_LAWS = ("generalised_idempotence", "monotonicity")  # a try takes 8 calls or more
RESTARTS = 3
SMALL_WITNESS = 9  # cells in all its inputs


@dataclass(frozen=True)
class LawRun:
    """One law under one logic: its entry in the report, and the failed cases met on the way."""

    document: LawFinding
    failures: list[Result]


@dataclass(frozen=True)
class _Search:
    status: LawStatus
    tries: int
    reason: str
    witness: Witness | None = None
    failures: list[Result] = field(default_factory=list)


def _cells(search: _Search) -> int:
    inputs = search.witness.inputs.values() if search.witness else ()
    return sum(np.array(values).size for values in inputs)


def _is_symmetric(law: Law, witness: Witness) -> bool:
    elements = (np.array(witness.inputs[name]) for name in elements_of(law))
    return all(each.size % 2 and (each == np.flip(each)).all() for each in elements)


class LawRunner:
    """Runs laws on one subject, under one logic, on one dtype."""

    def __init__(self, judge: Judge, logic: str, dtype: str, operators: Collection[str]) -> None:
        self._judge, self._logic, self._dtype = judge, logic, dtype
        self._operators = SubjectOperators(judge, logic, dtype, operators)
        self._is_float = dtype.startswith("float")
        self._top = top = top_of(dtype, top_options(dtype))
        levels = None if self._is_float else top
        tolerance = Fraction(DEFINITION.tolerance.of(dtype))
        self._subject = Morphology(logic, levels, self._operators, tolerance)
        self._reference = Morphology(logic, levels)
        capabilities = judge.subject.claims
        if self._is_float:
            grades: list[Any] = [Fraction(k, 8) for k in (0, 8, 4, 2, 1, 6, 7)]
        else:
            grades = list(dict.fromkeys(top * k // 15 for k in (0, 15, 5, 10, 3, 12, 8)))
        is_bare = not capabilities.operators
        ndims = [n for n in capabilities.ndims or (1, 2) if n <= 2] or [
            min(capabilities.ndims or ())
        ]
        flat = capabilities.is_flat_only(logic)
        self._space = Space(grades, (1,) if is_bare else ndims, 1 if is_bare else 5, flat)

    def run(self, law_id: str, tries: int, seed: int, *, exhaustive: bool) -> LawRun:
        """Try ramps, every tiny set if `exhaustive`, then `tries` random inputs."""
        law, random, space = LAWS[law_id], Random(f"{seed}:{law_id}"), self._space
        if law_id in COSTLY_LAWS:
            tries = max(2, tries // 3)
        tiny = tiny_sets(law, space) if exhaustive else ()
        candidates = chain(
            islice(ramps(law, space), tries + 1), tiny, drawn(law, space, random, tries)
        )
        search = self._search(law, candidates)
        # Shrinking can stop short, and another start may get further.
        for _ in range(RESTARTS):
            if search.status == "broken" and _cells(search) > SMALL_WITNESS:
                other = self._search(law, candidates)
                if other.status == "broken" and _cells(other) < _cells(search):
                    search = replace(other, tries=search.tries + other.tries)
        symmetric = None
        # Many users have only symmetric elements, and want to know if those break the law too.
        if search.status == "broken" and search.witness and not _is_symmetric(law, search.witness):
            second = self._search(law, drawn(law, space, random, tries, symmetric=True), True)
            symmetric = second.witness if second.status == "broken" else None
        entry: LawFinding = {
            "logic": self._logic,
            "law": law_id,
            "statement": law.statement,
            "status": search.status,
            "tries": search.tries,
            "reason": search.reason,
            "witness": self._witness_document(law, search.witness),
            "symmetric_witness": self._witness_document(law, symmetric),
        }
        return LawRun(entry, search.failures)

    def _search(self, law: Law, candidates: Iterable[Named], symmetric: bool = False) -> _Search:
        tries, reason = 0, ""
        for inputs in candidates:
            try:
                status, witness = self._try(law, inputs)
            except NoAnswer as problem:
                reason = str(problem)
                if failures := self._failures():
                    return _Search("not_run", tries, reason, failures=failures)
                continue
            tries += 1
            if witness:
                witness = self._shrunk(law, witness, status, symmetric)
                failures = self._failures() if status == "broken" else []
                return _Search(status, tries, f"{witness.claim} is false", witness, failures)
        if not tries:
            return _Search("not_run", tries, reason)
        return _Search("holds", tries, f"no counterexample in {tries} tries on {self._dtype}")

    def _try(self, law: Law, inputs: Named) -> tuple[LawStatus, Witness | None]:
        self._operators.asked.clear()
        witness = violation(law, self._subject, inputs)
        if witness is None:
            return "holds", None
        if inherent := violation(law, self._reference, inputs):
            return "fails_by_logic", inherent
        results = (assess(case, outcome, DEFINITION) for case, outcome in self._operators.asked)
        departs = any("values" in result.findings for result in results)
        return ("broken", witness) if departs else ("holds", None)

    def _recurrence(self, law: Law, inputs: Named, status: LawStatus) -> Witness | None:
        if status == "fails_by_logic":
            return violation(law, self._reference, inputs)
        try:
            found, witness = self._try(law, inputs)
        except NoAnswer:
            return None
        return witness if found == status else None

    def _failures(self) -> list[Result]:
        results = (assess(*call, self._judge.profile) for call in self._operators.asked)
        return [result for result in results if result.status == "failed"]

    def _shrunk(self, law: Law, witness: Witness, status: LawStatus, symmetric: bool) -> Witness:
        elements = elements_of(law)
        images = [name for name in law.inputs if name not in elements]
        asked = list(self._operators.asked)

        def still_fails(smaller: Inputs) -> bool:
            nonlocal witness, asked
            named = dict(zip(images, smaller.images, strict=True))
            for name, element in zip(elements, smaller.elements, strict=True):
                if law.inputs[name] is Kind.ODD_ELEMENT and element.size % 2 == 0:
                    return False
                named[name] = element if self._is_float else np.rint(element * self._top)
            exact: Any = np.frompyfunc(Fraction if self._is_float else int, 1, 1)
            inputs = {name: exact(named[name]).tolist() for name in law.inputs}
            found = self._recurrence(law, inputs, status)
            if found is None or (symmetric and not _is_symmetric(law, found)):
                return False
            witness, asked = found, list(self._operators.asked)
            return True

        start = Inputs(
            tuple(np.array(witness.inputs[name], self._dtype) for name in images),
            tuple(np.array(witness.inputs[name], float) / self._top for name in elements),
            self._top,
        )
        shrink(start, still_fails)
        self._operators.asked[:] = asked
        return witness

    def _witness_document(self, law: Law, witness: Witness | None) -> LawWitness | None:
        if witness is None:
            return None

        def shown(values: Any, *, as_weights: bool = False) -> ArrayEntry:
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
