"""Subjects that behave as real libraries do: with a convention, a quirk, or several at once."""

import numpy as np

from . import misplaced
from .plain import Composed, Plain, yager, yager_residuum


class Floats(Plain):
    dtypes = ("float64",)


class InfiniteWhenEmpty(Composed):
    dtypes, ndims, flat_only = ("float32",), (2,), True
    infinity = np.inf

    def term(self, dilates, logic, weight, image, top):
        return image if weight else np.full(image.shape, self.outside(dilates, top))

    def outside(self, dilates, top):
        return -self.infinity if dilates else self.infinity


class TenThousandForInfinity(InfiniteWhenEmpty, misplaced.NoReflection):
    infinity = 1e4


class UnclippedStages(Floats):
    logics, ndims = ("lukasiewicz",), (2,)
    ends = (0, 1)

    def connective(self, dilates, logic, a, t):
        return t + a - 1 if dilates else t - a + 1

    def outside(self, dilates, top):
        return -np.inf if dilates else np.inf

    def stages(self, image, element, *order):
        for dilates in order:
            image = self.sweep(dilates, image, element, "lukasiewicz")
        return image.clip(*self.ends)

    def dilation(self, image, element, logic):
        return self.stages(image, element, True)

    def erosion(self, image, element, logic):
        return self.stages(image, element, False)

    def opening(self, image, element, logic):
        return self.stages(image, element, False, True)

    def closing(self, image, element, logic):
        return self.stages(image, element, True, False)


class NeverClips(UnclippedStages):
    ends = (-np.inf, np.inf)


def away_from_zero(x):
    return x + 1e-4 * (1 - x)


class StabilisedProduct:
    logics, dtypes = ("product",), ("float64",)

    def conjunction(self, a, t):
        return away_from_zero(a) * away_from_zero(t)

    def implication(self, a, s):
        return min(1.0, s / away_from_zero(a))

    def negation(self, t):
        return 1 - t


class ShiftedGodel:
    """Its ties go the wrong way, though it has <=."""

    logics, dtypes = ("godel",), ("float64",)

    def implication(self, a, s):
        return 1.0 if a + 1e-9 <= s else s


class HalfPrecision(Floats):
    logics = ("product",)
    erosion = None

    def sweep(self, *arguments):
        return super().sweep(*arguments).astype(np.float16).astype(np.float64)


class BytesInside(Plain):
    dtypes, flat_only = ("uint16",), True

    def sweep(self, *arguments):
        return (np.round(super().sweep(*arguments) / 257) * 257).astype(np.uint16)


class ThreeCauses:
    logics, dtypes, ndims, flat_only = ("godel",), ("uint8",), (2,), True

    def extreme(self, choose, start, image, element):
        if len(set(element.shape)) > 1 or element.size > 81 or image.size > 2000:
            raise NotImplementedError
        result = np.full_like(image, start)
        offsets = np.argwhere(element)[:, ::-1] - len(element) // 2
        for pixel in np.ndindex(image.shape):
            places = offsets + pixel
            places = places[((places < image.shape) & (-places <= image.shape)).all(axis=1)]
            result[pixel] = choose(image[tuple(places.T)], initial=start)
        return result

    def dilation(self, image, element, logic):
        return self.extreme(np.max, 0, image, element)

    def erosion(self, image, element, logic):
        return self.extreme(np.min, 255, image, element)


class UnreflectedFromTheCentre(misplaced.StartsFromTheCentre, misplaced.NoReflection):
    pass


class TransposedWithAStaleRow(misplaced.CopiesTheLastRow, misplaced.Transposes):
    ndims = (2,)


class WrapsAndLosesWhite(misplaced.NoReflection):
    default_border = "wrap"

    def sweep(self, *arguments):
        result = super().sweep(*arguments)
        return np.where(result == 255, 200, result) if arguments[2].size > 1 else result


class Exchanged:
    logics = ("product",)

    def conjunction(self, a, t):
        return a + t - a * t

    def disjunction(self, a, t):
        return a * t


class DilatesByTheConorm(Floats):
    def connective(self, dilates, logic, a, t):
        return np.maximum(a, t) if dilates else super().connective(dilates, logic, a, t)


class OtherYager:
    logics, dtypes = ("yager(p=2)", "yager(p=3)"), ("float64",)

    def used(self, p):
        return 1 / p

    def conjunction(self, a, t, logic):
        return yager(a, t, self.used(int(logic[-2])))

    def implication(self, a, s, logic):
        return yager_residuum(a, s, self.used(int(logic[-2])))


class FittedYager(OtherYager):
    def used(self, p):
        return 1.37 * p


class OtherYagerConorm:
    logics, dtypes = ("yager(p=3)",), ("float64",)

    def disjunction(self, a, t):
        return min(1, (a ** (1 / 3) + t ** (1 / 3)) ** 3)


class PadsHeightsWithTenThousand:
    dtypes, ndims = ("float64",), (1,)

    def additive_dilation(self, image, heights):
        n = len(heights)
        padded = np.pad(image, (n - 1 - n // 2, n // 2), constant_values=-1e4)
        terms = [padded[n - 1 - i :][: len(image)] + h for i, h in enumerate(heights)]
        return np.max(terms, axis=0)
