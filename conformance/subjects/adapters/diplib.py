"""DIPlib's Dilation, Erosion, Opening and Closing, with the element given as an image."""

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import (
    Adapter,
    Composed,
    heights,
    native,
    padded_to_odd,
    refuse_empty,
)
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import is_flat
from fuzzymorph.reference.errors import import_extra

dip = import_extra("diplib", "peers")


class Default(Adapter):
    logics = ("godel", "lukasiewicz")

    def __init__(self) -> None:
        self.versions = {"diplib": dip.__version__}

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        refuse_empty(image)
        if is_flat(element):
            cells = element > 0
        elif image.dtype == bool:
            raise NotImplementedError("heights on a boolean image")
        else:
            cells = np.where(element > 0, heights(element, image), -np.inf)
        # With no tensor axis named, a short axis would be taken for colour channels.
        pixels, shape = dip.Image(image, None), dip.SE(dip.Image(cells, None))
        return np.array(getattr(dip, operator.title())(pixels, shape))


class Conforming(Composed, Default):
    def apply(self, operator: str, image: Array, element: Array) -> Array:
        if operator == "dilation":
            element = np.flip(padded_to_odd(element))
        return super().apply(operator, native(image), native(element))
