"""Images on the integers, the papers' unbounded domain, where a law can also speak of pixels."""

from abc import abstractmethod
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.images import FuzzySet, ImageAlgebra
from fuzzymorph.laws.language.morphology import Image, Morphology

Pixel = Any  # an integer, or a solver's term for one
AtPixel = Callable[[Pixel], Grade]
AtTwoPixels = Callable[[Pixel, Pixel], Grade]


class Signals(ImageAlgebra):
    """Images and elements are functions of the integers. With no border, `torus` has no effect."""

    @property
    @abstractmethod
    def other(self) -> "Signals":
        """A second logic, for a law that compares two."""

    @abstractmethod
    def negated(self) -> "Signals":
        """The logic whose conjunction is N(I(a, N(t))) and whose implication is N(C(a, N(s)))."""

    @abstractmethod
    def generator(self, t: Grade) -> Grade:
        """The additive generator of a uninorm, for 0 < t < 1."""

    @abstractmethod
    def at(self, image: FuzzySet, x: Pixel) -> Grade:
        """The grade at a pixel."""

    @abstractmethod
    def signal(self, value: AtPixel, *sources: FuzzySet) -> FuzzySet:
        """The image x -> value(x), which has the period of the `sources` that it is made from."""

    @abstractmethod
    def bound(self, term: AtTwoPixels, over: FuzzySet, upper: bool) -> FuzzySet:
        """The image x -> sup (or inf) over y of term(x, y), where the term reads `over` at y."""

    def dilation(self, image: FuzzySet, element: FuzzySet, torus: bool = False) -> FuzzySet:
        at = self.at
        return self.bound(lambda x, y: self.C(at(element, x - y), at(image, y)), image, True)

    def erosion(self, image: FuzzySet, element: FuzzySet, torus: bool = False) -> FuzzySet:
        at = self.at
        return self.bound(lambda x, y: self.I(at(element, y - x), at(image, y)), image, False)

    def minkowski_sum(self, shape: FuzzySet, probe: FuzzySet) -> FuzzySet:
        at, choose = self.at, self.choose
        return self.bound(lambda x, y: choose(at(probe, x - y) == 1, at(shape, y), 0), shape, True)

    def minkowski_difference(self, shape: FuzzySet, probe: FuzzySet) -> FuzzySet:
        at, choose = self.at, self.choose
        return self.bound(lambda x, y: choose(at(probe, y - x) == 1, at(shape, y), 1), shape, False)

    def reflection(self, element: FuzzySet) -> FuzzySet:
        return self.signal(lambda x: self.at(element, -x), element)

    def at_origin(self, element: FuzzySet) -> Grade:
        return self.at(element, 0)

    def with_origin(self, element: FuzzySet, weight: Grade) -> FuzzySet:
        return self.signal(lambda x: self.choose(x == 0, weight, self.at(element, x)), element)


class Periodic(Signals, Morphology):
    """Periodic signals, computed by the reference. An array is one period, from pixel 0.

    The images and elements of one law all have the same period.
    """

    def __init__(self, logic: "str | reference.Logic", other: str | None = None) -> None:
        super().__init__(logic)
        self._other = other

    @cached_property
    def other(self) -> "Periodic":
        return Periodic(self._other or self.logic)

    def negated(self) -> "Periodic":
        return Periodic(f"negated({self.logic})")

    def generator(self, t: Grade) -> Grade:
        """It reads 0 at the ends, where it is infinite, so that a guarded clause can be built."""
        generator = self.logic.generator
        return generator.forward(t) if generator and 0 < t < 1 else self.zero

    def choose(self, condition: bool, then: Grade, otherwise: Grade) -> Grade:
        chosen = then if condition else otherwise
        return Fraction(chosen) if isinstance(chosen, int) else chosen

    def at(self, image: Image, x: int) -> Grade:
        return image[x % len(image)]

    def signal(self, value: AtPixel, *sources: Image) -> Image:
        return np.array([value(x) for x in range(len(sources[0]) if sources else 1)], dtype=object)

    def bound(self, term: AtTwoPixels, over: Image, upper: bool) -> Image:
        extreme = max if upper else min
        return self.signal(lambda x: extreme(term(x, y) for y in range(len(over))), over)

    def dilation(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("dilation", image, element, torus)

    def erosion(self, image: Image, element: Image, torus: bool = False) -> Image:
        return self._operate("erosion", image, element, torus)

    def _operate(self, operator: str, image: Image, element: Image, torus: bool) -> Image:
        compute = getattr(reference, operator)
        result = compute(image.tolist(), element.tolist(), self.logic, origin=0, border="wrap")
        return np.array(result, dtype=object)
