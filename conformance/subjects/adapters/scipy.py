"""scipy.ndimage's grey_dilation, grey_erosion, grey_opening and grey_closing."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import Adapter, Composed, heights, top_of
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import is_flat
from fuzzymorph.reference.errors import import_extra

ndimage = import_extra("scipy.ndimage", "peers")


class Default(Adapter):
    logics = ("godel", "lukasiewicz")

    def __init__(self) -> None:
        self.versions = {"scipy": import_extra("scipy", "peers").__version__}

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        if image.dtype == bool and not is_flat(element):
            raise NotImplementedError("heights on a boolean image")
        return _grey(operator, image, element, _structure(element, image))


class Conforming(Composed, Default):
    def apply(self, operator: str, image: Array, element: Array) -> Array:
        top, structure = top_of(image), _structure(element, image)
        # Heights are added in the image's own type, so it needs room on both sides.
        wide = image if structure is None else image.astype(np.float64)
        outside = 0 if operator == "dilation" else top
        result = _grey(operator, wide, element, structure, mode="constant", cval=outside)
        return result if structure is None else result.clip(0, top).astype(image.dtype.name)


def _structure(element: Array, image: Array) -> Array | None:
    return None if is_flat(element) else heights(element, image)


def _grey(
    operator: str, image: Array, element: Array, structure: Array | None, **options: Any
) -> Array:
    function = getattr(ndimage, f"grey_{operator}")
    return np.asarray(function(image, footprint=element > 0, structure=structure, **options))
