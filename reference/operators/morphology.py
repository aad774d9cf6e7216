"""Dilation, erosion and the operators made of them, exactly. Arrays or lists in, lists out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Protocol, TypeVar, Unpack

from fuzzymorph.reference.annotations import (
    ArrayLike,
    Indices,
    Pixels,
    Scalar,
)
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.operators.arguments import (
    Options,
    Plan,
    checked_iterations,
    make_plan,
    scaled_element,
)
from fuzzymorph.reference.operators.descriptions import documented
from fuzzymorph.reference.operators.images import Image, read_image
from fuzzymorph.reference.operators.pixel_loop import (
    closed,
    dilated,
    eroded,
    inf_convolved,
    opened,
    repeated,
)

__all__ = [
    "black_top_hat",
    "closing",
    "closing_minus_opening",
    "dilation",
    "erosion",
    "external_gradient",
    "fuzzy_edge_max",
    "fuzzy_edge_min",
    "gradient",
    "hit_or_miss",
    "hybrid_gradient",
    "inf_convolution",
    "internal_gradient",
    "is_closed",
    "is_open",
    "opening",
    "white_top_hat",
]

DEFAULT_LOGIC = "lukasiewicz"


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


def plan_for(image: Image, element: ElementLike, logic: str | Logic, options: Options) -> Plan:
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


class IteratedOperator(Protocol):
    """The signature of dilation, erosion, opening and closing."""

    def __call__(
        self,
        image: ArrayLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        iterations: int = 1,
        origin: Indices | None = None,
        border: str = "ignore",
        cval: Scalar = 0,
        top: int | None = None,
        axes: Indices | None = None,
    ) -> Pixels: ...


def _iterated(definition: Callable[[Image, Plan, int], Pixels]) -> IteratedOperator:
    """Give a definition the common arguments and `iterations`."""

    def operator(
        image: ArrayLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        iterations: int = 1,
        origin: Indices | None = None,
        border: str = "ignore",
        cval: Scalar = 0,
        top: int | None = None,
        axes: Indices | None = None,
    ) -> Pixels:
        read = read_image(image, top)
        plan = make_plan(len(read.shape), read.domain, element, logic, origin, border, cval, axes)
        return definition(read, plan, checked_iterations(iterations))

    operator.__name__ = operator.__qualname__ = definition.__name__
    operator.__doc__ = definition.__doc__
    return operator


def minus(larger: Image, smaller: Image) -> Image:
    bottom, _ = larger.ends
    return larger.combined(smaller, lambda x, y: x - y if x > y else bottom)


def _edge(image: Image, plan: Plan, choose: Callable[[Any, Any], Any]) -> Image:
    _, top = image.ends
    return dilated(image, plan).combined(eroded(image, plan), lambda x, y: choose(x, top - y))


@documented
@_iterated
def dilation(image: Image, plan: Plan, count: int) -> Pixels:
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
    return repeated(image, plan, count, dilated).tolist()


@documented
@_iterated
def erosion(image: Image, plan: Plan, count: int) -> Pixels:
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
    return repeated(image, plan, count, eroded).tolist()


@documented
@_iterated
def opening(image: Image, plan: Plan, count: int) -> Pixels:
    """The dilation of the erosion.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.opening([0, 0, 9, 0, 0], [0.8, 1, 0.8], top=10)
    [0, 0, 2, 0, 0]
    """
    return repeated(image, plan, count, eroded, dilated).tolist()


@documented
@_iterated
def closing(image: Image, plan: Plan, count: int) -> Pixels:
    """The erosion of the dilation.

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.closing([9, 9, 0, 9, 9], [0.8, 1, 0.8], top=10)
    [9, 9, 7, 9, 9]
    """
    return repeated(image, plan, count, dilated, eroded).tolist()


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
    return minus(dilated(image, plan), eroded(image, plan)).tolist()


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
    return minus(dilated(image, plan), image).tolist()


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
    return minus(image, eroded(image, plan)).tolist()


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
    return minus(image, opened(image, plan)).tolist()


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
    return minus(closed(image, plan), image).tolist()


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
    return minus(closed(image, plan), opened(image, plan)).tolist()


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
def hit_or_miss(
    image: ArrayLike,
    hit: ElementLike,
    miss: ElementLike,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> Pixels:
    """How well a pattern fits: min(erosion of F by `hit`, erosion of N(F) by `miss`).

    N is the logic's negation. Under a constant border, N(cval) lies outside N(F).

    %(parameters)s

    %(returns_image)s

    Examples
    --------
    >>> from fuzzymorph import reference
    >>> reference.hit_or_miss([0, 9, 2, 9, 9], [0, 1, 0], [1, 0, 1], top=10)
    [0, 8, 1, 1, 1]
    """
    read = read_image(image, options.get("top"))
    inside, outside = (plan_for(read, element, logic, options) for element in (hit, miss))
    top, chosen = read.domain.top, inside.logic

    def negated(value: Any) -> Any:
        return chosen.chain_negation(value, top) if top else chosen.negation(value)

    complement = read.with_values(map(negated, read.values))
    missed = eroded(complement, replace(outside, cval=negated(outside.cval)))
    return eroded(read, inside).combined(missed, min).tolist()
