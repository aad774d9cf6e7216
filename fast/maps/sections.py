"""The section of a connective at one weight: a function of the pixel value alone."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.maps.branches import (
    AFTER,
    BEFORE,
    END,
    START,
    Endpoint,
    Region,
    regions,
    unbranched,
)
from fuzzymorph.fast.maps.expressions import PIXEL, Mobius
from fuzzymorph.reference import Logic
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import ONE, ZERO
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.tracing import trace
from fuzzymorph.reference.logics.definition import standard_negation
from fuzzymorph.reference.reals import Number

ConnectiveName = Literal["conjunction", "implication", "disjunction", "negation"]

_FEW = 8


@lru_cache(maxsize=1024)
def formula_of(logic: Logic, connective: ConnectiveName) -> Formula | None:
    return (
        trace(logic.disjunction, "a", "t")
        if connective == "disjunction"
        else logic.formula(connective)
    )


def has_standard_negation(logic: Logic) -> bool:
    return logic.definition.negation is standard_negation


def has_neutral(logic: Logic, connective: ConnectiveName) -> bool:
    """Whether the section at the logic's neutral element is known to be the identity."""
    known = logic.definition
    is_residuum = connective == "implication" and known.implication is known.residuum
    return known.neutral is not None and (connective == "conjunction" or is_residuum)


def is_bounded_by_identity(logic: Logic, connective: ConnectiveName) -> bool:
    known = logic.definition
    if connective == "conjunction" or (
        connective == "implication" and known.implication is known.residuum
    ):
        return known.tnorm
    is_conorm = connective == "disjunction" or (
        connective == "implication" and logic.construction == "dual"
    )
    return known.tnorm and is_conorm and has_standard_negation(logic)


def is_line(region: Region) -> bool:
    """Whether the region is constant, or linear in the pixel with rational coefficients."""
    leaf = region.only_leaf
    return leaf.is_affine and leaf.is_rational if isinstance(leaf, Mobius) else leaf is not None


def _line_at(line: Region, endpoint: Endpoint) -> Number:
    leaf = line.only_leaf
    assert leaf is not None
    return leaf.a * endpoint[0] + leaf.b if isinstance(leaf, Mobius) else leaf


class Section:
    """t -> connective(weight, t). The negation ignores the weight.

    A conjunction is rounded up, and the other connectives down.
    """

    def __init__(self, logic: Logic, connective: ConnectiveName, weight: Number) -> None:
        self.logic, self.connective, self.weight = logic, connective, weight
        self.rounds_up = connective == "conjunction"

    def exact(self, value: Number) -> Number:
        arguments = (value,) if self.connective == "negation" else (self.weight, value)
        result: Number = getattr(self.logic, self.connective)(*arguments)
        return result

    def fill(self, results: Array, places: Array, result_at: Callable[[int], float]) -> None:
        """Put rounded values at these places, whose pixels increase. Bisects if it is monotone."""
        for place in {*places[:1], *places[-1:]}:
            results[place] = result_at(place)
        stretches = [(0, len(places) - 1)] if len(places) else []
        while stretches:
            first, last = stretches.pop()
            is_level = results[places[first]] == results[places[last]]
            # Finding out whether it is monotone may cost more than a few values.
            if is_level and last - first > _FEW and self.monotone:
                results[places[first:last]] = results[places[last]]
            elif last - first > 1:
                middle = (first + last) // 2
                results[places[middle]] = result_at(places[middle])
                stretches += [(first, middle), (middle, last)]

    @cached_property
    def bounded_by_identity(self) -> bool:
        """Whether t bounds the section: above for a t-norm, below for its residuum and conorm."""
        return is_bounded_by_identity(self.logic, self.connective)

    @cached_property
    def monotone(self) -> bool:
        """Whether it is known never to decrease, from the logic or from being rising lines."""
        inherits = self.connective in ("conjunction", "implication") or (
            self.connective == "disjunction" and has_standard_negation(self.logic)
        )
        if inherits and self.logic.monotone:
            return True
        if not all(map(is_line, self.regions)):
            return False
        ends = (
            _line_at(line, endpoint)
            for line in self.regions
            for endpoint in (line.start, line.stop)
        )
        return all(x <= y for x, y in pairwise(ends))

    @cached_property
    def regions(self) -> list[Region]:
        """The regions of [0, 1] in order, with exact values at 0 and 1.

        A line that leaves [0, 1] goes to the reference, which reports the error.
        """
        if has_neutral(self.logic, self.connective) and self.weight == self.logic.neutral:
            return [unbranched(START, END, PIXEL)]
        formula = formula_of(self.logic, self.connective)
        if formula is None and self.logic.construction == "table":
            return self._steps()
        found = []
        for region in regions(formula, self.weight):
            if is_line(region):
                inside = all(0 <= _line_at(region, endpoint) <= 1 for endpoint in region[:2])
                found.append(region if inside else unbranched(region.start, region.stop, None))
                continue
            start, stop = max(region.start, (ZERO, AFTER)), min(region.stop, (ONE, BEFORE))
            if region.start == START:
                found.append(self._point(ZERO))
            if start < stop:
                found.append(Region(start, stop, region.branches))
            if region.stop == END:
                found.append(self._point(ONE))
        return found

    def _point(self, value: Fraction) -> Region:
        try:
            return unbranched((value, BEFORE), (value, AFTER), self.exact(value))
        except InputError:  # the error matters only if an image holds this value
            return unbranched((value, BEFORE), (value, AFTER), None)

    def _steps(self) -> list[Region]:
        """The regions of a table logic too large to trace. It is constant between levels."""
        top = self.logic.native_top
        assert top is not None
        endpoints = [
            (Fraction(level, top), side) for level in range(top + 1) for side in (BEFORE, AFTER)
        ]
        found: list[Region] = []
        for start, stop in pairwise(endpoints):
            value = self.exact((start[0] + stop[0]) / 2)
            continues = bool(found) and found[-1].only_leaf == value
            found.append(unbranched(found.pop().start if continues else start, stop, value))
        return found
