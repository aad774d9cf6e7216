"""The answer that a profile expects for a case, and the range of answers that it allows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation import unbounded
from fuzzymorph.conformance.expectation.placement import extend, place
from fuzzymorph.conformance.expectation.steps import Range, Step
from fuzzymorph.conformance.expectation.terms import ConnectiveKey, round_to_float32
from fuzzymorph.conformance.formats.profile import OUTWARD, STAGES_OF, Composition, Profile, Stage
from fuzzymorph.conformance.subjects.calls import CONNECTIVES, Array

_LARGEST_WHOLE_FLOAT = 2**53


def steps_of(case: Case, profile: Profile, composition: Composition, exact: bool) -> Iterator[Step]:
    """The stages of a basic case, in order."""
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
        if stage.centre_set and case.operator not in CONNECTIVES:
            placement = replace(placement, weights=placement.weights.copy())
            placement.weights[placement.anchor] = 1
        cval = case.options.get("cval", 0 if "border" in case.options else stage.cval * case.top)
        if case.dtype == "float32":  # like a weight, it is read in the image's dtype
            cval = np.float32(cval).item()
        tolerance, moved = profile.tolerance.of(case.dtype), profile.tolerance.arguments
        domain = case.dtype, case.top, tolerance, profile.rounds_outward
        yield Step(name, stage, connective, placement, cval, *domain, exact, moved)


def _prepare(
    case: Case, profile: Profile, exact: bool
) -> tuple[Array, list[Step], tuple[slice, ...]]:
    """The image to start from, the steps to take, and the part of the result to keep."""
    is_compound = len(STAGES_OF[case.operator]) == 2
    composition = getattr(profile, case.operator) if is_compound else Composition()
    steps = list(steps_of(case, profile, composition, exact))
    image = np.where(np.isnan(case.image), 0, case.image) if case.may_refuse else case.image
    if not composition.padded:
        return image, steps, ()
    first, margin = steps[0], max(case.element.shape)
    fill = first.cval if first.placement.border == "constant" else first.empty
    image = extend(image, [(margin, margin)] * image.ndim, first.placement.border, fill)
    steps = [replace(step, placement=replace(step.placement, border="ignore")) for step in steps]
    return image, steps, (slice(margin, -margin),) * image.ndim


def _is_unclipped(case: Case, profile: Profile) -> bool:
    if len(STAGES_OF[case.operator]) == 1 or getattr(profile, case.operator).clipped:
        return False
    return unbounded.add_heights(list(steps_of(case, profile, Composition(), exact=False)))


def allowed_infinities(case: Case, profile: Profile) -> Array:
    """-inf or inf where the profile allows that for an empty window, and 0 elsewhere."""
    image, steps, kept = _prepare(case, profile, exact=False)
    found = unbounded.infinities(steps, image.shape)[kept]
    below, above = (getattr(profile, name).empty == "infinite" for name in OUTWARD)
    return np.where(np.where(found < 0, below, above), found, 0)


def expected_answer(case: Case, profile: Profile, *, exact: bool = False) -> Array:
    """Levels, or float64 values. Between two stages a float is rounded outward to its dtype.

    The last bits of an irrational float are costly, and are right only if `exact`.
    """
    if case.image.size == 0:
        return case.image
    image, (first, *others), kept = _prepare(case, profile, exact)
    if _is_unclipped(case, profile):
        return unbounded.unclipped_answer([first, *others], image)[kept]
    image = first.apply(image)
    for step in others:
        is_narrow = case.dtype == "float32"
        image = step.apply(round_to_float32(image, OUTWARD[first.name]) if is_narrow else image)
    return image[kept]


def allowed_range(case: Case, profile: Profile, *, exact: bool = False) -> Range:
    """The least and the greatest right value of each pixel, bounded stage by stage."""
    if case.image.size == 0:
        return case.image, case.image
    image, steps, kept = _prepare(case, profile, exact)
    if _is_unclipped(case, profile):
        low, high = unbounded.unclipped_range(steps, image)
        return low[kept], high[kept]
    low = high = image
    for step in steps:
        # Suite 2 has weights so small that a division by one can round well beyond 1.
        clipped = case.suite == 1 or step is not steps[-1]
        low, high = step.apply_to_range(low, high, clipped=clipped)
    if case.dtype.startswith("float"):
        tolerance = profile.tolerance.of(case.dtype)
        # Intervals may be clipped to [0, 1], or be points, but the tolerance always applies.
        expected = expected_answer(case, profile, exact=exact)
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
    if got.dtype == expected.dtype and np.array_equal(got, expected):
        return Comparison(expected, np.zeros(got.shape, bool), 0.0)
    values = got.astype(np.float64) if case.top <= _LARGEST_WHOLE_FLOAT else _python_numbers(got)
    difference = np.abs(values - expected).astype(np.float64, copy=False)
    if case.may_refuse:
        difference[_within_reach_of_nan(case)] = 0
    if profile.has_infinities and case.operator not in CONNECTIVES and np.isinf(difference).any():
        difference[np.isinf(difference) & (got == allowed_infinities(case, profile))] = 0
    is_float = case.dtype.startswith("float")
    wrong = ~(difference <= (profile.tolerance.of(case.dtype) if is_float else 0))
    if wrong.any() and not is_exact(case, profile):
        low, high = allowed_range(case, profile)
        with np.errstate(invalid="ignore"):
            wrong &= ~((low <= values) & (values <= high))
    return Comparison(expected, wrong, float(difference.max(initial=0)))


def _python_numbers(array: Array) -> Array:
    """Whole values as Python's integers, which no subtraction rounds."""
    whole = np.frompyfunc(lambda value: int(value) if value % 1 == 0 else value, 1, 1)
    with np.errstate(invalid="ignore"):
        numbers: Array = whole(array)
    return numbers


def is_exact(case: Case, profile: Profile) -> bool:
    """Whether only the expected answer is right."""
    is_chain = not case.dtype.startswith("float")
    is_clipped = profile.opening.clipped and profile.closing.clipped
    return is_chain and is_clipped and profile.rounds_outward and not profile.tolerance.levels


def _within_reach_of_nan(case: Case) -> Array:
    reached = np.zeros(case.image.shape, bool)
    reach = (max(case.element.shape) - 1) * len(STAGES_OF[case.operator])
    for pixel in np.argwhere(np.isnan(case.image)):
        reached[tuple(slice(max(0, i - reach), i + reach + 1) for i in pixel)] = True
    return reached
