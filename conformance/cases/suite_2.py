"""The named inputs that suite 2 adds, each aimed at a place where real code switches algorithm.

Users keep case ids in their files, so an input is never edited or renamed: add another.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph.conformance.cases.elements import element
from fuzzymorph.conformance.cases.inputs import BOX, CROSS, OPERATORS, SINGLE, SLOPE, FrozenInput
from fuzzymorph.conformance.cases.patterns import Pattern, Shape
from fuzzymorph.conformance.standalone.histories import HISTORIES
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import WIDE_DTYPES

FLOATS = ("float32", "float64")
INTEGERS = ("uint8", "uint16", *WIDE_DTYPES)


@dataclass(frozen=True, eq=False)
class NewerInput(FrozenInput):
    """An input whose size decides how many dtypes and operators get it.

    One that tests `values` is run under every logic of `logics`, or of the run if that is None.
    """

    pixels: int = 0
    twice: bool = False  # whether it gets both a dilation and an erosion at any cost
    logics: tuple[str, ...] | None = None


def newer_input(
    name: str, pattern: Pattern, options: Mapping[str, Any] | None = None, **settings: Any
) -> NewerInput:
    """The pattern with its element, for the dilation and erosion from the standard level up."""
    settings = {"operators": SINGLE, "level": "standard", **settings}
    pixels = math.prod(pattern.shape)
    return NewerInput(name, pattern, pattern.element, options or {}, pixels=pixels, **settings)


def _on(kind: str, shape: Shape, weights: ArrayLike, values: str = "full") -> Pattern:
    return Pattern(kind, shape, np.array(weights, np.float64), values)


def _around_a_spot(weights: Array) -> Pattern:
    """The smallest image in which each cell decides a pixel; two spots' worth if that is cheap."""
    shape = [side + 2 for side in weights.shape]
    if weights.size <= 21**2:
        shape[-1] = 2 * weights.shape[-1] + 3
    return Pattern("spot", tuple(shape), weights)


def _levels() -> Iterator[NewerInput]:
    usual = {Fraction(k, n) for n in (255, 100, 16, 12, 9, 7) for k in range(n + 1)}
    near_ends = {Fraction(k, 1000) for k in (1, 2, 5, 333, 667, 995, 998, 999)}
    weights = [float(weight) for weight in sorted(usual | near_ends)]
    count = -(-len(weights) // 9)
    for number in range(count):
        pattern = _on("ramp", (48, 48), np.resize(weights[number::count], (3, 3)), "levels")
        yield newer_input(f"levels.8-bit-{number}", pattern, dtypes=("uint8",), values=True)
    for name, weight in {"4of5": 4 / 5, "1of3": 1 / 3}.items():
        pattern = _on("ramp", (256, 256), [[weight]], "levels")
        yield newer_input(f"levels.16-bit-{name}", pattern, dtypes=("uint16",))
    pattern = Pattern("dense", (331, 317), BOX, distinct=150_000)
    yield newer_input("precision.many-values", pattern, dtypes=(*FLOATS, *INTEGERS[1:]))
    for name, cells in {"flat": CROSS, "fuzzy": SLOPE * 0.9}.items():
        yield newer_input(f"precision.{name}-67x69", _on("dense", (67, 69), cells))
        for dtype in (*FLOATS, "uint16", "int32", "int64", "uint64"):
            pattern = _on("dense", (521, 517), cells)
            yield newer_input(f"precision.{name}-521x517-{dtype}", pattern, dtypes=(dtype,))
    yield newer_input("precision.mega", _on("dense", (1031, 1021), [[0.7, 1]]), dtypes=FLOATS[1:])


def _weights_near_the_ends() -> Iterator[NewerInput]:
    each_logic = partial(newer_input, values=True)
    tiny = np.array([[1e-3, 1e-4, 2e-3], [1 / 256, 1, 5e-4], [1 / 512, 3e-4, 0]])
    yield each_logic("tiny.thousandths", _around_a_spot(tiny), level="quick")
    yield newer_input("tiny.millionths", _around_a_spot(np.array([[1e-5, 2**-16, 1e-6]])))
    yield newer_input("tiny.all", _around_a_spot(np.full((3, 3), 1e-4)))
    for name, gap, dtypes in (("4", 1e-4, None), ("6", 1e-6, FLOATS), ("10", 1e-10, FLOATS[1:])):
        nearly = {"flat": [[1 - gap] * 3] * 3, "symmetric": [[0.5, 1, 0.5 + gap]]}
        for kind, weights in nearly.items():
            pattern = _around_a_spot(np.array(weights).round(10))
            yield newer_input(f"tiny.nearly-{kind}-{name}", pattern, dtypes=dtypes)
    for radius, dtypes in ((4, FLOATS), (5, FLOATS[1:])):
        squares = np.square(np.indices((2 * radius + 1,) * 2) - radius).sum(axis=0)
        bell = np.vectorize(lambda square: float(f"{math.exp(-square / 2):.5e}"))(squares)
        yield newer_input(f"tiny.gaussian-tails-{radius}", _around_a_spot(bell), dtypes=dtypes)
    # With such weights most other formulas overflow in plain floats, however they are arranged.
    plain = ("godel", "product", "lukasiewicz")
    for dtype in FLOATS:
        least, normal = float(np.finfo(dtype).smallest_subnormal), float(np.finfo(dtype).tiny)
        pattern = _on("ramp", (2, 15), [[least, 1, normal]], "ends")
        yield each_logic(f"tiny.subnormal-{dtype}", pattern, dtypes=(dtype,), logics=plain)
    # These become 0 in float32. The erosion meets no 0, where leaving them unrounded would show.
    pattern = _on("dense", (5, 6), [[1e-50, 1, 0.5], [0, 1e-300, 1e-46]])
    yield each_logic("tiny.underflow", pattern, dtypes=FLOATS[:1], logics=plain)


def _values_near_the_ends() -> Iterator[NewerInput]:
    elements = {"flat": BOX, "fuzzy": SLOPE, "disk": element("disk", (7, 7))}
    for kind, weights in elements.items():
        small = partial(newer_input, level="standard" if kind == "disk" else "quick")
        pattern = _on("ramp", (2 * len(weights), 5 * len(weights)), weights, "ends")
        yield small(f"ends.floats-{kind}", pattern, dtypes=FLOATS)
        pattern = _on("dense", (9, 11), weights, "ends")
        yield small(f"ends.mixed-{kind}", pattern, dtypes=FLOATS)
        for values in ("ends", "full"):
            pattern = _on("ramp", (5 * len(weights), 8 * len(weights)), weights, values)
            yield small(f"top.high-{values}-{kind}", pattern, {"top": "high"}, dtypes=INTEGERS)
        yield small(f"top.1-{kind}", _on("sparse", (7, 9), weights), {"top": 1}, dtypes=INTEGERS)
        constant = {"border": "constant", "cval": 0.4}
        pattern = _on("ground", (4, 5), weights)
        yield small(f"border.cval-mid-{kind}", pattern, constant, dtypes=(*INTEGERS, *FLOATS))
    yield newer_input("zeros.negative", _on("dense", (4, 5), [[-0.0, 1, 1]], "coarse"))
    yield NewerInput(
        "ends.negative-zero",
        lambda spec: np.array([[-0.0, 0.5, 0, -0.0, -0.0, 1], [0.25, -0.0] * 3], spec.dtype),
        [[1, 1, 1]],
        operators=SINGLE,
        dtypes=FLOATS,
        values=True,
        pixels=12,
    )


def _radii() -> Iterator[NewerInput]:
    usual = (2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 16, 20, 25)
    for name, shape, weights, ndim, radii in (
        ("box", "box", "flat", 2, (*usual, 32, 50)),
        ("disk", "disk", "flat", 2, (*usual, 9, 11, 13, 32, 50)),
        ("ring", "ring", "flat", 2, (4, 10)),
        ("scattered", "scattered", "flat", 2, (4, 8, 11, 17)),
        ("scattered-3d", "scattered", "flat", 3, (2, 3)),
        ("diamond", "diamond", "flat", 2, (*usual[:-1], 32)),
        ("cone", "disk", "cone", 2, (2, 3, 5, 7, 10, 16, 32, 50)),
        ("gaussian", "box", "gaussian", 2, (2, 3, 4, 6, 9, 15, 25)),
        ("cube", "box", "flat", 3, (2, 3, 5)),
        ("ball", "disk", "flat", 3, (2, 3, 4, 5, 7)),
        ("octahedron", "diamond", "flat", 3, (2, 3, 5)),
        ("gaussian-3d", "box", "gaussian", 3, (2, 3, 5)),
    ):
        for radius in radii:
            is_quick = (name, radius) in (("disk", 3), ("ball", 2), ("box", 10))
            yield newer_input(
                f"radii.{name}-{radius}",
                _around_a_spot(element(shape, (2 * radius + 1,) * ndim, weights)),
                level="quick" if is_quick else "standard",
                twice=weights == "flat",
                operators=OPERATORS if radius in (3, 7) else SINGLE,
            )


def _lines() -> Iterator[NewerInput]:
    for length in (15, 32, 65, 129, 256, 259, 515):
        for name, sides in {"row": (1, length), "column": (length, 1)}.items():
            shape = tuple(3 if side == 1 else 3 * side + 5 for side in sides)
            yield newer_input(f"radii.{name}-{length}", _on("lattice", shape, np.ones(sides)))
    for sides in ((7, 7), (15, 15), (9, 21), (41, 41)):
        line, size = element("line", sides), "x".join(map(str, sides))
        yield newer_input(f"radii.falling-{size}", _around_a_spot(line))
        yield newer_input(f"radii.rising-{size}", _around_a_spot(line[::-1]))
    for sides in ((3, 31), (31, 4), (20, 13)):
        yield newer_input(f"radii.oblong-{sides[0]}x{sides[1]}", _around_a_spot(np.ones(sides)))
    for radius in (2, 9):
        cross = (np.indices((2 * radius + 1,) * 2) == radius).any(axis=0).astype(float)
        yield newer_input(f"radii.cross-{radius}", _around_a_spot(cross))


def _near_misses() -> Iterator[NewerInput]:
    """Elements that a careless test takes for a shape that has a shortcut."""
    shapes = {
        "box": np.ones((5, 5)),
        "diamond": element("diamond", (5, 5)),
        "disk": element("disk", (7, 7)),
        "octahedron": element("diamond", (5, 5, 5)),
    }
    for name, whole in shapes.items():
        ndim, middle = whole.ndim, len(whole) // 2
        centre, tip = (middle,) * ndim, (-1, *(middle,) * (ndim - 1))
        variants = {
            "cut-first": whole[(slice(1, None),) * ndim],
            "cut-last": whole[(slice(-1),) * ndim],
            "cut-both": whole[1:-1],
            "margin": np.pad(whole, (0, 2)),
            "hollow": _with_cell(whole, centre, 0),
            "dim-tip": _with_cell(whole, tip, 0.5),
            "corner": _with_cell(whole, (-1,) * ndim, 1 - whole.flat[-1]),
        }
        for variant, weights in variants.items():
            shape = tuple(side + 2 for side in weights.shape[:-1])
            pattern = _on("lattice", (*shape, 3 * weights.shape[-1]), weights)
            yield newer_input(f"shapes.nearly-{name}-{variant}", pattern)


def _with_cell(weights: Array, index: Shape, weight: float) -> Array:
    changed = weights.copy()
    changed[index] = weight
    return changed


def _distinct_weights() -> Iterator[NewerInput]:
    for sides in ((301,), (17, 17), (23, 23), (7, 7, 7)):
        weights, size = element("box", sides, "distinct"), "x".join(map(str, sides))
        yield newer_input(f"radii.distinct-{size}", _around_a_spot(weights))


def _counts() -> Iterator[NewerInput]:
    """A window that slides over the corner of a block holds every count of set pixels."""
    elements = {
        "box-12": np.ones((12, 12)),
        "box-16": np.ones((16, 16)),
        "box-17": np.ones((17, 17)),
        "box-23": np.ones((23, 23)),
        "disk-10": element("disk", (21, 21)),
        "cube-8": np.ones((8, 8, 8)),
        "row-301": np.ones((1, 301)),
        "line-301": np.ones(301),
    }
    for name, weights in elements.items():
        shape = tuple(2 * side + 2 for side in weights.shape)
        pattern = _on("blocks", shape, weights, "binary")
        yield newer_input(f"counts.{name}", pattern, level="quick" if "17" in name else "standard")
        yield newer_input(f"counts.grey-{name}", _on("slope", shape, weights, "coarse"))


def _seams() -> Iterator[NewerInput]:
    elements = {
        "box": np.ones((5, 5)),
        "disk": element("disk", (7, 7)),
        "fuzzy": element("scattered", (5, 5), "distinct"),
        "even": np.ones((4, 4)),
    }
    # A lattice this wide has a spot in every row and every column, wherever the seams are.
    for (name, weights), length in product(elements.items(), (67, 1103)):
        across = (len(weights) + 1) ** 2
        for shape in ((length, across), (across, length)):
            size, level = "x".join(map(str, shape)), "quick" if shape == (67, 36) else "standard"
            operators = OPERATORS if name == "box" else SINGLE
            pattern = _on("lattice", shape, weights)
            yield newer_input(f"seams.{name}-{size}", pattern, level=level, operators=operators)
    for length, axis in product((33, 65, 129, 257, 513, 1025, 2049, 4097), (0, 1)):
        shape = (length, 6) if axis == 0 else (6, length)
        pattern = _on("dense", shape, np.ones((5, 5)) if length % 3 else element("disk", (5, 5)))
        yield newer_input(f"seams.past-{shape[0]}x{shape[1]}", pattern)
    for axis, side in product((0, 1), (21, 71, 261)):
        sides, shape = ((side, 1), (1103, 5)) if axis == 0 else ((1, side), (5, 1103))
        name = f"seams.{'column' if axis == 0 else 'row'}-{side}"
        yield newer_input(name, _on("sparse", shape, np.ones(sides)))
    for volume in ((131, 7, 12), (7, 131, 12), (7, 12, 131)):
        size = "x".join(map(str, volume))
        yield newer_input(f"seams.ball-{size}", _on("sparse", volume, element("disk", (5, 5, 5))))
    yield newer_input("seams.line", _on("lattice", (70_001,), [1, 0, 1, 1, 1]))
    yield newer_input("seams.tall", _on("sparse", (66_001, 2), [[1], [0], [1], [1], [1]]))
    yield newer_input("seams.disk-300x310", _on("lattice", (300, 310), element("disk", (21, 21))))
    yield newer_input("seams.mega", _on("lattice", (1031, 1021), np.ones((5, 5))), twice=True)


def _each_logic() -> Iterator[NewerInput]:
    """Code may have a path of its own for each logic and dimension."""
    each = partial(newer_input, values=True)
    ball = element("disk", (3, 3, 3))
    yield each("dimensions.each-3d-flat", _on("lattice", (4, 5, 5), ball), operators=OPERATORS)
    fuzzy = element("scattered", (3, 3, 3), "cone")
    yield each("dimensions.each-3d-fuzzy", _on("sparse", (4, 4, 5), fuzzy))
    yield each("dimensions.each-1d", _on("sparse", (17,), [0.3, 1, 0, 0.8]))


def _memory() -> Iterator[NewerInput]:
    quick = partial(newer_input, level="quick")
    for kind, weights in {"box": BOX, "fuzzy": SLOPE}.items():
        pattern = _on("lattice", (6, 7), weights, "coarse")
        for layout in ("crop", "rows"):
            yield quick(f"layout.{layout}-{kind}", pattern, {"layout": layout})
        for history in HISTORIES:
            name = f"state.{history.replace('_', '-')}-{kind}"
            yield quick(name, pattern, {"history": history}, operators=OPERATORS)
    larger = {
        "disk": _on("lattice", (70, 71), element("disk", (9, 9))),
        "cone": _on("lattice", (23, 24), element("disk", (19, 19), "cone")),
        "1d": _on("lattice", (40,), [1, 1, 0, 1, 1]),
        "3d": _on("lattice", (5, 6, 7), element("disk", (3, 3, 3))),
        "big": _on("lattice", (259, 263), CROSS),
    }
    for (kind, pattern), history in product(larger.items(), HISTORIES):
        name = f"state.{history.replace('_', '-')}-{kind}"
        yield newer_input(name, pattern, {"history": history})
    # Where the answer equals the image, code is tempted to return the image itself.
    unchanged = {
        "one-cell": _on("dense", (4, 5), [[1]], "coarse"),
        "centre": _on("dense", (4, 5), np.pad([[1]], 1), "coarse"),
        "ground": _on("ground", (4, 5), BOX),
        "one-pixel": _on("dense", (1, 1), BOX, "coarse"),
    }
    for kind, pattern in unchanged.items():
        kept = {"history": "kept_result"}
        yield quick(f"state.unchanged-{kind}", pattern, kept, operators=OPERATORS)


@cache
def newer_inputs() -> tuple[NewerInput, ...]:
    """Every named input of suite 2 that suite 1 lacks."""
    parts = (
        *(_each_logic, _memory, _values_near_the_ends, _weights_near_the_ends),
        *(_levels, _radii, _lines, _near_misses, _distinct_weights, _counts, _seams),
    )
    return tuple(each for part in parts for each in part())
