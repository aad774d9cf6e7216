"""The operators that repeat dilations and erosions."""

from typing import Any, Unpack

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.engine.setting import Setting, make_setting
from fuzzymorph.fast.maps.exactness import error_bound, rounds_exactly
from fuzzymorph.fast.operators.dask_arrays import any_lazy, lazy_pair, overlapped
from fuzzymorph.fast.operators.images import CheckedImage, check_image, check_pair, is_lazy
from fuzzymorph.fast.operators.morphology import dilated, eroded
from fuzzymorph.reference import Logic
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.arguments import Options, checked_sizes, opens_first
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC, EXTRA_RECONSTRUCTION_STEPS
from fuzzymorph.reference.reals.values import whole_number

_NAMES = "the marker", "the mask"


def _setting(checked: CheckedImage, element: Any, logic: str | Logic, options: Options) -> Setting:
    rest: dict[str, Any] = {name: value for name, value in options.items() if name != "top"}
    return make_setting(checked.ndim, checked.domain, element, logic, **rest)


def _filtered(pixels: Array, setting: Setting, size: int, opens: bool) -> Array:
    for step in (eroded, dilated) if opens else (dilated, eroded):
        for _ in range(size):
            pixels = step(pixels, setting)
    return pixels


def _first_opening(image: Any, **keywords: Any) -> Any:
    return granulometry(image, **keywords)[0]


def granulometry(
    image: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    sizes: Any = (1, 2, 3),
    **options: Unpack[Options],
) -> list[Any]:
    """One opening for each size n: n erosions, then n dilations."""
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


def alternating_sequential_filter(
    image: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 2,
    first: str = "opening",
    out: Array | None = None,
    **options: Unpack[Options],
) -> Any:
    """The opening and the closing of size 1, then of size 2, and so on up to `size`."""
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
    marker: Any, mask: Any, element: Any, logic: str | Logic, options: Options, out: Any
) -> tuple[CheckedImage, Array, Setting]:
    start, ceiling = check_pair(marker, mask, options.get("top"), *_NAMES)
    start.checked_out(out)
    return start, ceiling.pixels, _setting(start, element, logic, options)


def geodesic_dilation(
    marker: Any,
    mask: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Any:
    """min(dilation(marker), mask), `size` times over."""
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


def reconstruction(
    marker: Any,
    mask: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Any:
    """From F = min(marker, mask), repeat F = min(max(F, dilation(F)), mask) until F is stable."""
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
