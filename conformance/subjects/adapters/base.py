"""The base classes and helpers of the adapters for classical morphology libraries."""

import math
from abc import ABC, abstractmethod

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import DTYPES, is_flat
from fuzzymorph.reference.reals.rounding import simplest_fraction


class Adapter(ABC):
    """Presents a library's four operators as a subject's.

    On a flat element Gödel's logic is classical morphology, so that is the logic declared. A
    library that adds heights also declares Łukasiewicz's.
    """

    logics: tuple[str, ...] = ("godel",)
    flat_only: tuple[str, ...] = ("godel",)
    dtypes: tuple[str, ...] = DTYPES

    @abstractmethod
    def apply(self, operator: str, image: Array, element: Array) -> Array:
        """Call the library. Raise NotImplementedError for what it does not offer."""

    def dilation(self, image: Array, element: Array, logic: str) -> Array:
        return self._memberships("dilation", image, element)

    def erosion(self, image: Array, element: Array, logic: str) -> Array:
        return self._memberships("erosion", image, element)

    def opening(self, image: Array, element: Array, logic: str) -> Array:
        return self._composite("opening", image, element)

    def closing(self, image: Array, element: Array, logic: str) -> Array:
        return self._composite("closing", image, element)

    def _composite(self, operator: str, image: Array, element: Array) -> Array:
        if not is_flat(element):
            raise NotImplementedError(
                f"a classical {operator} by heights is not clipped between its two stages"
            )
        return self._memberships(operator, image, element)

    def _memberships(self, operator: str, image: Array, element: Array) -> Array:
        if not element.any():
            raise NotImplementedError("an element with no cells")
        result = self.apply(operator, image, element)
        # The library's floats run over the whole real line, and memberships end at 0 and 1.
        return np.clip(result, 0, 1) if result.dtype.kind == "f" else result


class Composed(Adapter):
    """Composes the opening and closing itself, since the two stages need different options."""

    def opening(self, image: Array, element: Array, logic: str) -> Array:
        return self.dilation(self.erosion(image, element, logic), element, logic)

    def closing(self, image: Array, element: Array, logic: str) -> Array:
        return self.erosion(self.dilation(image, element, logic), element, logic)


def top_of(image: Array) -> int:
    """The value of full membership."""
    return int(np.iinfo(image.dtype).max) if image.dtype.kind == "u" else 1


def heights(element: Array, image: Array) -> Array:
    """The heights that make additive morphology Łukasiewicz's: a weight a is top * (a - 1)."""
    if image.dtype.kind == "f":
        return element.astype(image.dtype).astype(np.float64) - 1
    top = top_of(image)
    levels = [math.ceil(top * (simplest_fraction(a) - 1)) for a in element.ravel().tolist()]
    return np.array(levels, np.float64).reshape(element.shape)


def refuse_empty(image: Array) -> None:
    """For libraries whose image type cannot be empty."""
    if image.size == 0:
        raise NotImplementedError("an image with no pixels")


def native(image: Array) -> Array:
    """A contiguous, writable copy in this machine's byte order."""
    return image.astype(image.dtype.name, order="C")


def padded_to_odd(element: Array) -> Array:
    """The same element with index n // 2 in the middle, where no library can mistake it."""
    return np.pad(element, [(0, 1 - length % 2) for length in element.shape])
