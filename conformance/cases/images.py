"""Generators of the frozen cases' images. Their noise is a hash, so no library can change it."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array


@dataclass(frozen=True)
class ImageSpec:
    """The case that an image is made for. Erosions get a `bright` one, or they would give all 0."""

    name: str
    dtype: str
    top: int
    bright: bool

    @property
    def is_float(self) -> bool:
        return self.dtype.startswith("float")


ImageMaker = Callable[[ImageSpec], Array]


def uniform(name: str, shape: tuple[int, ...]) -> Array:
    """Numbers in [0, 1) that depend on nothing but `name` and their place."""
    digest = hashlib.shake_256(name.encode()).digest(4 * math.prod(shape))
    numbers: Array = np.frombuffer(digest, "<u4").reshape(shape) / (2**32 + 1)
    return numbers


@cache
def palette(dtype: str, top: int) -> Array:
    """A few values in rising order, so that even a large image needs few exact evaluations.

    Floats are dyadic. Levels include the ends and both sides of the sign bit.
    """
    if dtype.startswith("float"):
        return (np.arange(17) / 16).astype(dtype)
    levels = {top * k // 10 for k in range(11)} | {1, top // 2 + 1, top - 1, min(top, 256)}
    return np.array(sorted(levels), dtype)


def _from_palette(spec: ImageSpec, strengths: Array) -> Array:
    values = palette(spec.dtype, spec.top)
    indices = np.ceil(strengths * (len(values) - 1)).astype(np.intp)
    image: Array = (values[::-1] if spec.bright else values)[indices]
    return image


def noise(*shape: int, density: float = 0.8) -> ImageMaker:
    """Scattered values on a plain background. Binary images get fewer: a dilation fills them."""

    def draw(spec: ImageSpec) -> Array:
        share = density / 3 if spec.top == 1 and not spec.is_float else density
        return _from_palette(spec, np.maximum(0, 1 - uniform(spec.name, shape) / share))

    return draw


def spots(shape: tuple[int, ...], *places: tuple[int, ...]) -> ImageMaker:
    """Single pixels of falling strength. The result shows a copy of the element around each."""

    def draw(spec: ImageSpec) -> Array:
        strengths = np.zeros(shape)
        for number, place in enumerate(places):
            strengths[place] = 1 - number / 8
        return _from_palette(spec, strengths)

    return draw


def plain(strength: float, *shape: int) -> ImageMaker:
    """One value everywhere."""
    return lambda spec: _from_palette(spec, np.full(shape, strength))


def stripes(rows: int, columns: int) -> ImageMaker:
    """One row repeated, as a broadcast array holds it."""
    return lambda spec: np.tile(noise(columns)(spec), (rows, 1))


def inexact(*shape: int) -> ImageMaker:
    """Values from the whole range, on which float arithmetic rounds."""

    def draw(spec: ImageSpec) -> Array:
        scale = 1 if spec.is_float else spec.top + 1
        values = uniform(spec.name, shape) * scale
        return (values if spec.is_float else np.floor(values)).astype(spec.dtype)

    return draw


def with_nan(spec: ImageSpec) -> Array:
    """Noise with one NaN, far from most pixels."""
    image = noise(3, 15)(spec)
    image[1, 7] = np.nan
    return image


def _two_rows(values: list[float] | list[int], spec: ImageSpec) -> Array:
    # Images one pixel thick have cases of their own, since some libraries fail on just those.
    kept = sorted({value for value in values if 0 <= value <= spec.top})
    return np.resize(np.array(kept), (2, max(2, (len(kept) + 1) // 2))).astype(spec.dtype)


def ramp(spec: ImageSpec) -> Array:
    """Each value of the palette."""
    return _two_rows(palette(spec.dtype, spec.top).tolist(), spec)


def fine_ramp(spec: ImageSpec) -> Array:
    """Every level if the top is at most 255, or else multiples of 1/32 and 1/30 of the range."""
    if spec.is_float:
        return _two_rows([k / n for n in (32, 30) for k in range(n + 1)], spec)
    if spec.top <= 255:
        return _two_rows(list(range(spec.top + 1)), spec)
    return _two_rows([spec.top * k // n for n in (32, 30) for k in range(n + 1)], spec)


def around(*memberships: float) -> ImageMaker:
    """The ends, and each of `memberships` with a close neighbour on either side."""

    def draw(spec: ImageSpec) -> Array:
        if spec.is_float:
            near = [value + step / 256 for value in memberships for step in (-1, 0, 1)]
        else:
            near = [round(value * spec.top) + step for value in memberships for step in (-1, 0, 1)]
        return _two_rows([0, spec.top, *near], spec)

    return draw


def ends(spec: ImageSpec) -> Array:
    """The values at which a type overflows, underflows or changes sign."""
    if spec.is_float:
        limits = np.finfo(spec.dtype)
        small = [float(limits.smallest_subnormal), float(limits.tiny), float(limits.eps), 0.01]
        return _two_rows([0, *small, 0.99, 1 - float(limits.epsneg), 1], spec)
    top = spec.top
    return _two_rows([0, 1, 2, 127, 128, 255, 256, top // 2, top // 2 + 1, top - 1, top], spec)
