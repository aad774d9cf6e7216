"""Granulometries, alternating filters and geodesic operators, which repeat the basic ones."""

from __future__ import annotations

from typing import Any, Unpack

import numpy as np

from fuzzymorph.fast.arrays import Array, Image, ImageLike
from fuzzymorph.fast.engine.setting import Setting, make_setting
from fuzzymorph.fast.maps.exactness import error_bound, rounds_exactly
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import any_lazy, lazy_pair, overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import CheckedImage, check_image, check_pair, is_lazy
from fuzzymorph.fast.operators.morphology import dilated, eroded
from fuzzymorph.reference import Logic
from fuzzymorph.reference.annotations import Indices
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.arguments import Options, checked_sizes, opens_first
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC, EXTRA_RECONSTRUCTION_STEPS
from fuzzymorph.reference.reals.values import whole_number

__all__ = ["alternating_sequential_filter", "geodesic_dilation", "granulometry", "reconstruction"]

_NAMES = "the marker", "the mask"


def _setting(
    checked: CheckedImage, element: ElementLike, logic: str | Logic, options: Options
) -> Setting:
    rest: dict[str, Any] = {name: value for name, value in options.items() if name != "top"}
    return make_setting(checked.ndim, checked.domain, element, logic, **rest)


def _filtered(pixels: Array, setting: Setting, size: int, opens: bool) -> Array:
    for step in (eroded, dilated) if opens else (dilated, eroded):
        for _ in range(size):
            pixels = step(pixels, setting)
    return pixels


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
    setting = _setting(checked, element, logic, options)
    return [
        checked.result(_filtered(checked.pixels, setting, size, opens=True))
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
    pixels, setting = checked.pixels, _setting(checked, element, logic, options)
    for n in range(1, size + 1):
        pixels = _filtered(_filtered(pixels, setting, n, opens), setting, n, not opens)
    return checked.result(pixels, out)


def _read_geodesic(
    marker: ImageLike,
    mask: ImageLike,
    element: ElementLike,
    logic: str | Logic,
    options: Options,
    out: Any,
) -> tuple[CheckedImage, Array, Setting]:
    start, ceiling = check_pair(marker, mask, options.get("top"), *_NAMES)
    start.checked_out(out)
    return start, ceiling.pixels, _setting(start, element, logic, options)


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
    size = whole_number(size, "size", least=0)
    if any_lazy(marker, mask):
        images = lazy_pair(marker, mask, options.get("top"), *_NAMES)
        keywords = {"element": element, "logic": logic, "size": size, **options}
        return overlapped(geodesic_dilation, images, keywords, out)
    start, ceiling, setting = _read_geodesic(marker, mask, element, logic, options, out)
    pixels = start.pixels
    for _ in range(size):
        pixels = dilated(pixels, setting)
        np.minimum(pixels, ceiling, out=pixels)
    return start.result(pixels, out)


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

    From F = min(marker, mask), it repeats F = min(max(F, dilation(F)), mask). Dask arrays are
    refused, because the growth can cross any number of chunks.

    %(parameters)s

    Returns
    -------
    ndarray
        An array of the inputs' shape. Levels take the marker's dtype, and floats the wider of
        the two.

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
        keywords = {"element": element, "logic": logic, **options}
        return overlapped(reconstruction, [marker, mask], keywords, out)
    start, ceiling, setting = _read_geodesic(marker, mask, element, logic, options, out)
    pixels = np.minimum(start.pixels, ceiling)
    grown = np.empty_like(pixels)
    # Errors are all upward, and would keep a float image growing by themselves.
    exact = setting.top is not None or rounds_exactly(setting.logic, "conjunction")
    noise = 0.0 if exact else error_bound(pixels.dtype) + float(np.finfo(pixels.dtype).eps)
    steps = pixels.size * start.top + EXTRA_RECONSTRUCTION_STEPS
    for _ in range(steps):
        grown = dilated(pixels, setting, grown)
        np.minimum(grown, ceiling, out=grown)
        stable = not (grown > (pixels + noise if noise else pixels)).any()
        np.maximum(pixels, grown, out=pixels)
        if stable:
            return start.result(pixels, out)
    raise InputError(
        f"the reconstruction still grows after {steps} steps: {setting.logic} brightens with these "
        "weights, so use integer levels, or weights up to its neutral element"
    )
