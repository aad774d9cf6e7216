"""scikit-image's grey-scale dilation, erosion, opening and closing."""

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import Adapter, padded_to_odd
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

morphology = import_extra("skimage.morphology", "peers")


class Default(Adapter):
    def __init__(self) -> None:
        self.versions = {
            "scikit-image": import_extra("skimage", "peers").__version__,
            "scipy": import_extra("scipy", "peers").__version__,
        }

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        return np.asarray(getattr(morphology, operator)(image, element > 0))


class Conforming(Default):
    def apply(self, operator: str, image: Array, element: Array) -> Array:
        footprint = padded_to_odd(element > 0)
        if operator in ("dilation", "closing"):
            footprint = np.flip(footprint)
        return np.asarray(getattr(morphology, operator)(image, footprint, mode="ignore"))
