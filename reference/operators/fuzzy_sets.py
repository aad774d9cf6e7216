"""Operations on fuzzy sets that need no structuring element."""

from __future__ import annotations

from fuzzymorph.reference.annotations import (
    ArrayLike,
    Booleans,
    Indices,
    Pixel,
    Pixels,
    Scalar,
)
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.logics import building
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.arguments import check_border
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.operators.images import Image, read_image, read_pair
from fuzzymorph.reference.operators.pixel_loop import shifted
from fuzzymorph.reference.reals.values import flatten, nest, whole_numbers

__all__ = [
    "alpha_cut",
    "complement",
    "hitting_degree",
    "inclusion_degree",
    "intersection",
    "reflection",
    "translation",
    "union",
]


def _pointwise(
    connective: str, first: ArrayLike, second: ArrayLike, logic: str | Logic, top: int | None
) -> Image:
    one, two = read_pair(first, second, top, "the first image", "the second image")
    top = one.domain.top
    function = getattr(building.logic(logic), f"chain_{connective}" if top else connective)
    pairs = zip(one.memberships(), two.values, strict=True)
    return one.with_values(function(a, t, top) if top else function(a, t) for a, t in pairs)


@documented
def intersection(
    first: ArrayLike, second: ArrayLike, logic: str | Logic = "godel", *, top: int | None = None
) -> Pixels:
    """The conjunction pixel by pixel: by default the minimum.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.intersection([2, 9], [5, 6], top=10)
    [2, 6]
    """
    return _pointwise("conjunction", first, second, logic, top).tolist()


@documented
def union(
    first: ArrayLike, second: ArrayLike, logic: str | Logic = "godel", *, top: int | None = None
) -> Pixels:
    """The disjunction pixel by pixel: by default the maximum.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.union([2, 9], [5, 6], top=10)
    [5, 9]
    """
    return _pointwise("disjunction", first, second, logic, top).tolist()


@documented
def inclusion_degree(
    subset: ArrayLike,
    superset: ArrayLike,
    logic: str | Logic = "lukasiewicz",
    *,
    top: int | None = None,
) -> Pixel:
    """min over x of I(subset(x), superset(x)), in the images' own units.

    %(parameters)s

    Returns
    -------
    int, Fraction or Real
        A level for integer levels, and otherwise an exact membership.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.inclusion_degree([2, 9], [5, 6], top=10)
    7
    """
    implied = _pointwise("implication", subset, superset, logic, top)
    least: Pixel = min(implied.values, default=implied.ends[1])
    return least


@documented
def hitting_degree(
    first: ArrayLike,
    second: ArrayLike,
    logic: str | Logic = "lukasiewicz",
    *,
    top: int | None = None,
) -> Pixel:
    """max over x of C(first(x), second(x)), in the images' own units.

    %(parameters)s

    Returns
    -------
    int, Fraction or Real
        A level for integer levels, and otherwise an exact membership.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.hitting_degree([2, 9], [5, 6], top=10)
    5
    """
    both = _pointwise("conjunction", first, second, logic, top)
    greatest: Pixel = max(both.values, default=both.ends[0])
    return greatest


@documented
def complement(image: ArrayLike, logic: str | Logic = "godel", *, top: int | None = None) -> Pixels:
    """The logic's negation pixel by pixel: by default 1 - F. Levels round to nearest.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.complement([2, 9], top=10)
    [8, 1]
    """
    read, chosen = read_image(image, top), building.logic(logic)
    top = read.domain.top
    values = (chosen.chain_negation(t, top) if top else chosen.negation(t) for t in read.values)
    return read.with_values(values).tolist()


@documented
def reflection(image: ArrayLike) -> Pixels:
    """The array mirrored on every axis.

    %(parameters)s

    Returns
    -------
    list
        Nested lists in the same shape, with the entries as they were given.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.reflection([[1, 2], [3, 4]])
    [[4, 3], [2, 1]]
    """
    shape, entries = flatten(image, "the image")
    return nest(shape, entries[::-1])


@documented
def translation(
    image: ArrayLike,
    shift: Indices,
    *,
    border: str = "constant",
    cval: Scalar = 0,
    top: int | None = None,
) -> Pixels:
    """The image moved by `shift`: F(x - shift).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.translation([1, 2, 3], 1, top=10)
    [0, 1, 2]
    """
    read, steps = read_image(image, top), whole_numbers(shift, "the shift")
    if len(steps) != len(read.shape):
        raise InputError(f"the shift {steps} does not suit a {len(read.shape)}-D image")
    filling = read.domain.value(cval, "cval")
    outside = filling if check_border(border) == "constant" else read.ends[0]
    back = tuple(-step for step in steps)
    return read.with_values(shifted(read.values, read.shape, back, border, outside)).tolist()


@documented
def alpha_cut(
    image: ArrayLike, alpha: Scalar, *, strict: bool = False, top: int | None = None
) -> Booleans:
    """The pixels whose membership is at least alpha, or above it if `strict`.

    %(parameters)s

    Returns
    -------
    list
        Nested lists of bool in the image's shape.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.alpha_cut([2, 5, 9], 0.5, top=10)
    [False, True, True]
    """
    read = read_image(image, top)
    level = read.domain.weight(alpha, "alpha")
    return nest(read.shape, [t > level if strict else t >= level for t in read.memberships()])
