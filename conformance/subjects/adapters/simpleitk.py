"""SimpleITK's grey-scale filters, which take a kind of kernel and its radii, not an array."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import Adapter, native, refuse_empty
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

sitk = import_extra("SimpleITK", "peers")

_FILTERS = {
    "dilation": sitk.GrayscaleDilateImageFilter,
    "erosion": sitk.GrayscaleErodeImageFilter,
    "opening": sitk.GrayscaleMorphologicalOpeningImageFilter,
    "closing": sitk.GrayscaleMorphologicalClosingImageFilter,
}


class Default(Adapter):
    dtypes = ("uint8", "uint16", "float32", "float64")
    ndims = (2, 3)

    def __init__(self) -> None:
        self.versions = {"SimpleITK": sitk.__version__}

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        refuse_empty(image)
        morphology = self._filter(operator)
        morphology.SetKernelType(_kind_of_kernel(element))
        morphology.SetKernelRadius([length // 2 for length in reversed(element.shape)])
        result = morphology.Execute(sitk.GetImageFromArray(image, isVector=False))
        return np.asarray(sitk.GetArrayFromImage(result))

    def _filter(self, operator: str) -> Any:
        return _FILTERS[operator]()


class Conforming(Default):
    def __init__(self) -> None:
        super().__init__()
        # Shared among threads, a small image falls into pieces one pixel thick, which go wrong.
        sitk.ProcessObject.SetGlobalDefaultNumberOfThreads(1)

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        return super().apply(operator, native(image), element)

    def _filter(self, operator: str) -> Any:
        morphology = super()._filter(operator)
        if operator in ("opening", "closing"):
            morphology.SafeBorderOff()
        return morphology


def _kind_of_kernel(element: Array) -> Any:
    if all(length % 2 for length in element.shape):
        if element.all():
            return sitk.sitkBox
        indices = np.moveaxis(np.indices(element.shape), 0, -1)
        off_centre = (indices != np.array(element.shape) // 2).sum(axis=-1)
        if np.array_equal(element, off_centre <= 1):
            return sitk.sitkCross
    raise NotImplementedError("an element that is not a box or a cross of odd size")
