"""The images of suite 2: a pattern that suits an element, drawn in one of several palettes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from fuzzymorph.conformance.cases.covering import draw
from fuzzymorph.conformance.cases.images import ImageSpec, palette, uniform
from fuzzymorph.conformance.subjects.calls import Array

PATTERNS = ("lattice", "sparse", "dense", "blocks", "slope")
VALUES = ("full", "binary", "coarse", "ends")
# Each pair of a value and a weight has a term to be worked out, so many weights get few values.
_TERMS, _FEWEST_VALUES = 2048, 16

Shape = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Pattern:
    """An image maker. `values` names the palette, and `distinct` overrides a full one's size."""

    kind: str
    shape: Shape
    element: Array
    values: str = "full"
    distinct: int = 0

    def __call__(self, spec: ImageSpec) -> Array:
        count = self.distinct or max(_FEWEST_VALUES, _TERMS // len(np.unique(self.element)))
        values = _palette(self.values, spec.dtype, spec.top, count)
        # Dense noise of two values would fill the result.
        kind = "sparse" if self.kind == "dense" and len(values) == 2 else self.kind
        strengths = _STRENGTHS[kind](spec.name, self.shape, self.element)
        indices = np.ceil(strengths * (len(values) - 1)).astype(np.intp)
        image: Array = (values[::-1] if spec.bright else values)[indices]
        return image


@lru_cache(maxsize=256)
def _palette(kind: str, dtype: str, top: int, count: int) -> Array:
    """Values in rising order, from 0 to `top`."""
    if kind == "coarse":
        return palette(dtype, top)
    if kind == "binary":
        return np.array([0, top], dtype)
    if kind == "levels" or (kind == "full" and not dtype.startswith("float") and top < count):
        return np.arange(top + 1).astype(dtype)
    if dtype.startswith("float"):
        limits = np.finfo(dtype)
        if kind == "full":
            return np.array([0, *np.sort(uniform("palette", (count,))), 1], dtype)
        small = [0, -0.0, limits.smallest_subnormal, limits.tiny, limits.eps]
        return np.array([*small, 0.01, 0.5, 0.99, 1 - limits.epsneg, 1], dtype)
    if kind == "full":
        levels = {draw("palette", number) % top for number in range(count)}
    else:
        powers = [2**bits for bits in (0, 7, 8, 15, 16, 24, 31, 32, 53, 63)]
        levels = {near + step for near in (*powers, top // 2, top - 1) for step in (-1, 0, 1)}
    return np.array(sorted({0, top, *(level for level in levels if 0 < level < top)}), dtype)


def _lattice(name: str, shape: Shape, element: Array) -> Array:
    """Spots just too far apart to share a window, so every cell decides pixels, all over."""
    phase, period = np.zeros((), np.int64), 1
    for axis in reversed(range(len(shape))):
        along = np.arange(shape[axis]) - shape[axis] // 2
        phase = np.add.outer(along * period, phase)
        period *= min(element.shape[axis], shape[axis]) + 1
    return np.where(phase % period == 0, 1 - uniform(name, shape) * 0.9, 0)


def _sparse(name: str, shape: Shape, element: Array) -> Array:
    """Noise with about one spot in a window."""
    seen = math.prod(map(min, shape, element.shape)) * np.count_nonzero(element) / element.size
    noise = uniform(name, shape)
    strengths: Array = np.maximum(0, 1 - noise * max(2, seen))
    strengths.flat[noise.argmin()] = 1
    return strengths


def _blocks(name: str, shape: Shape, element: Array) -> Array:
    """Solid blocks that are larger than the element, and meet in the middle."""
    sides = zip(shape, element.shape, strict=True)
    numbers = [(np.arange(length) - length // 2) // (side + 2) for length, side in sides]
    numbers = [each - each[0] for each in numbers]
    counts = tuple(int(each[-1]) + 1 for each in numbers)
    is_set = (np.indices(counts) % 2 == 0).all(axis=0)
    strengths: Array = (is_set * (1 - uniform(name, counts) * 0.9))[np.ix_(*numbers)]
    return strengths


def _slope(name: str, shape: Shape, element: Array) -> Array:
    """Long rises and falls, on which a window's extreme lies on its rim."""
    height = np.zeros((), np.int64)
    for axis, length in enumerate(shape):
        height = np.add.outer(height, np.arange(length) * (draw(name, axis) % 3 + 1))
    period = 4 * sum(element.shape)
    strengths: Array = np.abs((height + draw(name) % period) % (2 * period) - period) / period
    return strengths


def _spot(name: str, shape: Shape, element: Array) -> Array:
    """One spot, of full strength if there are weights to show. A wide image gets a grey one too."""
    strengths, middle = np.zeros(shape), tuple(length // 2 for length in shape[:-1])
    side = element.shape[-1]
    strengths[(*middle, side // 2 + 1)] = 0.8 if (element % 1 == 0).all() else 1
    if shape[-1] >= 2 * side + 3:
        strengths[(*middle, -2 - side // 2)] = 0.7
    return strengths


def _ramp(name: str, shape: Shape, element: Array) -> Array:
    """Spots of rising strength, each in a window of its own."""
    strengths = np.zeros(shape)
    spots = strengths[tuple(slice(side // 2, None, side) for side in element.shape)]
    # Half a step less, so that rounding up lands on each value of the palette once.
    spots[...] = ((np.arange(spots.size) - 1 / 2).clip(0) / (spots.size - 1)).reshape(spots.shape)
    return strengths


_STRENGTHS: dict[str, Callable[[str, Shape, Array], Array]] = {
    "lattice": _lattice,
    "sparse": _sparse,
    "dense": lambda name, shape, element: uniform(name, shape),
    "blocks": _blocks,
    "slope": _slope,
    "spot": _spot,
    "ramp": _ramp,
    "ground": lambda name, shape, element: np.zeros(shape),
}
