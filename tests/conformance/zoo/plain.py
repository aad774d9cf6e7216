"""An ordinary numpy implementation, in small steps so that a subclass can get one of them wrong."""

from fractions import Fraction

import numpy as np

PAD_MODES = {"wrap": "wrap", "nearest": "edge", "reflect": "symmetric", "mirror": "reflect"}


def yager(a, t, p):
    return np.maximum(0, 1 - ((1 - a) ** p + (1 - t) ** p) ** (1 / p))


def yager_residuum(a, s, p):
    return 1 - np.maximum(0, (1 - s) ** p - (1 - a) ** p) ** (1 / p)


def logit_uninorm(a, t, undefined):
    below = a * t + (1 - a) * (1 - t)
    return np.where(below == 0, undefined, a * t / below)


TEXTBOOK = {
    "godel": (np.minimum, lambda a, s: np.where(a <= s, 1, s)),
    "product": (np.multiply, lambda a, s: np.where(a <= s, 1, s / a)),
    "lukasiewicz": (lambda a, t: np.maximum(0, a + t - 1), lambda a, s: np.minimum(1, 1 - a + s)),
    "nilpotent_minimum": (
        lambda a, t: np.where(a + t > 1, np.minimum(a, t), 0),
        lambda a, s: np.where(a <= s, 1, np.maximum(1 - a, s)),
    ),
    "kleene_dienes": (lambda a, t: np.where(t > 1 - a, t, 0), lambda a, s: np.maximum(1 - a, s)),
    "uninorm_idempotent": (
        lambda a, t: np.where(t <= 1 - a, np.minimum(a, t), np.maximum(a, t)),
        lambda a, s: np.where(s < a, np.minimum(1 - a, s), np.maximum(1 - a, s)),
    ),
    "uninorm_logit": (lambda a, t: logit_uninorm(a, t, 0), lambda a, s: logit_uninorm(1 - a, s, 1)),
    "yager(p=2)": (lambda a, t: yager(a, t, 2), lambda a, s: yager_residuum(a, s, 2)),
    "dual(implication=mamdani)": (lambda a, t: np.maximum(1 - a, t), np.minimum),
}


def whole_conjunction(logic, p, q, t, top):
    """ceil(top * C(p / q, t / top)) in whole numbers."""
    scaled = {
        "godel": np.minimum(p * top, q * t),
        "product": p * t,
        "lukasiewicz": np.maximum(0, (p - q) * top + q * t),
    }
    return -(-scaled[logic] // q)


def whole_implication(logic, p, q, s, top):
    """floor(top * I(p / q, s / top)) in whole numbers."""
    if logic == "lukasiewicz":
        return np.minimum(top, (q - p) * top // q + s)
    return np.where(p * top <= q * s, top, s if logic == "godel" else q * s // max(p, 1))


class Plain:
    logics = ("godel",)
    dtypes = ("uint8",)
    default_border = "ignore"

    def top(self, image):
        return np.iinfo(image.dtype).max if image.dtype.kind == "u" else 1

    def origin(self, element):
        return [side // 2 for side in element.shape]

    def cells(self, element, origin, dilates):
        """Each weight, with the offset from x of the pixel that it meets."""
        sign = -1 if dilates else 1
        for index in np.ndindex(element.shape):
            yield element[index], [sign * (i - o) for i, o in zip(index, origin, strict=True)]

    def term(self, dilates, logic, weight, image, top):
        if image.dtype.kind == "f":
            with np.errstate(all="ignore"):
                return self.connective(dilates, logic, image.dtype.type(weight), image)
        p, q = Fraction(weight).limit_denominator(10**7).as_integer_ratio()
        whole = whole_conjunction if dilates else whole_implication
        return whole(logic, p, q, image.astype(np.int64), top)

    def connective(self, dilates, logic, a, t):
        return TEXTBOOK[logic][not dilates](a, t)

    def outside(self, dilates, top):
        return 0 if dilates else top

    def combine(self, dilates, terms):
        return (np.maximum if dilates else np.minimum).reduce(terms)

    def sweep(self, dilates, image, element, logic, origin=None, border=None, cval=0, top=None):
        if image.size == 0:
            return image.copy()
        top, border = top or self.top(image), border or self.default_border
        margins = [(side, side) for side in element.shape]
        if border in PAD_MODES:
            padded = np.pad(image, margins, PAD_MODES[border])
        else:
            padded = np.pad(image, margins, constant_values=cval)
        inside = np.pad(np.ones(image.shape, bool), margins, constant_values=border != "ignore")
        by_weight, terms = {}, []
        for weight, offset in self.cells(element, origin or self.origin(element), dilates):
            if weight not in by_weight:
                term = self.term(dilates, logic, weight, padded, top)
                by_weight[weight] = np.where(inside, term, self.outside(dilates, top))
            sides = zip(element.shape, offset, image.shape, strict=True)
            terms.append(by_weight[weight][tuple(slice(m + o, m + o + n) for m, o, n in sides)])
        return self.combine(dilates, terms).astype(image.dtype.name)

    def dilation(self, image, element, logic):
        return self.sweep(True, image, element, logic)

    def erosion(self, image, element, logic):
        return self.sweep(False, image, element, logic)


class Composed(Plain):
    def opening(self, image, element, logic):
        return self.dilation(self.erosion(image, element, logic), element, logic)

    def closing(self, image, element, logic):
        return self.erosion(self.dilation(image, element, logic), element, logic)


class WithOptions(Plain):
    options = ("origin", "border", "cval", "top", "out")

    def dilation(self, image, element, logic, **options):
        return self.into(True, image, element, logic, **options)

    def erosion(self, image, element, logic, **options):
        return self.into(False, image, element, logic, **options)

    def into(self, dilates, image, element, logic, out=None, **options):
        result = self.sweep(dilates, image, element, logic, **options)
        if out is not None:
            out[...] = result
        return result
