"""Operations on fuzzy sets that need no structuring element."""

import math
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.execution import morph
from fuzzymorph.fast.engine.passes import Footprint
from fuzzymorph.fast.engine.setting import Setting, make_setting
from fuzzymorph.fast.maps.chain import chain_values
from fuzzymorph.fast.maps.pointwise import Pointwise
from fuzzymorph.fast.maps.sections import ConnectiveName, Section, has_standard_negation
from fuzzymorph.fast.operators.dask_arrays import any_lazy, lazy_pair, overlapped
from fuzzymorph.fast.operators.images import check_image, check_pair, domain, is_lazy, numbers_of
from fuzzymorph.reference import Logic
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import ONE
from fuzzymorph.reference.operators.arguments import check_border
from fuzzymorph.reference.reals.values import whole_numbers

_NAMES = "the first image", "the second image"


def _pointwise(
    first: Any, second: Any, connective: ConnectiveName, logic: str | Logic, top: int | None
) -> Any:
    logic = reference.logic(logic)
    if any_lazy(first, second):
        images = lazy_pair(first, second, top, *_NAMES)
        keywords = {"connective": connective, "logic": logic, "top": top}
        return overlapped(_pointwise, images, keywords, like="intersection")
    one, two = check_pair(first, second, top, *_NAMES)
    a, t = one.pixels, two.pixels
    if str(logic) == "godel" and connective != "implication":
        return one.result(np.minimum(a, t) if connective == "conjunction" else np.maximum(a, t))
    pointwise = Pointwise(logic, connective, one.dtype, one.domain.top)
    if a.dtype != np.uint8:
        return one.result(pointwise.values(a.ravel(), t.ravel()).astype(a.dtype).reshape(a.shape))
    codes = a.astype(np.uint16) << 8 | t
    table = np.zeros(1 << 16, np.uint8)
    table[codes] = 1
    (met,) = np.nonzero(table)
    table[met] = pointwise.values(met >> 8, met & 255)
    return one.result(table[codes])


def intersection(
    first: Any, second: Any, logic: str | Logic = "godel", *, top: int | None = None
) -> Any:
    """The conjunction pixel by pixel: by default the minimum."""
    return _pointwise(first, second, "conjunction", logic, top)


def union(first: Any, second: Any, logic: str | Logic = "godel", *, top: int | None = None) -> Any:
    """The disjunction pixel by pixel: by default the maximum."""
    return _pointwise(first, second, "disjunction", logic, top)


def inclusion_degree(
    subset: Any, superset: Any, logic: str | Logic = "lukasiewicz", *, top: int | None = None
) -> Any:
    """min over x of I(subset(x), superset(x)), in the images' own units."""
    implied = _pointwise(subset, superset, "implication", logic, top)
    return (
        implied.min() if implied.size else implied.dtype.type(domain(implied.dtype, top).top or 1)
    )


def hitting_degree(
    first: Any, second: Any, logic: str | Logic = "lukasiewicz", *, top: int | None = None
) -> Any:
    """max over x of C(first(x), second(x)), in the images' own units."""
    both = _pointwise(first, second, "conjunction", logic, top)
    return both.max() if both.size else both.dtype.type(0)


def complement(image: Any, logic: str | Logic = "godel", *, top: int | None = None) -> Any:
    """The logic's negation pixel by pixel: by default 1 - F. Levels round to nearest."""
    logic = reference.logic(logic)
    if is_lazy(image):
        return overlapped(complement, [image], {"logic": logic, "top": top})
    checked = check_image(image, top)
    pixels = checked.pixels
    if has_standard_negation(logic):
        return checked.result(checked.top - pixels)
    if checked.domain.top is None:
        point = np.ones((1,) * pixels.ndim)
        setting = make_setting(pixels.ndim, checked.domain, point, logic)
        return checked.result(morph(pixels, setting, "negation"))
    # The nearest level follows from the floor on a chain twice as fine.
    levels, inverse = np.unique(pixels, return_inverse=True)
    negation = Section(logic, "negation", ONE)
    halves = chain_values(negation, 2 * levels.astype(np.int64), 2 * checked.top)
    return checked.result(((halves + 1) // 2).astype(pixels.dtype)[inverse])


def reflection(image: Any) -> Any:
    """The array mirrored on every axis."""
    backwards = slice(None, None, -1)
    array = image if is_lazy(image) else numbers_of(image, "the image")
    return array[(backwards,) * array.ndim].copy()


def translation(
    image: Any, shift: Any, *, border: str = "constant", cval: Any = 0, top: int | None = None
) -> Any:
    """F(x - shift). Under the border "ignore" the bottom moves in."""
    steps = whole_numbers(shift, "the shift")
    if is_lazy(image):
        keywords = {"shift": steps, "border": border, "cval": cval, "top": top}
        return overlapped(translation, [image], keywords)
    checked = check_image(image, top)
    shape = checked.pixels.shape
    if len(steps) != len(shape):
        raise InputError(f"the shift {steps} does not suit a {len(shape)}-D image")
    filling = (int if checked.domain.top else float)(checked.domain.value(cval, "cval"))
    near = [
        _equivalent_step(*axis, check_border(border)) for axis in zip(steps, shape, strict=True)
    ]
    point = Footprint(((ONE, np.array([near])),))
    setting = Setting(point, reference.logic("godel"), border, filling, checked.domain.top)
    return checked.result(morph(checked.pixels, setting, "conjunction"))


def _equivalent_step(step: int, length: int, border: str) -> int:
    """A step of the same effect, no longer than twice the axis."""
    periods = {"wrap": length, "reflect": 2 * length, "mirror": 2 * length - 2}
    if border in periods:
        return (1 if step > 0 else -1) * (abs(step) % max(periods[border], 1))
    return max(-length, min(step, length))


def alpha_cut(image: Any, alpha: Any, *, strict: bool = False, top: int | None = None) -> Any:
    """Where the membership is at least alpha, or above it if strict. alpha lies in [0, 1]."""
    if is_lazy(image):
        return overlapped(alpha_cut, [image], {"alpha": alpha, "strict": strict, "top": top})
    checked = check_image(image, top)
    weight = checked.domain.weight(alpha, "alpha")
    on_chain = math.floor if strict else math.ceil
    level = on_chain(weight * checked.top) if checked.domain.top else float(weight)
    cut: Array = checked.pixels > level if strict else checked.pixels >= level
    return cut
