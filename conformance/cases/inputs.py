"""The frozen inputs: named images with elements. Add a logic, dtype and operator to get a case.

Users keep case ids in their files, so an input is never edited or renamed: add another.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph.conformance.cases import images, suite_1
from fuzzymorph.conformance.cases.case import REPEATS
from fuzzymorph.conformance.cases.images import ImageMaker, noise, spots, uniform
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import DTYPES, WIDE_DTYPES
from fuzzymorph.reference.operators.arguments import BORDERS

OPERATORS, CONNECTIVES = suite_1.OPERATORS[:4], suite_1.OPERATORS[4:]
SINGLE = ("dilation", "erosion")

BOX = np.ones((3, 3))
CROSS = [[0, 1, 0], [1, 1, 1], [0, 1, 0]]
HOOK = [[1, 1, 0], [0, 1, 0], [0, 1, 0]]
SLOPE = np.array([[1, 2, 0], [4, 4, 1], [0, 1, 2]]) / 4
PEAK = np.array([[1, 2, 1], [2, 4, 2], [1, 2, 1]]) / 4
FLAT_AND_FUZZY = {"flat": HOOK, "fuzzy": SLOPE}


@dataclass(frozen=True, eq=False)
class FrozenInput:
    """An image and an element, run from `level` up.

    An input that tests `values` is run under every logic. When there are many logics, any other
    input is run under a sample of them, and a `costly` one under just one.
    """

    name: str
    image: ImageMaker
    weights: ArrayLike
    options: Mapping[str, Any] = field(default_factory=dict)
    operators: tuple[str, ...] = OPERATORS
    dtypes: tuple[str, ...] | None = None
    level: str = "quick"
    values: bool = False
    costly: bool = False
    repeats: int = 1

    @property
    def element(self) -> Array:
        return np.array(self.weights, np.float64)


def _scattered(name: str, *shape: int, steps: int = 1) -> Array:
    """An element with no symmetry, whose weights are multiples of 1 / `steps`."""
    weights: Array = np.floor(uniform(name, shape) * (steps + 1)) / steps
    weights.flat[0] = 1
    return weights


def _values() -> Iterator[FrozenInput]:
    pointwise = partial(FrozenInput, operators=(*SINGLE, "conjunction", "implication"))
    cell = partial(pointwise, values=True)
    grey = partial(cell, dtypes=DTYPES[1:] + WIDE_DTYPES)
    yield cell("formula.1", images.ramp, [[1]], operators=(*SINGLE, *CONNECTIVES))
    yield cell("formula.0", images.ramp, [[0]], operators=("conjunction", "implication"))
    for name, weight in {"3of4": 3 / 4, "3of5": 3 / 5}.items():
        yield cell(f"formula.{name}", images.ramp, [[weight]])
    for name, weight in {"1of4": 1 / 4, "1of2": 1 / 2}.items():
        yield pointwise(f"formula.{name}", images.ramp, [[weight]])
    for name, weight in {"1of4": 1 / 4, "1of2": 1 / 2, "3of5": 3 / 5}.items():
        yield grey(f"ties.{name}", images.around(weight, 1 - weight), [[weight]])
    for name, weight in {"1of10": 1 / 10, "1of3": 1 / 3, "1of2": 1 / 2, "7of8": 7 / 8}.items():
        yield pointwise(f"formula.fine-{name}", images.fine_ramp, [[weight]], level="standard")
    for k in range(1, 32):
        yield pointwise(f"formula.fine-{k}of32", images.fine_ramp, [[k / 32]], level="deep")
    yield grey("ends.1", images.ends, [[1]], operators=(*SINGLE, *CONNECTIVES))
    yield grey("ends.99of100", images.ends, [[0.99]])
    yield pointwise("ends.1of100", images.ends, [[0.01]])
    yield FrozenInput(
        "zeros.beside", images.around(1 / 2), [[0, 1, 0]], operators=SINGLE, values=True
    )
    yield FrozenInput("composition.flat", noise(4, 5), CROSS, values=True)
    yield FrozenInput("composition.fuzzy", noise(3, 4), [[1 / 4, 1, 1 / 2]], values=True)


def _placing() -> Iterator[FrozenInput]:
    uneven: dict[str, ArrayLike] = {
        "right": [[0, 0, 1]],
        "pair": [[0], [1], [1]],
        "gap": [[0, 1, 0, 0, 1]],
        **FLAT_AND_FUZZY,
    }
    for name, weights in uneven.items():
        yield FrozenInput(f"reflection.{name}", spots((9, 11), (4, 5), (4, 6)), weights)
        yield FrozenInput(f"border.{name}", noise(4, 6), weights)
    yield FrozenInput("reflection.oblong", spots((11, 11), (5, 5)), _scattered("oblong", 3, 5))
    for rows, columns in ((1, 2), (2, 1), (2, 2), (3, 4)):
        size = f"{rows}x{columns}"
        yield FrozenInput(f"even.box-{size}", noise(6, 7, density=0.5), np.ones((rows, columns)))
    yield FrozenInput("even.corner", spots((9, 9), (4, 4), (4, 5)), [[1, 1], [0, 1]])
    yield FrozenInput("even.fuzzy", noise(5, 6), [[1, 1 / 2], [1 / 4, 1 / 4]])
    for (kind, weights), origin in product(FLAT_AND_FUZZY.items(), ((0, 0), (2, 1), (1, 2))):
        name = f"origin.{kind}-{origin[0]}-{origin[1]}"
        yield FrozenInput(name, noise(5, 6), weights, {"origin": origin})
    yield FrozenInput("origin.even", noise(5, 6), [[1, 0, 1, 1]], {"origin": (0, 1)})


def _borders() -> Iterator[FrozenInput]:
    far = np.zeros((5, 5))
    far[0, 0] = far[4, 4] = 1
    for name, weights in {"box": BOX, "diagonal": np.eye(3), "peak": PEAK, "far": far}.items():
        yield FrozenInput(f"border.{name}", noise(5, 6), weights)
    yield FrozenInput("border.corners", spots((6, 7), (0, 0), (5, 6), (0, 4), (3, 6)), BOX)
    yield FrozenInput("border.inside", spots((6, 7), (1, 1), (4, 5), (0, 3)), np.eye(5))
    for border, (kind, weights) in product(BORDERS, FLAT_AND_FUZZY.items()):
        yield FrozenInput(f"border.{border}-{kind}", noise(4, 5), weights, {"border": border})
    for border in BORDERS:
        wide = _scattered(border, 5, 9) * _scattered("sparse", 5, 9)
        yield FrozenInput(f"oversize.{border}", noise(2, 3), wide, {"border": border})
        yield FrozenInput(f"thin.{border}", noise(1, 5), HOOK, {"border": border})
    for kind, weights in FLAT_AND_FUZZY.items():
        yield FrozenInput(
            f"border.cval-{kind}", noise(4, 5), weights, {"border": "constant", "cval": 1}
        )
    hollow = [[1, 1, 1], [1, 0, 1], [1, 1, 1]]
    for name, shade in {"ground": 0, "full": 1}.items():
        yield FrozenInput(f"infinity.{name}", images.plain(shade, 4, 4), CROSS)
        yield FrozenInput(f"infinity.{name}-fuzzy", images.plain(shade, 4, 4), PEAK / 2)
    yield FrozenInput("infinity.ring", spots((5, 5), (2, 2)), hollow)
    yield FrozenInput("infinity.outside", noise(2, 2), [[1, 0, 0, 0, 1]])


def _shapes() -> Iterator[FrozenInput]:
    standard = partial(FrozenInput, level="standard")
    rows, columns = np.ogrid[-4:5, -4:5]
    large: dict[str, ArrayLike] = {
        "box": np.ones((7, 11)),
        "row": np.ones((1, 21)),
        "column": np.ones((17, 1)),
        "even-box": np.ones((8, 6)),
        "disk": rows**2 + columns**2 <= 17,
        "plateau": np.full((5, 5), 1 / 2),
        "pyramid": 1 - np.maximum(abs(rows), abs(columns))[1:-1, 1:-1] / 4,
    }
    for name, weights in large.items():
        yield standard(f"shapes.{name}", noise(24, 37, density=0.06), weights)
    yield standard("shapes.long-row", noise(3, 300, density=0.02), np.ones((1, 101)))
    distinct = np.argsort(uniform("distinct", (15,))).reshape(3, 5) / 16 + 1 / 8
    yield standard("shapes.distinct", noise(4, 6), distinct, operators=SINGLE)
    yield FrozenInput("precision.flat", images.inexact(4, 5), CROSS)
    yield FrozenInput("precision.fuzzy", images.inexact(3, 4), [[1 / 3, 1, 0.7]])
    yield FrozenInput("precision.fine", images.inexact(3, 4), [[1000 / 1009]], operators=SINGLE)


def _dimensions() -> Iterator[FrozenInput]:
    lines: dict[str, ArrayLike] = {
        "box": [1, 1, 1],
        "right": [0, 0, 1],
        "far": [1, 0, 0, 1, 0],
        "even": [1, 1],
        "fuzzy": [1 / 4, 1, 1 / 2],
    }
    for name, weights in lines.items():
        yield FrozenInput(f"dimensions.1d-{name}", noise(12), weights)
    volumes: dict[str, ArrayLike] = {
        "box": np.ones((3, 3, 3)),
        "cross": np.abs(np.indices((3, 3, 3)) - 1).sum(axis=0) <= 1,
        "flat": _scattered("volume", 3, 3, 3),
        "even": _scattered("even volume", 2, 3, 2),
        "fuzzy": _scattered("fuzzy volume", 3, 3, 3, steps=2),
    }
    for name, weights in volumes.items():
        image = spots((4, 5, 6), (2, 2, 3), (0, 0, 0), (3, 4, 0))
        yield FrozenInput(f"dimensions.3d-{name}", image, weights)
    yield FrozenInput("dimensions.3d-noise", noise(3, 4, 5, density=0.4), volumes["flat"])
    yield FrozenInput("dimensions.4d", noise(3, 2, 3, 4, density=0.3), _scattered("4d", 3, 1, 3, 2))
    yield FrozenInput("oversize.box", noise(2, 3), np.ones((5, 7)))
    yield FrozenInput("oversize.flat", noise(3, 2), _scattered("oversize", 5, 5))
    yield FrozenInput("oversize.fuzzy", noise(2, 2), _scattered("fuzzy oversize", 3, 5, steps=2))
    for rows, columns in ((1, 1), (1, 7), (7, 1)):
        for kind, weights in {"box": BOX, "cross": CROSS, "fuzzy": SLOPE}.items():
            yield FrozenInput(f"thin.{kind}-{rows}x{columns}", noise(rows, columns), weights)
    yield FrozenInput("empty.rows", noise(0, 3), BOX)
    yield FrozenInput("empty.columns", noise(3, 0), BOX)
    yield FrozenInput("empty.element", noise(3, 4), np.zeros((3, 3)))


def _sizes() -> Iterator[FrozenInput]:
    levels = {8: "quick", 16: "quick", 512: "deep", 1024: "deep", 4096: "deep"}
    for size, step in product((8, 16, 32, 64, 128, 256, 512, 1024, 4096), (-1, 0, 1)):
        sized = partial(FrozenInput, operators=SINGLE, level=levels.get(size, "standard"))
        length = size + step
        yield sized(f"widths.flat-3x{length}", noise(3, length), CROSS)
        yield sized(f"widths.fuzzy-3x{length}", noise(3, length), PEAK)
        if step == 1:
            yield sized(f"widths.flat-{length}x5", noise(length, 5), CROSS, operators=OPERATORS)
    large = partial(FrozenInput, operators=SINGLE, level="standard", costly=True)
    yield large("large.square", noise(521, 517), CROSS, operators=OPERATORS)
    yield large("large.fuzzy", noise(515, 523), SLOPE)
    yield large("large.wide", noise(2, 66000), CROSS)
    cube = np.ones((3, 3, 3))
    yield large("large.volume", noise(41, 53, 67, density=0.3), cube)
    yield large("large.deep-volume", noise(130, 127, 129, density=0.3), cube, level="deep")
    yield large("large.huge", noise(2053, 2051), PEAK, level="deep", operators=OPERATORS)


def _handling() -> Iterator[FrozenInput]:
    elements = {**FLAT_AND_FUZZY, "cross": CROSS}
    for layout, (kind, weights) in product(suite_1.LAYOUTS, elements.items()):
        image = images.stripes(4, 7) if layout == "broadcast" else noise(5, 7)
        yield FrozenInput(f"layout.{layout}-{kind}", image, weights, {"layout": layout})
    yield FrozenInput("layout.fortran-shift", noise(4, 5), [[1, 0, 0]], {"layout": "fortran"})
    volume = _scattered("volume", 3, 3, 3)
    yield FrozenInput(
        "layout.fortran-3d", noise(3, 4, 5, density=0.4), volume, {"layout": "fortran"}
    )
    for out, (kind, weights) in product(("image", "separate"), FLAT_AND_FUZZY.items()):
        yield FrozenInput(f"out.{out}-{kind}", noise(7, 9, density=0.3), weights, {"out": out})
    yield FrozenInput("out.strided", noise(5, 7), HOOK, {"out": "image", "layout": "strided"})
    for (dtype, top), (kind, weights) in product(
        (("uint8", 100), ("uint16", 4095)), FLAT_AND_FUZZY.items()
    ):
        yield FrozenInput(f"top.{top}-{kind}", noise(4, 5), weights, {"top": top}, dtypes=(dtype,))
    floats = ("float32", "float64")
    yield FrozenInput("nan.box", images.with_nan, BOX, operators=SINGLE, dtypes=floats)
    for kind, weights in {"box": BOX, "fuzzy": SLOPE}.items():
        yield FrozenInput(f"repeat.{kind}", noise(9, 33), weights, repeats=REPEATS)


@cache
def frozen_inputs() -> tuple[FrozenInput, ...]:
    """Every frozen input, those that test values first."""
    parts = (_values, _placing, _borders, _shapes, _dimensions, _handling, _sizes)
    return tuple(frozen for part in parts for frozen in part())
