"""OpenCV's morphologyEx. A 1-D image is passed as one row."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import Adapter, Composed, native, refuse_empty
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

cv2 = import_extra("cv2", "peers")

_OPERATIONS = {
    "dilation": cv2.MORPH_DILATE,
    "erosion": cv2.MORPH_ERODE,
    "opening": cv2.MORPH_OPEN,
    "closing": cv2.MORPH_CLOSE,
}


class Default(Adapter):
    dtypes = ("uint8", "uint16", "float32", "float64")
    ndims = (1, 2)

    def __init__(self) -> None:
        self.versions = {"opencv": cv2.__version__}

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        return _morphology(operator, image, element)


class Conforming(Composed, Default):
    def apply(self, operator: str, image: Array, element: Array) -> Array:
        if operator == "erosion":
            return _morphology(operator, native(image), element)
        rows, columns = np.atleast_2d(element).shape
        anchor = ((columns - 1) // 2, (rows - 1) // 2)
        return _morphology(operator, native(image), np.flip(element), anchor=anchor)


def _morphology(operator: str, image: Array, element: Array, **options: Any) -> Array:
    refuse_empty(image)
    kernel = np.atleast_2d(element).astype(np.uint8)
    result = cv2.morphologyEx(np.atleast_2d(image), _OPERATIONS[operator], kernel, **options)
    return np.asarray(result).reshape(image.shape)
