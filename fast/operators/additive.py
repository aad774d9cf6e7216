"""Classical additive morphology on the extended reals, in ordinary float64 arithmetic."""

from __future__ import annotations

from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.fast.arrays import Array, DaskArray, ImageLike
from fuzzymorph.fast.operators import signatures
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.descriptions import documented
from fuzzymorph.fast.operators.images import is_lazy, numbers_of
from fuzzymorph.reference.annotations import ArrayLike, Indices
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.arguments import Domain, make_plan

__all__ = ["additive_dilation", "additive_erosion"]


def _extended_reals(data: Any, what: str) -> Array:
    values = numbers_of(data, what).astype(np.float64)
    if np.isnan(values).any():
        raise InputError(f"a value of {what} is NaN")
    return values


def _additive(
    image: ImageLike, heights: ArrayLike, origin: Indices | None, axes: Indices | None, sign: int
) -> NDArray[np.float64] | DaskArray:
    """sign * max over o of sign * F(x - sign * o) + G(o)."""
    heights = _extended_reals(heights, "the heights")
    if is_lazy(image):
        operator = additive_dilation if sign > 0 else additive_erosion
        return overlapped(operator, [image], {"heights": heights, "origin": origin, "axes": axes})
    values = sign * _extended_reals(image, "the image")
    plan = make_plan(values.ndim, Domain(), np.ones(heights.shape), "godel", origin, axes=axes)
    steps = sign * np.array([offset for offset, _ in plan.cells])
    best = np.full(values.shape, -np.inf)
    for step, height in zip(steps, heights.ravel(), strict=True):
        if height > -np.inf and (np.abs(step) < values.shape).all():
            source, target = (
                tuple(slice(o, None) if o >= 0 else slice(o) for o in shift)
                for shift in (-step, step)
            )
            # fmax passes over the NaN of -inf + inf, which so counts as -inf.
            with np.errstate(invalid="ignore"):
                np.fmax(best[target], values[source] + height, out=best[target])
    return cast(NDArray[np.float64], sign * best + 0.0)


@documented
@signatures.gives
def additive_dilation(
    image: ImageLike,
    heights: ArrayLike,
    *,
    origin: Indices | None = None,
    axes: Indices | None = None,
) -> NDArray[np.float64] | DaskArray:
    """The classical grey dilation: max over o of F(x - o) + G(o).

    Terms outside the image are left out, and -inf + inf counts as -inf.

    %(parameters)s

    %(returns_float64)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([0, 0, 5, 0, 0], np.uint8)
    >>> fast.additive_dilation(image, [-1, 0, -1])
    array([0., 4., 5., 4., 0.])
    """
    return _additive(image, heights, origin, axes, 1)


@documented
@signatures.gives
def additive_erosion(
    image: ImageLike,
    heights: ArrayLike,
    *,
    origin: Indices | None = None,
    axes: Indices | None = None,
) -> NDArray[np.float64] | DaskArray:
    """The classical grey erosion: min over o of F(x + o) - G(o).

    Terms outside the image are left out, and inf - inf counts as inf.

    %(parameters)s

    %(returns_float64)s

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph import fast
    >>> image = np.array([5, 5, 0, 5, 5], np.uint8)
    >>> fast.additive_erosion(image, [-1, 0, -1])
    array([5., 1., 0., 1., 5.])
    """
    return _additive(image, heights, origin, axes, -1)
