"""The base classes of the adapters for classical morphology libraries.

Each presents a group of operators, and passes them all to the library through one method.
"""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import is_unbounded, refuse_cellless
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import DTYPES, is_flat


class Adapter(ABC):
    """Presents a library's four operators as a subject's.

    On a flat element Gödel's logic is classical morphology, so that is the logic declared. A
    library that adds heights also declares Łukasiewicz's. Only the keywords that `options` lists
    are ever passed.
    """

    logics: tuple[str, ...] = ("godel",)
    flat_only: tuple[str, ...] = ("godel",)
    dtypes: tuple[str, ...] = DTYPES
    options: tuple[str, ...] | dict[str, tuple[str, ...]] = ()

    @abstractmethod
    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        """Call the library. Raise NotImplementedError for what it does not offer."""

    def dilation(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._memberships("dilation", image, element, **options)

    def erosion(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._memberships("erosion", image, element, **options)

    def opening(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._composite("opening", image, element, **options)

    def closing(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._composite("closing", image, element, **options)

    def _composite(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        _refuse_heights(operator, element)
        return self._memberships(operator, image, element, **options)

    def _memberships(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        refuse_cellless(element)
        result = self.apply(operator, image, element, **options)
        # The library's floats run over the whole real line, and memberships end at 0 and 1.
        return np.clip(result, 0, 1) if result.dtype.kind == "f" else result

    def _difference(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        _refuse_heights(operator, element)
        refuse_cellless(element)
        result = self.apply(operator, image, element, **options)
        if image.dtype.kind != "f":
            return result
        if is_unbounded(result):
            raise NotImplementedError("a difference from an empty window, which is unbounded")
        return np.clip(result, 0, 1)


class TopHats(Adapter):
    """For a library that has both top-hats."""

    def white_top_hat(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._difference("white_top_hat", image, element, **options)

    def black_top_hat(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._difference("black_top_hat", image, element, **options)


class Differences(TopHats):
    """For a library that has the gradient too."""

    def gradient(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        return self._difference("gradient", image, element, **options)


class Composed(Adapter):
    """Composes its own dilation and erosion, since the two stages need different options."""

    def opening(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        eroded = self.erosion(image, element, logic, **options)
        return self.dilation(eroded, element, logic, **options)

    def closing(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        dilated = self.dilation(image, element, logic, **options)
        return self.erosion(dilated, element, logic, **options)


class Additive(ABC):
    """For a library that adds heights to images of any sign."""

    additive_dtypes: tuple[str, ...]

    @abstractmethod
    def add(self, operator: str, image: Array, heights: Array, **options: Any) -> Array:
        """Call the library's dilation, erosion, opening or closing. A height of -inf is no cell."""

    def additive_dilation(self, image: Array, heights: Array, **options: Any) -> Array:
        return self._added("dilation", image, heights, **options)

    def additive_erosion(self, image: Array, heights: Array, **options: Any) -> Array:
        return self._added("erosion", image, heights, **options)

    def additive_opening(self, image: Array, heights: Array, **options: Any) -> Array:
        return self._added("opening", image, heights, **options)

    def additive_closing(self, image: Array, heights: Array, **options: Any) -> Array:
        return self._added("closing", image, heights, **options)

    def _added(self, operator: str, image: Array, heights: Array, **options: Any) -> Array:
        refuse_cellless(heights > -np.inf)
        return self.add(operator, image, heights, **options)


class Reconstructions(ABC):
    """For a library that reconstructs by dilation and by erosion."""

    @abstractmethod
    def reconstruct(
        self, method: str, marker: Array, mask: Array, element: Array, **options: Any
    ) -> Array:
        """Call the library with a flat element. The method is "dilation" or "erosion"."""

    def reconstruction(
        self, marker: Array, mask: Array, element: Array, logic: str, **options: Any
    ) -> Array:
        _refuse_heights("reconstruction", element)
        return self.reconstruct("dilation", marker, mask, element, **options)

    def reconstruction_by_erosion(
        self, marker: Array, mask: Array, element: Array, logic: str, **options: Any
    ) -> Array:
        _refuse_heights("reconstruction", element)
        return self.reconstruct("erosion", marker, mask, element, **options)


def _refuse_heights(operator: str, element: Array) -> None:
    if not is_flat(element):
        raise NotImplementedError(
            f"a classical {operator} by heights is not clipped between its two stages"
        )
