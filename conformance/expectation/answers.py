"""The answer that a profile expects for a case, and the range of answers that it allows."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.float_bounds import Interval, float_interval
from fuzzymorph.conformance.expectation.placement import Placement, extend, place, sweep
from fuzzymorph.conformance.expectation.terms import (
    ConnectiveKey,
    float_term,
    level_term,
    round_to_float32,
)
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF, Composition, Profile, Stage
from fuzzymorph.conformance.subjects.calls import Array

Range = tuple[Array, Array]


@dataclass(frozen=True)
class _Step:
    """One dilation or erosion of a case, with every convention settled."""

    name: str
    stage: Stage
    connective: ConnectiveKey
    placement: Placement
    cval: float
    dtype: str
    top: int
    tolerance: float
    rounds_outward: bool

    @property
    def is_float(self) -> bool:
        return self.dtype.startswith("float")

    @property
    def empty(self) -> int:
        """The maximum or minimum of no terms."""
        return 0 if self.name == "dilation" else self.top

    def _weight(self, weight: float) -> float:
        return float(np.float32(weight)) if self.dtype == "float32" else weight

    def term(self, weight: float, value: Any) -> float:
        if self.is_float:
            return float_term(self.connective, self._weight(weight), value)
        return level_term(self.connective, weight, int(value), self.top, self.stage.rounding)

    def interval(self, weight: float, given: Interval) -> Interval:
        if self.is_float:
            return float_interval(
                self.connective, self._weight(weight), given, self.dtype, self.tolerance
            )
        levels = range(int(given[0]), int(given[1]) + 1)
        # Only an interval that spans a jump is wide, and there its two ends are enough.
        tried = levels if len(levels) <= 20 else (levels[0], levels[-1])
        terms = [term for level in tried for term in self._levels(weight, level)]
        return max(0, min(terms) - self.tolerance), min(self.top, max(terms) + self.tolerance)

    def _levels(self, weight: float, level: int) -> tuple[float, ...]:
        term, rounding = self.term(weight, level), self.stage.rounding
        if self.rounds_outward:
            return (term,)
        # Code that rounds another way computes in floats, and may round a tie either way.
        value = level / self.top
        ends = float_interval(self.connective, weight, (value, value), "float64", 1e-12)
        low, high = (end * self.top for end in ends)
        if rounding == "nearest":
            return term, math.ceil(low - 0.5), math.floor(high + 0.5)
        if rounding == "up":
            return term, math.ceil(low), math.ceil(high)
        return term, math.floor(low), math.floor(high)

    def over(self, codes: Array, points: list[Any], term: Callable[[float, Any], float]) -> Array:
        """The operator on an image of indices into `points`, the last of which is the cval."""
        is_constant = self.placement.border == "constant"

        def table(weight: float) -> Array:
            terms = [term(weight, point) for point in points[:-1]]
            terms.append(term(weight, points[-1]) if is_constant else self.empty)
            return np.array(terms, np.float64 if self.is_float else np.min_scalar_type(self.top))

        combine = np.maximum if self.name == "dilation" else np.minimum
        return sweep(codes, self.placement, table, combine)

    def apply(self, image: Array) -> Array:
        values = np.unique(image)
        return self.over(values.searchsorted(image), [*values.tolist(), self.cval], self.term)

    def apply_to_range(self, low: Array, high: Array) -> Range:
        pairs = low + 1j * high
        distinct = np.unique(pairs)
        codes = distinct.searchsorted(pairs)
        points = [(pair.real, pair.imag) for pair in distinct.tolist()] + [(self.cval, self.cval)]
        return (
            self.over(codes, points, lambda weight, given: self.interval(weight, given)[0]),
            self.over(codes, points, lambda weight, given: self.interval(weight, given)[1]),
        )


def _steps(case: Case, profile: Profile, composition: Composition) -> Iterator[_Step]:
    names = STAGES_OF[case.operator][:: -1 if composition.exchanged else 1]
    for name, orientation in zip(names, (composition.first, composition.second), strict=False):
        stage: Stage = getattr(profile, name)
        if case.operator == "negation":
            connective = ConnectiveKey(case.logic, "negation")
        else:
            role = "conjunction" if name == "dilation" else "implication"
            logic = dict(stage.logics).get(case.logic, case.logic)
            connective = ConnectiveKey(logic, role, stage.swapped)
        placement = place(case.element, stage, orientation, case.options)
        cval = case.options.get("cval", 0 if "border" in case.options else stage.cval * case.top)
        tolerance = profile.tolerance.of(case.dtype)
        domain = case.dtype, case.top, tolerance, profile.rounds_outward
        yield _Step(name, stage, connective, placement, cval, *domain)


def _prepare(case: Case, profile: Profile) -> tuple[Array, list[_Step], tuple[slice, ...]]:
    """The image to start from, the steps to take, and the part of the result to keep."""
    is_compound = len(STAGES_OF[case.operator]) == 2
    composition = getattr(profile, case.operator) if is_compound else Composition()
    steps = list(_steps(case, profile, composition))
    image = np.where(np.isnan(case.image), 0, case.image) if case.may_refuse else case.image
    if not composition.padded:
        return image, steps, ()
    first, margin = steps[0], max(case.element.shape)
    fill = first.cval if first.placement.border == "constant" else first.empty
    image = extend(image, [(margin, margin)] * image.ndim, first.placement.border, fill)
    steps = [replace(step, placement=replace(step.placement, border="ignore")) for step in steps]
    return image, steps, (slice(margin, -margin),) * image.ndim


def expected_answer(case: Case, profile: Profile) -> Array:
    """Levels, or float64 values. Between two stages a float is rounded outward to its dtype."""
    if case.image.size == 0:
        return case.image
    image, (first, *others), kept = _prepare(case, profile)
    image = first.apply(image)
    for step in others:
        is_narrow = case.dtype == "float32"
        image = step.apply(round_to_float32(image, OUTWARD[first.name]) if is_narrow else image)
    return image[kept]


def allowed_range(case: Case, profile: Profile) -> Range:
    """The least and the greatest right value of each pixel, bounded stage by stage."""
    if case.image.size == 0:
        return case.image, case.image
    image, steps, kept = _prepare(case, profile)
    low = high = image.astype(np.float64)
    for step in steps:
        low, high = step.apply_to_range(low, high)
    if case.dtype.startswith("float"):
        tolerance = profile.tolerance.of(case.dtype)
        # Intervals are clipped to [0, 1] and may be points, but the tolerance always applies.
        expected = expected_answer(case, profile)
        return (
            np.minimum(low[kept], expected - tolerance),
            np.maximum(high[kept], expected + tolerance),
        )
    return low[kept], high[kept]


@dataclass(frozen=True)
class Comparison:
    """An answer beside the expected one. `error` is the largest difference between them."""

    expected: Array
    wrong: Array
    error: float

    @property
    def agrees(self) -> bool:
        return not self.wrong.any()


def compare(case: Case, profile: Profile, got: Array, expected: Array | None = None) -> Comparison:
    """Find the pixels of `got` that the profile does not allow. `expected` saves work."""
    expected = expected_answer(case, profile) if expected is None else expected
    values = got.astype(np.float64)
    difference = np.abs(values - expected)
    if case.may_refuse:
        difference[_within_reach_of_nan(case)] = 0
    is_float = case.dtype.startswith("float")
    wrong = ~(difference <= (profile.tolerance.of(case.dtype) if is_float else 0))
    if wrong.any() and not is_exact(case, profile):
        low, high = allowed_range(case, profile)
        wrong &= ~((low <= values) & (values <= high))
    return Comparison(expected, wrong, float(difference.max(initial=0)))


def is_exact(case: Case, profile: Profile) -> bool:
    """Whether only the expected answer is right."""
    is_chain = not case.dtype.startswith("float")
    return is_chain and profile.rounds_outward and not profile.tolerance.levels


def _within_reach_of_nan(case: Case) -> Array:
    reached = np.zeros(case.image.shape, bool)
    reach = (max(case.element.shape) - 1) * len(STAGES_OF[case.operator])
    for pixel in np.argwhere(np.isnan(case.image)):
        reached[tuple(slice(max(0, i - reach), i + reach + 1) for i in pixel)] = True
    return reached
