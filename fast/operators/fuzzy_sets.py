"""Operations on fuzzy sets that need no structuring element."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from fuzzymorph import reference
from fuzzymorph.fast.arrays import Array, DaskArray, Image, ImageLike, Pixel
from fuzzymorph.fast.engine.execution import morph
from fuzzymorph.fast.engine.passes import Footprint
from fuzzymorph.fast.engine.pointwise import connected, degree
from fuzzymorph.fast.engine.setting import Setting, make_setting
from fuzzymorph.fast.maps.chain import chain_values
from fuzzymorph.fast.maps.sections import ConnectiveName, Section, has_standard_negation
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import any_lazy, lazy_pair, overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import (
    CheckedImage,
    check_image,
    check_pair,
    domain,
    is_lazy,
    numbers_of,
)
from fuzzymorph.reference import Logic
from fuzzymorph.reference.annotations import Indices, Scalar
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import ONE
from fuzzymorph.reference.operators.arguments import check_border
from fuzzymorph.reference.reals.values import whole_numbers

__all__ = [
    "alpha_cut",
    "complement",
    "hitting_degree",
    "inclusion_degree",
    "intersection",
    "reflection",
    "translation",
    "union",
]

_NAMES = "the first image", "the second image"


def _on_arrays(
    function: Callable[..., Any],
    first: ImageLike,
    second: ImageLike,
    connective: ConnectiveName,
    logic: Logic,
    top: int | None,
) -> tuple[CheckedImage, Any]:
    """The first image, and what a function of the engine gives for the two."""
    one, two = check_pair(first, second, top, *_NAMES, scans_floats=False)
    try:
        return one, function(one.pixels, two.pixels, logic, connective, one.domain.top)
    except InputError:
        check_pair(first, second, top, *_NAMES)  # says which image holds what, if that is the cause
        raise


def _pointwise(
    first: ImageLike,
    second: ImageLike,
    connective: ConnectiveName,
    logic: str | Logic,
    top: int | None,
) -> Image:
    logic = reference.logic(logic)
    if any_lazy(first, second):
        images = lazy_pair(first, second, top, *_NAMES)
        keywords = {"connective": connective, "logic": logic, "top": top}
        return overlapped(_pointwise, images, keywords, like="intersection")
    one, pixels = _on_arrays(connected, first, second, connective, logic, top)
    return one.result(pixels)


def _degree(
    first: ImageLike,
    second: ImageLike,
    connective: ConnectiveName,
    logic: str | Logic,
    top: int | None,
) -> Pixel | DaskArray:
    """The greatest conjunction, or the least implication."""
    hits = connective == "conjunction"
    if any_lazy(first, second):
        values: Any = _pointwise(first, second, connective, logic, top)
        if values.size:
            return cast(DaskArray, values.max() if hits else values.min())
        return cast(Pixel, values.dtype.type(0 if hits else domain(values.dtype, top).top or 1))
    one, found = _on_arrays(degree, first, second, connective, reference.logic(logic), top)
    return cast(Pixel, one.dtype.type(found))


@documented
@signatures.set_operation
def intersection(
    first: ImageLike, second: ImageLike, logic: str | Logic = "godel", *, top: int | None = None
) -> Image:
    """The conjunction pixel by pixel: by default the minimum.

    %(parameters)s

    %(returns_combined)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> first = np.array([51, 153, 255], np.uint8)
    >>> second = np.array([255, 102, 102], np.uint8)
    >>> fast.intersection(first, second, "product")
    array([ 51,  62, 102], dtype=uint8)
    """
    return _pointwise(first, second, "conjunction", logic, top)


@documented
@signatures.set_operation
def union(
    first: ImageLike, second: ImageLike, logic: str | Logic = "godel", *, top: int | None = None
) -> Image:
    """The disjunction pixel by pixel: by default the maximum.

    %(parameters)s

    %(returns_combined)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> first = np.array([51, 153, 255], np.uint8)
    >>> second = np.array([255, 102, 102], np.uint8)
    >>> fast.union(first, second)
    array([255, 153, 255], dtype=uint8)
    """
    return _pointwise(first, second, "disjunction", logic, top)


@documented
@signatures.degree_of_inclusion
def inclusion_degree(
    subset: ImageLike,
    superset: ImageLike,
    logic: str | Logic = "lukasiewicz",
    *,
    top: int | None = None,
) -> Pixel | DaskArray:
    """How far one set lies in another: min over x of I(subset(x), superset(x)).

    %(parameters)s

    %(returns_degree)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> subset = np.array([51, 153, 255], np.uint8)
    >>> superset = np.array([255, 102, 102], np.uint8)
    >>> fast.inclusion_degree(subset, superset)
    np.uint8(102)
    """
    return _degree(subset, superset, "implication", logic, top)


@documented
@signatures.degree_of_hitting
def hitting_degree(
    first: ImageLike,
    second: ImageLike,
    logic: str | Logic = "lukasiewicz",
    *,
    top: int | None = None,
) -> Pixel | DaskArray:
    """How far two sets meet: max over x of C(first(x), second(x)).

    %(parameters)s

    %(returns_degree)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> first = np.array([51, 153, 255], np.uint8)
    >>> second = np.array([255, 102, 102], np.uint8)
    >>> fast.hitting_degree(first, second)
    np.uint8(102)
    """
    return _degree(first, second, "conjunction", logic, top)


@documented
@signatures.keeps_dtype
def complement(image: ImageLike, logic: str | Logic = "godel", *, top: int | None = None) -> Image:
    """The logic's negation pixel by pixel: by default 1 - F. Levels round to nearest.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 55, 255], np.uint8)
    >>> fast.complement(image)
    array([255, 200,   0], dtype=uint8)
    """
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


@documented
@signatures.keeps_dtype
def reflection(image: ImageLike) -> Image:
    """The array mirrored on every axis.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([1, 2, 3], np.uint8)
    >>> fast.reflection(image)
    array([3, 2, 1], dtype=uint8)
    """
    backwards = slice(None, None, -1)
    array: Any = image if is_lazy(image) else numbers_of(image, "the image")
    return cast(Image, array[(backwards,) * array.ndim].copy())


@documented
@signatures.keeps_dtype
def translation(
    image: ImageLike,
    shift: Indices,
    *,
    border: str = "constant",
    cval: Scalar = 0,
    top: int | None = None,
) -> Image:
    """Move the image F by a whole number of pixels: F(x - shift).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([1, 2, 3], np.uint8)
    >>> fast.translation(image, 1)
    array([0, 1, 2], dtype=uint8)
    """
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
    """A step with the same effect that is no longer than twice the axis."""
    periods = {"wrap": length, "reflect": 2 * length, "mirror": 2 * length - 2}
    if border in periods:
        return (1 if step > 0 else -1) * (abs(step) % max(periods[border], 1))
    return max(-length, min(step, length))


@documented
@signatures.gives
def alpha_cut(
    image: ImageLike, alpha: Scalar, *, strict: bool = False, top: int | None = None
) -> NDArray[np.bool] | DaskArray:
    """Where the membership is at least alpha, or above it if strict.

    %(parameters)s

    Returns
    -------
    ndarray or dask array
        A bool array of the image's shape. A dask array gives a dask array.

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 127, 128], np.uint8)
    >>> fast.alpha_cut(image, 0.5)
    array([False, False,  True])
    """
    if is_lazy(image):
        return overlapped(alpha_cut, [image], {"alpha": alpha, "strict": strict, "top": top})
    checked = check_image(image, top)
    weight = checked.domain.weight(alpha, "alpha")
    on_chain = math.floor if strict else math.ceil
    level = on_chain(weight * checked.top) if checked.domain.top else float(weight)
    cut: Array = checked.pixels > level if strict else checked.pixels >= level
    return cut
