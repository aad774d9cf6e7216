"""Classical additive morphology on the extended reals, in ordinary float64 arithmetic."""

from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.operators.dask_arrays import overlapped
from fuzzymorph.fast.operators.images import is_lazy, numbers_of
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.operators.arguments import Domain, make_plan


def _extended_reals(data: Any, what: str) -> Array:
    values = numbers_of(data, what).astype(np.float64)
    if np.isnan(values).any():
        raise InputError(f"a value of {what} is NaN")
    return values


def _additive(image: Any, heights: Any, origin: Any, axes: Any, sign: int) -> Any:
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
    return sign * best + 0.0


def additive_dilation(image: Any, heights: Any, *, origin: Any = None, axes: Any = None) -> Any:
    """max over o of F(x - o) + G(o), with -inf + inf = -inf. Terms outside are left out."""
    return _additive(image, heights, origin, axes, 1)


def additive_erosion(image: Any, heights: Any, *, origin: Any = None, axes: Any = None) -> Any:
    """min over o of F(x + o) - G(o), with inf - inf = inf. Terms outside are left out."""
    return _additive(image, heights, origin, axes, -1)
