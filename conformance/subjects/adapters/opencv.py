"""OpenCV's morphologyEx. A 1-D image is passed as one row."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    native,
    refuse_empty,
    template,
)
from fuzzymorph.conformance.subjects.adapters.base import Adapter, Composed, Differences
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

cv2 = import_extra("cv2", "peers")

_OPERATIONS = {
    "dilation": cv2.MORPH_DILATE,
    "erosion": cv2.MORPH_ERODE,
    "opening": cv2.MORPH_OPEN,
    "closing": cv2.MORPH_CLOSE,
    "gradient": cv2.MORPH_GRADIENT,
    "white_top_hat": cv2.MORPH_TOPHAT,
    "black_top_hat": cv2.MORPH_BLACKHAT,
    "hit_or_miss": cv2.MORPH_HITMISS,
}


class _OpenCV(Adapter):
    dtypes: tuple[str, ...] = ("uint8", "uint16", "float32", "float64")
    ndims = (1, 2)
    options = ("iterations",)

    def __init__(self) -> None:
        self.versions = {"opencv": cv2.__version__}

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        return _morphology(operator, image, element.astype(np.uint8), **options)


class Default(_OpenCV, Differences):
    pass


class Conforming(Composed, _OpenCV):
    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        if operator == "dilation":
            rows, columns = np.atleast_2d(element).shape
            element, options["anchor"] = np.flip(element), ((columns - 1) // 2, (rows - 1) // 2)
        return super().apply(operator, native(image), element, **options)


class Binary(Default):
    """A binary image is one of 0 and 255, and only such a one has a hit-or-miss."""

    dtypes = ("bool",)

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        return super().apply(operator, _white(image), element, **options) > 0

    def hit_or_miss(self, image: Array, hit: Array, miss: Array, logic: str) -> Array:
        kernel = template(hit, miss, is_miss=-1, is_free=0).astype(np.int32)
        return _morphology("hit_or_miss", _white(image), kernel) > 0


def _white(image: Array) -> Array:
    return image.astype(np.uint8) * np.uint8(255)


def _morphology(operator: str, image: Array, kernel: Array, **options: Any) -> Array:
    refuse_empty(image)
    rows, kernel = np.atleast_2d(image, kernel)
    result = cv2.morphologyEx(rows, _OPERATIONS[operator], kernel, **options)
    return np.asarray(result).reshape(image.shape)
