"""Subjects whose laws are easily misjudged: ticked though broken, or blamed though kept."""

import numpy as np

from .plain import Plain


class UnclampedNorm:
    """The clamp of this Schweizer-Sklar norm comes after the square, so C(0, 0) is 1."""

    logics = ("schweizer_sklar(p=1/2)",)
    dtypes = ("float64",)

    def conjunction(self, a, t):
        return max((np.sqrt(a) + np.sqrt(t) - 1) ** 2, 0)

    def implication(self, a, s):
        return (1 + np.sqrt(s) - np.sqrt(a)) ** 2 if s < a else 1


class Flat(Plain):
    ndims = (2,)
    flat_only = True


class OddSquares(Flat):
    def sweep(self, dilates, image, element, logic):
        if len(set(element.shape)) > 1 or element.size % 2 == 0 or not element.all():
            raise NotImplementedError("odd squares only")
        return super().sweep(dilates, image, element, logic)


class LosesWhite(OddSquares):
    def dilation(self, image, element, logic):
        result = super().dilation(image, element, logic)
        return np.where((result == 255) & (element.size > 1), 0, result)


class EarlierOrigin(Flat):
    def origin(self, element):
        return [(side - 1) // 2 for side in element.shape]


class EarlierOriginLosesWhite(EarlierOrigin):
    def dilation(self, image, element, logic):
        result = super().dilation(image, element, logic)
        return np.where((result == 255) & (element.size % 2 == 0), 0, result)


class NudgedProduct:
    """Moves its arguments away from 0, to keep gradients finite."""

    logics = ("product",)
    dtypes = ("float64",)

    def nudged(self, x):
        return x + 1e-4 * (1 - x)

    def conjunction(self, a, t):
        return self.nudged(a) * self.nudged(t)

    def implication(self, a, s):
        return min(1, s / self.nudged(a))


class BareGodel:
    logics = ("godel",)
    dtypes = ("float64",)

    def conjunction(self, a, t):
        return min(a, t)

    def implication(self, a, s):
        return 1 if a <= s else s


class WrongAtOnePoint(BareGodel):
    """No frozen case has this point."""

    def conjunction(self, a, t):
        return 0 if (a, t) == (13 / 32, 27 / 64) else min(a, t)


class WrongInThreeDimensions(Plain):
    dtypes = ("uint8", "float32")

    def dilation(self, image, element, logic):
        result = super().dilation(image, element, logic)
        return result / 2 if image.ndim == 3 and image.dtype == np.float32 else result


class WrongUnderLargeElements(Plain):
    """No random sample of a law has an element of this size."""

    logics = ("godel", "product", "lukasiewicz")
    ndims = (2,)

    def erosion(self, image, element, logic):
        result = super().erosion(image, element, logic)
        return np.full_like(result, 255) if element.size > 25 else result
