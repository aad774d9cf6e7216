"""Correct subjects, each written in another way."""

from typing import ClassVar

import numpy as np

from fuzzymorph import reference

from .plain import TEXTBOOK, Composed, Plain, WithOptions


class Float32(Composed):
    logics = tuple(TEXTBOOK)
    dtypes = ("float32",)


class Float64(Float32):
    dtypes = ("float64",)


class Promoting(Composed):
    """Lets numpy widen a float32 image to float64, and never narrows it again."""

    logics = ("nilpotent_minimum", "godel")
    dtypes = ("float32",)

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image.astype(np.float64), element, logic)


class ByDuality(Composed):
    """Erodes by dilating the complement, so 1 - t is rounded on the way to a jump."""

    logics = ("lukasiewicz", "nilpotent_minimum")
    dtypes = ("float32",)

    def connective(self, dilates, logic, a, t):
        conjunction = TEXTBOOK[logic][0]
        return conjunction(a, t) if dilates else 1 - conjunction(a, 1 - t)


class ByGenerator(Composed):
    """Adds in generator space, so even dyadic inputs are rounded."""

    generators: ClassVar = {
        "product": (lambda t: -np.log(t), lambda x: np.exp(-x)),
        "schweizer_sklar(p=5)": (lambda t: 1 - t**5, lambda x: np.maximum(0, 1 - x) ** (1 / 5)),
    }
    logics = tuple(generators)
    dtypes = ("float32",)

    def connective(self, dilates, logic, a, t):
        forward, inverse = self.generators[logic]
        if dilates:
            return inverse(forward(a) + forward(t))
        return np.where(a <= t, 1, inverse(forward(t) - forward(a)))


class WholeNumbers(WithOptions):
    logics = ("godel", "product", "lukasiewicz")
    dtypes = ("bool", "uint8", "int32")


class Sets:
    """Minkowski's operations on sets of coordinates."""

    flat_only = True
    dtypes = ("bool",)
    ndims = (1,)

    def offsets(self, element):
        return np.flatnonzero(element) - len(element) // 2

    def dilation(self, image, element, logic):
        reached = {x + o for x in np.flatnonzero(image) for o in self.offsets(element)}
        return [x in reached for x in range(len(image))]

    def erosion(self, image, element, logic):
        spoilt = {x - o for x in np.flatnonzero(~image) for o in self.offsets(element)}
        return [x not in spoilt for x in range(len(image))]


class Volumes(Plain):
    ndims = (3,)


class BareConnectives:
    logics = ("product", "nilpotent_minimum")

    def conjunction(self, a, t, logic):
        return a * t if logic == "product" else min(a, t) if a + t > 1 else 0.0

    def implication(self, a, s, logic):
        return 1.0 if a <= s else s / a if logic == "product" else max(1 - a, s)

    def negation(self, t):
        return 1 - t


class Reference:
    """The reference's own operators, which share no loop with the judge's expectations."""

    logics = ("product", "dual(implication=zadeh)")
    dtypes = ("uint8", "float32")
    options = ("origin", "border", "cval", "top")

    def __getattr__(self, name):
        if name not in ("dilation", "erosion", "opening", "closing"):
            raise AttributeError(name)
        return getattr(reference, name)


CORRECT = (
    *(Float32, Float64, Promoting, ByDuality, ByGenerator),
    *(WholeNumbers, Sets, Volumes, BareConnectives, Reference),
)
