"""Subjects with one slip in their arithmetic. `family` is the one that tests for it."""

import numpy as np

from .plain import TEXTBOOK, Plain, WithOptions, yager


class Floats(Plain):
    dtypes = ("float64",)


class StrictGodel(Floats):
    family = "ties"

    def connective(self, dilates, logic, a, t):
        return np.minimum(a, t) if dilates else np.where(a < t, 1, t)


class LaxNilpotentMinimum(Plain):
    family = "ties"
    logics = ("nilpotent_minimum",)
    dtypes = ("float32",)

    def connective(self, dilates, logic, a, t):
        if dilates:
            return np.where(a + t >= 1, np.minimum(a, t), 0)
        return super().connective(dilates, logic, a, t)


class DisjunctiveUninorm(Floats):
    family = "ties"
    logics = ("uninorm_idempotent",)

    def connective(self, dilates, logic, a, t):
        if dilates:
            return np.where(t < 1 - a, np.minimum(a, t), np.maximum(a, t))
        return super().connective(dilates, logic, a, t)


class SwapsTheImplication(Floats):
    family = "formula"

    def connective(self, dilates, logic, a, t):
        return super().connective(dilates, logic, t, a)


class SwapsKleeneDienes(Floats):
    family = "formula"
    logics = ("kleene_dienes",)

    def connective(self, dilates, logic, a, t):
        return super().connective(dilates, logic, *((t, a) if dilates else (a, t)))


class ProductForLukasiewicz(Plain):
    family = "formula"
    logics = ("lukasiewicz",)

    def term(self, dilates, logic, *arguments):
        return super().term(dilates, "product", *arguments)


class ReichenbachForGoguen(Floats):
    family = "formula"
    logics = ("product",)

    def connective(self, dilates, logic, a, t):
        return a * t if dilates else 1 - a + a * t


class ForgetsToClip(Floats):
    family = "formula"
    logics = ("lukasiewicz",)

    def connective(self, dilates, logic, a, t):
        return np.maximum(0, a + t - 1) if dilates else 1 - a + t


class HamacherSignSlip(Floats):
    family = "formula"
    logics = ("hamacher(gamma=3)",)
    erosion = None

    def connective(self, dilates, logic, a, t):
        return a * t / (3 + (1 - 3) * (a + t + a * t) + 4)


class RoundsToNearest(Plain):
    family = "formula"
    logics = ("product",)
    rounding = staticmethod(np.rint)

    def term(self, dilates, logic, weight, image, top):
        with np.errstate(all="ignore"):
            return self.rounding(top * TEXTBOOK[logic][not dilates](weight, image / top))


class Truncates(RoundsToNearest):
    rounding = staticmethod(np.floor)


class ThresholdsTheWeights(Plain):
    family = "formula"

    def term(self, dilates, logic, weight, image, top):
        return super().term(dilates, logic, float(weight > 0), image, top)


class ZeroOverZero(Floats):
    family = "zeros"
    logics = ("product",)

    def connective(self, dilates, logic, a, t):
        return a * t if dilates else np.minimum(1, t / a)


class SkipsZeroCells(Floats):
    family = "zeros"
    logics = ("dual(implication=mamdani)",)

    def sweep(self, dilates, image, element, logic):
        if not element.any():
            raise NotImplementedError
        return super().sweep(dilates, image, element, logic)

    def cells(self, element, origin, dilates):
        return (cell for cell in super().cells(element, origin, dilates) if cell[0])


class MaskAsHeights(Plain):
    family = "zeros"
    flat_only = True

    def term(self, dilates, logic, weight, image, top):
        if not weight:
            return self.outside(dilates, top)
        return np.clip(image.astype(int) + (1 if dilates else -1), 0, top)


class AddsInBytes(Plain):
    family = "ends"
    logics = ("lukasiewicz",)

    def term(self, dilates, logic, weight, image, top):
        depth = np.uint8(int(top - weight * top + 1e-9))
        return image - depth if dilates else image + depth


class ComparesSignedBytes(Plain):
    family = "border"

    def combine(self, dilates, terms):
        signed = [term.astype(np.uint8).view(np.int8) for term in terms]
        return super().combine(dilates, signed).view(np.uint8)


class YagerUnderflows(Floats):
    family = "ends"
    logics = ("yager(p=200)",)
    erosion = None

    def connective(self, dilates, logic, a, t):
        return yager(a, t, 200)


class GuardsTheDivisor(Floats):
    family = "formula"
    logics = ("product",)

    def connective(self, dilates, logic, a, t):
        return a * t if dilates else np.where(a <= t, 1, t / (a + 1e-10))


class SinglePrecisionInside(Floats):
    family = "precision"

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image.astype(np.float32), element, logic).astype(np.float64)


class EightBitWeights(Plain):
    family = "precision"
    dtypes = ("uint16",)
    logics = ("product",)

    def term(self, dilates, logic, weight, image, top):
        return super().term(dilates, logic, round(weight * 255) / 255, image, top)


class IgnoresTop(WithOptions):
    family = "top"
    dtypes = ("uint16",)

    def into(self, *arguments, top=None, **options):
        return super().into(*arguments, **options)


class ParityForUnion(Plain):
    family = "composition"
    dtypes = ("bool",)

    def combine(self, dilates, terms):
        return sum(terms) % 2 if dilates else super().combine(dilates, terms)


class NanSpoilsTheRow(Floats):
    family = "nan"

    def sweep(self, dilates, image, element, logic):
        highest = image.max(axis=-1, keepdims=True, initial=0)
        result = super().sweep(dilates, image, element, logic)
        return np.minimum(result, highest * 0 + 1)
