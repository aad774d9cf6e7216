"""scikit-image's grey-scale morphology, its reconstruction, and its rank filters' gradient."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    padded_to_odd,
    reflected_origin,
    refuse_even,
)
from fuzzymorph.conformance.subjects.adapters.base import Adapter, Differences, Reconstructions
from fuzzymorph.conformance.subjects.calls import OPERATORS, Array
from fuzzymorph.reference.errors import import_extra

morphology = import_extra("skimage.morphology", "peers")

_FUNCTIONS = {"white_top_hat": "white_tophat", "black_top_hat": "black_tophat"}


class _Skimage(Adapter):
    def __init__(self) -> None:
        self.versions = {
            "scikit-image": import_extra("skimage", "peers").__version__,
            "scipy": import_extra("scipy", "peers").__version__,
        }


class Default(_Skimage, Differences, Reconstructions):
    options = dict.fromkeys(OPERATORS, ("iterations",)) | dict.fromkeys(
        ("reconstruction", "reconstruction_by_erosion"), ("origin",)
    )

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        if operator == "gradient":
            return _rank_gradient(image, element)
        function = getattr(morphology, _FUNCTIONS.get(operator, operator))
        return np.asarray(function(image, _repeated(element > 0, **options)))

    def reconstruct(
        self, method: str, marker: Array, mask: Array, element: Array, **options: Any
    ) -> Array:
        if (origin := options.get("origin")) is None:
            refuse_even(element)
        if method == "erosion":  # its footprint says where a value spreads to, in both methods
            element, origin = np.flip(element), origin and reflected_origin(element, origin)
        offset = origin and np.array(origin)
        return np.asarray(morphology.reconstruction(marker, mask, method, element > 0, offset))


class Conforming(_Skimage):
    options = ("iterations",)

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        cells = padded_to_odd(element > 0)
        if operator in ("dilation", "closing"):
            cells = np.flip(cells)
        function = getattr(morphology, operator)
        return np.asarray(function(image, _repeated(cells, **options), mode="ignore"))


def _repeated(cells: Array, iterations: int | None = None) -> Any:
    """A sequence of footprints gives each its number of iterations."""
    return cells if iterations is None else ((cells, iterations),)


def _rank_gradient(image: Array, element: Array) -> Array:
    if image.dtype.kind != "u" or image.ndim not in (2, 3):
        raise NotImplementedError("a rank filter of anything but 2-D or 3-D unsigned integers")
    return np.asarray(import_extra("skimage.filters.rank", "peers").gradient(image, element > 0))
