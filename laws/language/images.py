"""What a law of operators may use. Arrays of exact grades and symbolic images both provide it."""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from fuzzymorph.laws.language.algebra import Algebra, Condition, Grade

# An image or an element: an array of grades, or a symbolic one that only the algebra can read.
FuzzySet = Any


class Shift(NamedTuple):
    """A translation of images, and its inverse."""

    name: str
    forwards: Callable[[FuzzySet], FuzzySet]
    backwards: Callable[[FuzzySet], FuzzySet]


class ImageAlgebra(Algebra):
    """The operators of one logic, and the operations on fuzzy sets that laws combine them with."""

    tolerance: Fraction | int = 0

    @abstractmethod
    def dilation(self, image: FuzzySet, element: FuzzySet, torus: bool = False) -> FuzzySet:
        """At x, the greatest C(element(x - y), image(y))."""

    @abstractmethod
    def erosion(self, image: FuzzySet, element: FuzzySet, torus: bool = False) -> FuzzySet:
        """At x, the least I(element(y - x), image(y))."""

    @abstractmethod
    def minkowski_sum(self, shape: FuzzySet, probe: FuzzySet) -> FuzzySet:
        """The binary dilation of a set, found without the logic."""

    @abstractmethod
    def minkowski_difference(self, shape: FuzzySet, probe: FuzzySet) -> FuzzySet:
        """The binary erosion of a set, found without the logic."""

    @abstractmethod
    def within(self, lower: FuzzySet, upper: FuzzySet) -> Condition:
        """Whether lower <= upper at every pixel."""

    @abstractmethod
    def same(self, first: FuzzySet, second: FuzzySet) -> Condition:
        """Whether two images are equal at every pixel."""

    @abstractmethod
    def anywhere(self, condition: Callable[..., Condition], *images: FuzzySet) -> Condition:
        """Whether the grades of these images meet the condition at some pixel."""

    @abstractmethod
    def pointwise(self, function: Callable[..., Grade], *images: FuzzySet) -> FuzzySet:
        """A function of grades, applied at each pixel."""

    @abstractmethod
    def reflection(self, element: FuzzySet) -> FuzzySet:
        """The element mirrored through its origin."""

    @abstractmethod
    def shifts(self, image: FuzzySet) -> Iterable[Shift]:
        """Translations from which every translation of this image on a torus can be composed."""

    @abstractmethod
    def at_origin(self, element: FuzzySet) -> Grade:
        """The grade at an element's origin."""

    @abstractmethod
    def with_origin(self, element: FuzzySet, weight: Grade) -> FuzzySet:
        """The element with another weight at its origin."""

    def opening(self, image: FuzzySet, element: FuzzySet, torus: bool = False) -> FuzzySet:
        """The dilation of the erosion."""
        return self.dilation(self.erosion(image, element, torus), element, torus)

    def closing(self, image: FuzzySet, element: FuzzySet, torus: bool = False) -> FuzzySet:
        """The erosion of the dilation."""
        return self.erosion(self.dilation(image, element, torus), element, torus)

    def inclusion(self, part: FuzzySet, whole: FuzzySet) -> Grade:
        """The degree to which one image lies within another of the same shape."""
        return self.at_origin(self.erosion(whole, part))

    def union(self, first: FuzzySet, second: FuzzySet) -> FuzzySet:
        """The greater grade at each pixel."""
        return self.pointwise(self.max, first, second)

    def intersection(self, first: FuzzySet, second: FuzzySet) -> FuzzySet:
        """The lesser grade at each pixel."""
        return self.pointwise(self.min, first, second)

    def complement(self, image: FuzzySet) -> FuzzySet:
        """The logic's negation at each pixel."""
        return self.pointwise(self.N, image)

    def cut(self, image: FuzzySet, level: Grade) -> FuzzySet:
        """The set of the pixels whose grade is at least `level`."""
        return self.pointwise(lambda t: self.choose(level <= t, self.one, self.zero), image)

    def support(self, image: FuzzySet) -> FuzzySet:
        """The set of the pixels whose grade is not 0."""
        return self.pointwise(lambda t: self.choose(t <= self.zero, self.zero, self.one), image)
