"""Each derived operator, from the stages that a profile describes.

So a subject's conventions for the dilation and the erosion carry over to all that is made of them.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import asdict, replace
from fractions import Fraction
from functools import partial, reduce
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.conformance.cases.case import Case
from fuzzymorph.conformance.expectation import answers
from fuzzymorph.conformance.expectation.algebra import Algebra, Bounds, point
from fuzzymorph.conformance.expectation.terms import meaning_of_weight
from fuzzymorph.conformance.formats.profile import DEFINITION, STAGES_OF, Placing, Profile, Stage
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.operators.arguments import scaled_element

Definition = Callable[[Algebra, Bounds], Bounds]


def expected_answer(case: Case, profile: Profile) -> Array:
    """Levels, or float64 values."""
    return _DEFINITIONS[case.operator](_algebra(case, profile), point(case.image)).low


def allowed_range(case: Case, profile: Profile) -> tuple[Array, Array]:
    """The least and the greatest right value of each pixel, bounded step by step."""
    exact, define = _algebra(case, profile), _DEFINITIONS[case.operator]
    expected = define(exact, point(case.image)).low
    # Only a negation may round a level either way.
    if answers.is_exact(case, profile) and case.operator not in ("complement", "hit_or_miss"):
        low = high = expected
    else:
        low, high = define(replace(exact, ranged=True), point(case.image))
    margin = tolerance(case, profile)
    return np.minimum(low, expected) - margin, np.maximum(high, expected) + margin


def signed_difference(case: Case, profile: Profile) -> Array | None:
    """A gradient or top-hat before it is stopped at 0, or None for another operator."""
    if case.operator not in _DIFFERENCES or case.image.size == 0:
        return None
    ops, image = _algebra(case, profile), point(case.image)
    larger, smaller = (part(ops, image).low for part in _DIFFERENCES[case.operator])
    difference: Array = larger - smaller
    return difference


def left_infinite(case: Case, profile: Profile, got: Array) -> Array:
    """Where `got` has what an infinite empty window leaves in a stage, or in a difference."""
    if case.operator not in (*_DIFFERENCES, *STAGES_OF) or case.image.size == 0:
        return np.zeros(got.shape, bool)
    is_left = ~np.isfinite(got) | ((got == case.top) & (case.operator in _DIFFERENCES))
    found: Array = is_left & _algebra(case, profile).infinite_pixels(_option(case, "iterations"))
    return found


def tolerance(case: Case, profile: Profile) -> float:
    """The error that the last step of an operator may add, in the units of its result."""
    result = SIGNATURES[case.operator].result if case.operator in SIGNATURES else "image"
    if result == "reals":
        # Any float type is good enough for a result that is made from levels.
        allowed = profile.tolerance.of("float64" if case.dtype == "float64" else "float32")
        window = [
            abs(_option(case, end)) for end in ("low", "high") if case.operator == "defuzzify"
        ]
        return float(allowed * max(window, default=1))
    is_rounded = case.dtype.startswith("float") and result not in ("truth", "set")
    return profile.tolerance.of(case.dtype) if is_rounded else 0


def _algebra(case: Case, profile: Profile) -> Algebra:
    return Algebra(case, profile.for_operator(case.operator))


def _option(case: Case, name: str) -> Any:
    return case.options.get(name, SIGNATURES[case.operator].defaults.get(name, 1))


def _dilated(ops: Algebra, image: Bounds) -> Bounds:
    return ops.stage("dilation", image, _option(ops.case, "iterations"))


def _eroded(ops: Algebra, image: Bounds) -> Bounds:
    return ops.stage("erosion", image, _option(ops.case, "iterations"))


def _opened(ops: Algebra, image: Bounds) -> Bounds:
    return ops.filtered("opening", image, _option(ops.case, "iterations"))


def _closed(ops: Algebra, image: Bounds) -> Bounds:
    return ops.filtered("closing", image, _option(ops.case, "iterations"))


def _unchanged(ops: Algebra, image: Bounds) -> Bounds:
    return image


def _difference(larger: Definition, smaller: Definition, ops: Algebra, image: Bounds) -> Bounds:
    return larger(ops, image).minus(smaller(ops, image))


def _hybrid_gradient(ops: Algebra, image: Bounds) -> Bounds:
    case, scale = ops.case, _option(ops.case, "scale")
    if scale > 1:
        element, origin = scaled_element(case.element, case.options.get("origin"), scale)
        ops = ops.by(np.array(element.tolist(), np.float64), origin=origin)
    return _difference(_dilated, _eroded, ops, image)


def _edge(choose: np.ufunc, ops: Algebra, image: Bounds) -> Bounds:
    top = point(np.full(image.low.shape, ops.case.top, image.low.dtype))
    return _dilated(ops, image).map(choose, top.minus(_eroded(ops, image)))


def _alternating(ops: Algebra, image: Bounds) -> Bounds:
    names = ("opening", "closing")[:: 1 if _option(ops.case, "first") == "opening" else -1]
    for size in range(1, _option(ops.case, "size") + 1):
        for name in names:
            image = ops.filtered(name, image, size)
    return image


def _granulometry(ops: Algebra, image: Bounds) -> Bounds:
    sizes = np.ravel(_option(ops.case, "sizes")).tolist()
    first, *rest = (ops.filtered("opening", image, size) for size in sizes)
    return first.map(lambda *images: np.stack(images), *rest)


def _skeleton(ops: Algebra, image: Bounds) -> Bounds:
    erosions = ops.settling(partial(ops.stage, "erosion"), image)
    hats = (each.minus(ops.filtered("opening", each)) for each in erosions)
    return reduce(lambda most, hat: most.map(np.maximum, hat), hats)


def _hit_or_miss(ops: Algebra, image: Bounds) -> Bounds:
    erosion = ops.profile.erosion
    # A border of the operator's own lies around the image, so its complement has the other one.
    if "hit_or_miss" in dict(ops.profile.derived) and "border" not in ops.case.options:
        ops = ops.by(ops.case.element, border=erosion.border, cval=erosion.cval * ops.case.top)
    case = ops.case
    missing = ops.by(case.others["miss"])
    if case.options.get("border") == "constant":
        cval = replace(ops, ranged=False).negation(
            np.array([case.options.get("cval", 0)], case.dtype)
        )
        missing = missing.by(case.others["miss"], cval=cval.low.item())
    missed = missing.stage("erosion", ops.negation(case.image))
    return ops.stage("erosion", image).map(np.minimum, missed)


def _geodesic(name: str, ops: Algebra, marker: Bounds) -> Bounds:
    clip, mask = np.minimum if name == "dilation" else np.maximum, point(ops.case.others["mask"])
    for _ in range(_option(ops.case, "size")):
        previous, marker = marker, ops.stage(name, marker).map(clip, mask)
        if all(map(np.array_equal, previous, marker)):
            break
    return marker


def _reconstructed(name: str, ops: Algebra, marker: Bounds, mask: Bounds | None = None) -> Bounds:
    keep, clip = (np.maximum, np.minimum)[:: 1 if name == "dilation" else -1]
    bound = mask or point(ops.case.others["mask"])

    def change(image: Bounds) -> Bounds:
        return ops.stage(name, image).map(keep, image).map(clip, bound)

    return deque(ops.settling(change, marker.map(clip, bound)), maxlen=1)[0]


def _fill_holes(ops: Algebra, image: Bounds) -> Bounds:
    flat = _flat(ops, ops.profile.erosion, ops.case.element > 0, border="constant", cval=0)
    inside = flat.stage("erosion", point(np.full_like(image.low, ops.case.top))).low
    return _reconstructed("erosion", ops, image.map(np.maximum, point(inside)), image)


def _flat(ops: Algebra, stage: Stage, cells: Array, **options: Any) -> Algebra:
    """An exact flat erosion that places its cells as the stage does."""
    profile = DEFINITION.changed(
        "erosion", **{key: getattr(stage, key) for key in asdict(Placing())}
    )
    plain = Algebra(replace(ops.case, logic="godel"), profile)
    return plain.by(cells.astype(np.float64), **options)


def _inf_convolution(ops: Algebra, image: Bounds) -> Bounds:
    """The least of one flat erosion for each weight. It reflects where the dilation does."""
    case, erosion = ops.case, ops.profile.erosion
    stage = replace(erosion, reflects=ops.profile.dilation.reflects)
    cval = case.options.get("cval", 0 if "border" in case.options else erosion.cval * case.top)

    def least_for(weight: float) -> Bounds:
        exact = np.array(weight, case.dtype).item() if ops.is_float else meaning_of_weight(weight)
        terms = ops.disjunction(Fraction(exact), case.image)
        outside = ops.disjunction(Fraction(exact), np.array([cval], case.dtype))
        flat = _flat(ops, stage, case.element == weight)
        return terms.map(
            lambda each, edge: (
                flat.by(flat.case.element, cval=edge.item()).stage("erosion", point(each)).low
            ),
            outside,
        )

    parts = map(least_for, np.unique(case.element).tolist())
    return reduce(lambda least, part: least.map(np.minimum, part), parts)


def _is_fixed(name: str, ops: Algebra, image: Bounds) -> Bounds:
    # A bound that allows for the tolerance would make every image possibly not open.
    low, high = ops.filtered(name, Bounds(image.low, image.high.copy()) if ops.ranged else image)
    surely = (low == image.low).all() and (high == image.low).all()
    possibly = ((low <= image.low) & (image.low <= high)).all()
    return Bounds(np.array([int(surely)]), np.array([int(possibly)]))


def _pairwise(name: str, ops: Algebra, first: Bounds) -> Bounds:
    (second,) = ops.case.others.values()
    return ops.connective(name, first.low, second)


def _degree(name: str, ops: Algebra, first: Bounds) -> Bounds:
    extreme = np.max if name == "dilation" else np.min
    return _pairwise(name, ops, first).map(lambda terms: np.array([extreme(terms)]))


def _disjunction(ops: Algebra, image: Bounds) -> Bounds:
    weight = ops.case.element.astype(ops.case.dtype).item()
    return ops.disjunction(Fraction(weight), image.low)


def _by_the_reference(ops: Algebra, image: Bounds) -> Bounds:
    """An operator with no element and no logic has no conventions."""
    case = ops.case
    keywords = {k: v for k, v in case.options.items() if k not in ("out", "layout")}
    values = getattr(reference, case.operator)(case.image, **keywords)
    is_real = ops.is_float or SIGNATURES[case.operator].result == "reals"
    is_set = SIGNATURES[case.operator].result == "set"
    return point(np.array(values, np.float64 if is_real and not is_set else np.int64))


_DIFFERENCES: dict[str, tuple[Definition, Definition]] = {
    "gradient": (_dilated, _eroded),
    "external_gradient": (_dilated, _unchanged),
    "internal_gradient": (_unchanged, _eroded),
    "white_top_hat": (_unchanged, _opened),
    "black_top_hat": (_closed, _unchanged),
    "closing_minus_opening": (_closed, _opened),
}
_DEFINITIONS: dict[str, Definition] = {
    "dilation": _dilated,
    "erosion": _eroded,
    "opening": _opened,
    "closing": _closed,
    **{name: partial(_difference, *pair) for name, pair in _DIFFERENCES.items()},
    "inf_convolution": _inf_convolution,
    "fuzzy_edge_min": partial(_edge, np.minimum),
    "fuzzy_edge_max": partial(_edge, np.maximum),
    "hybrid_gradient": _hybrid_gradient,
    "alternating_sequential_filter": _alternating,
    "granulometry": _granulometry,
    "skeleton": _skeleton,
    "hit_or_miss": _hit_or_miss,
    "geodesic_dilation": partial(_geodesic, "dilation"),
    "geodesic_erosion": partial(_geodesic, "erosion"),
    "reconstruction": partial(_reconstructed, "dilation"),
    "reconstruction_by_erosion": partial(_reconstructed, "erosion"),
    "fill_holes": _fill_holes,
    "is_open": partial(_is_fixed, "opening"),
    "is_closed": partial(_is_fixed, "closing"),
    "union": partial(_pairwise, "disjunction"),
    "intersection": partial(_pairwise, "dilation"),
    "inclusion_degree": partial(_degree, "erosion"),
    "hitting_degree": partial(_degree, "dilation"),
    "complement": lambda ops, image: ops.negation(ops.case.image),
    "disjunction": _disjunction,
    **dict.fromkeys(
        ["reflection", "translation", "alpha_cut", "fuzzify", "defuzzify"], _by_the_reference
    ),
}
