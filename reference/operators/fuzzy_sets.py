"""Operations on fuzzy sets that need no structuring element."""

from typing import Any

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.logics import building
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.arguments import check_border
from fuzzymorph.reference.operators.images import Image, read_image, read_pair
from fuzzymorph.reference.operators.sweep import shifted
from fuzzymorph.reference.reals.values import flatten, nest, whole_numbers


def _pointwise(
    connective: str, first: Any, second: Any, logic: str | Logic, top: int | None
) -> Image:
    one, two = read_pair(first, second, top, "the first image", "the second image")
    top = one.domain.top
    function = getattr(building.logic(logic), f"chain_{connective}" if top else connective)
    pairs = zip(one.memberships(), two.values, strict=True)
    return one.holding(function(a, t, top) if top else function(a, t) for a, t in pairs)


def intersection(
    first: Any, second: Any, logic: str | Logic = "godel", *, top: int | None = None
) -> list[Any]:
    """The conjunction pixel by pixel: by default the minimum."""
    return _pointwise("conjunction", first, second, logic, top).tolist()


def union(
    first: Any, second: Any, logic: str | Logic = "godel", *, top: int | None = None
) -> list[Any]:
    """The disjunction pixel by pixel: by default the maximum."""
    return _pointwise("disjunction", first, second, logic, top).tolist()


def inclusion_degree(
    subset: Any, superset: Any, logic: str | Logic = "lukasiewicz", *, top: int | None = None
) -> Any:
    """min over x of I(subset(x), superset(x)), in the images' own units."""
    implied = _pointwise("implication", subset, superset, logic, top)
    return min(implied.values, default=implied.ends[1])


def hitting_degree(
    first: Any, second: Any, logic: str | Logic = "lukasiewicz", *, top: int | None = None
) -> Any:
    """max over x of C(first(x), second(x)), in the images' own units."""
    both = _pointwise("conjunction", first, second, logic, top)
    return max(both.values, default=both.ends[0])


def complement(image: Any, logic: str | Logic = "godel", *, top: int | None = None) -> list[Any]:
    """The logic's negation pixel by pixel: by default 1 - F. Levels round to nearest."""
    read, chosen = read_image(image, top), building.logic(logic)
    top = read.domain.top
    values = (chosen.chain_negation(t, top) if top else chosen.negation(t) for t in read.values)
    return read.holding(values).tolist()


def reflection(image: Any) -> list[Any]:
    """The array mirrored on every axis."""
    shape, entries = flatten(image, "the image")
    return nest(shape, entries[::-1])


def translation(
    image: Any, shift: Any, *, border: str = "constant", cval: Any = 0, top: int | None = None
) -> list[Any]:
    """F(x - shift). Under the border "ignore" the bottom moves in."""
    read, steps = read_image(image, top), whole_numbers(shift, "the shift")
    if len(steps) != len(read.shape):
        raise InputError(f"the shift {steps} does not suit a {len(read.shape)}-D image")
    filling = read.domain.value(cval, "cval")
    outside = filling if check_border(border) == "constant" else read.ends[0]
    back = tuple(-step for step in steps)
    return read.holding(shifted(read.values, read.shape, back, border, outside)).tolist()


def alpha_cut(image: Any, alpha: Any, *, strict: bool = False, top: int | None = None) -> list[Any]:
    """Where the membership is at least alpha, or above it if strict. alpha lies in [0, 1]."""
    read = read_image(image, top)
    level = read.domain.weight(alpha, "alpha")
    return nest(read.shape, [t > level if strict else t >= level for t in read.memberships()])
