"""The inputs of classical morphology: signed or unbounded images, and heights to add to them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph.conformance.cases.elements import element
from fuzzymorph.conformance.cases.images import ImageMaker, ImageSpec, uniform
from fuzzymorph.conformance.cases.inputs import FrozenInput
from fuzzymorph.conformance.cases.patterns import Pattern
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.signatures import SIGNATURES

ADDITIVE = tuple(name for name, signature in SIGNATURES.items() if signature.is_additive)

_FLOATS = ("float32", "float64")
_TILTED = np.array([[-7, -2, -9], [-1, 0, -4], [-12, -3, -5]])
_CROSS = np.array([[-inf, 0, -inf], [0, 0, 0], [-inf, 0, -inf]])


def _ends(dtype: str) -> tuple[int, int]:
    if dtype in _FLOATS:
        return -int(np.finfo(dtype).max), int(np.finfo(dtype).max)
    return int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)


def _between(window: Callable[[str], tuple[int, int]], *shape: int) -> ImageMaker:
    """Whole numbers from the range that `window` gives for the dtype, with every bit in use."""

    def draw(spec: ImageSpec) -> Array:
        low, high = window(spec.dtype)
        coarse, fine = (uniform(f"{spec.name} {part}", shape).ravel() for part in ("a", "b"))
        shares = [int(x * 2**32) << 32 | int(y * 2**32) for x, y in zip(coarse, fine, strict=True)]
        values = [low + ((high - low + 1) * share >> 64) for share in shares]
        return np.array(values, object).astype(spec.dtype).reshape(shape)

    return draw


def _small(dtype: str) -> tuple[int, int]:
    return (60, 180) if dtype.startswith("u") else (-60, 60)


def _negative(dtype: str) -> tuple[int, int]:
    return (40, 70) if dtype.startswith("u") else (-90, -60)


def _broad(dtype: str) -> tuple[int, int]:
    """Too wide for the next narrower type, and far from overflow."""
    least, most = _ends(dtype)
    return max(least // 2 or 40, -(2**52)), min(most // 2, 2**52)


def _near(end: int, gap: int) -> Callable[[str], tuple[int, int]]:
    """The 15 values that start `gap` away from the dtype's lower end, 0, or its upper end, 1."""

    def window(dtype: str) -> tuple[int, int]:
        least, most = _ends(dtype)
        return (most - gap - 15, most - gap) if end else (least + gap, least + gap + 15)

    return window


def _scaled(factor: float, *shape: int) -> ImageMaker:
    return lambda spec: ((2 * uniform(spec.name, shape) - 1) * factor).astype(spec.dtype)


def _with_infinities(spec: ImageSpec) -> Array:
    image = _scaled(100, 5, 7)(spec)
    image[1, 1], image[3, 4], image[4, 4] = inf, -inf, -inf
    return image


def _placing() -> Iterator[FrozenInput]:
    each = partial(FrozenInput, operators=ADDITIVE)
    small = partial(_between, _small)
    elements: dict[str, ArrayLike] = {
        "flat": np.zeros((3, 3)),
        "one-cell": [[5]],
        "tilted": _TILTED,
        "raised": _TILTED + 8,
        "row": [[-3, 0, -1, -8, -2]],
        "even": [[0, -2], [-5, -1]],
        "even-flat": np.zeros((2, 4)),
        "wide": np.add.outer(-abs(np.arange(-2, 3)), -(np.arange(5) % 3)),
        "cross": _CROSS,
        "holes": [[-2, -inf, -inf], [-inf, 0, -1], [-inf, -inf, -3]],
        "hollow": [[-1, -inf, -inf]],
    }
    for name, heights in elements.items():
        yield each(f"additive.{name}", small(6, 7), heights)
    yield each("additive.negative", _between(_negative, 4, 5), _TILTED)
    yield each("additive.broad", _between(_broad, 4, 5), _TILTED)
    yield each("additive.1d", small(9), [-4, 0, -1])
    yield each("additive.3d", small(3, 4, 5), np.stack([_TILTED, _TILTED.T - 1, _TILTED[::-1]]))
    yield each("additive.oversize", small(2, 3), np.tile(_TILTED, (1, 3)))
    yield each("additive.thin", small(1, 6), _TILTED)
    yield each("additive.origin", small(5, 6), _TILTED, {"origin": (0, 2)})
    yield each("additive.axes", small(5, 6), [-4, 0, -1], {"axes": (0,)})
    yield each("additive.axes-origin", small(4, 2, 5), _TILTED, {"axes": (0, 2), "origin": (2, 0)})
    for layout in ("fortran", "strided", "readonly"):
        yield each(f"additive.{layout}", small(4, 5), _TILTED, {"layout": layout})
    bowl = -(np.add.outer(np.arange(-8, 9) ** 2, np.arange(-8, 9) ** 2) // 8)
    yield each("additive.bowl", small(20, 70), bowl, level="standard")
    yield each("additive.tall", small(130, 3), _TILTED, level="standard")


def _larger() -> Iterator[FrozenInput]:
    """Where code turns to tiles or to a decomposition. Spots lie apart, so each cell counts."""

    def each(name: str, shape: tuple[int, ...], heights: Array) -> FrozenInput:
        def draw(spec: ImageSpec) -> Array:
            levels = replace(spec, dtype="uint8", top=60)
            return (Pattern("lattice", shape, heights)(levels) + 60).astype(spec.dtype)

        return FrozenInput(f"additive.{name}", draw, heights, operators=ADDITIVE, level="standard")

    for name, sides in {"disk-3": (7, 7), "disk-10": (21, 21), "ball-2": (5, 5, 5)}.items():
        heights = np.where(element("disk", sides) > 0, 0, -inf)
        yield each(name, tuple(side + 2 for side in sides), heights)
    yield each("box-10", (23, 45), np.zeros((21, 21)))
    yield each("row-259", (1, 782), np.zeros((1, 259)))
    slope = -np.add.outer(np.arange(5), np.arange(5) % 2)
    yield each("seams-rows", (331, 12), slope)
    yield each("seams-columns", (12, 331), slope)


def _sizes() -> Iterator[FrozenInput]:
    each = partial(FrozenInput, operators=ADDITIVE)
    for end, name in enumerate(("lowest", "highest")):
        yield each(f"overflow.{name}-flat", _between(_near(end, 0), 4, 5), np.zeros((3, 3)))
        yield each(f"overflow.{name}-near", _between(_near(end, 30), 4, 5), _TILTED)
        yield each(f"overflow.{name}-raised", _between(_near(end, 1), 4, 5), _TILTED + 12)
        yield each(f"overflow.{name}-sunken", _between(_near(end, 1), 4, 5), _TILTED - 6)
    for bits, dtypes in {
        7: ("int8", "uint8"),
        15: ("int16", "uint16"),
        31: ("int32", "uint32"),
        63: ("int64", "uint64"),
    }.items():
        heights = _TILTED * 2.0 ** (bits - 4) + 2.0 ** (bits - 2)
        yield each(f"overflow.steep-{bits + 1}", _between(_ends, 4, 5), heights, dtypes=dtypes)
    floats = partial(each, dtypes=_FLOATS)
    yield floats("additive.fractions", _scaled(3, 4, 5), _TILTED / 64)
    yield floats("additive.infinite", _with_infinities, _TILTED)
    yield floats("additive.infinite-cross", _with_infinities, _CROSS)
    for dtype, exponents in {
        "float32": (-100, 30, 100, 127),
        "float64": (-900, 100, 900, 1023),
    }.items():
        for exponent in exponents:
            name = f"{'overflow' if exponent == exponents[-1] else 'additive'}.2e{exponent}"
            heights = (_TILTED + 4) / 4 * 2.0 ** (exponent - 1)
            yield each(name, _scaled(1.99 * 2.0**exponent, 4, 5), heights, dtypes=(dtype,))


@cache
def additive_inputs() -> tuple[FrozenInput, ...]:
    """Every input. Its weights are heights, and a height of -inf is no cell."""
    return (*_placing(), *_larger(), *_sizes())
