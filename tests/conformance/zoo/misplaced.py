"""Subjects with one slip in where they put the element. `family` is the one that tests for it."""

import numpy as np

from .plain import Composed, Plain, WithOptions


class NoReflection(Plain):
    family = "reflection"

    def cells(self, element, origin, dilates):
        return super().cells(element, origin, False)


class ErosionReflects(Plain):
    family = "reflection"

    def cells(self, element, origin, dilates):
        return super().cells(element, origin, True)


class Transposes(Plain):
    family = "reflection"

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image, element.T, logic)


class EvenOriginOnTheLeft(Plain):
    family = "even"

    def origin(self, element):
        return [(side - 1) // 2 for side in element.shape]


class FlipsButKeepsTheAnchor(Plain):
    family = "even"

    def cells(self, element, origin, dilates):
        return super().cells(np.flip(element) if dilates else element, origin, False)


class IgnoresOrigin(WithOptions):
    family = "origin"

    def into(self, *arguments, origin=None, **options):
        return super().into(*arguments, **options)


class OriginAsXY(WithOptions):
    family = "origin"

    def cells(self, element, origin, dilates):
        is_square = len(set(element.shape)) == 1
        return super().cells(element, origin[::-1] if is_square else origin, dilates)


class PadsWithZeros(Plain):
    family = "border"
    default_border = "constant"


class Rolls(Plain):
    family = "border"
    default_border = "wrap"


class ClampsIndices(Plain):
    family = "border"
    default_border = "nearest"


class NumpysReflect(WithOptions):
    family = "border"

    def into(self, *arguments, border=None, **options):
        border = "mirror" if border == "reflect" else border
        return super().into(*arguments, border=border, **options)


class IgnoresCval(WithOptions):
    family = "border"

    def into(self, *arguments, cval=0, **options):
        return super().into(*arguments, **options)


class CopiesTheLastRow(Plain):
    family = "border"

    def sweep(self, dilates, image, element, logic):
        result = super().sweep(dilates, image, element, logic)
        if len(element) > 1:
            result[-1:] = image[-1:]
        return result


class ByteForInfinity(Plain):
    family = "infinity"
    dtypes = ("uint16",)

    def outside(self, dilates, top):
        return 0 if dilates else 255


class StartsFromTheCentre(Plain):
    family = "infinity"

    def sweep(self, dilates, image, element, logic):
        return self.combine(dilates, [image, super().sweep(dilates, image, element, logic)])


class ExchangesOpeningAndClosing(Composed):
    family = "composition"
    opening, closing = Composed.closing, Composed.opening


class ClosesByTheFlippedElement(Composed):
    family = "reflection"

    def closing(self, image, element, logic):
        return super().closing(image, np.flip(element), logic)


class OpensUnderTheDefaultLogic(Composed):
    family = "composition"

    def opening(self, image, element, logic):
        return self.dilation(self.erosion(image, element, "lukasiewicz"), element, logic)


class DiskAsBox(Plain):
    family = "shapes"

    def sweep(self, dilates, image, element, logic):
        is_dense = element.size > 50 and element.mean() > 0.6
        return super().sweep(dilates, image, np.ones_like(element) if is_dense else element, logic)


class SliceBySlice(Plain):
    family = "dimensions"

    def cells(self, element, origin, dilates):
        cells = super().cells(element, origin, dilates)
        return ((weight, offset) for weight, offset in cells if not any(offset[:-2]))


class MissesACorner(Plain):
    family = "dimensions"

    def cells(self, element, origin, dilates):
        return (cell for cell in super().cells(element, origin, dilates) if cell[1] != [1, -1, 1])


class OversizeUntouched(Plain):
    family = "oversize"

    def sweep(self, dilates, image, element, logic):
        if np.greater(element.shape, image.shape).all():
            return image.copy()
        return super().sweep(dilates, image, element, logic)


class Squeezes(Plain):
    family = "thin"

    def sweep(self, *arguments):
        return super().sweep(*arguments).squeeze()


class DropsTheVectorTail(Plain):
    family = "widths"

    def sweep(self, dilates, image, element, logic):
        result, width = super().sweep(dilates, image, element, logic), image.shape[-1]
        if width >= 128:
            result[..., width // 64 * 64 :] = 0
        return result


class TilesWithoutHalo(Plain):
    family = "widths"

    def sweep(self, dilates, image, element, logic):
        tiles = np.split(image, range(256, image.shape[-1], 256), axis=-1)
        return np.concatenate([Plain.sweep(self, dilates, t, element, logic) for t in tiles], -1)


class ThreadsWithoutHalo(Plain):
    family = "large"

    def sweep(self, dilates, image, element, logic):
        bands = np.array_split(image, 2 if image.size > 200_000 else 1)
        return np.concatenate([Plain.sweep(self, dilates, band, element, logic) for band in bands])


class SixteenBitColumns(Plain):
    family = "large"

    def sweep(self, dilates, image, element, logic):
        columns = np.arange(image.shape[-1]).astype(np.uint16)
        return super().sweep(dilates, image[..., columns], element, logic)
