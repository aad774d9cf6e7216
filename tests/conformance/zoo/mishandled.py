"""Subjects with one slip in how they handle arrays. `family` is the one that tests for it."""

import itertools

import numpy as np

from .plain import Plain, WithOptions


class OverwritesTheImage(Plain):
    family = "formula"

    def erosion(self, image, element, logic):
        result = super().erosion(image, element, logic)
        if image.flags.writeable:
            image[...] = result
        return result


class FlipsTheElementInPlace(Plain):
    family = "reflection"

    def dilation(self, image, element, logic):
        result = super().dilation(image, element, logic)
        if element.flags.writeable:
            element[...] = np.flip(element).copy()
        return result


class AssumesCOrder(Plain):
    family = "layout"

    def sweep(self, dilates, image, element, logic):
        in_memory = image.ravel("A").reshape(image.shape)
        return super().sweep(dilates, in_memory, element, logic)


class IgnoresByteOrder(Plain):
    family = "layout"
    dtypes = ("uint16",)

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image.view(np.uint16), element, logic)


class NeedsAWritableImage(Plain):
    family = "layout"

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, np.clip(image, 0, 255, out=image), element, logic)


class WritesRowsAsItReads(WithOptions):
    family = "out"

    def into(self, dilates, image, element, logic, out=None, **options):
        if out is None:
            return super().into(dilates, image, element, logic, **options)
        for row in range(len(image)):
            out[row] = self.sweep(dilates, image, element, logic, **options)[row]
        return out


class KeepsStaleOutput(WithOptions):
    family = "out"

    def into(self, dilates, image, element, logic, out=None, **options):
        result = self.sweep(dilates, image, element, logic, **options)
        if out is None:
            return result
        return np.maximum(out, result, out=out) if dilates else np.copyto(out, result)


class CachesByShape(Plain):
    family = "border"

    def __init__(self):
        self.seen = {}

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image, self.seen.setdefault(element.shape, element), logic)


class LosesAnUpdateSometimes(Plain):
    family = "repeat"

    def __init__(self):
        self.calls = itertools.count()

    def sweep(self, dilates, image, element, logic):
        result = super().sweep(dilates, image, element, logic)
        if image.size > 200 and next(self.calls) % 3 == 2:
            result[1] = image[1]
        return result


class ReturnsTheValidPart(Plain):
    family = "border"

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image, element, logic)[len(element) // 2 :]


class Prints(Plain):
    family = "dimensions"

    def sweep(self, dilates, image, element, logic):
        if image.ndim == 3:
            print("3-D path")
        return super().sweep(dilates, image, element, logic)
