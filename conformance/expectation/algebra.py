"""The steps that derived operators are made of, on images whose pixels are intervals."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation import answers, disjunctions, unbounded
from fuzzymorph.conformance.expectation.axes import on_all_axes
from fuzzymorph.conformance.expectation.placement import extend
from fuzzymorph.conformance.expectation.steps import Step
from fuzzymorph.conformance.expectation.terms import round_to_float32
from fuzzymorph.conformance.formats.profile import (
    DEFINITION,
    OUTWARD,
    STAGES_OF,
    Composition,
    Profile,
)
from fuzzymorph.conformance.subjects.calls import Array

_MOST_STEPS = 5000
_STEP_OPTIONS = ("origin", "border", "cval", "top", "axes")


class Bounds(NamedTuple):
    """The least and the greatest right value of each pixel. An exact image has `low is high`."""

    low: Array
    high: Array

    def map(self, function: Callable[..., Array], *others: "Bounds") -> "Bounds":
        """A function that never falls as its arguments rise."""
        low = function(self.low, *(other.low for other in others))
        if all(each.low is each.high for each in (self, *others)):
            return Bounds(low, low)
        return Bounds(low, function(self.high, *(other.high for other in others)))

    def minus(self, other: "Bounds") -> "Bounds":
        """The difference, or 0 where that is negative."""
        with np.errstate(invalid="ignore"):
            return self.map(lambda x, y: np.fmax(x - y, 0), Bounds(other.high, other.low))


def point(array: Array) -> Bounds:
    """An exact image, in a type that holds its differences."""
    wide = array.astype(np.float64 if array.dtype.kind == "f" else np.int64)
    return Bounds(wide, wide)


@dataclass
class Algebra:
    """A case's stages under a profile: exact, or if `ranged` with all that rounding explains.

    `steps` is how long the exact image took to settle, which a ranged one must be given too.
    """

    case: Case
    profile: Profile
    ranged: bool = False
    steps: int = 0

    @property
    def is_float(self) -> bool:
        return self.case.dtype.startswith("float")

    def by(self, element: Array, **options: Any) -> "Algebra":
        """The same with another element, and with further options."""
        case = replace(self.case, element=element, options={**self.case.options, **options})
        return replace(self, case=case)

    def stage(self, name: str, image: Bounds, count: int = 1) -> Bounds:
        """`count` dilations, erosions or negations."""
        step = self._step(name, "same")
        for _ in range(count):
            image = self._apply(step, image)
        return image

    def filtered(self, name: str, image: Bounds, size: int = 1) -> Bounds:
        """The opening or closing that takes each of its stages `size` times."""
        if size == 1 and image.low is image.high and "axes" not in self.case.options:
            return self._whole(name, image.low)
        composition = getattr(self.profile, name)
        names = STAGES_OF[name][:: -1 if composition.exchanged else 1]
        steps = list(map(self._step, names, (composition.first, composition.second)))
        margin = max(self.case.element.shape) * size * composition.padded
        if margin:
            first, margins = steps[0], [(margin, margin)] * image.low.ndim
            border = first.placement.border
            fill = first.cval if border == "constant" else first.empty
            image = image.map(lambda each: extend(each, margins, border, fill))
            steps = [replace(s, placement=replace(s.placement, border="ignore")) for s in steps]
        steps = [step for step in steps for _ in range(size)]
        if steps and not composition.clipped and unbounded.add_heights(steps):
            image = self._unclipped(steps, image)
        else:
            for step in steps:
                image = self._apply(step, image)
        return image.map(lambda each: each[(slice(margin, -margin or None),) * each.ndim])

    def settling(self, change: Callable[[Bounds], Bounds], image: Bounds) -> Iterator[Bounds]:
        """The image and its successors, until they bring nothing new."""
        # A range widens a little at every step, for as long as it is given.
        drift = 3 * (self.profile.tolerance.of(self.case.dtype) + (not self.is_float))
        seen: set[bytes] = set()
        for count in range(min(image.low.size * self.case.top + 256, _MOST_STEPS)):
            yield image
            following = change(image)
            if self.ranged:
                moved = max(abs(a - b).max() for a, b in zip(image, following, strict=True))
                if count > self.steps and moved <= drift:
                    return
            else:
                seen.add(image.low.tobytes())
                self.steps = count
                if following.low.tobytes() in seen:
                    return
            image = following

    def negation(self, image: Array) -> Bounds:
        """N at each pixel. A level is rounded to nearest, and a range allows a tie either way."""
        if self.is_float:
            return self._alone(np.ones((1,) * image.ndim)).stage("negation", point(image))
        logic, top = reference.logic(self.case.logic), self.case.top

        def levels(level: int) -> tuple[int, int]:
            if not self.ranged:
                return (logic.chain_negation(level, top),) * 2
            scaled, half = logic.negation(Fraction(level, top)) * top, Fraction(1, 2)
            return math.ceil(scaled - half), math.floor(scaled + half)

        return self._loosened(self._tabulated(levels, image))

    def connective(self, name: str, weights: Array, image: Array) -> Bounds:
        """A dilation's or an erosion's term, or else the disjunction, pixel by pixel."""
        low, high = (point(image).low.copy() for _ in range(2))
        for weight in np.unique(weights).tolist():
            where = weights == weight
            if name == "disjunction":
                terms = self.disjunction(Fraction(weight) / self.case.top, image[where])
            else:
                cell = np.array([weight / self.case.top])
                terms = self._alone(cell).stage(name, point(image[where]))
            low[where], high[where] = terms
        return Bounds(low, high if self.ranged else low)

    def disjunction(self, weight: Fraction, image: Array) -> Bounds:
        """U(weight, t) at each pixel. It is the dual of the conjunction that the profile has."""
        logic = dict(self.profile.dilation.logics).get(self.case.logic, self.case.logic)

        def ends(t: Any) -> tuple[float, float]:
            if not self.is_float:
                below, above = disjunctions.level_disjunction(logic, weight, t, self.case.top)
                return below, above if self.ranged and not self.profile.rounds_outward else below
            if self.ranged:
                return disjunctions.disjunction_interval(logic, float(weight), t, self.case.dtype)
            return (disjunctions.float_disjunction(logic, float(weight), t),) * 2

        return self._loosened(self._tabulated(ends, image))

    def _tabulated(self, ends: Callable[[Any], tuple[float, float]], image: Array) -> Bounds:
        values, codes = np.unique(point(image).low, return_inverse=True)
        table = np.array([ends(value) for value in values.tolist()], values.dtype)
        low, high = (column[codes].reshape(image.shape) for column in table.T)
        return Bounds(low, high if self.ranged else low)

    def _alone(self, cell: Array) -> "Algebra":
        """The algebra of one cell, with none of the options that place an element."""
        options = {name: value for name, value in self.case.options.items() if name == "top"}
        image = np.zeros(cell.shape, self.case.dtype)
        return replace(self, case=replace(self.case, image=image, element=cell, options=options))

    def _basic(self, operator: str) -> Case:
        options = {k: v for k, v in self.case.options.items() if k in _STEP_OPTIONS}
        return replace(self.case, operator=operator, options=options, others={})

    def _whole(self, name: str, image: Array) -> Bounds:
        case = replace(self._basic(name), image=self._memberships(image).astype(self.case.dtype))
        if not self.ranged:
            return self._stored(answers.expected_answer(case, self.profile, exact=True), name)
        low, high = answers.allowed_range(case, self.profile)
        return Bounds(point(low).low, point(high).low)

    def _step(self, name: str, orientation: str) -> Step:
        transposed = getattr(self.profile, STAGES_OF[name][0]).transposed
        case = on_all_axes(self._basic(name), transposed=transposed)
        return next(answers.steps_of(case, self.profile, Composition(orientation), exact=True))

    def _apply(self, step: Step, image: Bounds) -> Bounds:
        low, high = image.map(self._memberships)
        if not self.ranged:
            return self._stored(step.apply(low), step.name)
        low, high = step.apply_to_range(low, high)
        bounds = Bounds(point(low).low, point(high).low)
        return self._loosened(bounds) if self.is_float else bounds

    def _unclipped(self, steps: list[Step], image: Bounds) -> Bounds:
        if not self.ranged:
            return point(unbounded.unclipped_answer(steps, image.low))
        low, high = (unbounded.unclipped_range(steps, end)[i] for i, end in enumerate(image))
        return Bounds(low.astype(image.low.dtype), high.astype(image.low.dtype))

    def infinite_pixels(self, count: int) -> Array:
        """Where a stage, an opening or a closing meets an empty window, in `count` steps each."""
        found = np.zeros(self.case.image.shape, bool)
        for names in (STAGES_OF[name] for name in (*OUTWARD, "opening", "closing")):
            steps = [self._step(name, "same") for name in names for _ in range(count)]
            found |= unbounded.infinities(steps, found.shape) != 0
        return found

    def _memberships(self, image: Array) -> Array:
        return image.clip(0, self.case.top)

    def _stored(self, image: Array, operator: str) -> Bounds:
        if self.case.dtype == "float32":
            image = round_to_float32(image, OUTWARD[STAGES_OF[operator][-1]])
        return point(image)

    def _loosened(self, bounds: Bounds) -> Bounds:
        """A subject that needs a wider tolerance may need it at every step, even an exact one."""
        tolerance = self.profile.tolerance.of(self.case.dtype)
        if not self.ranged or tolerance <= DEFINITION.tolerance.of(self.case.dtype):
            return bounds
        return Bounds(bounds.low - tolerance, bounds.high + tolerance).map(self._memberships)
