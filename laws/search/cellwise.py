"""The operators written out term by term, for images of a fixed shape over any kind of grade."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from operator import and_, eq, le, or_
from typing import Any

import numpy as np

from fuzzymorph.laws.language.algebra import Algebra, Condition, Grade, Redefined
from fuzzymorph.laws.language.images import ImageAlgebra, Shift
from fuzzymorph.laws.language.inputs import ELEMENTS
from fuzzymorph.laws.language.law import Kind, Law, Sides, Undecidable

Shape = tuple[int, ...]
Grades = Sequence[Grade]
# A connective may be undefined, and a user's law may branch on a grade or hand an image to numpy.
# The searches that use the reference deal with both.
CANNOT_RUN = (Undecidable, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


@dataclass(frozen=True, eq=False)
class Pixels:
    """An image or an element: its shape, and its grades in row-major order."""

    shape: Shape
    grades: Grades


def shapes_of(law: Law, image: Shape, element: Shape) -> dict[str, Shape]:
    """The shape of each variable of a law. A grade has no axes."""
    special = dict.fromkeys(ELEMENTS, element) | {
        Kind.GRADE: (),
        Kind.ODD_ELEMENT: tuple(side - 1 + side % 2 for side in element),
    }
    return {name: special.get(kind, image) for name, kind in law.inputs.items()}


class Cellwise(Redefined, ImageAlgebra):
    """Images whose pixels are the grades of another algebra, such as a solver's terms.

    It only proposes counterexamples. The reference, which has its own loops, must confirm them.
    """

    def __init__(self, base: Algebra) -> None:
        super().__init__(base)

    def image_from(self, function: Callable[..., Grades], *images: Any) -> Pixels:
        """A function of the images' lists of grades, as an image of the first one's shape."""
        return Pixels(images[0].shape, function(*(image.grades for image in images)))

    def value_from(self, function: Callable[..., Any], *images: Any) -> Any:
        """A grade or a condition that is a function of the images' lists of grades."""
        return function(*(image.grades for image in images))

    def satisfied(self, sides: Sides) -> Condition:
        """Whether the two sides of a clause stand in its relation."""
        if sides.relation == "<":
            return sides.left < sides.right
        return (self.within if sides.relation == "<=" else self.same)(sides.left, sides.right)

    def min(self, first: Grade, second: Grade) -> Grade:
        return self.base.min(first, second)

    def max(self, first: Grade, second: Grade) -> Grade:
        return self.base.max(first, second)

    def dilation(self, image: Pixels, element: Pixels, torus: bool = False) -> Pixels:
        return self._extremum(image, element, -1, self.C, torus)

    def erosion(self, image: Pixels, element: Pixels, torus: bool = False) -> Pixels:
        return self._extremum(image, element, 1, self.I, torus)

    def minkowski_sum(self, shape: Pixels, probe: Pixels) -> Pixels:
        return self._extremum(shape, probe, -1, self.min)

    def minkowski_difference(self, shape: Pixels, probe: Pixels) -> Pixels:
        def implies(a: Grade, t: Grade) -> Grade:
            return self.choose(a <= self.zero, self.one, t)

        return self._extremum(shape, probe, 1, implies)

    def within(self, lower: Any, upper: Any) -> Condition:
        return self._everywhere(le, lower, upper)

    def same(self, first: Any, second: Any) -> Condition:
        return self._everywhere(eq, first, second)

    def anywhere(self, condition: Callable[..., Condition], *images: Pixels) -> Condition:
        return self.value_from(lambda *grades: reduce(or_, map(condition, *grades)), *images)

    def pointwise(self, function: Callable[..., Grade], *images: Pixels) -> Pixels:
        return self.image_from(lambda *grades: list(map(function, *grades)), *images)

    def times(self, factor: Grade, grade: Any) -> Any:
        if isinstance(grade, Pixels):
            return self.pointwise(partial(self.base.times, factor), grade)
        return self.base.times(factor, grade)

    def reflection(self, element: Pixels) -> Pixels:
        return self.image_from(lambda grades: grades[::-1], element)

    def shifts(self, image: Pixels) -> Iterator[Shift]:
        for axis in range(len(image.shape)):
            forwards, backwards = (partial(self._rolled, step, axis) for step in (1, -1))
            yield Shift(f"by 1 along axis {axis}", forwards, backwards)

    def at_origin(self, element: Pixels) -> Grade:
        return self.value_from(lambda grades: grades[_origin(element.shape)], element)

    def with_origin(self, element: Pixels, weight: Grade) -> Pixels:
        at = _origin(element.shape)
        return self.image_from(lambda grades: [*grades[:at], weight, *grades[at + 1 :]], element)

    def _rolled(self, step: int, axis: int, image: Pixels) -> Pixels:
        sources = np.roll(np.arange(len(image.grades)).reshape(image.shape), step, axis).ravel()
        return self.image_from(lambda grades: [grades[source] for source in sources], image)

    def _everywhere(self, relation: Callable[..., Condition], left: Any, right: Any) -> Condition:
        """Either side may be a single grade."""
        if not isinstance(left, Pixels) and not isinstance(right, Pixels):
            return relation(left, right)
        if isinstance(left, Pixels) and isinstance(right, Pixels):
            return self.value_from(lambda *both: reduce(and_, map(relation, *both)), left, right)
        image = left if isinstance(left, Pixels) else right
        ends = (self.value_from(partial(reduce, end), image) for end in (self.min, self.max))
        pairs = ((end, right) if image is left else (left, end) for end in ends)
        return reduce(and_, (relation(*pair) for pair in pairs))

    def _extremum(
        self,
        image: Pixels,
        element: Pixels,
        direction: int,
        term: Callable[[Grade, Grade], Grade],
        torus: bool = False,
    ) -> Pixels:
        """The greatest term of each pixel if the direction is -1, and otherwise the least."""
        best = self.max if direction < 0 else self.min

        def compute(values: Grades, weights: Grades) -> Grades:
            return [
                reduce(best, (term(weights[cell], values[source]) for cell, source in pairs))
                for pairs in _terms(image.shape, element.shape, direction, torus)
            ]

        return self.image_from(compute, image, element)


def _origin(shape: Shape) -> int:
    return int(np.ravel_multi_index([side // 2 for side in shape], shape))


@cache
def _terms(
    image: Shape, element: Shape, direction: int, torus: bool
) -> list[list[tuple[int, int]]]:
    """For each pixel, the cells that reach the image, each with the pixel that it reads."""
    pixels = {place: number for number, place in enumerate(np.ndindex(image))}

    def source(pixel: Shape, cell: Shape) -> int | None:
        place = np.add(pixel, direction * (np.array(cell) - np.array(element) // 2))
        return pixels.get(tuple(place % image if torus else place))

    return [
        [
            (number, found)
            for number, cell in enumerate(np.ndindex(element))
            if (found := source(pixel, cell)) is not None
        ]
        for pixel in pixels
    ]
