"""Granulometries, alternating filters and the skeleton, which repeat the basic operators."""

from __future__ import annotations

from functools import partial
from typing import Any, Unpack

import numpy as np

from fuzzymorph.fast.arrays import Array, Image, ImageLike
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import check_image, is_lazy
from fuzzymorph.fast.operators.morphology import (
    dilated,
    eroded,
    repeated,
    repeater,
    setting_for,
    shortfall,
)
from fuzzymorph.reference import Logic
from fuzzymorph.reference.annotations import Indices
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.operators.arguments import Options, checked_sizes, opens_first
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC
from fuzzymorph.reference.operators.repetition import Repeater, cycle_limit
from fuzzymorph.reference.reals.values import whole_number

__all__ = ["alternating_sequential_filter", "granulometry", "skeleton"]


def _first_opening(image: ImageLike, **keywords: Any) -> Any:
    return granulometry(image, **keywords)[0]


@documented
@signatures.gives_images
def granulometry(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    sizes: Indices = (1, 2, 3),
    **options: Unpack[Options],
) -> list[Image]:
    """One opening for each size n: n erosions, then n dilations.

    %(parameters)s

    Returns
    -------
    list of ndarray or of dask array
        One array of the image's shape and dtype for each size.

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 90, 90, 90, 0], np.uint8)
    >>> fast.granulometry(image, [1, 1, 1], sizes=(1, 2))
    [array([ 0, 90, 90, 90,  0], dtype=uint8), array([0, 0, 0, 0, 0], dtype=uint8)]
    """
    if is_lazy(image):
        keywords = {"element": element, "logic": logic, **options}
        return [
            overlapped(_first_opening, [image], {**keywords, "sizes": size}, like="granulometry")
            for size in checked_sizes(sizes)
        ]
    checked = check_image(image, options.get("top"))
    setting = setting_for(checked, element, logic, options)
    return [
        checked.result(repeated(checked.pixels, setting, size, eroded, dilated))
        for size in checked_sizes(sizes)
    ]


@documented
@signatures.keeps_dtype
def alternating_sequential_filter(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 2,
    first: str = "opening",
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """The opening and the closing of size 1, then of size 2, and so on up to `size`.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 200, 0, 0, 90, 90, 90], np.uint8)
    >>> fast.alternating_sequential_filter(image, [1, 1, 1], size=1)
    array([ 0,  0,  0,  0, 90, 90, 90], dtype=uint8)
    """
    size, opens = whole_number(size, "size", least=0), opens_first(first)
    if is_lazy(image):
        keywords = {"element": element, "logic": logic, "size": size, "first": first, **options}
        return overlapped(alternating_sequential_filter, [image], keywords, out)
    checked = check_image(image, options.get("top"))
    checked.checked_out(out)
    pixels, setting = checked.pixels, setting_for(checked, element, logic, options)
    one, other = partial(eroded, setting=setting), partial(dilated, setting=setting)
    steps = (one, other, other, one) if opens else (other, one, one, other)
    # The work grows as the square of the size, so floats get no extra sizes in which to fade.
    sizes = Repeater[Array](np.array_equal, cycle_limit(pixels.size, setting.top))
    return checked.result(sizes.repeat_growing(steps, pixels, size), out)


@documented
@signatures.keeps_dtype
def skeleton(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Lantuéjoul's skeleton: the greatest white top-hat of the image eroded 0, 1, 2, ... times.

    It is not a thinning, and need not be connected.

    %(parameters)s

    %(returns_whole_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 90, 90, 90, 0, 50, 0], np.uint8)
    >>> fast.skeleton(image, [1, 1, 1])
    array([ 0,  0, 90,  0,  0, 50,  0], dtype=uint8)
    """
    if is_lazy(image):
        return overlapped(skeleton, [image], {}, out)
    checked = check_image(image, options.get("top"))
    checked.checked_out(out)
    pixels, setting = checked.pixels, setting_for(checked, element, logic, options)
    result, step = np.zeros_like(pixels), partial(eroded, setting=setting)
    for current, following in repeater(pixels, setting).successive_pairs(step, pixels):
        np.maximum(result, shortfall(dilated(following, setting), current), out=result)
    return checked.result(result, out)
