"""fastmorph's grey mode, which has only the box of side 3, and its balls on binary images."""

import math
from importlib.metadata import version
from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    connectivity,
    refuse_even,
    refuse_grey,
)
from fuzzymorph.conformance.subjects.adapters.base import Adapter
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

fastmorph = import_extra("fastmorph", "peers")

_GREY = {"dilation": "dilate", "erosion": "erode", "opening": "opening", "closing": "closing"}
_SPHERICAL = {"dilation": "dilate", "erosion": "erode", "opening": "open", "closing": "close"}


class _Fastmorph(Adapter):
    ndims = (2, 3)

    def __init__(self) -> None:
        self.versions = {"fastmorph": version("fastmorph")}


class Default(_Fastmorph):
    dtypes = ("bool", "uint8", "uint16")
    options = dict.fromkeys(("dilation", "erosion"), ("iterations",))

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        if element.shape != (3,) * image.ndim or not element.all():
            raise NotImplementedError("an element that is not the box of side 3")
        function = getattr(fastmorph, _GREY[operator])
        return np.asarray(function(image, mode=fastmorph.Mode.grey, **options))

    def fill_holes(self, image: Array, element: Array, logic: str) -> Array:
        refuse_grey(image)  # other integers are labels
        if connectivity(element) != 1:
            raise NotImplementedError("a background that is joined by more than its sides")
        return np.asarray(fastmorph.fill_holes(image))


class Binary(_Fastmorph):
    dtypes = ("bool",)

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        function = getattr(fastmorph, f"spherical_{_SPHERICAL[operator]}")
        return np.asarray(function(image, _radius(element)))


def _radius(element: Array) -> float:
    """One on which no pixel lies: the dilation includes its sphere, and the erosion does not."""
    refuse_even(element)
    roomy = np.pad(element > 0, 1)
    squares = sum(
        (axis - length // 2) ** 2
        for axis, length in zip(np.indices(roomy.shape), roomy.shape, strict=True)
    )
    farthest = np.max(squares, where=roomy, initial=0)
    if not np.array_equal(roomy, squares <= farthest):
        raise NotImplementedError("an element that is not a ball")
    return math.sqrt(farthest + 1 / 2)
