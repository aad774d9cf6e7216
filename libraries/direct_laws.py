"""Evaluating a broken law again, with direct calls of the library."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from fuzzymorph.conformance.formats.profile import STAGES_OF
from fuzzymorph.conformance.formats.report_types import (
    LawEntry,
    LawWitness,
)
from fuzzymorph.conformance.law_checks.catalogue import elements_of, laws_for
from fuzzymorph.conformance.subjects.adapters.arguments import top_of
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.laws import Sides
from libraries.direct import Direct, array_of
from libraries.direct_calls import Question


class _NoValue(Exception):
    """A direct call ended without an answer."""


@dataclass
class _Algebra:
    """The `m` that a law receives. A side that needs no call of the library is None."""

    direct: Direct
    logic: str
    variant: str
    is_built: bool
    tolerance = 0

    def dilation(self, image: Array, element: Array, torus: bool = False) -> Array:
        return self._operate("dilation", image, element, torus)

    def erosion(self, image: Array, element: Array, torus: bool = False) -> Array:
        return self._operate("erosion", image, element, torus)

    def opening(self, image: Array, element: Array, torus: bool = False) -> Array:
        return self._operate("opening", image, element, torus)

    def closing(self, image: Array, element: Array, torus: bool = False) -> Array:
        return self._operate("closing", image, element, torus)

    def _operate(self, operator: str, image: Array, element: Array, torus: bool) -> Array:
        margins = [(2 * (side // 2) * torus,) * 2 for side in element.shape]
        inside = (slice(m, m + n) for (m, _), n in zip(margins, image.shape, strict=True))
        compute = self._built if self.is_built else self._ask
        whole = compute(operator, np.pad(image, margins, "wrap"), element / top_of(element))
        return whole[tuple(inside)]

    def _built(self, operator: str, image: Array, element: Array) -> Array:
        """The definition's operator, with the library's connectives."""
        for stage in STAGES_OF[operator]:
            dilates = stage == "dilation"
            connective, neutral = ("conjunction", 0) if dilates else ("implication", 1)
            terms = []
            for index, weight in np.ndenumerate(element):
                offset = np.subtract(index, np.array(element.shape) // 2)
                values = self._ask(connective, image, np.array(weight))
                terms.append(
                    ndimage.shift(values, offset if dilates else -offset, order=0, cval=neutral)
                )
            image = np.max(terms, axis=0) if dilates else np.min(terms, axis=0)
        return image

    def _ask(self, operator: str, image: Array, element: Array) -> Array:
        question = Question(operator, self.logic, image, element, variant=self.variant)
        if "value" not in (reply := self.direct.ask(question)):
            if self.is_built:  # a logic may have only one connective, and NaN matches nothing
                return np.full(image.shape, np.nan)
            raise _NoValue
        values = np.array(reply["value"], image.dtype).reshape(image.shape)
        return values.clip(0, 1) if image.dtype.kind == "f" else values

    def conjunction(self, weight: Array, values: Array) -> Array:
        return self._ask("conjunction", values, weight)

    def disjunction(self, weight: Array, values: Array) -> Array:
        return self._ask("disjunction", values, weight)

    def complement(self, image: Array) -> Array:
        return 1 - image if image.dtype.kind == "f" else ~image

    def minkowski_sum(self, *arrays: Array) -> None:
        return None

    def same(self, *arrays: Array) -> bool:
        return True

    negation, minkowski_difference, within = complement, minkowski_sum, minkowski_sum
    union, reflection = staticmethod(np.maximum), staticmethod(np.flip)


def is_broken_again(entry: LawEntry, witness: LawWitness, direct: Direct, variant: str) -> bool:
    """Whether both sides of a clause come out as the report has them."""
    law = next(law for law in laws_for(["disjunction"]) if law.id == entry["law"])
    algebra = _Algebra(
        direct, entry["logic"], variant, is_built="bare connectives" in entry["reason"]
    )
    weights = elements_of(law)
    inputs = {
        name: array_of(array, float if name in weights else witness["dtype"])
        for name, array in witness["inputs"].items()
    }
    try:
        return any(_are_reported(sides, witness) for sides in law.sides(algebra, **inputs))
    except _NoValue:
        return False


def _are_reported(sides: Sides, witness: LawWitness) -> bool:
    pairs = [(sides.left, witness["left"]), (sides.right, witness["right"])]
    computed = [(side, reported) for side, reported in pairs if side is not None]
    return bool(computed) and all(
        np.array_equal(side, array_of(reported, float).clip(0, top_of(side)))
        for side, reported in computed
    )
