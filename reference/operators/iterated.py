"""Granulometries, alternating filters and the skeleton, which repeat the basic operators."""

from __future__ import annotations

from functools import partial
from typing import Unpack

from fuzzymorph.reference.annotations import ArrayLike, Indices, Pixels
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.arguments import Options, checked_sizes, opens_first
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.operators.images import read_image
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC, minus, plan_for
from fuzzymorph.reference.operators.pixel_loop import dilated, eroded, opened, repeater
from fuzzymorph.reference.reals.values import whole_number

__all__ = ["alternating_sequential_filter", "granulometry", "skeleton"]


@documented
def granulometry(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    sizes: Indices = (1, 2, 3),
    **options: Unpack[Options],
) -> list[Pixels]:
    """One opening for each size n: n erosions, then n dilations.

    %(parameters)s

    Returns
    -------
    list
        One image for each size, in the form that `opening` returns.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.granulometry([0, 5, 9, 5, 0], [1, 1, 1], sizes=[1, 2], top=10)
    [[0, 5, 5, 5, 0], [0, 0, 0, 0, 0]]
    """
    read = read_image(image, options.get("top"))
    plan = plan_for(read, element, logic, options)
    return [opened(read, plan, size).tolist() for size in checked_sizes(sizes)]


@documented
def alternating_sequential_filter(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 2,
    first: str = "opening",
    **options: Unpack[Options],
) -> Pixels:
    """The opening and the closing of size 1, then of size 2, and so on up to `size`.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.alternating_sequential_filter([0, 9, 0, 0, 5, 5, 5], [1, 1, 1], size=1, top=10)
    [0, 0, 0, 0, 5, 5, 5]
    """
    result = read_image(image, options.get("top"))
    plan = plan_for(result, element, logic, options)
    one, other = partial(eroded, plan=plan), partial(dilated, plan=plan)
    steps = (one, other, other, one) if opens_first(first) else (other, one, one, other)
    last = whole_number(size, "size", least=0)
    return repeater(result).repeat_growing(steps, result, last).tolist()


@documented
def skeleton(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> Pixels:
    """Lantuéjoul's skeleton: the greatest white top-hat of the image eroded 0, 1, 2, ... times.

    It is not a thinning, and need not be connected.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.skeleton([0, 9, 9, 9, 0, 5, 0], [1, 1, 1], top=10)
    [0, 0, 9, 0, 0, 5, 0]
    """
    read = read_image(image, options.get("top"))
    plan = plan_for(read, element, logic, options)
    result = read.with_values([read.ends[0]] * len(read.values))
    for current, following in repeater(read).successive_pairs(partial(eroded, plan=plan), read):
        result = result.combined(minus(current, dilated(following, plan)), max)
    return result.tolist()
