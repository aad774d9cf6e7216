"""Dilation, erosion and the operators made of them, exactly. Arrays or lists in, lists out."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol, TypeVar, Unpack

from fuzzymorph.reference.annotations import (
    ArrayLike,
    Indices,
    Pixels,
    Scalar,
)
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.arguments import (
    Options,
    Plan,
    checked_sizes,
    make_plan,
    opens_first,
    scaled_element,
)
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.operators.images import Image, read_image, read_pair
from fuzzymorph.reference.operators.pixel_loop import closed, dilated, eroded, inf_convolved, opened
from fuzzymorph.reference.reals.values import whole_number

__all__ = [
    "alternating_sequential_filter",
    "black_top_hat",
    "closing",
    "closing_minus_opening",
    "dilation",
    "erosion",
    "external_gradient",
    "fuzzy_edge_max",
    "fuzzy_edge_min",
    "geodesic_dilation",
    "gradient",
    "granulometry",
    "hybrid_gradient",
    "inf_convolution",
    "internal_gradient",
    "is_closed",
    "is_open",
    "opening",
    "reconstruction",
    "white_top_hat",
]

DEFAULT_LOGIC = "lukasiewicz"
# Where C(a, t) > t, a reconstruction on the reals can approach its limit and never reach it.
EXTRA_RECONSTRUCTION_STEPS = 256


_Result_co = TypeVar("_Result_co", covariant=True)


class Operator(Protocol[_Result_co]):
    """The signature of an operator that takes only the common arguments."""

    def __call__(
        self,
        image: ArrayLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Indices | None = None,
        border: str = "ignore",
        cval: Scalar = 0,
        top: int | None = None,
        axes: Indices | None = None,
    ) -> _Result_co: ...


def _plan(image: Image, element: ElementLike, logic: str | Logic, options: Options) -> Plan:
    rest: dict[str, Any] = {name: value for name, value in options.items() if name != "top"}
    return make_plan(len(image.shape), image.domain, element, logic, **rest)


def _operator(definition: Callable[[Image, Plan], _Result_co]) -> Operator[_Result_co]:
    """Give a definition the arguments that every operator takes."""

    def operator(
        image: ArrayLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Indices | None = None,
        border: str = "ignore",
        cval: Scalar = 0,
        top: int | None = None,
        axes: Indices | None = None,
    ) -> _Result_co:
        read = read_image(image, top)
        plan = make_plan(len(read.shape), read.domain, element, logic, origin, border, cval, axes)
        return definition(read, plan)

    operator.__name__ = operator.__qualname__ = definition.__name__
    operator.__doc__ = definition.__doc__
    operator.__annotations__["return"] = definition.__annotations__["return"]
    return operator


def _minus(larger: Image, smaller: Image) -> Image:
    bottom, _ = larger.ends
    return larger.combined(smaller, lambda x, y: x - y if x > y else bottom)


def _edge(image: Image, plan: Plan, choose: Callable[[Any, Any], Any]) -> Image:
    _, top = image.ends
    return dilated(image, plan).combined(eroded(image, plan), lambda x, y: choose(x, top - y))


@documented
@_operator
def dilation(image: Image, plan: Plan) -> Pixels:
    """Dilate the image F by the element G: max over o of C(G(o), F(x - o)).

    The offset o = index - origin runs over every cell of G, zeros too.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.dilation([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 7, 9, 7, 0]
    """
    return dilated(image, plan).tolist()


@documented
@_operator
def erosion(image: Image, plan: Plan) -> Pixels:
    """Erode the image F by the element G: min over o of I(G(o), F(x + o)).

    The offset o = index - origin runs over every cell of G, zeros too.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.erosion([9, 9, 0, 9, 9], [0.8, 1, 0.8], top=10)
    [9, 2, 0, 2, 9]
    """
    return eroded(image, plan).tolist()


@documented
@_operator
def opening(image: Image, plan: Plan) -> Pixels:
    """The dilation of the erosion.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.opening([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 0, 2, 0, 0]
    """
    return opened(image, plan).tolist()


@documented
@_operator
def closing(image: Image, plan: Plan) -> Pixels:
    """The erosion of the dilation.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.closing([9, 9, 0, 9, 9], [0.8, 1, 0.8], top=10)
    [9, 9, 7, 9, 9]
    """
    return closed(image, plan).tolist()


@documented
@_operator
def gradient(image: Image, plan: Plan) -> Pixels:
    """Dilation minus erosion, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.gradient([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 7, 7, 7, 0]
    """
    return _minus(dilated(image, plan), eroded(image, plan)).tolist()


@documented
@_operator
def external_gradient(image: Image, plan: Plan) -> Pixels:
    """Dilation minus image, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.external_gradient([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 7, 0, 7, 0]
    """
    return _minus(dilated(image, plan), image).tolist()


@documented
@_operator
def internal_gradient(image: Image, plan: Plan) -> Pixels:
    """Image minus erosion, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.internal_gradient([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 0, 7, 0, 0]
    """
    return _minus(image, eroded(image, plan)).tolist()


@documented
@_operator
def white_top_hat(image: Image, plan: Plan) -> Pixels:
    """Image minus opening, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.white_top_hat([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 0, 7, 0, 0]
    """
    return _minus(image, opened(image, plan)).tolist()


@documented
@_operator
def black_top_hat(image: Image, plan: Plan) -> Pixels:
    """Closing minus image, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.black_top_hat([9, 9, 0, 9, 9], [0.8, 1, 0.8], top=10)
    [0, 0, 7, 0, 0]
    """
    return _minus(closed(image, plan), image).tolist()


@documented
@_operator
def closing_minus_opening(image: Image, plan: Plan) -> Pixels:
    """Closing minus opening, or 0 where that is negative.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.closing_minus_opening([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 2, 7, 2, 0]
    """
    return _minus(closed(image, plan), opened(image, plan)).tolist()


@documented
@_operator
def inf_convolution(image: Image, plan: Plan) -> Pixels:
    """Maragos's inf-U convolution: min over o of U(G(o), F(x - o)), U the logic's disjunction.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.inf_convolution([9, 9, 0, 9, 9], [0.2, 0, 0.2], top=10)
    [9, 2, 0, 2, 9]
    """
    return inf_convolved(image, plan).tolist()


@documented
@_operator
def fuzzy_edge_min(image: Image, plan: Plan) -> Pixels:
    """min(dilation, 1 - erosion).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.fuzzy_edge_min([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 7, 8, 7, 0]
    """
    return _edge(image, plan, min).tolist()


@documented
@_operator
def fuzzy_edge_max(image: Image, plan: Plan) -> Pixels:
    """max(dilation, 1 - erosion).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.fuzzy_edge_max([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [10, 10, 9, 10, 10]
    """
    return _edge(image, plan, max).tolist()


@documented
@_operator
def is_open(image: Image, plan: Plan) -> bool:
    """Whether the image equals its opening.

    %(parameters)s

    Returns
    -------
    bool
        True if the opening changes no pixel. The comparison is exact.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.is_open([0, 0, 9, 0, 0], [1, 1, 1], top=10)
    False
    """
    return opened(image, plan).values == image.values


@documented
@_operator
def is_closed(image: Image, plan: Plan) -> bool:
    """Whether the image equals its closing.

    %(parameters)s

    Returns
    -------
    bool
        True if the closing changes no pixel. The comparison is exact.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.is_closed([0, 0, 9, 0, 0], [1, 1, 1], top=10)
    True
    """
    return closed(image, plan).values == image.values


@documented
def hybrid_gradient(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    scale: int = 1,
    **options: Unpack[Options],
) -> Pixels:
    """Maragos's gradient by the element at that scale. Divide by 2 * scale for a slope.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.hybrid_gradient([0, 0, 9, 0, 0], [0.8, 1, 0.8], scale=2, top=10)
    [7, 8, 8, 8, 7]
    """
    scaled, options["origin"] = scaled_element(element, options.get("origin"), scale)
    return gradient(image, scaled, logic, **options)


@documented
def granulometry(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    sizes: Indices = (1, 2, 3),
    **options: Unpack[Options],
) -> list[Pixels]:
    """One opening for each size n: n erosions, then n dilations.

    %(parameters)s

    Returns
    -------
    list
        One image for each size, in the form that `opening` returns.

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.granulometry([0, 5, 9, 5, 0], [1, 1, 1], sizes=[1, 2], top=10)
    [[0, 5, 5, 5, 0], [0, 0, 0, 0, 0]]
    """
    read = read_image(image, options.get("top"))
    plan = _plan(read, element, logic, options)
    return [opened(read, plan, size).tolist() for size in checked_sizes(sizes)]


@documented
def alternating_sequential_filter(
    image: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 2,
    first: str = "opening",
    **options: Unpack[Options],
) -> Pixels:
    """The opening and the closing of size 1, then of size 2, and so on up to `size`.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.alternating_sequential_filter([0, 9, 0, 0, 5, 5, 5], [1, 1, 1], size=1, top=10)
    [0, 0, 0, 0, 5, 5, 5]
    """
    result = read_image(image, options.get("top"))
    plan = _plan(result, element, logic, options)
    one, other = (opened, closed) if opens_first(first) else (closed, opened)
    for n in range(1, whole_number(size, "size", least=0) + 1):
        result = other(one(result, plan, n), plan, n)
    return result.tolist()


@documented
def geodesic_dilation(
    marker: ArrayLike,
    mask: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    **options: Unpack[Options],
) -> Pixels:
    """min(dilation(marker), mask), `size` times over.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.geodesic_dilation([9, 0, 0, 0], [9, 5, 7, 7], [1, 1, 1], size=2, top=10)
    [9, 5, 5, 0]
    """
    result, upper_bound = read_pair(marker, mask, options.get("top"), "the marker", "the mask")
    plan = _plan(result, element, logic, options)
    for _ in range(whole_number(size, "size", least=0)):
        result = dilated(result, plan).combined(upper_bound, min)
    return result.tolist()


@documented
def reconstruction(
    marker: ArrayLike,
    mask: ArrayLike,
    element: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> Pixels:
    """From F = min(marker, mask), repeat F = min(max(F, dilation(F)), mask) until F is stable.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.reconstruction([9, 0, 0, 0, 0], [9, 5, 7, 0, 7], [1, 1, 1], top=10)
    [9, 5, 5, 0, 0]
    """
    result, upper_bound = read_pair(marker, mask, options.get("top"), "the marker", "the mask")
    plan = _plan(result, element, logic, options)
    result = result.combined(upper_bound, min)
    steps = len(result.values) * (result.domain.top or 1) + EXTRA_RECONSTRUCTION_STEPS
    for _ in range(steps):
        grown = dilated(result, plan).combined(result, max).combined(upper_bound, min)
        if grown.values == result.values:
            return result.tolist()
        result = grown
    raise InputError(
        f"the reconstruction still grows after {steps} steps: {plan.logic} brightens with these "
        "weights, so use integer levels, or weights up to its neutral element"
    )
