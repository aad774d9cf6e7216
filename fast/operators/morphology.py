"""Dilation, erosion and the operators made of them, on arrays."""

from collections.abc import Callable
from typing import Any, Protocol, Unpack

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.execution import morph
from fuzzymorph.fast.engine.setting import Setting, make_setting
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.images import check_image, is_lazy
from fuzzymorph.reference import Logic
from fuzzymorph.reference.operators.arguments import Options, scaled_element
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC

# Pixels, a setting, and where the result may be written if that saves a copy.
PixelOperator = Callable[[Array, Setting, Array | None], Array]


class Operator(Protocol):
    def __call__(
        self,
        image: Any,
        element: Any,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Any = None,
        border: str = "ignore",
        cval: Any = 0,
        top: int | None = None,
        axes: Any = None,
        out: Array | None = None,
    ) -> Any: ...


def _operator(compute: PixelOperator) -> Operator:
    """Give a definition the arguments that every operator takes."""

    def operator(
        image: Any,
        element: Any,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Any = None,
        border: str = "ignore",
        cval: Any = 0,
        top: int | None = None,
        axes: Any = None,
        out: Array | None = None,
    ) -> Any:
        if is_lazy(image):
            options = Options(origin=origin, border=border, cval=cval, top=top, axes=axes)
            keywords = {"element": element, "logic": logic, **options}
            return overlapped(operator, [image], keywords, out)
        checked = check_image(image, top)
        pixels, target = checked.pixels, checked.checked_out(out)
        setting = make_setting(
            pixels.ndim, checked.domain, element, logic, origin, border, cval, axes
        )
        result = compute(pixels, setting, target)
        return out if result is target else checked.result(result, out)

    operator.__name__ = operator.__qualname__ = compute.__name__
    operator.__doc__ = compute.__doc__
    return operator


def dilated(pixels: Array, setting: Setting, target: Array | None = None) -> Array:
    return morph(pixels, setting, "conjunction", target)


def eroded(pixels: Array, setting: Setting, target: Array | None = None) -> Array:
    return morph(pixels, setting, "implication", target)


def _excess(larger: Array, smaller: Array) -> Array:
    """larger - smaller or 0, in the memory of `larger`."""
    np.maximum(larger, smaller, out=larger)
    larger -= smaller
    return larger


def _shortfall(smaller: Array, larger: Array) -> Array:
    """larger - smaller or 0, in the memory of `smaller`."""
    np.minimum(larger, smaller, out=smaller)
    np.subtract(larger, smaller, out=smaller)
    return smaller


def _edge(pixels: Array, setting: Setting, choose: np.ufunc) -> Array:
    result = eroded(pixels, setting)
    np.subtract(setting.top or 1, result, out=result)
    choose(dilated(pixels, setting), result, out=result)
    return result


@_operator
def dilation(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """max over o of C(G(o), F(x - o)), where o = index - origin runs over the element G."""
    return dilated(pixels, setting, target)


@_operator
def erosion(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """min over o of I(G(o), F(x + o)), where o = index - origin runs over the element G."""
    return eroded(pixels, setting, target)


@_operator
def opening(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """The dilation of the erosion."""
    return dilated(eroded(pixels, setting), setting, target)


@_operator
def closing(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """The erosion of the dilation."""
    return eroded(dilated(pixels, setting), setting, target)


@_operator
def gradient(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Dilation minus erosion, or 0 where that is negative."""
    return _excess(dilated(pixels, setting), eroded(pixels, setting))


@_operator
def external_gradient(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Dilation minus image, or 0 where that is negative."""
    return _excess(dilated(pixels, setting), pixels)


@_operator
def internal_gradient(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Image minus erosion, or 0 where that is negative."""
    return _shortfall(eroded(pixels, setting), pixels)


@_operator
def white_top_hat(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Image minus opening, or 0 where that is negative."""
    return _shortfall(dilated(eroded(pixels, setting), setting), pixels)


@_operator
def black_top_hat(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Closing minus image, or 0 where that is negative."""
    return _excess(eroded(dilated(pixels, setting), setting), pixels)


@_operator
def closing_minus_opening(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """Closing minus opening, or 0 where that is negative."""
    closed = eroded(dilated(pixels, setting), setting)
    return _excess(closed, dilated(eroded(pixels, setting), setting))


@_operator
def inf_convolution(pixels: Array, setting: Setting, target: Array | None) -> Array:
    """Maragos's inf-U convolution: min over o of U(G(o), F(x - o)), U the logic's disjunction."""
    return morph(pixels, setting, "disjunction", target)


@_operator
def fuzzy_edge_min(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """min(dilation, 1 - erosion)."""
    return _edge(pixels, setting, np.minimum)


@_operator
def fuzzy_edge_max(pixels: Array, setting: Setting, _: Array | None) -> Array:
    """max(dilation, 1 - erosion)."""
    return _edge(pixels, setting, np.maximum)


def hybrid_gradient(
    image: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    scale: int = 1,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Any:
    """Maragos's gradient by the element at that scale. Divide by 2 * scale for a slope."""
    scaled, options["origin"] = scaled_element(element, options.get("origin"), scale)
    return gradient(image, scaled, logic, out=out, **options)


def _is_fixed(image: Any, filtered: Any) -> Any:
    if is_lazy(image):
        return (filtered == image).all()
    return bool((filtered == np.asarray(image, filtered.dtype)).all())


def is_open(
    image: Any, element: Any, logic: str | Logic = DEFAULT_LOGIC, **options: Unpack[Options]
) -> Any:
    """Whether the image equals its opening, bit for bit."""
    return _is_fixed(image, opening(image, element, logic, **options))


def is_closed(
    image: Any, element: Any, logic: str | Logic = DEFAULT_LOGIC, **options: Unpack[Options]
) -> Any:
    """Whether the image equals its closing, bit for bit."""
    return _is_fixed(image, closing(image, element, logic, **options))
