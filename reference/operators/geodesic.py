"""Geodesic dilation and erosion, the two reconstructions, and the filling of holes."""

from __future__ import annotations

from typing import Unpack

from fuzzymorph.reference.annotations import ArrayLike, Pixels
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.arguments import Options, Plan
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.operators.images import Image, read_image, read_pair
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC, plan_for
from fuzzymorph.reference.operators.pixel_loop import dilated, eroded, repeater, shifted
from fuzzymorph.reference.operators.repetition import endless_reconstruction, step_limit
from fuzzymorph.reference.reals.values import whole_number

__all__ = [
    "fill_holes",
    "geodesic_dilation",
    "geodesic_erosion",
    "reconstruction",
    "reconstruction_by_erosion",
]


def _read(
    marker: ArrayLike, mask: ArrayLike, element: ElementLike, logic: str | Logic, options: Options
) -> tuple[Image, Image, Plan]:
    start, bound = read_pair(marker, mask, options.get("top"), "the marker", "the mask")
    return start, bound, plan_for(start, element, logic, options)


def _geodesic(marker: Image, mask: Image, plan: Plan, size: int, *, dilating: bool) -> Pixels:
    stage, clip = (dilated, min) if dilating else (eroded, max)

    def step(image: Image) -> Image:
        return stage(image, plan).combined(mask, clip)

    return repeater(marker).repeat([step], marker, whole_number(size, "size", least=0)).tolist()


def _reconstructed(marker: Image, mask: Image, plan: Plan, *, dilating: bool) -> Pixels:
    stage, keep, clip = (dilated, max, min) if dilating else (eroded, min, max)
    result = marker.combined(mask, clip)
    steps = step_limit(len(result.values), result.domain.top)
    for _ in range(steps):
        following = stage(result, plan).combined(result, keep).combined(mask, clip)
        if following.values == result.values:
            return result.tolist()
        result = following
    raise endless_reconstruction(steps, plan.logic, dilating=dilating)


@documented
def geodesic_dilation(
    marker: ArrayLike,
    mask: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    **options: Unpack[Options],
) -> Pixels:
    """min(dilation(marker), mask), `size` times over.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.geodesic_dilation([9, 0, 0, 0], [9, 5, 7, 7], [1, 1, 1], size=2, top=10)
    [9, 5, 5, 0]
    """
    return _geodesic(*_read(marker, mask, element, logic, options), size, dilating=True)


@documented
def geodesic_erosion(
    marker: ArrayLike,
    mask: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    **options: Unpack[Options],
) -> Pixels:
    """max(erosion(marker), mask), `size` times over.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.geodesic_erosion([0, 9, 9, 9], [0, 4, 2, 2], [1, 1, 1], size=2, top=10)
    [0, 4, 4, 9]
    """
    return _geodesic(*_read(marker, mask, element, logic, options), size, dilating=False)


@documented
def reconstruction(
    marker: ArrayLike,
    mask: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> Pixels:
    """From F = min(marker, mask), repeat F = min(max(F, dilation(F)), mask) until F is stable.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.reconstruction([9, 0, 0, 0, 0], [9, 5, 7, 0, 7], [1, 1, 1], top=10)
    [9, 5, 5, 0, 0]
    """
    return _reconstructed(*_read(marker, mask, element, logic, options), dilating=True)


@documented
def reconstruction_by_erosion(
    marker: ArrayLike,
    mask: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> Pixels:
    """From F = max(marker, mask), repeat F = max(min(F, erosion(F)), mask) until F is stable.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.reconstruction_by_erosion([0, 9, 9, 9], [0, 4, 2, 7], [1, 1, 1], top=10)
    [0, 4, 4, 7]
    """
    return _reconstructed(*_read(marker, mask, element, logic, options), dilating=False)


@documented
def fill_holes(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> Pixels:
    """Raise the dark regions that the image's edge cannot reach, by a reconstruction by erosion.

    The mask is the image. The marker equals it at the edge, which is wherever a cell of nonzero
    weight falls outside, and is the top elsewhere. The element says which pixels are neighbours.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.fill_holes([0, 9, 2, 5, 3], [1, 1, 1], top=10)
    [0, 9, 5, 5, 3]
    """
    read = read_image(image, options.get("top"))
    plan = plan_for(read, element, logic, options)
    if not read.values:
        return read.tolist()
    _, top = read.ends
    marker = [top] * len(read.values)
    for offset, weight in plan.cells:
        if weight > 0:
            neighbours = shifted(read.values, read.shape, offset, "ignore", None)
            for place, neighbour in enumerate(neighbours):
                if neighbour is None:
                    marker[place] = read.values[place]
    return _reconstructed(read.with_values(marker), read, plan, dilating=False)
