"""Placing an element over an image under any convention, and combining its terms."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

from fuzzymorph.conformance.formats.profile import Stage
from fuzzymorph.conformance.subjects.calls import Array

OUTSIDE = -1


@dataclass(frozen=True)
class Placement:
    """The cell `weights[i]` meets the pixel at x + i - anchor."""

    weights: Array
    anchor: tuple[int, ...]
    border: str


def place(element: Array, stage: Stage, orientation: str, options: Mapping[str, Any]) -> Placement:
    """Put the element as the stage does. An origin or a border in `options` wins."""
    weights = element.T if stage.transposed else element
    if orientation == "flipped":
        weights = np.flip(weights)
    if "origin" in options:
        anchor = tuple(options["origin"])[:: -1 if stage.transposed else 1]
    else:
        anchor = tuple((n - (stage.even_origin != "n // 2")) // 2 for n in weights.shape)
    if stage.reflects != (orientation == "reflected"):
        weights = np.flip(weights)
        anchor = tuple(n - 1 - index for n, index in zip(weights.shape, anchor, strict=True))
    border = "negative_indices" if stage.negative_indices else stage.border
    return Placement(weights, anchor, options.get("border", border))


@lru_cache(maxsize=1024)
def _sources(length: int, before: int, after: int, border: str) -> Array:
    """The index that each position of an extended axis reads, or OUTSIDE."""
    indices = np.arange(length)
    if border in ("ignore", "constant", "fold"):
        return np.pad(indices, (before, after), constant_values=OUTSIDE)
    if border == "negative_indices":
        wanted = np.arange(-before, length + after)
        return np.where((-length <= wanted) & (wanted < length), wanted % length, OUTSIDE)
    mode: Any = {"nearest": "edge", "reflect": "symmetric", "mirror": "reflect"}.get(border, border)
    extended: Array = np.pad(indices, (before, after), mode)
    return extended


def extend(array: Array, margins: list[tuple[int, int]], border: str, fill: Any) -> Array:
    """`array` with margins, which hold `fill` where the border reads no pixel."""
    extended = np.full([n + 1 for n in array.shape], fill, array.dtype)
    extended[(slice(OUTSIDE),) * array.ndim] = array
    for axis, (length, margin) in enumerate(zip(array.shape, margins, strict=True)):
        extended = extended.take(_sources(length, *margin, border), axis)
    return extended


def sweep(
    codes: Array, placement: Placement, table: Callable[[float], Array], combine: np.ufunc
) -> Array:
    """Combine `table(weight)[code]` over the cells. A table ends with the term for OUTSIDE."""
    weights, folds = placement.weights, placement.border == "fold"
    # Folding needs the terms that land beyond the image, so the result is made wider first.
    spill = [n - 1 if folds else 0 for n in weights.shape]
    margins = [
        (anchor + extra, n - 1 - anchor + extra)
        for n, anchor, extra in zip(weights.shape, placement.anchor, spill, strict=True)
    ]
    extended = extend(codes, margins, placement.border, OUTSIDE)
    shape = [n + 2 * extra for n, extra in zip(codes.shape, spill, strict=True)]
    cells: dict[float, list[tuple[slice, ...]]] = {}
    windows = [
        [slice(i, i + n) for i in range(m)] for m, n in zip(weights.shape, shape, strict=True)
    ]
    for window, weight in zip(product(*windows), weights.ravel().tolist(), strict=True):
        cells.setdefault(weight, []).append(window)
    result = None
    for weight, places in cells.items():
        row = table(weight)
        if (row == row[0]).all():  # as for most weights of 0: one cell says it all
            parts: Iterable[Array] = [np.broadcast_to(row[0], shape)]
        elif len(places) * math.prod(shape) < extended.size:
            parts = (row.take(extended[window]) for window in places)
        else:
            parts = map(row.take(extended).__getitem__, places)
        for part in parts:
            result = part.copy() if result is None else combine(result, part, out=result)
    assert result is not None
    if folds:
        for axis, (n, extra) in enumerate(zip(codes.shape, spill, strict=True)):
            result = combine.reduceat(result, [0, *range(extra + 1, extra + n)], axis)
    return result
