"""The inputs for derived operators, iteration counts and `axes`. They belong to suite 2.

Users keep case ids in their files, so an input is never edited or renamed: add another.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np
from numpy.typing import ArrayLike

from fuzzymorph.conformance.cases import elements, images
from fuzzymorph.conformance.cases.images import (
    ImageMaker,
    ImageSpec,
    noise,
    palette,
    spots,
    uniform,
)
from fuzzymorph.conformance.cases.inputs import BOX, CROSS, HOOK, SLOPE, FrozenInput, frozen_inputs
from fuzzymorph.conformance.subjects.calls import DERIVED, OPERATORS, Array
from fuzzymorph.conformance.subjects.capabilities import DTYPES, WIDE_DTYPES
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.operators.arguments import BORDERS

BY_ELEMENT = tuple(name for name in DERIVED if "element" in SIGNATURES[name].inputs.values())
GEODESIC = tuple(name for name in DERIVED if "mask" in SIGNATURES[name].inputs)
SETTLING = ("reconstruction", "reconstruction_by_erosion", "fill_holes", "skeleton")
PAIRWISE = ("union", "intersection", "inclusion_degree", "hitting_degree")
POINTWISE = (*PAIRWISE, "complement")
# These are shown a bright image, since their first step would turn a dark one to 0.
BRIGHT = (
    *("erosion", "opening", "internal_gradient", "white_top_hat", "inf_convolution", "is_open"),
    *("granulometry", "alternating_sequential_filter", "skeleton", "hit_or_miss"),
    *("geodesic_erosion", "reconstruction_by_erosion", "fill_holes"),
    *("additive_erosion", "additive_opening"),
)
# These take one or two stages, so that a larger input stays cheap.
_BRIEF = ("gradient", "external_gradient", "internal_gradient", "white_top_hat", "black_top_hat")

# Inputs of the four basic operators that every operator with an element gets too.
_QUICK = (
    *("reflection.flat", "reflection.right", "even.box-2x2", "even.corner", "border.far"),
    *("border.diagonal", "origin.flat-0-0", "border.wrap-flat", "dimensions.1d-far"),
    *("dimensions.3d-noise", "layout.fortran-flat", "out.image-flat", "precision.flat"),
)
_STANDARD = (
    *("reflection.gap", "reflection.fuzzy", "reflection.oblong", "even.box-3x4", "even.fuzzy"),
    *("border.corners", "border.peak", "origin.fuzzy-2-1", "origin.even", "border.constant-fuzzy"),
    *("border.nearest-flat", "border.reflect-flat", "border.mirror-flat", "border.cval-flat"),
    *("infinity.ground", "infinity.full", "infinity.outside", "precision.fuzzy", "top.100-fuzzy"),
    *("dimensions.3d-cross", "dimensions.4d", "oversize.box", "thin.box-1x1", "thin.cross-7x1"),
    *("empty.rows", "layout.strided-flat", "layout.readonly-cross", "out.separate-fuzzy"),
    *("repeat.box", "shapes.disk", "widths.flat-3x129"),
)


def _shaded(spec: ImageSpec, strengths: Array) -> Array:
    values = palette(spec.dtype, spec.top)[:: -1 if spec.bright else 1]
    image: Array = values[np.ceil(strengths * (len(values) - 1)).astype(np.intp)]
    return image


def _islands(*shape: int) -> ImageMaker:
    """Regions of uneven height with gaps between, so that a marker spreads some way and stops."""

    def draw(spec: ImageSpec) -> Array:
        share = uniform(spec.name, shape)
        return _shaded(spec, np.where(share < 0.4, 0, share))

    return draw


def _blocks(spec: ImageSpec) -> Array:
    """Blocks three pixels wide, which a 3x3 box neither opens nor closes."""
    return np.kron(noise(3, 2)(spec), np.ones((3, 3), spec.dtype))


def _terraces(side: int, *shape: int) -> ImageMaker:
    """Square regions, which a large element neither fills nor wipes out."""
    return lambda spec: _islands(*shape)(spec).repeat(side, axis=0).repeat(side, axis=1)


def _one_flaw(spec: ImageSpec) -> Array:
    """Blocks that are open and closed but for their last pixel."""
    strengths = np.zeros((6, 7))
    strengths[:3, :3], strengths[-1, -1] = 1, 1 / 16
    return _shaded(replace(spec, bright=not spec.bright), strengths)


def _rings(spec: ImageSpec) -> Array:
    """A closed ring, one with a diagonal gap, and one that the image's edge cuts open."""
    strengths = np.zeros((7, 17))
    for left, height in ((1, 1), (7, 1 / 2), (13, 3 / 4)):
        strengths[1:6, left : left + 5] = height
        strengths[2:5, left + 1 : left + 4] = 0
    strengths[1, 7] = 0
    return _shaded(replace(spec, bright=False), strengths)


def _serpent(side: int) -> ImageMaker:
    """One winding path, along which a marker needs far more steps than the image is wide."""

    def draw(spec: ImageSpec) -> Array:
        strengths = np.zeros((side, side))
        strengths[::2] = strengths[1::4, -1] = strengths[3::4, 0] = 3 / 4
        strengths[0, 0] = 1
        return _shaded(spec, strengths)

    return draw


def _by_element() -> Iterator[FrozenInput]:
    each = partial(FrozenInput, operators=BY_ELEMENT)
    yield each("derived.box", _islands(6, 7), BOX, values=True)
    yield each("derived.hook", _islands(5, 7), HOOK, values=True)
    yield each("derived.fuzzy", _islands(4, 5), SLOPE, values=True)
    yield each("derived.sparse", noise(9, 10, density=0.1), CROSS)
    yield each("derived.ends", images.ends, [[1, 1, 1]])
    # Without the origin, a dilation may lie below the image and an erosion above it.
    yield each("derived.hollow", _islands(5, 6), [[1, 0, 0]])
    yield each("derived.faint", _islands(3, 4), [[1 / 4, 1 / 2, 0]])
    released = {frozen.name: frozen for frozen in frozen_inputs()}
    for level, names in (("quick", _QUICK), ("standard", _STANDARD)):
        for name in names:
            yield replace(released[name], operators=BY_ELEMENT, level=level)


def _larger() -> Iterator[FrozenInput]:
    """Where code turns to tiles or to a decomposition."""
    each = partial(FrozenInput, operators=_BRIEF, level="standard")
    for radius in (3, 9):
        disk = elements.element("disk", (2 * radius + 1,) * 2)
        yield each(f"derived.disk-{radius}", _terraces(2 * radius + 2, 3, 3), disk)
    for name, shape in {"rows": (111, 3), "columns": (3, 111)}.items():
        image = _terraces(3, *shape)
        yield each(f"derived.seams-{name}", image, np.ones((5, 5)), operators=_BRIEF + GEODESIC)


def _filters() -> Iterator[FrozenInput]:
    fixed = partial(FrozenInput, operators=("is_open", "is_closed"), values=True)
    yield fixed("derived.blocks", _blocks, BOX)
    yield fixed("derived.one-flaw", _one_flaw, BOX)
    yield FrozenInput("derived.rings", _rings, CROSS, operators=("fill_holes", "skeleton"))
    yield FrozenInput("derived.rings-box", _rings, BOX, operators=("fill_holes", "skeleton"))
    deep = spots((13, 14), (0, 0), (12, 5))
    yield FrozenInput("derived.deep", deep, BOX, operators=("skeleton",), values=True)
    sparse = noise(14, 15, density=0.08)
    for name, weights in {"box": BOX, "hook": np.array(HOOK)}.items():
        sized = partial(FrozenInput, image=sparse, weights=weights)
        for size, first in ((0, "opening"), (1, "closing"), (2, "opening"), (3, "closing")):
            yield sized(
                f"iterations.{name}-{size}-{first}",
                options={"size": size, "first": first},
                operators=("alternating_sequential_filter",),
            )
        options = {"sizes": (3, 0, 1, 1, 2)}
        yield sized(f"iterations.{name}-sizes", options=options, operators=("granulometry",))
    scaled = partial(FrozenInput, image=noise(8, 9, density=0.2), operators=("hybrid_gradient",))
    yield scaled("derived.scale-3", weights=BOX, options={"scale": 3})
    yield scaled("derived.scale-2", weights=SLOPE, options={"scale": 2})
    yield scaled("origin.scale-2", weights=BOX, options={"scale": 2, "origin": (0, 1)})


def _geodesic() -> Iterator[FrozenInput]:
    each = partial(FrozenInput, operators=GEODESIC)
    yield each("geodesic.cross", _islands(9, 11), CROSS, values=True)
    yield each("geodesic.serpent", _serpent(9), CROSS)
    yield each("geodesic.long-serpent", _serpent(25), BOX, level="standard")
    yield each("geodesic.line", _islands(1, 40), [[1, 1, 0, 1, 1]])
    yield each("geodesic.one-way", _islands(7, 9), [[0, 0, 0], [0, 1, 1], [0, 1, 0]])
    yield each("geodesic.offset", _islands(7, 9), np.ones((2, 3)), {"origin": (0, 2)})
    yield each("geodesic.fading", _serpent(5), np.maximum(CROSS, 0) * [7 / 8, 1, 7 / 8])
    yield each("geodesic.unbounded", _islands(5, 6), CROSS)
    stepped = tuple(name for name in GEODESIC if "size" in SIGNATURES[name].defaults)
    for size in (0, 2, 5, 300):
        yield FrozenInput(f"iterations.steps-{size}", _serpent(7), CROSS, {"size": size}, stepped)


def _patterns() -> Iterator[FrozenInput]:
    each = partial(FrozenInput, operators=("hit_or_miss",))
    hits: dict[str, ArrayLike] = {
        "pair": [[0, 1, 1]],
        "above": [[1], [0], [0]],
        "no-hit": np.zeros((1, 3)),
        "no-miss": np.ones((1, 2)),
    }
    for name, weights in hits.items():
        yield each(f"patterns.{name}", _islands(6, 7), weights)
    for cval in (0, 1):
        options = {"border": "constant", "cval": cval}
        yield each(f"patterns.edge-{cval}", _islands(7, 4), [[0, 1, 0]], options)


def _iterations() -> Iterator[FrozenInput]:
    def each(name: str, count: int, weights: ArrayLike, **options: object) -> FrozenInput:
        image = noise(11, 13, density=0.12)
        options["iterations"] = count
        return FrozenInput(f"iterations.{name}-{count}", image, weights, options, OPERATORS)

    yield replace(each("box", 2, BOX), values=True)
    yield replace(each("fuzzy", 2, [[1 / 2, 1, 3 / 4]]), image=noise(2, 7), values=True)
    yield each("hook", 1, HOOK)
    yield each("hook", 3, HOOK)
    yield each("cross", 4, CROSS)
    yield each("even", 2, np.ones((2, 2)))
    yield each("even", 3, np.ones((1, 2)))
    yield each("gap", 2, [[1, 0, 0, 0, 1]])
    yield each("origin", 2, BOX, origin=(0, 2))
    yield each("wrap", 3, [[1, 0, 0]], border="wrap")
    yield each("constant", 2, CROSS, border="constant", cval=1)
    yield each("in-place", 2, CROSS, out="image")
    yield each("out", 3, CROSS, out="separate")
    yield replace(each("long", 20, [[1, 1, 1]]), image=spots((2, 70), (0, 30)), level="standard")


def _axes() -> Iterator[FrozenInput]:
    def each(
        name: str, shape: tuple[int, ...], weights: ArrayLike, **options: object
    ) -> FrozenInput:
        image = noise(*shape, density=0.5)
        return FrozenInput(f"axes.{name}", image, weights, options, OPERATORS + BY_ELEMENT)

    yield each("rows", (5, 6), [1, 1, 0], axes=(0,))
    yield each("last", (5, 6), [1, 1, 1], axes=(-1,))
    yield each("origin", (5, 6), [1, 0, 1], axes=(1,), origin=(0,))
    yield each("all", (5, 6), BOX, axes=(0, 1))
    yield each("planes", (3, 4, 5), BOX, axes=(1, 2))
    for frozen in (
        each("outer", (4, 2, 5), HOOK, axes=(0, 2)),
        each("outer-origin", (4, 2, 5), HOOK, axes=(0, 2), origin=(2, 1)),
        each("even", (3, 4, 5), [1, 1], axes=(1,)),
        each("fuzzy", (3, 4), [1 / 4, 1, 1 / 2], axes=(0,)),
        each("unordered", (4, 2, 5), HOOK, axes=(2, 0)),
        each("wrap", (4, 5), [1, 1, 0], axes=(0,), border="wrap"),
        each("iterations", (7, 6), [1, 1, 0], axes=(0,), iterations=2),
    ):
        yield replace(frozen, level="standard")


def _sets() -> Iterator[FrozenInput]:
    def each(name: str, image: ImageMaker, *operators: str, **options: object) -> FrozenInput:
        return FrozenInput(f"sets.{name}", image, [[1]], options, operators, values=not options)

    yield each("ramp", images.ramp, *POINTWISE, "reflection")
    yield each("ties", images.around(1 / 4, 1 / 2, 3 / 4), *POINTWISE)
    yield each("few", images.inexact(2, 2), *POINTWISE)
    yield replace(each("ends", images.ends, *POINTWISE), values=False)
    yield each("strided", noise(3, 4), *POINTWISE, "reflection", layout="strided")
    yield each("in-place", noise(3, 4), *POINTWISE, "reflection", out="image")
    yield each("volume", noise(2, 3, 4), "reflection")
    for name, shift in {"near": (1, -2), "none": (0, 0), "beyond": (-7, 3)}.items():
        yield each(f"shift-{name}", noise(4, 5), "translation", shift=shift)
    for border in BORDERS:
        yield each(f"shift-{border}", noise(4, 5), "translation", shift=(-2, 6), border=border)
    yield each("shift-cval", noise(4, 5), "translation", shift=(1, 1), cval=1)
    for alpha in (0.0, 0.25, 0.5, 1.0):
        for strict in (False, True):
            name = f"{'above' if strict else 'from'}-{alpha * 100:.0f}"
            yield each(name, images.around(alpha), "alpha_cut", alpha=alpha, strict=strict)
    grey = DTYPES[1:] + WIDE_DTYPES
    for method in ("linear", "sigmoid", "threshold"):
        both = each(method, images.ramp, "fuzzify", "defuzzify", method=method)
        window = each(f"{method}-window", images.ramp, method=method, low=-0.25, high=0.75)
        wide = each(f"{method}-wide", images.ramp, method=method, low=32, high=160)
        yield from (replace(x, operators=both.operators, dtypes=grey) for x in (both, window, wide))


@cache
def derived_inputs() -> tuple[FrozenInput, ...]:
    """Every input. One marked `values` goes to each logic and dtype that its operator gets."""
    parts = (_by_element, _larger, _filters, _geodesic, _patterns, _iterations, _axes, _sets)
    return tuple(frozen for part in parts for frozen in part())


def further_arrays(
    operator: str, spec: ImageSpec, image: Array, element: Array
) -> dict[str, Array]:
    """The operator's arrays by name, but for its element. A mask is the given `image`."""
    first, *others = SIGNATURES[operator].inputs
    if operator in GEODESIC:
        return {"marker": _marker(spec, image), "mask": image}
    if operator in PAIRWISE:
        return {
            first: np.stack([image] * 3).reshape(-1, *image.shape[1:]),
            others[0]: _paired(image),
        }
    if operator == "hit_or_miss":
        return {first: image, "miss": miss_beside(element)}
    return {first: image}


def miss_beside(hit: Array) -> Array:
    """One cell that `hit` leaves free, if there is one. With more, hardly a pixel would match."""
    miss = np.zeros(hit.shape)
    miss.flat[np.flatnonzero(hit == 0)[:1]] = hit[hit > 0].min(initial=1)
    return miss


def _marker(spec: ImageSpec, mask: Array) -> Array:
    """The mask's strongest pixel and a few others, on a plain ground."""
    ground = np.array(spec.top * spec.bright, mask.dtype)
    if spec.name == "geodesic.unbounded":  # a marker that lies beyond its mask in places
        return np.flip(mask).copy()
    seeds = uniform(f"{spec.name} marker", mask.shape) < (0 if "serpent" in spec.name else 0.08)
    if mask.size:
        seeds.flat[mask.argmin() if spec.bright else mask.argmax()] = True
    return np.where(seeds, mask, ground)


def _paired(image: Array) -> Array:
    """For three copies of the image: itself, its mirror image, and a shifted one."""
    return np.concatenate([image, np.flip(image), np.roll(image, 1)])
