"""What a law of operators may use, on the reference or on any other implementation."""

from fractions import Fraction
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import Connective, Grade
from fuzzymorph.laws.language.exact import Exact

Image = NDArray[Any]


class Implementation(Protocol):
    """Anything that computes "dilation", "erosion", "opening" and "closing" for one logic."""

    def __call__(self, operator: str, image: list[Any], element: list[Any], /) -> Any:
        """Nested lists in; nested lists or an array out. The element holds memberships."""


class Morphology(Exact):
    """The operators of a logic, on arrays of exact grades. Elements are grades too, as images are.

    Sides that differ by no more than `tolerance` count as equal.
    """

    def __init__(
        self,
        logic: "str | reference.Logic",
        top: int | None = None,
        implementation: Implementation | None = None,
        tolerance: Fraction | int = 0,
    ) -> None:
        super().__init__(logic, top)
        self.implementation = implementation
        self.tolerance = tolerance
        self._last: tuple[list[int], list[Any], reference.Element] | None = None

    def dilation(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("dilation", image, element, torus)

    def erosion(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("erosion", image, element, torus)

    def opening(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("opening", image, element, torus)

    def closing(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("closing", image, element, torus)

    def complement(self, image: Image) -> Image:
        negated: Image = np.frompyfunc(self.N, 1, 1)(image)
        return negated

    def inclusion(self, part: Image, whole: Image) -> Grade:
        """The degree to which one image lies within another of the same shape."""
        return self.erosion(whole, part)[origin(part)]

    def within(self, lower: Any, upper: Any) -> bool:
        """Whether lower <= upper at every pixel."""
        return bool(np.all(lower <= (upper + self.tolerance if self.tolerance else upper)))

    def same(self, first: Any, second: Any) -> bool:
        if self.tolerance:
            return self.within(first, second) and self.within(second, first)
        return bool(np.all(first == second))

    def apply(self, connective: Connective, *grades: Grade) -> Grade:
        if self.implementation is None or connective == "negation":
            return super().apply(connective, *grades)
        element, image = (np.array([grade], dtype=object) for grade in grades)
        return (self.dilation if connective == "conjunction" else self.erosion)(image, element)[0]

    def _operate(self, operator: str, image: Image, element: Image, torus: bool) -> Image:
        if self.implementation is None:
            border = "wrap" if torus else "ignore"
            compute = getattr(reference, operator)
            result = compute(
                image.tolist(), self._checked(element), self.logic, border=border, top=self.top
            )
            return np.array(result, dtype=object)
        # A torus is a periodic image seen far from its border, so no border option is needed.
        margins = [2 * (side // 2) if torus else 0 for side in element.shape]
        padded = np.pad(image, [(margin, margin) for margin in margins], mode="wrap")
        weights = (element if self.top is None else element * Fraction(1, self.top)).tolist()
        answer = np.asarray(self.implementation(operator, padded.tolist(), weights))
        middle = tuple(slice(m, m + side) for m, side in zip(margins, image.shape, strict=True))
        exact: Image = np.frompyfunc(self._exact, 1, 1)(answer[middle])
        return exact

    def _checked(self, element: Image) -> reference.Element:
        """A law uses one element many times in a row, and checking it is slow."""
        matrix = element.tolist()
        spelling = [element.ndim, *element.shape, *map(id, element.flat)]
        if self._last is None or self._last[0] != spelling:
            # The matrix is kept so that its entries, and with them their ids, stay alive.
            self._last = spelling, matrix, reference.Element(matrix, top=self.top)
        return self._last[2]

    def _exact(self, value: Any) -> Grade:
        if self.top is not None:
            return int(value)
        return Fraction(value) if isinstance(value, int | float) else value


def origin(element: Image) -> tuple[int, ...]:
    return tuple(side // 2 for side in element.shape)
