"""Geodesic dilation and erosion, the two reconstructions, and the filling of holes."""

from __future__ import annotations

from typing import Any, Unpack

import numpy as np

from fuzzymorph.fast.arrays import Array, Image, ImageLike
from fuzzymorph.fast.engine.reconstruction import reconstructed
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import any_lazy, lazy_pair, overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import CheckedImage, check_image, check_pair, is_lazy
from fuzzymorph.fast.operators.morphology import (
    dilated,
    eroded,
    repeater,
    setting_for,
)
from fuzzymorph.reference import Logic
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.operators.arguments import Options
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC
from fuzzymorph.reference.reals.values import whole_number

__all__ = [
    "fill_holes",
    "geodesic_dilation",
    "geodesic_erosion",
    "reconstruction",
    "reconstruction_by_erosion",
]

_NAMES = "the marker", "the mask"


def _read(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic,
    options: Options,
    out: Any,
) -> tuple[CheckedImage, Array, Setting]:
    start, bound = check_pair(marker, mask, options.get("top"), *_NAMES)
    start.checked_out(out)
    return start, bound.pixels, setting_for(start, element, logic, options)


def _geodesic(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic,
    options: Options,
    out: Any,
    size: int,
    *,
    dilating: bool,
) -> Image:
    size = whole_number(size, "size", least=0)
    if any_lazy(marker, mask):
        images = lazy_pair(marker, mask, options.get("top"), *_NAMES)
        keywords = {"element": element, "logic": logic, "size": size, **options}
        return overlapped(
            geodesic_dilation if dilating else geodesic_erosion, images, keywords, out
        )
    start, bound, setting = _read(marker, mask, element, logic, options, out)
    stage, clip = (dilated, np.minimum) if dilating else (eroded, np.maximum)

    def step(pixels: Array) -> Array:
        result = stage(pixels, setting)
        clip(result, bound, out=result)
        return result

    return start.result(repeater(bound, setting).repeat([step], start.pixels, size), out)


@documented
@signatures.geodesic
def geodesic_dilation(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Dilate the marker under the mask: min(dilation(marker), mask), `size` times over.

    %(parameters)s

    %(returns_combined)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> marker = np.array([200, 0, 0, 0, 0], np.uint8)
    >>> mask = np.array([200, 150, 180, 0, 90], np.uint8)
    >>> fast.geodesic_dilation(marker, mask, [1, 1, 1])
    array([200, 150,   0,   0,   0], dtype=uint8)
    """
    return _geodesic(marker, mask, element, logic, options, out, size, dilating=True)


@documented
@signatures.geodesic
def geodesic_erosion(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Erode the marker over the mask: max(erosion(marker), mask), `size` times over.

    %(parameters)s

    %(returns_combined)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> marker = np.array([0, 90, 90, 90], np.uint8)
    >>> mask = np.array([0, 40, 20, 70], np.uint8)
    >>> fast.geodesic_erosion(marker, mask, [1, 1, 1])
    array([ 0, 40, 90, 90], dtype=uint8)
    """
    return _geodesic(marker, mask, element, logic, options, out, size, dilating=False)


@documented
@signatures.geodesic
def reconstruction(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Grow the marker under the mask until it is stable.

    The result is that of repeating F = min(max(F, dilation(F)), mask) from F = min(marker, mask).

    %(parameters)s

    %(returns_reconstruction)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> marker = np.array([200, 0, 0, 0, 0], np.uint8)
    >>> mask = np.array([200, 150, 180, 0, 90], np.uint8)
    >>> fast.reconstruction(marker, mask, [1, 1, 1])
    array([200, 150, 150,   0,   0], dtype=uint8)
    """
    if any_lazy(marker, mask):
        return overlapped(reconstruction, [marker, mask], {}, out)
    start, bound, setting = _read(marker, mask, element, logic, options, out)
    return start.result(reconstructed(start.pixels, bound, setting, dilating=True), out)


@documented
@signatures.geodesic
def reconstruction_by_erosion(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Shrink the marker over the mask until it is stable.

    The result is that of repeating F = max(min(F, erosion(F)), mask) from F = max(marker, mask).

    %(parameters)s

    %(returns_reconstruction)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> marker = np.array([0, 90, 90, 90], np.uint8)
    >>> mask = np.array([0, 40, 20, 70], np.uint8)
    >>> fast.reconstruction_by_erosion(marker, mask, [1, 1, 1])
    array([ 0, 40, 40, 70], dtype=uint8)
    """
    if any_lazy(marker, mask):
        return overlapped(reconstruction_by_erosion, [marker, mask], {}, out)
    start, bound, setting = _read(marker, mask, element, logic, options, out)
    return start.result(reconstructed(start.pixels, bound, setting, dilating=False), out)


@documented
@signatures.keeps_dtype
def fill_holes(
    image: ImageLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Image:
    """Raise the dark regions that the image's edge cannot reach, by a reconstruction by erosion.

    The mask is the image. The marker equals it at the edge, which is wherever a cell of nonzero
    weight falls outside, and is the top elsewhere. The element says which pixels are neighbours.

    %(parameters)s

    %(returns_whole_image)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 90, 20, 50, 30], np.uint8)
    >>> fast.fill_holes(image, [1, 1, 1])
    array([ 0, 90, 50, 50, 30], dtype=uint8)
    """
    if is_lazy(image):
        return overlapped(fill_holes, [image], {}, out)
    checked = check_image(image, options.get("top"))
    checked.checked_out(out)
    pixels, setting = checked.pixels, setting_for(checked, element, logic, options)
    support = [cells for weight, cells in setting.footprint.groups if weight > 0]
    offsets = np.concatenate([np.zeros((1, pixels.ndim), int), *support])
    margins = zip(-offsets.min(axis=0), offsets.max(axis=0), strict=True)
    marker = pixels.copy()
    marker[tuple(slice(before, -after or None) for before, after in margins)] = checked.top
    return checked.result(reconstructed(marker, pixels, setting, dilating=False), out)
