"""The images of the frozen cases. They come from a hash, so no library's release can move them."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array


@dataclass(frozen=True)
class Canvas:
    """What an image is drawn for. An erosion gets a `bright` one, which it cannot wipe out."""

    name: str
    dtype: str
    top: int
    bright: bool

    @property
    def is_float(self) -> bool:
        return self.dtype.startswith("float")


Drawing = Callable[[Canvas], Array]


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
    return np.array(sorted(levels)).astype(dtype)


def _paint(canvas: Canvas, shades: Array) -> Array:
    colours = palette(canvas.dtype, canvas.top)
    indices = np.ceil(shades * (len(colours) - 1)).astype(np.intp)
    painted: Array = (colours[::-1] if canvas.bright else colours)[indices]
    return painted


def noise(*shape: int, density: float = 0.8) -> Drawing:
    """Scattered values on a plain ground. Sets get fewer, since they saturate sooner."""

    def draw(canvas: Canvas) -> Array:
        share = density / 3 if canvas.top == 1 and not canvas.is_float else density
        return _paint(canvas, np.maximum(0, 1 - uniform(canvas.name, shape) / share))

    return draw


def spots(shape: tuple[int, ...], *places: tuple[int, ...]) -> Drawing:
    """Single pixels of falling strength, around which an operator prints its element."""

    def draw(canvas: Canvas) -> Array:
        shades = np.zeros(shape)
        for number, place in enumerate(places):
            shades[place] = 1 - number / 8
        return _paint(canvas, shades)

    return draw


def plain(shade: float, *shape: int) -> Drawing:
    """One value everywhere."""
    return lambda canvas: _paint(canvas, np.full(shape, shade))


def stripes(rows: int, columns: int) -> Drawing:
    """One row repeated, as a broadcast array holds it."""
    return lambda canvas: np.tile(noise(columns)(canvas), (rows, 1))


def inexact(*shape: int) -> Drawing:
    """Values from the whole range, on which float arithmetic rounds."""

    def draw(canvas: Canvas) -> Array:
        scale = 1 if canvas.is_float else canvas.top + 1
        values = uniform(canvas.name, shape) * scale
        return (values if canvas.is_float else np.floor(values)).astype(canvas.dtype)

    return draw


def with_nan(canvas: Canvas) -> Array:
    """Noise with one NaN, far from most pixels."""
    image = noise(3, 15)(canvas)
    image[1, 7] = np.nan
    return image


def _two_rows(values: list[float] | list[int], canvas: Canvas) -> Array:
    # Images one pixel thick have cases of their own, since some libraries fail on just those.
    kept = sorted({value for value in values if 0 <= value <= canvas.top})
    return np.resize(np.array(kept), (2, max(2, (len(kept) + 1) // 2))).astype(canvas.dtype)


def ramp(canvas: Canvas) -> Array:
    """Each value of the palette."""
    return _two_rows(palette(canvas.dtype, canvas.top).tolist(), canvas)


def fine_ramp(canvas: Canvas) -> Array:
    """Every level of a short chain; else 32nds and 30ths of the range."""
    if canvas.is_float:
        return _two_rows([k / n for n in (32, 30) for k in range(n + 1)], canvas)
    if canvas.top <= 255:
        return _two_rows(list(range(canvas.top + 1)), canvas)
    return _two_rows([canvas.top * k // n for n in (32, 30) for k in range(n + 1)], canvas)


def around(*memberships: float) -> Drawing:
    """The ends, and each of `memberships` with a close neighbour on either side."""

    def draw(canvas: Canvas) -> Array:
        if canvas.is_float:
            near = [value + step / 256 for value in memberships for step in (-1, 0, 1)]
        else:
            near = [
                round(value * canvas.top) + step for value in memberships for step in (-1, 0, 1)
            ]
        return _two_rows([0, canvas.top, *near], canvas)

    return draw


def ends(canvas: Canvas) -> Array:
    """The values at which a type overflows, underflows or changes sign."""
    if canvas.is_float:
        limits = np.finfo(canvas.dtype)
        small = [float(limits.smallest_subnormal), float(limits.tiny), float(limits.eps), 0.01]
        return _two_rows([0, *small, 0.99, 1 - float(limits.epsneg), 1], canvas)
    top = canvas.top
    return _two_rows([0, 1, 2, 127, 128, 255, 256, top // 2, top // 2 + 1, top - 1, top], canvas)
