"""SimpleITK's grey-scale filters, which take a kind of kernel and its radii, not an array."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import Adapter, native, refuse_empty
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

sitk = import_extra("SimpleITK", "peers")

_FILTERS = {
    "dilation": sitk.GrayscaleDilate,
    "erosion": sitk.GrayscaleErode,
    "opening": sitk.GrayscaleMorphologicalOpening,
    "closing": sitk.GrayscaleMorphologicalClosing,
}


class Default(Adapter):
    dtypes = ("uint8", "uint16", "float32", "float64")
    ndims = (2, 3)

    def __init__(self) -> None:
        self.versions = {"SimpleITK": sitk.__version__}

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        return _filter(operator, image, element)


class Conforming(Default):
    def apply(self, operator: str, image: Array, element: Array) -> Array:
        options = {"safeBorder": False} if operator in ("opening", "closing") else {}
        return _filter(operator, native(image), element, **options)


def _filter(operator: str, image: Array, element: Array, **options: Any) -> Array:
    refuse_empty(image)
    kind = _kind_of_kernel(element)
    radii = [length // 2 for length in reversed(element.shape)]
    picture = sitk.GetImageFromArray(image, isVector=False)
    return np.asarray(sitk.GetArrayFromImage(_FILTERS[operator](picture, radii, kind, **options)))


def _kind_of_kernel(element: Array) -> Any:
    if all(length % 2 for length in element.shape):
        if element.all():
            return sitk.sitkBox
        indices = np.moveaxis(np.indices(element.shape), 0, -1)
        off_centre = (indices != np.array(element.shape) // 2).sum(axis=-1)
        if np.array_equal(element, off_centre <= 1):
            return sitk.sitkCross
    raise NotImplementedError("an element that is not a box or a cross of odd size")
