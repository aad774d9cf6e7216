"""The right answers of classical morphology, which adds heights to values of any size.

Sums are exact. Where one leaves the image's dtype, the answer may be the sum itself in a wider
type, or the dtype's end, saturated after each stage or after both. It may not wrap around.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation.axes import on_all_axes
from fuzzymorph.conformance.expectation.placement import Placement, extend, place, sweep
from fuzzymorph.conformance.formats.profile import STAGES_OF, Composition, Profile
from fuzzymorph.conformance.subjects.calls import Array

Number = Any  # an int, a Fraction or an infinite float
Term = Callable[[Number, Number], Number]  # of a pixel and a signed height


def exact_numbers(array: Array) -> Array:
    """The values as objects that no sum or comparison rounds."""
    return _mapped(lambda x: Fraction(x) if isinstance(x, float) and math.isfinite(x) else x, array)


def expected_answer(case: Case, profile: Profile) -> Array:
    """Integers saturated at the ends of their dtype, or the nearest float64 values."""
    exact = _evaluate(case, profile, _sum)
    if case.image.dtype.kind == "f":
        return nearest_floats(exact)
    return _mapped(_saturation(case), exact).astype(case.dtype)


def allowed_range(case: Case, profile: Profile) -> tuple[Array, Array]:
    """The least and the greatest right value of each pixel, as exact numbers."""
    saturated, is_float = _saturation(case), case.image.dtype.kind == "f"
    least, most = saturated(-math.inf), saturated(math.inf)
    slack = Fraction(profile.tolerance.of(case.dtype))

    def bound(direction: int) -> Term:
        """The lowest or highest sum. Its error is relative, and it may overflow to infinity."""

        def term(value: Number, height: Number) -> Number:
            if isinstance(value, float):
                return value
            total = value + height + direction * slack * (abs(value) + abs(height))
            return direction * math.inf if direction * total > most else total

        return term

    def absorbing(value: Number, height: Number) -> Number:
        return value if value in (least, most) else saturated(_sum(value, height))

    terms: list[Term] = [bound(-1), bound(1)] if is_float else [_sum]
    answers = [_evaluate(case, profile, term) for term in terms]
    if case.may_refuse or not np.isfinite(case.element).all():
        # Saturation may or may not keep a value at the end that it has reached.
        terms = [lambda value, height: saturated(_sum(value, height)), absorbing]
        answers += [_evaluate(case, profile, term) for term in terms]
    answers += [_mapped(saturated, answer) for answer in answers]
    margin = 0 if is_float else profile.tolerance.levels
    return np.minimum.reduce(answers) - margin, np.maximum.reduce(answers) + margin


def with_faulty_sums(case: Case, profile: Profile, change: Callable[[int], int]) -> Array:
    """The answer on integers if each finite sum were changed in this way."""
    return _evaluate(
        case,
        profile,
        lambda value, height: value if isinstance(value, float) else change(value + height),
    )


def nearest_floats(numbers: Array) -> Array:
    """Exact numbers as float64, in which the largest become infinite."""
    largest = Fraction(float(np.finfo(np.float64).max))
    floats = _mapped(
        lambda x: float(x) if abs(x) <= largest else math.inf * (1 if x > 0 else -1), numbers
    )
    return floats.astype(np.float64)


def _mapped(function: Callable[[Any], Number], array: Array) -> Array:
    return np.array(list(map(function, array.ravel().tolist())), object).reshape(array.shape)


def _sum(value: Number, height: Number) -> Number:
    return value if isinstance(value, float) else value + height


def _saturation(case: Case) -> Callable[[Number], Number]:
    if case.image.dtype.kind == "f":
        most: Number = Fraction(float(np.finfo(case.dtype).max))
        least = -most
    else:
        least, most = int(np.iinfo(case.dtype).min), int(np.iinfo(case.dtype).max)
    return lambda value: min(max(value, least), most)


def _evaluate(case: Case, profile: Profile, term: Term) -> Array:
    profile = profile.for_operator(case.operator)
    basic = case.operator.removeprefix("additive_")
    composition = getattr(profile, basic) if len(STAGES_OF[basic]) == 2 else Composition()
    names = STAGES_OF[basic][:: -1 if composition.exchanged else 1]
    image, margin = exact_numbers(case.image), max(case.element.shape) * composition.padded
    for name, orientation in zip(names, (composition.first, composition.second), strict=False):
        stage, sign = getattr(profile, name), 1 if name == "dilation" else -1
        spread = on_all_axes(case, transposed=stage.transposed)
        placement = place(spread.element, stage, orientation, spread.options)
        # Padding with the bottom is padding with 0: with -inf it would be no padding at all.
        cval = math.inf if stage.cval else 0
        outside = cval if placement.border == "constant" else None
        if margin:
            if name == names[0]:
                fill = -sign * math.inf if outside is None else outside
                image = extend(image, [(margin, margin)] * image.ndim, placement.border, fill)
            placement, outside = Placement(placement.weights, placement.anchor, "ignore"), None
        image = _stage(image, placement, sign, outside, term)
    return image[(slice(margin, -margin or None),) * image.ndim]


def _stage(image: Array, placement: Placement, sign: int, outside: Number, term: Term) -> Array:
    """A dilation for the sign 1, or an erosion. numpy sweeps the ranks of the exact terms."""
    empty, pixels = -sign * math.inf, image.ravel().tolist()
    code_of = {value: code for code, value in enumerate(dict.fromkeys(pixels))}
    rows = {}
    for height in set(placement.weights.ravel().tolist()):
        if height == -math.inf:
            rows[height] = [empty] * (len(code_of) + 1)
            continue
        signed = sign * (int(height) if height.is_integer() else Fraction(height))
        rows[height] = [term(value, signed) for value in code_of]
        rows[height].append(empty if outside is None else term(outside, signed))
    terms = sorted({each for row in rows.values() for each in row})
    rank_of = {each: rank for rank, each in enumerate(terms)}
    ranks = sweep(
        np.array([code_of[value] for value in pixels]).reshape(image.shape),
        placement,
        lambda height: np.array([rank_of[each] for each in rows[height]]),
        np.maximum if sign > 0 else np.minimum,
    )
    return np.array(terms, object)[ranks]
