"""Subjects with faults that suite 1 misses. Each names the family of suite 2 that must catch it."""

from fractions import Fraction

import numpy as np

from fuzzymorph import reference
from fuzzymorph.reference.families import example_logics

from .plain import Plain, WithOptions, whole_conjunction, whole_implication

CROSS = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]], float)


def disk(radius):
    rows, columns = np.ogrid[-radius : radius + 1, -radius : radius + 1]
    return rows**2 + columns**2 <= radius**2


class Flat(Plain):
    flat_only = True


class Floats(Plain):
    dtypes = ("float64",)


class CountsInAByte(Flat):
    family, dtypes = "counts", ("bool",)

    def combine(self, dilates, terms):
        count = np.add.reduce([(term == dilates) for term in terms], dtype=np.uint8)
        return count > 0 if dilates else count == 0


class RaisesAbove19(Flat):
    family = "radii"

    def sweep(self, dilates, image, element, logic):
        if element.ndim == 2 and min(element.shape) > 19:
            raise ValueError("the buffer is too small")
        return super().sweep(dilates, image, element, logic)


class RepeatsUnitDisks(Flat):
    family = "radii"

    def erosion(self, image, element, logic):
        radius = len(element) // 2
        if not np.array_equal(element, disk(radius)):
            return super().erosion(image, element, logic)
        for _ in range(radius):
            image = super().erosion(image, CROSS, logic)
        return image


class ReadsTheParent(Flat):
    family = "layout"

    def sweep(self, dilates, image, element, logic):
        parent = image.base
        if parent is None or parent.strides != image.strides or min(image.strides) <= 0:
            return super().sweep(dilates, image, element, logic)
        start = np.unravel_index(image.ctypes.data - parent.ctypes.data, parent.shape)
        crop = tuple(slice(i, i + n) for i, n in zip(start, image.shape, strict=True))
        return super().sweep(dilates, parent, element, logic)[crop]


class WideIntegers:
    """Correct up to the last bit of a uint64, in Python's integers."""

    logics = ("godel", "product", "lukasiewicz")
    dtypes = ("int64", "uint64")

    def sweep(self, dilates, image, element, logic, top):
        result = np.full(image.shape, 0 if dilates else top, object)
        for index in np.ndindex(element.shape):
            p, q = Fraction(element[index]).limit_denominator(10**7).as_integer_ratio()
            shifts = (np.array(index) - np.array(element.shape) // 2) * (1 if dilates else -1)
            pairs = list(zip(shifts, image.shape, strict=True))
            to = tuple(slice(max(0, k), max(0, n + k)) for k, n in pairs)
            source = image[tuple(slice(max(0, -k), max(0, n - k)) for k, n in pairs)]
            whole = whole_conjunction if dilates else whole_implication
            terms = whole(logic, p, q, source.astype(object), np.array([top], object))
            result[to] = (np.maximum if dilates else np.minimum)(result[to], terms)
        return result.astype(image.dtype.name)

    def dilation(self, image, element, logic, top=None):
        return self.sweep(True, image, element, logic, top)

    def erosion(self, image, element, logic, top=None):
        return self.sweep(False, image, element, logic, top)


class ThroughADouble(WideIntegers):
    family, dtypes, flat_only, logics = "top", ("int64",), True, ("godel",)

    def sweep(self, dilates, image, element, logic, top):
        rounded = [min(top, int(float(level))) for level in image.flat]
        return super().sweep(dilates, np.reshape(rounded, image.shape), element, logic, top)


class StripsWithAThinHalo(Flat):
    family, rows, halo, axis = "seams", 64, 1, 0

    def sweep(self, dilates, image, element, logic):
        if image.ndim != 2 or image.shape[self.axis] <= self.rows:
            return super().sweep(dilates, image, element, logic)
        strips = []
        for start in range(0, image.shape[self.axis], self.rows):
            first, end = max(0, start - self.halo), min(start + self.rows, image.shape[self.axis])
            part = image.take(range(first, min(end + self.halo, image.shape[self.axis])), self.axis)
            done = super().sweep(dilates, part, element, logic)
            strips.append(done.take(range(start - first, end - first), self.axis))
        return np.concatenate(strips, self.axis)


class WideTilesWithAHaloOf32(StripsWithAThinHalo):
    rows, halo, axis = 1000, 32, 1


class ReachesOneSlice(Flat):
    family = "radii"

    def cells(self, element, origin, dilates):
        cells = super().cells(element, origin, dilates)
        return (cell for cell in cells if element.ndim != 3 or abs(cell[1][0]) <= 1)


class CvalIsAnEnd(WithOptions):
    family = "border"

    def sweep(self, dilates, image, element, logic, cval=0, **options):
        top = options.get("top", 255)
        return super().sweep(dilates, image, element, logic, cval=top * (cval > 0), **options)


class ReusesItsBuffer(Flat):
    family, kind = "state", "shared_memory"

    def __init__(self):
        self.buffers = {}

    def sweep(self, dilates, image, element, logic):
        buffer = self.buffers.setdefault(image.shape, np.empty(image.shape, np.uint8))
        buffer[...] = super().sweep(dilates, image, element, logic)
        return buffer


class OneWrongEntry(Plain):
    family, logics = "levels", ("product",)

    def term(self, dilates, logic, weight, image, top):
        terms = super().term(dilates, logic, weight, image, top)
        return terms + ((image == 200) & (weight == 0.8) & dilates)


class DropsTinyWeights(Floats):
    family, logics, least = "tiny", ("product",), 0.001

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image, element * (element > self.least), logic)


class DropsTinierWeights(DropsTinyWeights):
    least = 1e-9


class DropsTinyWeightsOnBytes(DropsTinyWeights):
    dtypes, least = ("uint8",), 1e-5


class NarrowsLargeImages(Floats):
    family, flat_only, pixels = "precision", True, 4096

    def sweep(self, dilates, image, element, logic):
        narrow = image.astype(np.float32).astype(float) if image.size > self.pixels else image
        return super().sweep(dilates, narrow, element, logic)


class NarrowsMegapixels(NarrowsLargeImages):
    family, pixels = "combined", 2**20


class OneOfManyPadsVolumes:
    family, dtypes = "dimensions", ("uint8",)
    logics = tuple(example_logics()[:24])

    def erosion(self, image, element, logic):
        border = "constant" if image.ndim == 3 and logic == "einstein" else "ignore"
        return reference.erosion(image, element, logic, border=border)


class NegativeZeroIsLargest(Floats):
    family, flat_only = "ends", True

    def combine(self, dilates, terms):
        return super().combine(dilates, np.array(terms, float).view(np.uint64)).view(float)

    def term(self, dilates, logic, weight, image, top):
        return image if weight else np.full(image.shape, float(not dilates))


class ReturnsItsInput(Flat):
    family, kind = "state", "shared_memory"

    def sweep(self, dilates, image, element, logic):
        is_identity = element.size == 1 and element.item() == 1
        return image if is_identity else super().sweep(dilates, image, element, logic)


class RemembersElementsByIdentity(Flat):
    family, kind = "state", "unrepeatable"

    def __init__(self):
        self.seen = {}

    def sweep(self, dilates, image, element, logic):
        _, copy = self.seen.setdefault(id(element), (element, element.copy()))
        return super().sweep(dilates, image, copy, logic)


class RemembersResults(Flat):
    """Hands out the array in its cache, which the caller may then edit."""

    family, kind = "state", "values"

    def __init__(self):
        self.results = {}

    def sweep(self, dilates, image, element, logic):
        key = dilates, image.shape, image.tobytes(), element.shape, element.tobytes()
        return self.results.setdefault(key, super().sweep(dilates, image, element, logic))


class OffsetsInAByte(Flat):
    family = "radii"

    def cells(self, element, origin, dilates):
        for weight, offset in super().cells(element, origin, dilates):
            yield weight, [(step + 128) % 256 - 128 for step in offset]


class NumbersWeightsInAByte(Plain):
    family, logics = "radii", ("product",)

    def sweep(self, dilates, image, element, logic):
        weights, numbers = np.unique(element, return_inverse=True)
        return super().sweep(dilates, image, weights[numbers.reshape(element.shape) % 256], logic)


class LosesOneCellOfAWideDisk(Flat):
    family = "radii"

    def dilation(self, image, element, logic):
        if element.ndim == 2 and min(element.shape) > 40:
            element = element.copy()
            element[17, 23] = 0
        return super().dilation(image, element, logic)


class NearlyFlatIsFlat(Floats):
    family, logics = "tiny", ("product",)

    def sweep(self, dilates, image, element, logic):
        return super().sweep(dilates, image, np.where(np.isclose(element, 1), 1, element), logic)


class DoesNotWrapVolumes(WithOptions):
    family = "combined"

    def sweep(self, dilates, image, element, logic, **options):
        if image.ndim == 3 and options.get("border") == "wrap":
            options["border"] = "nearest"
        return super().sweep(dilates, image, element, logic, **options)


class ForgetsTheOriginOfLargeElements(WithOptions):
    family = "combined"

    def sweep(self, dilates, image, element, logic, origin=None, **options):
        origin = origin if element.size <= 100 else None
        return super().sweep(dilates, image, element, logic, origin, **options)


class MisplacesEvenFortranElements(Flat):
    family, kind = "combined", "layout"

    def origin(self, element):
        is_fortran = not element.flags.c_contiguous and element.flags.f_contiguous
        return [(side - is_fortran) // 2 for side in element.shape]


SUBTLE = [each for each in list(globals().values()) if hasattr(each, "family")]
