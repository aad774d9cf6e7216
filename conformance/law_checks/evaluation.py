"""Evaluating a law on numpy arrays, with the operators of a subject or of the definition."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.answers import expected_answer
from fuzzymorph.conformance.expectation.tables import FloatTerms, table
from fuzzymorph.conformance.expectation.terms import ConnectiveKey
from fuzzymorph.conformance.law_checks.scope import Domain, Scope
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import Law

Named = dict[str, Array]
# None stands for an image that needs a function which the subject lacks.
Image = Array | None
# A function's name, an image and weights.
Operators = Callable[[str, Array, Array], Image]


@dataclass(frozen=True, eq=False)
class Breach:
    """Inputs on which a clause is false. Its sides are furthest apart at `pixel`, by `gap`."""

    domain: Domain
    inputs: Named
    claim: str
    left: Array
    relation: str
    right: Array
    gap: float
    pixel: int

    @property
    def cells(self) -> int:
        return sum(array.size for array in self.inputs.values())


@dataclass(frozen=True)
class Excess:
    """The most by which one image exceeds another, as a share of the top, and where."""

    size: float
    pixel: int


class ArrayMorphology:
    """The `m` that a law receives. Images have the domain's dtype, and elements hold weights."""

    # Laws drop their equivalences under a tolerance. Here `breach` allows for it in those too.
    tolerance = 0

    def __init__(self, scope: Scope, domain: Domain, operators: Operators) -> None:
        self._scope, self._domain, self._operators = scope, domain, operators
        self.skipped = self.compared = 0  # clauses

    def breach(self, law: Law, inputs: Named) -> Breach | None:
        """The first clause that these inputs break by more than the dtype's tolerance."""
        self.skipped = self.compared = 0
        for claim, left, relation, right, given in law.sides(self, **inputs):
            if left is None or right is None or given is None:
                self.skipped += 1
                continue
            self.compared += 1
            if relation == "<=>":
                # One side must hold exactly, since a rounding error could tip it.
                least, excess = sorted((left, right), key=lambda side: side.size)
                given = given and least.size <= 0
                left, right = (np.array([int(side is least)]) for side in (left, right))
            else:
                excess = _excess(left, right, self._domain, both_ways=relation == "=")
            if given and excess.size > self._domain.tolerance:
                sides = claim, left, relation, right
                return Breach(self._domain, inputs, *sides, excess.size, excess.pixel)
        return None

    def dilation(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("dilation", image, element, torus)

    def erosion(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("erosion", image, element, torus)

    def opening(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("opening", image, element, torus)

    def closing(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("closing", image, element, torus)

    def conjunction(self, weight: Image, values: Image) -> Image:
        return self._operate("conjunction", values, weight)

    def disjunction(self, weight: Image, values: Image) -> Image:
        return self._operate("disjunction", values, weight)

    def negation(self, values: Array | None) -> Image:
        """The subject's own, if it has one."""
        own = self._operate("negation", values, np.ones(1))
        return self.complement(values) if own is None else own

    def complement(self, image: Image) -> Image:
        """The logic's negation. A value that is no membership is kept, so that it shows."""
        if image is None:
            return None
        logic, top = self._scope.logic, self._domain.top
        inside = (image >= 0) & (image <= top)
        values, codes = np.unique(image[inside], return_inverse=True)
        result = image.copy()
        if self._domain.is_float:
            terms = FloatTerms(ConnectiveKey(logic, "negation"), exact=False)
            result[inside] = table(terms, [1.0], values.tolist())[0, codes]
        else:
            levels = [_negated_level(logic, int(level), top) for level in values]
            result[inside] = np.array(levels, image.dtype)[codes]
        return result

    def minkowski_sum(self, shape: Array, probe: Array) -> Array:
        return self._on_sets("dilation", shape, probe)

    def minkowski_difference(self, shape: Array, probe: Array) -> Array:
        return self._on_sets("erosion", shape, probe)

    def union(self, first: Array, second: Array) -> Array:
        union: Array = np.maximum(first, second)
        return union

    def reflection(self, element: Array) -> Array:
        return np.flip(element)

    def within(self, lower: Image, upper: Image) -> Excess | None:
        return None if lower is None or upper is None else _excess(lower, upper, self._domain)

    def same(self, first: Image, second: Image) -> bool | None:
        if first is None or second is None:
            return None
        if _excess(first, second, self._domain, both_ways=True).size <= self._domain.tolerance:
            return True
        self.compared += 1  # a law that stops at a false premise has held
        return False

    def _on_sets(self, operator: str, shape: Array, probe: Array) -> Array:
        case = Case(operator, shape > 0, probe, "godel")
        return self._domain.as_image(expected_answer(case, self._scope.definition))

    def _operate(self, name: str, image: Image, element: Image, torus: bool = False) -> Image:
        if image is None or element is None:
            return None
        weights = self._domain.as_weights(element)
        if not torus:
            return self._operators(name, image, weights)
        # A torus is a periodic image seen far from its border, so no border option is needed.
        sides = [(n, 2 * (side // 2)) for n, side in zip(image.shape, element.shape, strict=True)]
        periodic = image[np.ix_(*(np.arange(-margin, n + margin) % n for n, margin in sides))]
        answer = self._operators(name, periodic, weights)
        return None if answer is None else answer[tuple(slice(m, m + n) for n, m in sides)]


def _excess(first: Array, second: Array, domain: Domain, *, both_ways: bool = False) -> Excess:
    gaps = first.astype(np.float64) - second
    if both_ways:
        gaps = np.abs(gaps)
    if domain.is_float:
        gaps[np.isnan(gaps)] = 1
    else:
        # Wide levels may differ and be the same float.
        differs = first != second if both_ways else first > second
        gaps = np.where(differs, np.maximum(gaps, 1), 0) / float(domain.top)
    pixel = int(gaps.argmax())
    return Excess(float(gaps.flat[pixel]), pixel)


@lru_cache(maxsize=2**16)
def _negated_level(logic: str, level: int, top: int) -> int:
    return reference.logic(logic).chain_negation(level, top)
