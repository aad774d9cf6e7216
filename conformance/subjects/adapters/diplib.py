"""DIPlib's morphology, with the element given as an image or as a connectivity."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    connectivity,
    footprint,
    heights,
    native,
    padded_to_odd,
    refuse_beyond,
    refuse_cellless,
    refuse_empty,
    refuse_grey,
)
from fuzzymorph.conformance.subjects.adapters.base import (
    Adapter,
    Additive,
    Composed,
    Differences,
    Reconstructions,
)
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import ADDITIVE_DTYPES, is_flat
from fuzzymorph.reference.errors import import_extra

dip = import_extra("diplib", "peers")

# Each function with the arguments after the element that select the operator.
_DIFFERENCES = {
    "gradient": ("MorphologicalGradientMagnitude",),
    "white_top_hat": ("Tophat", "texture", "white"),
    "black_top_hat": ("Tophat", "texture", "black"),
    "internal_gradient": ("Tophat", "both", "white"),
    "external_gradient": ("Tophat", "both", "black"),
    "closing_minus_opening": ("MorphologicalRange", "texture"),
}


class _Diplib(Adapter):
    logics = ("godel", "lukasiewicz")

    def __init__(self) -> None:
        self.versions = {"diplib": dip.__version__}

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        refuse_empty(image)
        if is_flat(element):
            return _filtered(operator, image, element > 0)
        if image.dtype == bool:
            raise NotImplementedError("heights on a boolean image")
        return _filtered(operator, image, np.where(element > 0, heights(element, image), -np.inf))


class Default(_Diplib, Differences, Additive, Reconstructions):
    additive_dtypes = ("uint8", *ADDITIVE_DTYPES)

    def internal_gradient(self, image: Array, element: Array, logic: str) -> Array:
        return self._difference("internal_gradient", image, element)

    def external_gradient(self, image: Array, element: Array, logic: str) -> Array:
        return self._difference("external_gradient", image, element)

    def closing_minus_opening(self, image: Array, element: Array, logic: str) -> Array:
        return self._difference("closing_minus_opening", image, element)

    def alternating_sequential_filter(
        self, image: Array, element: Array, logic: str, size: int = 2, first: str = "opening"
    ) -> Array:
        if size == 0 or connectivity(element) != element.ndim:
            raise NotImplementedError("an alternating filter by anything but growing boxes")
        sides = slice(3, 2 * size + 1, 2)  # DIPlib includes the end
        polarity = "open-close" if first == "opening" else "close-open"
        return np.array(
            dip.AlternatingSequentialFilter(_image(image), sides, "rectangular", polarity=polarity)
        )

    def hit_or_miss(self, image: Array, hit: Array, miss: Array, logic: str) -> Array:
        refuse_grey(image)  # on grey values DIPlib has other definitions
        refuse_cellless(hit)
        refuse_cellless(miss)
        halves = (dip.SE(_image(footprint(half))) for half in (hit, miss))
        return np.array(dip.HitAndMiss(_image(image), *halves))

    def reconstruct(
        self, method: str, marker: Array, mask: Array, element: Array, **options: Any
    ) -> Array:
        neighbours = connectivity(element)
        return np.array(
            dip.MorphologicalReconstruction(_image(marker), _image(mask), neighbours, method)
        )

    def geodesic_dilation(
        self, marker: Array, mask: Array, element: Array, logic: str, size: int = 1
    ) -> Array:
        refuse_grey(marker)
        refuse_beyond("dilation", marker, mask)
        if size == 0:
            raise NotImplementedError("no steps, since DIPlib reads 0 as no limit")
        neighbours = connectivity(element)
        return np.array(dip.BinaryPropagation(_image(marker), _image(mask), neighbours, size))

    def fill_holes(self, image: Array, element: Array, logic: str) -> Array:
        refuse_grey(image)
        return np.array(dip.FillHoles(_image(image), connectivity(element)))

    def add(self, operator: str, image: Array, heights: Array, **options: Any) -> Array:
        return _filtered(operator, image, heights.astype(np.float64))


class Conforming(Composed, _Diplib):
    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        if operator == "dilation":
            element = np.flip(padded_to_odd(element))
        return super().apply(operator, native(image), native(element))


def _image(array: Array) -> Any:
    refuse_empty(array)
    # With no tensor axis named, a short axis would be taken for colour channels.
    return dip.Image(array, None)


def _filtered(operator: str, image: Array, cells: Array) -> Array:
    function, *choices = _DIFFERENCES.get(operator, (operator.title(),))
    return np.array(getattr(dip, function)(_image(image), dip.SE(_image(cells)), *choices))
