"""Dilation, erosion and the operators made of them, on arrays."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Protocol, Unpack, cast

import numpy as np

from fuzzymorph.fast.arrays import Array, DaskArray, Image, ImageLike
from fuzzymorph.fast.engine.execution import morph
from fuzzymorph.fast.engine.setting import Setting, make_setting
from fuzzymorph.fast.maps.sections import has_standard_negation
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.fuzzy_sets import complement
from fuzzymorph.fast.operators.images import CheckedImage, check_image, is_lazy
from fuzzymorph.fast.operators.signatures import IteratedOperator, Operator
from fuzzymorph.reference import Logic
from fuzzymorph.reference.annotations import Indices, Scalar
from fuzzymorph.reference.arrays import unwrapped
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.operators.arguments import Options, checked_iterations, scaled_element
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC
from fuzzymorph.reference.operators.repetition import Repeater, cycle_limit

__all__ = [
    "black_top_hat",
    "closing",
    "closing_minus_opening",
    "dilation",
    "erosion",
    "external_gradient",
    "fuzzy_edge_max",
    "fuzzy_edge_min",
    "gradient",
    "hit_or_miss",
    "hybrid_gradient",
    "inf_convolution",
    "internal_gradient",
    "is_closed",
    "is_open",
    "opening",
    "white_top_hat",
]

# Floats that fade are stable only when they reach the smallest one.
_STEPS_TO_UNDERFLOW = 1 << 14

# It takes the pixels, the setting, and an array that it may write into to save a copy.
PixelOperator = Callable[[Array, Setting, Array | None], Array]


class Stage(Protocol):
    """`dilated` or `eroded`."""

    def __call__(self, pixels: Array, setting: Setting) -> Array: ...


def _public(compute: PixelOperator) -> Callable[..., Any]:
    """The operator as this module exports it, which dask can pickle by name."""
    return cast(Callable[..., Any], globals()[compute.__name__])


def _operator(compute: PixelOperator) -> Operator:
    """Make a public operator, with the common arguments, of a function on checked pixels."""

    def operator(
        image: ImageLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Indices | None = None,
        border: str = "ignore",
        cval: Scalar = 0,
        top: int | None = None,
        axes: Indices | None = None,
        out: Array | None = None,
    ) -> Image:
        if is_lazy(image):
            options = Options(origin=origin, border=border, cval=cval, top=top, axes=axes)
            keywords = {"element": element, "logic": logic, **options}
            return overlapped(_public(compute), [image], keywords, out)
        checked = check_image(image, top)
        pixels, target = checked.pixels, checked.checked_out(out)
        setting = make_setting(
            pixels.ndim, checked.domain, element, logic, origin, border, cval, axes
        )
        result = compute(pixels, setting, target)
        return out if out is not None and result is target else checked.result(result, out)

    operator.__name__ = operator.__qualname__ = compute.__name__
    operator.__doc__ = compute.__doc__
    return cast(Operator, operator)


def _iterated(*stages: Stage) -> Callable[[PixelOperator], IteratedOperator]:
    """Like `_operator`, for one that applies each of these stages `iterations` times."""

    def decorate(compute: PixelOperator) -> IteratedOperator:
        def operator(
            image: ImageLike,
            element: ElementLike,
            logic: str | Logic = DEFAULT_LOGIC,
            *,
            iterations: int = 1,
            origin: Indices | None = None,
            border: str = "ignore",
            cval: Scalar = 0,
            top: int | None = None,
            axes: Indices | None = None,
            out: Array | None = None,
        ) -> Image:
            count = checked_iterations(iterations)
            if is_lazy(image):
                options = Options(origin=origin, border=border, cval=cval, top=top, axes=axes)
                keywords = {"element": element, "logic": logic, "iterations": count, **options}
                return overlapped(_public(compute), [image], keywords, out)
            checked = check_image(image, top)
            pixels, target = checked.pixels, checked.checked_out(out)
            setting = make_setting(
                pixels.ndim, checked.domain, element, logic, origin, border, cval, axes
            )
            if count > 1:
                return checked.result(repeated(pixels, setting, count, *stages), out)
            result = compute(pixels, setting, target)
            return out if out is not None and result is target else checked.result(result, out)

        operator.__name__ = operator.__qualname__ = compute.__name__
        operator.__doc__ = compute.__doc__
        return cast(IteratedOperator, operator)

    return decorate


def setting_for(
    checked: CheckedImage, element: ElementLike, logic: str | Logic, options: Options
) -> Setting:
    rest: dict[str, Any] = {name: value for name, value in options.items() if name != "top"}
    return make_setting(checked.ndim, checked.domain, element, logic, **rest)


def repeater(pixels: Array, setting: Setting) -> Repeater[Array]:
    return Repeater(np.array_equal, cycle_limit(pixels.size, setting.top) + _STEPS_TO_UNDERFLOW)


def repeated(pixels: Array, setting: Setting, count: int, *stages: Stage) -> Array:
    """Each stage in turn, `count` times."""
    steps = [partial(stage, setting=setting) for stage in stages]
    return repeater(pixels, setting).repeat(steps, pixels, count)


def dilated(pixels: Array, setting: Setting, target: Array | None = None) -> Array:
    return morph(pixels, setting, "conjunction", target)


def eroded(pixels: Array, setting: Setting, target: Array | None = None) -> Array:
    return morph(pixels, setting, "implication", target)


def _excess(larger: Array, smaller: Array) -> Array:
    """max(larger - smaller, 0), written over `larger`."""
    np.maximum(larger, smaller, out=larger)
    larger -= smaller
    return larger


def shortfall(smaller: Array, larger: Array) -> Array:
    """max(larger - smaller, 0), written over `smaller`."""
    np.minimum(larger, smaller, out=smaller)
    np.subtract(larger, smaller, out=smaller)
    return smaller


def _edge(pixels: Array, setting: Setting, choose: np.ufunc) -> Array:
    result = eroded(pixels, setting)
    np.subtract(setting.top or 1, result, out=result)
    choose(dilated(pixels, setting), result, out=result)
    return result


@documented
@_iterated(dilated)
def dilation(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """Dilate the image F by the element G: max over o of C(G(o), F(x - o)).

    The offset o = index - origin runs over every cell of G. Levels and floats are rounded up.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 0, 0], np.uint8)
    >>> fast.dilation(image, [0.8, 1, 0.8])
    array([  0, 149, 200, 149,   0], dtype=uint8)
    """
    return dilated(pixels, setting, target)


@documented
@_iterated(eroded)
def erosion(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """Erode the image F by the element G: min over o of I(G(o), F(x + o)).

    The offset o = index - origin runs over every cell of G. Levels and floats are rounded down.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([200, 200, 0, 200, 200], np.uint8)
    >>> fast.erosion(image, [0.8, 1, 0.8])
    array([200,  51,   0,  51, 200], dtype=uint8)
    """
    return eroded(pixels, setting, target)


@documented
@_iterated(eroded, dilated)
def opening(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """The dilation of the erosion.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 0, 0], np.uint8)
    >>> fast.opening(image, [0.8, 1, 0.8])
    array([ 0,  0, 51,  0,  0], dtype=uint8)
    """
    return dilated(eroded(pixels, setting), setting, target)


@documented
@_iterated(dilated, eroded)
def closing(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """The erosion of the dilation.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([200, 200, 0, 200, 200], np.uint8)
    >>> fast.closing(image, [0.8, 1, 0.8])
    array([200, 200, 149, 200, 200], dtype=uint8)
    """
    return eroded(dilated(pixels, setting), setting, target)


@documented
@_operator
def gradient(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Dilation minus erosion, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.gradient(image, [0.8, 1, 0.8])
    array([  0, 149, 149,   0,   0], dtype=uint8)
    """
    return _excess(dilated(pixels, setting), eroded(pixels, setting))


@documented
@_operator
def external_gradient(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Dilation minus image, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.external_gradient(image, [0.8, 1, 0.8])
    array([  0, 149,   0,   0,   0], dtype=uint8)
    """
    return _excess(dilated(pixels, setting), pixels)


@documented
@_operator
def internal_gradient(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Image minus erosion, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.internal_gradient(image, [0.8, 1, 0.8])
    array([  0,   0, 149,   0,   0], dtype=uint8)
    """
    return shortfall(eroded(pixels, setting), pixels)


@documented
@_operator
def white_top_hat(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Image minus opening, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 0, 0], np.uint8)
    >>> fast.white_top_hat(image, [0.8, 1, 0.8])
    array([  0,   0, 149,   0,   0], dtype=uint8)
    """
    return shortfall(dilated(eroded(pixels, setting), setting), pixels)


@documented
@_operator
def black_top_hat(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Closing minus image, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([200, 200, 0, 200, 200], np.uint8)
    >>> fast.black_top_hat(image, [0.8, 1, 0.8])
    array([  0,   0, 149,   0,   0], dtype=uint8)
    """
    return _excess(eroded(dilated(pixels, setting), setting), pixels)


@documented
@_operator
def closing_minus_opening(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Closing minus opening, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 0, 0], np.uint8)
    >>> fast.closing_minus_opening(image, [0.8, 1, 0.8])
    array([  0,  51, 149,  51,   0], dtype=uint8)
    """
    closed = eroded(dilated(pixels, setting), setting)
    return _excess(closed, dilated(eroded(pixels, setting), setting))


@documented
@_operator
def inf_convolution(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """Maragos's inf-U convolution: min over o of U(G(o), F(x - o)), U the logic's disjunction.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([200, 200, 0, 200, 200], np.uint8)
    >>> fast.inf_convolution(image, [0.2, 0, 0.2])
    array([200,  51,   0,  51, 200], dtype=uint8)
    """
    return morph(pixels, setting, "disjunction", target)


@documented
@_operator
def fuzzy_edge_min(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """The fuzzy edge min(dilation, 1 - erosion).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.fuzzy_edge_min(image, [0.8, 1, 0.8])
    array([  0, 149, 200,  55,  55], dtype=uint8)
    """
    return _edge(pixels, setting, np.minimum)


@documented
@_operator
def fuzzy_edge_max(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """The fuzzy edge max(dilation, 1 - erosion).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.fuzzy_edge_max(image, [0.8, 1, 0.8])
    array([255, 255, 204, 200, 200], dtype=uint8)
    """
    return _edge(pixels, setting, np.maximum)


@documented
@signatures.keeps_dtype
def hybrid_gradient(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    scale: int = 1,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Maragos's gradient by the element at that scale. Divide by 2 * scale for a slope.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.hybrid_gradient(image, [0.8, 1, 0.8], scale=2)
    array([149, 175, 175, 149,   0], dtype=uint8)
    """
    scaled, options["origin"] = scaled_element(element, options.get("origin"), scale)
    return gradient(image, scaled, logic, out=out, **options)


def _negated(pixels: Array, setting: Setting) -> Array:
    """The complement. Floats are rounded down, as the erosion that follows is."""
    if setting.top is not None:
        levels = pixels.astype(np.int64) if pixels.dtype.kind == "f" else pixels
        return complement(levels, setting.logic, top=setting.top).astype(pixels.dtype, copy=False)
    if not has_standard_negation(setting.logic):
        return complement(pixels, setting.logic)
    nearest = 1 - pixels
    # Subtracting a second time is exact, and so shows which way the first was rounded.
    np.nextafter(nearest, 0, out=nearest, where=1 - nearest < pixels)
    return nearest


@documented
@signatures.keeps_dtype
def hit_or_miss(
    image: ImageLike,
    hit: ElementLike,
    miss: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """How well a pattern fits: min(erosion of F by `hit`, erosion of N(F) by `miss`).

    N is the logic's negation. Under a constant border, N(cval) lies outside N(F).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 200, 30, 200, 200], np.uint8)
    >>> fast.hit_or_miss(image, [0, 1, 0], [1, 0, 1])
    array([  0, 200,  30,  55,  55], dtype=uint8)
    """
    if is_lazy(image):
        keywords = {"hit": hit, "miss": miss, "logic": logic, **options}
        return overlapped(hit_or_miss, [image], keywords, out)
    checked = check_image(image, options.get("top"))
    checked.checked_out(out)
    pixels = checked.pixels
    inside, outside = (setting_for(checked, element, logic, options) for element in (hit, miss))
    cval = _negated(np.array([outside.cval], pixels.dtype), outside).item()
    result = eroded(_negated(pixels, outside), replace(outside, cval=cval))
    return checked.result(np.minimum(result, eroded(pixels, inside), out=result), out)


def _is_fixed(image: ImageLike, filtered: Any) -> bool | DaskArray:
    if is_lazy(image):
        return cast(DaskArray, (filtered == image).all())
    return bool((filtered == np.asarray(unwrapped(image), filtered.dtype)).all())


@documented
@signatures.gives
def is_open(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> bool | DaskArray:
    """Whether the image equals its opening, bit for bit.

    %(parameters)s

    %(returns_truth)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 200, 200, 200], np.uint8)
    >>> fast.is_open(image, [1, 1, 1])
    True
    """
    return _is_fixed(image, opening(image, element, logic, **options))


@documented
@signatures.gives
def is_closed(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> bool | DaskArray:
    """Whether the image equals its closing, bit for bit.

    %(parameters)s

    %(returns_truth)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([200, 200, 0, 200, 200], np.uint8)
    >>> fast.is_closed(image, [1, 1, 1])
    False
    """
    return _is_fixed(image, closing(image, element, logic, **options))
