"""mahotas's dilate, erode, open and close, given a 0/1 footprint. They have no border option."""

import numpy as np

from fuzzymorph.conformance.subjects.adapters.base import Adapter
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.errors import import_extra

mahotas = import_extra("mahotas", "peers")

_FUNCTIONS = {"dilation": "dilate", "erosion": "erode", "opening": "open", "closing": "close"}


class Default(Adapter):
    dtypes = ("bool", "uint8", "uint16")

    def __init__(self) -> None:
        self.versions = {"mahotas": mahotas.__version__}

    def apply(self, operator: str, image: Array, element: Array) -> Array:
        return np.asarray(getattr(mahotas, _FUNCTIONS[operator])(image, element > 0))
