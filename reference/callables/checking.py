"""Compares a traced formula with the function itself, in each branch and beside each boundary."""

from __future__ import annotations

import math
import numbers
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise, product
from typing import Any

from fuzzymorph.reference.callables.reading import only_entry, without_numpy_warnings
from fuzzymorph.reference.callables.values import is_numpy
from fuzzymorph.reference.formulas.boundaries import Estimate, changes, estimate, parts_of
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.formulas.spans import Span, Spans
from fuzzymorph.reference.reals import Number, Real

Point = tuple[float, ...]
# A finite number, or the error that a call raises.
Outcome = Number | float | Exception

GRADES = (0, 1e-6, 0.01, 0.1, 0.2, 2 / 7, 0.4, 0.5, 0.6, 0.7, 9 / 11, 0.9, 0.99, 1 - 1e-6, 1)
_BEYOND_GRADES = (-30, -5, -1, -0.3, -0.01, 1.5, 2, 5, 30)
_MOST_CONSTANTS = 16
_PROBES_PER_BOUNDARY = 3
# Wide enough for a parameter in float32.
_TOLERANCE = 1e-6
# Python's tangent of a right angle, where the exact one is infinite.
_HUGE = 1e15


def outcome_of(function: Callable[..., Any], point: Sequence[Any]) -> Outcome:
    try:
        with without_numpy_warnings():
            result = only_entry(function(*point))
    except Exception as error:
        return error
    result = result.item() if is_numpy(result) else result
    if isinstance(result, numbers.Rational):
        return Fraction(int(result.numerator), int(result.denominator))
    if isinstance(result, Real):
        return result
    if isinstance(result, numbers.Real | Decimal) and math.isfinite(result):
        return float(result)
    return ArithmeticError(f"the result is {result!r:.60}")


def is_close(expected: float | None, outcome: Outcome) -> bool:
    """Whether a call gave this value, or like the formula has none."""
    if isinstance(outcome, Exception):
        return expected is None
    if not -_HUGE < outcome < _HUGE:
        return expected is None or abs(expected) > _HUGE / 2
    return expected is not None and math.isclose(
        expected, float(outcome), rel_tol=_TOLERANCE, abs_tol=_TOLERANCE
    )


class Comparer:
    """A formula at points in floats. `constants` gives its other variables."""

    def __init__(
        self, formula: Formula, grades: Mapping[str, bool], constants: Mapping[str, Fraction]
    ) -> None:
        self.formula, self.grades = formula, grades
        self.constants = {name: float(value) for name, value in constants.items()}
        self.at = cache(self._estimate)

    def _values(self, point: Point) -> dict[str, float]:
        return self.constants | dict(zip(self.grades, point, strict=True))

    def _estimate(self, point: Point) -> Estimate:
        return estimate(self.formula, self._values(point))

    def probes(self) -> list[Point]:
        """A grid through the formula's constants, and both sides of each boundary on its lines."""
        literals = (part.args[0] for part in parts_of(self.formula) if part.op == "const")
        constants = [float(x) for x in (*literals, *self.constants.values()) if 0 < x < 1]
        beyond = () if all(self.grades.values()) else _BEYOND_GRADES
        axis = sorted(map(float, {*GRADES, *beyond, *constants[:_MOST_CONSTANTS]}))
        points = list(product(axis, repeat=len(self.grades)))
        seen: Counter[Hashable] = Counter()
        for place, others in product(range(len(self.grades)), points[: len(points) // len(axis)]):
            on_line = partial(_inserted, others[1:], place)
            for segment in pairwise(axis):
                ends = tuple(self.at(on_line(x)).branch for x in segment)
                seen[ends] += 1
                if seen[ends] <= _PROBES_PER_BOUNDARY:
                    for low, high in changes(partial(self._branch, on_line), segment, 1e-10):
                        points += map(on_line, (low, high))
        return points

    def _branch(self, on_line: Callable[[float], Point], x: float) -> Hashable:
        return self.at(on_line(x)).branch

    def agrees(self, point: Point, outcome: Outcome) -> bool:
        """Whether a call gave the formula's value, or something that rounding explains."""
        if is_close(self.at(point).value, outcome) or isinstance(outcome, OverflowError):
            return True
        values = self._values(point).items()
        known = {Formula("var", (name,)): Span.around(Fraction(x)) for name, x in values}
        spans = Spans(known, rounding=True)
        span = spans.of(self.formula)
        if isinstance(outcome, Exception):
            return spans.may_be_undefined
        return spans.may_be_defined(self.formula) and bool(span.low <= outcome <= span.high)


def _inserted(others: Point, place: int, x: float) -> Point:
    return (*others[:place], x, *others[place:])
