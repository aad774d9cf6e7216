"""mahotas's morphology, given a 0/1 footprint or integer heights. It has no border option."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    connectivity,
    refuse_beyond,
    refuse_cellless,
    refuse_grey,
    template,
)
from fuzzymorph.conformance.subjects.adapters.base import Additive, TopHats
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

mahotas = import_extra("mahotas", "peers")

_FUNCTIONS = {
    "dilation": "dilate",
    "erosion": "erode",
    "opening": "open",
    "closing": "close",
    "white_top_hat": "tophat_open",
    "black_top_hat": "tophat_close",
}


class Default(TopHats, Additive):
    dtypes = ("bool", "uint8", "uint16")
    additive_dtypes = ("int16", "int32", "int64")

    def __init__(self) -> None:
        self.versions = {"mahotas": mahotas.__version__}

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        return _call(operator, image, element > 0)

    def hit_or_miss(self, image: Array, hit: Array, miss: Array, logic: str) -> Array:
        refuse_grey(image)
        cells = template(hit, miss, is_miss=0, is_free=2).astype(np.uint8)
        return np.asarray(mahotas.hitmiss(image, cells))

    def geodesic_dilation(
        self, marker: Array, mask: Array, element: Array, logic: str, size: int = 1
    ) -> Array:
        refuse_cellless(element)
        refuse_beyond("dilation", marker, mask)
        return np.asarray(mahotas.cdilate(marker, mask, element > 0, size))

    def geodesic_erosion(self, marker: Array, mask: Array, element: Array, logic: str) -> Array:
        refuse_cellless(element)
        refuse_beyond("erosion", marker, mask)
        return np.asarray(mahotas.cerode(marker, mask, element > 0))

    def fill_holes(self, image: Array, element: Array, logic: str) -> Array:
        refuse_grey(image)
        connectivity(element)  # its edge is one pixel wide, which ours is only for these elements
        if image.ndim != 2:
            raise NotImplementedError("holes in anything but a 2-D image")
        return np.asarray(mahotas.close_holes(image, element > 0))

    def add(self, operator: str, image: Array, heights: Array, **options: Any) -> Array:
        # Heights have the image's type, and its least value means no cell.
        limits, cells = np.iinfo(image.dtype), heights > -np.inf
        if not all(limits.min < h <= limits.max and h % 1 == 0 for h in heights[cells].tolist()):
            raise NotImplementedError("heights that the image's type does not hold")
        levels = np.full(heights.shape, limits.min, image.dtype)
        levels[cells] = heights[cells]
        return _call(operator, image, levels)


def _call(operator: str, image: Array, cells: Array) -> Array:
    return np.asarray(getattr(mahotas.morph, _FUNCTIONS[operator])(image, cells))
