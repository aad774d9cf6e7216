"""The structuring elements that have names, such as `disk(radius=3)`."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import product

from fuzzymorph.reference.elements.element import MOST_CELLS, Element, check_size
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.formulas.functions import HALF, ONE, ZERO, Value, sqrt
from fuzzymorph.reference.logics.catalogue import Parameter, family, number
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.reals.values import Shape, nest

_RADIUS = number("radius", f"[0, {MOST_CELLS}]", whole=True)
_NDIM = number("ndim", "[1, 8]", whole=True, default="2")
_WEIGHT = number("weight", "[0, 1]", default="1")
_SIDES = [number(name, f"[1, {MOST_CELLS}]", whole=True) for name in ("depth", "height", "width")]
_RADII = [number(f"{axis}_radius", f"[0, {MOST_CELLS}]", whole=True) for axis in "zyx"]
_DISTANCE = "d is the distance from the centre"


def _filled(shape: Shape, weight: Fraction) -> Element:
    check_size(shape)
    return Element(nest(shape, [weight] * math.prod(shape)))


def _ellipsoid(*radii: int) -> Element:
    shape = tuple(2 * radius + 1 for radius in radii)
    check_size(shape)
    shares = [[Fraction(i, r or 1) ** 2 for i in range(-r, r + 1)] for r in radii]
    return Element(nest(shape, [ONE if sum(cell) <= 1 else ZERO for cell in product(*shares)]))


def _radial(radius: int, ndim: int, order: int, weight: Callable[[int], Value]) -> Element:
    """`weight` is given the sum of |offset|^order."""
    shape = (2 * radius + 1,) * ndim
    check_size(shape)
    steps = [abs(offset) ** order for offset in range(-radius, radius + 1)]
    return Element(nest(shape, list(map(cache(weight), map(sum, product(steps, repeat=ndim))))))


@family(
    "element",
    "size cells along each axis, all of one weight",
    "Htun and Aye use sizes 3 and 5",
    number("size", f"[1, {MOST_CELLS}]", whole=True),
    _NDIM,
    _WEIGHT,
    aliases=["square"],
)
def box(size: int, ndim: int = 2, weight: Fraction = ONE) -> Element:
    return _filled((size,) * ndim, weight)


@family(
    "element", "an oblong box, all of one weight", "height counts the rows", *_SIDES[1:], _WEIGHT
)
def rectangle(height: int, width: int, weight: Fraction) -> Element:
    return _filled((height, width), weight)


@family("element", "the rectangle in three dimensions", "depth counts the slices", *_SIDES, _WEIGHT)
def cuboid(depth: int, height: int, width: int, weight: Fraction) -> Element:
    return _filled((depth, height, width), weight)


@family("element", "1 where d <= radius", _DISTANCE, _RADIUS, _NDIM, aliases=["disc"])
def disk(radius: int, ndim: int) -> Element:
    return _radial(radius, ndim, 2, lambda square: ONE if square <= radius**2 else ZERO)


@family("element", "the disk in three dimensions", _DISTANCE, _RADIUS)
def ball(radius: int) -> Element:
    return disk(radius, 3)


@family(
    "element",
    "1 where (y / y_radius)^2 + (x / x_radius)^2 <= 1",
    "y counts rows from the centre, and x columns",
    *_RADII[1:],
)
def ellipse(y_radius: int, x_radius: int) -> Element:
    return _ellipsoid(y_radius, x_radius)


@family("element", "the ellipse in three dimensions", "z counts slices from the centre", *_RADII)
def ellipsoid(z_radius: int, y_radius: int, x_radius: int) -> Element:
    return _ellipsoid(z_radius, y_radius, x_radius)


@family("element", "1 where d <= radius", "d is the city-block distance", _RADIUS, _NDIM)
def diamond(radius: int, ndim: int) -> Element:
    return _radial(radius, ndim, 1, lambda distance: ONE if distance <= radius else ZERO)


@family("element", "max(0, 1 - d / (radius + 1))", _DISTANCE, _RADIUS, _NDIM)
def cone(radius: int, ndim: int) -> Element:
    return _radial(radius, ndim, 2, lambda square: max(ZERO, 1 - sqrt(square) / (radius + 1)))


@family("element", "max(0, 1 - d^2 / (radius + 1)^2)", _DISTANCE, _RADIUS, _NDIM)
def parabola(radius: int, ndim: int) -> Element:
    return _radial(radius, ndim, 2, lambda d2: max(ZERO, 1 - Fraction(d2, (radius + 1) ** 2)))


@family(
    "element",
    "length cells of weight 1 through the origin",
    "the angle is in degrees, anticlockwise from a row",
    number("length", f"[1, {MOST_CELLS}]", whole=True),
    number("angle", "[-360, 360]", default="0"),
)
def line(length: int, angle: Fraction) -> Element:
    down, right = -math.sin(math.radians(angle % 180)), math.cos(math.radians(angle % 180))
    longer = down if abs(down) > abs(right) else right
    steps = range(-(length // 2), length - length // 2)
    cells = {(round(k * down / longer), round(k * right / longer)) for k in steps}
    # The shortest axes on which the default origin, n // 2, is the cell (0, 0).
    rows, columns = (max(-2 * min(axis), 2 * max(axis) + 1) for axis in zip(*cells, strict=True))
    check_size((rows, columns))
    return Element(
        [[(i - rows // 2, j - columns // 2) in cells for j in range(columns)] for i in range(rows)]
    )


@family("element", "7x7, a chamfer cone in twentieths", "Deng and Heijmans 7")
def deng_heijmans_cone() -> Element:
    quarter = [[20, 15, 10, 5], [15, 13, 9, 4], [10, 9, 6, 2], [5, 4, 2, 0]]
    offsets = range(-3, 4)
    return Element([[quarter[abs(i)][abs(j)] for j in offsets] for i in offsets], top=20)


@family("element", "5x5, their cone cut at 1/2", "Deng and Heijmans 7")
def deng_heijmans_flat() -> Element:
    kept = nest((7, 7), [weight >= HALF for weight in deng_heijmans_cone().weights])
    return Element([row[1:-1] for row in kept[1:-1]])


@family(
    "element",
    "3x3, e at the centre and 0.86 e around it; e is given, or is the logic's neutral element",
    "González, Ruiz and Torrens (5)",
    number("e", "(0, 1]", optional=True),
    Parameter("logic", "logic", optional=True),
)
def gonzalez(e: Value = None, logic: Logic | None = None) -> Element:
    if logic is not None:
        if e is not None or logic.neutral is None:
            raise InputError("gonzalez takes either e or a logic that has a neutral element")
        e = logic.neutral
    centre = HALF if e is None else e
    rim = Fraction(86, 100) * centre
    return Element([[rim, rim, rim], [rim, centre, rim], [rim, rim, rim]])


@family(
    "element",
    "3x3, all of weight alpha",
    "Burillo, Frago and Fuentes use 1, 0.7 and 0.4",
    number("alpha", "[0, 1]"),
)
def burillo(alpha: Fraction) -> Element:
    return box(3, weight=alpha)
