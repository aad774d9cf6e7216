"""SimpleITK's grey-scale filters, which take a kind of kernel and its radii, not an array."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    connectivity,
    native,
    refuse_beyond,
    refuse_empty,
)
from fuzzymorph.conformance.subjects.adapters.base import Differences, Reconstructions
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

sitk = import_extra("SimpleITK", "peers")

_FILTERS = {
    "dilation": sitk.GrayscaleDilateImageFilter,
    "erosion": sitk.GrayscaleErodeImageFilter,
    "opening": sitk.GrayscaleMorphologicalOpeningImageFilter,
    "closing": sitk.GrayscaleMorphologicalClosingImageFilter,
    "gradient": sitk.MorphologicalGradientImageFilter,
    "white_top_hat": sitk.WhiteTopHatImageFilter,
    "black_top_hat": sitk.BlackTopHatImageFilter,
}


class Default(Differences, Reconstructions):
    dtypes = ("uint8", "uint16", "float32", "float64")
    ndims = (2, 3)

    def __init__(self) -> None:
        self.versions = {"SimpleITK": sitk.__version__}

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        refuse_empty(image)
        morphology = self._filter(operator)
        morphology.SetKernelType(_kind_of_kernel(element))
        morphology.SetKernelRadius([length // 2 for length in reversed(element.shape)])
        return self._run(morphology.Execute, image)

    def reconstruct(
        self, method: str, marker: Array, mask: Array, element: Array, **options: Any
    ) -> Array:
        refuse_beyond(method, marker, mask)
        function = getattr(sitk, f"ReconstructionBy{method.title()}")
        return self._run(function, marker, mask, fullyConnected=_is_fully_connected(element))

    def geodesic_dilation(self, marker: Array, mask: Array, element: Array, logic: str) -> Array:
        refuse_beyond("dilation", marker, mask)
        return self._step(sitk.GrayscaleGeodesicDilate, marker, mask, element)

    def geodesic_erosion(self, marker: Array, mask: Array, element: Array, logic: str) -> Array:
        refuse_beyond("erosion", marker, mask)
        return self._step(sitk.GrayscaleGeodesicErode, marker, mask, element)

    def fill_holes(self, image: Array, element: Array, logic: str) -> Array:
        return self._run(sitk.GrayscaleFillhole, image, fullyConnected=_is_fully_connected(element))

    def _step(self, function: Any, marker: Array, mask: Array, element: Array) -> Array:
        is_full = _is_fully_connected(element)
        return self._run(function, marker, mask, runOneIteration=True, fullyConnected=is_full)

    def _run(self, function: Any, *arrays: Array, **keywords: bool) -> Array:
        refuse_empty(arrays[0])
        images = (sitk.GetImageFromArray(array, isVector=False) for array in arrays)
        return np.asarray(sitk.GetArrayFromImage(function(*images, **keywords)))

    def _filter(self, operator: str) -> Any:
        return _FILTERS[operator]()


class Conforming(Default):
    def __init__(self) -> None:
        super().__init__()
        # Shared among threads, a small image falls into pieces one pixel thick, which go wrong.
        sitk.ProcessObject.SetGlobalDefaultNumberOfThreads(1)

    def _run(self, function: Any, *arrays: Array, **keywords: bool) -> Array:
        return super()._run(function, *map(native, arrays), **keywords)

    def _filter(self, operator: str) -> Any:
        morphology = super()._filter(operator)
        if operator in ("opening", "closing", "white_top_hat", "black_top_hat"):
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


def _is_fully_connected(element: Array) -> bool:
    neighbours = connectivity(element)
    if 1 < neighbours < element.ndim:
        raise NotImplementedError("neighbours that are neither the cross nor the box")
    return neighbours > 1
