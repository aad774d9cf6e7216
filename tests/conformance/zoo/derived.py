"""Derived operators and classical morphology in ordinary numpy, with faults to switch on."""

import numpy as np

from .plain import TEXTBOOK, Plain


class Derived(Plain):
    """Everything follows from `sweep`, so a subclass's conventions carry over."""

    ndims = (2,)

    def repeated(self, dilates, image, element, logic, count):
        for _ in range(count):
            image = self.sweep(dilates, image, element, logic)
        return image

    def minus(self, larger, smaller):
        if larger.dtype == bool:
            return larger & ~smaller
        return np.where(larger > smaller, larger - smaller, 0).astype(larger.dtype)

    def dilation(self, image, element, logic, iterations=1):
        return self.repeated(True, image, element, logic, iterations)

    def erosion(self, image, element, logic, iterations=1):
        return self.repeated(False, image, element, logic, iterations)

    def opening(self, image, element, logic, iterations=1):
        eroded = self.repeated(False, image, element, logic, iterations)
        return self.repeated(True, eroded, element, logic, iterations)

    def closing(self, image, element, logic, iterations=1):
        dilated = self.repeated(True, image, element, logic, iterations)
        return self.repeated(False, dilated, element, logic, iterations)

    def gradient(self, image, element, logic):
        return self.minus(*(self.sweep(each, image, element, logic) for each in (True, False)))

    def white_top_hat(self, image, element, logic):
        return self.minus(image, Derived.opening(self, image, element, logic))

    def black_top_hat(self, image, element, logic):
        return self.minus(Derived.closing(self, image, element, logic), image)

    def granulometry(self, image, element, logic, sizes):
        return [Derived.opening(self, image, element, logic, size).copy() for size in sizes]

    def is_open(self, image, element, logic):
        return np.array_equal(Derived.opening(self, image, element, logic), image)

    def most_steps(self, image):
        return image.size + 1

    def reconstruction(self, marker, mask, element, logic):
        result = np.minimum(marker, mask)
        for _ in range(self.most_steps(mask)):
            grown = np.minimum(np.maximum(result, self.sweep(True, result, element, logic)), mask)
            if np.array_equal(grown, result):
                break
            result = grown
        return result

    def hit_or_miss(self, image, hit, miss, logic):
        complement = ~image if image.dtype.kind in "bu" else 1 - image
        fits = self.sweep(False, image, hit, logic), self.sweep(False, complement, miss, logic)
        return np.minimum(*fits)


class DerivedInFloats(Derived):
    logics = tuple(TEXTBOOK)
    dtypes = ("float32", "float64")


class WrappingTopHats(Derived):
    def minus(self, larger, smaller):
        return larger - smaller


class ImpatientReconstruction(Derived):
    def most_steps(self, image):
        return sum(image.shape)


class IteratesTheOpening(Derived):
    def opening(self, image, element, logic, iterations=1):
        for _ in range(iterations):
            image = super().opening(image, element, logic)
        return image


class EmptyMissMatchesNothing(Derived):
    def hit_or_miss(self, image, hit, miss, logic):
        return super().hit_or_miss(image, hit, miss, logic) * miss.any()


class Additive:
    """Adds in Python's own numbers, and saturates after each stage."""

    def grey(self, image, heights, sign):
        result = np.full(image.shape, -sign * np.inf, object)
        middle = np.array(heights.shape) // 2
        for cell in np.argwhere(heights > -np.inf):
            step = sign * (middle - cell)
            if (abs(step) < image.shape).all():
                source, target = (
                    tuple(slice(o, None) if o >= 0 else slice(o) for o in each)
                    for each in (step, -step)
                )
                terms = self.add(image[source], sign * heights[tuple(cell)])
                result[target] = (np.maximum if sign > 0 else np.minimum)(result[target], terms)
        if image.dtype.kind == "f":
            with np.errstate(over="ignore"):
                return result.astype(image.dtype)
        return result.clip(np.iinfo(image.dtype).min, np.iinfo(image.dtype).max).astype(image.dtype)

    def add(self, pixels, height):
        with np.errstate(over="ignore"):
            if pixels.dtype.kind == "f":
                return pixels + pixels.dtype.type(height)
            return pixels.astype(object) + int(height)

    def additive_dilation(self, image, heights):
        return self.grey(image, heights, 1)

    def additive_erosion(self, image, heights):
        return self.grey(image, heights, -1)

    def additive_opening(self, image, heights):
        return self.grey(self.grey(image, heights, -1), heights, 1)

    def additive_closing(self, image, heights):
        return self.grey(self.grey(image, heights, 1), heights, -1)


class AddsInItsOwnType(Additive):
    def add(self, pixels, height):
        with np.errstate(over="ignore"):
            return (pixels + np.array(height).astype(pixels.dtype)).astype(object)


class AddsInDoubles(Additive):
    def add(self, pixels, height):
        with np.errstate(over="ignore"):
            return (pixels.astype(np.float64) + height).astype(object)


class MillionForInfinity(Additive):
    def grey(self, image, heights, sign):
        return super().grey(image, np.maximum(heights, -1e6), sign)


class OriginOnTheWrongAxis(Plain):
    """Lays the element along `axes`, and its origin along the first axes."""

    ndims = (2,)

    def erosion(self, image, element, logic, axes=None, origin=None):
        origin = list(origin or self.origin(element))
        if axes is not None and len(axes) < image.ndim:
            element = np.expand_dims(element, 1 - axes[0] % 2)
            origin = [*origin, 0] if origin == [0] else self.origin(element)
            origin[1] = element.shape[1] // 2
        return self.sweep(False, image, element, logic, origin)
