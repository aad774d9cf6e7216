"""The operators on arrays of exact grades, by the reference or by any other implementation."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
from numpy.typing import NDArray

from fuzzymorph import reference
from fuzzymorph.laws.language import minkowski
from fuzzymorph.laws.language.algebra import Connective, Grade
from fuzzymorph.laws.language.exact import Exact
from fuzzymorph.laws.language.images import ImageAlgebra, Shift
from fuzzymorph.reference.annotations import Pixel

Image = NDArray[np.object_]


class Implementation(Protocol):
    """Anything that computes "dilation", "erosion", "opening" and "closing" for one logic."""

    def __call__(self, operator: str, image: list[Any], element: list[Any], /) -> Any:
        """Nested lists in; nested lists or an array out. The element holds memberships."""


class Morphology(Exact, ImageAlgebra):
    """The connectives and operators of a logic, on exact grades: the `m` that a law receives.

    Images and elements are numpy arrays of dtype object. On a chain, both hold levels.

    Parameters
    ----------
    logic : str or Logic
        The logic, such as ``"hamacher(gamma=2)"``.
    top : int, optional
        Work on the chain 0..top. By default grades are exact numbers in [0, 1].
    implementation : callable, optional
        ``implementation(operator, image, element)`` computes "dilation", "erosion", "opening" and
        "closing" on nested lists, in place of the reference.
    tolerance : Fraction or int, default 0
        Sides that differ by no more than this count as equal.

    Examples
    --------
    >>> import numpy as np
    >>> from fuzzymorph.laws import Morphology
    >>> m = Morphology("lukasiewicz", top=4)
    >>> m.C(3, 2)
    1
    >>> m.dilation(np.array([0, 4, 0], dtype=object), np.array([2, 4, 1], dtype=object)).tolist()
    [2, 4, 1]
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

    if TYPE_CHECKING:
        # The inherited methods also serve tables and terms. Here their results are exact.
        def C(self, a: Grade, t: Grade) -> Pixel: ...
        def I(self, a: Grade, s: Grade) -> Pixel: ...  # noqa: E743
        def N(self, t: Grade) -> Pixel: ...
        def neutral(self) -> Pixel: ...
        def inclusion(self, part: Image, whole: Image) -> Pixel: ...
        def cut(self, image: Image, level: Grade) -> Image: ...
        def support(self, image: Image) -> Image: ...

    def dilation(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("dilation", image, element, torus)

    def erosion(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("erosion", image, element, torus)

    def opening(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("opening", image, element, torus)

    def closing(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("closing", image, element, torus)

    def minkowski_sum(self, shape: Image, probe: Image) -> Image:
        sets = minkowski.points(shape), minkowski.offsets(probe), minkowski.frame_of(shape)
        return minkowski.drawn(minkowski.addition(*sets), shape, self.one)

    def minkowski_difference(self, shape: Image, probe: Image) -> Image:
        sets = minkowski.points(shape), minkowski.offsets(probe), minkowski.frame_of(shape)
        return minkowski.drawn(minkowski.subtraction(*sets), shape, self.one)

    def pointwise(self, function: Callable[..., Grade], *images: Image) -> Image:
        result: Image = np.frompyfunc(function, len(images), 1)(*images)
        return result

    def union(self, first: Image, second: Image) -> Image:
        return np.maximum(first, second)

    def intersection(self, first: Image, second: Image) -> Image:
        return np.minimum(first, second)

    def complement(self, image: Image) -> Image:
        return self.pointwise(self.N, image)

    def reflection(self, element: Image) -> Image:
        """The element mirrored through its centre, which is its origin if its sides are odd."""
        return np.flip(element)

    def shifts(self, image: Image) -> Iterator[Shift]:
        for axis in range(image.ndim):
            forwards, backwards = (partial(np.roll, shift=step, axis=axis) for step in (1, -1))
            yield Shift(f"by 1 along axis {axis}", forwards, backwards)

    def at_origin(self, element: Image) -> Pixel:
        weight: Pixel = element[minkowski.origin(element)]
        return weight

    def with_origin(self, element: Image, weight: Grade) -> Image:
        changed = element.copy()
        changed[minkowski.origin(element)] = weight
        return changed

    def anywhere(self, condition: Callable[..., bool], *images: Image) -> bool:
        return any(map(condition, *(image.flat for image in images)))

    def within(self, lower: Image | Grade, upper: Image | Grade) -> bool:
        """Whether lower <= upper at every pixel."""
        return bool(np.all(lower <= (upper + self.tolerance if self.tolerance else upper)))

    def same(self, first: Image | Grade, second: Image | Grade) -> bool:
        if self.tolerance:
            return self.within(first, second) and self.within(second, first)
        return bool(np.all(first == second))

    def apply(self, connective: Connective, *grades: Pixel) -> Pixel:
        if self.implementation is None or connective == "negation":
            value: Pixel = super().apply(connective, *grades)
            return value
        element, image = (np.array([grade], dtype=object) for grade in grades)
        operator = self.dilation if connective == "conjunction" else self.erosion
        return self.at_origin(operator(image, element))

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
        identity = [element.ndim, *element.shape, *map(id, element.flat)]
        if self._last is None or self._last[0] != identity:
            # The matrix is kept so that its entries, and with them their ids, stay alive.
            self._last = identity, matrix, reference.Element(matrix, top=self.top)
        return self._last[2]

    def _exact(self, value: Any) -> Grade:
        if self.top is not None:
            return int(value)
        return Fraction(value) if isinstance(value, int | float) else value
