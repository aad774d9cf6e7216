"""Dilation, erosion and the operators made of them, exactly. Arrays or lists in, lists out."""

from collections.abc import Callable
from typing import Any, Protocol, Unpack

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
from fuzzymorph.reference.operators.images import Image, read_image, read_pair
from fuzzymorph.reference.operators.sweep import closed, dilated, eroded, inf_convolved, opened
from fuzzymorph.reference.reals.values import whole_number

DEFAULT_LOGIC = "lukasiewicz"
# A conjunction that brightens can approach a limit on the reals without ever reaching it.
EXTRA_RECONSTRUCTION_STEPS = 256


class Operator(Protocol):
    def __call__(
        self,
        image: Any,
        element: Any,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Any = None,
        border: str = "ignore",
        cval: Any = 0,
        top: int | None = None,
        axes: Any = None,
    ) -> Any: ...


def _plan(image: Image, element: Any, logic: str | Logic, options: Options) -> Plan:
    rest: dict[str, Any] = {name: value for name, value in options.items() if name != "top"}
    return make_plan(len(image.shape), image.domain, element, logic, **rest)


def _operator(definition: Callable[[Image, Plan], Image | bool]) -> Operator:
    """Give a definition the arguments that every operator takes."""

    def operator(
        image: Any,
        element: Any,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        origin: Any = None,
        border: str = "ignore",
        cval: Any = 0,
        top: int | None = None,
        axes: Any = None,
    ) -> Any:
        read = read_image(image, top)
        plan = make_plan(len(read.shape), read.domain, element, logic, origin, border, cval, axes)
        result = definition(read, plan)
        return result if isinstance(result, bool) else result.tolist()

    operator.__name__ = operator.__qualname__ = definition.__name__
    operator.__doc__ = definition.__doc__
    return operator


def _minus(larger: Image, smaller: Image) -> Image:
    bottom, _ = larger.ends
    return larger.combined(smaller, lambda x, y: x - y if x > y else bottom)


def _edge(image: Image, plan: Plan, choose: Callable[[Any, Any], Any]) -> Image:
    _, top = image.ends
    return dilated(image, plan).combined(eroded(image, plan), lambda x, y: choose(x, top - y))


@_operator
def dilation(image: Image, plan: Plan) -> Image:
    """max over o of C(G(o), F(x - o)), where o = index - origin runs over the element G."""
    return dilated(image, plan)


@_operator
def erosion(image: Image, plan: Plan) -> Image:
    """min over o of I(G(o), F(x + o)), where o = index - origin runs over the element G."""
    return eroded(image, plan)


@_operator
def opening(image: Image, plan: Plan) -> Image:
    """The dilation of the erosion."""
    return opened(image, plan)


@_operator
def closing(image: Image, plan: Plan) -> Image:
    """The erosion of the dilation."""
    return closed(image, plan)


@_operator
def gradient(image: Image, plan: Plan) -> Image:
    """Dilation minus erosion, or 0 where that is negative."""
    return _minus(dilated(image, plan), eroded(image, plan))


@_operator
def external_gradient(image: Image, plan: Plan) -> Image:
    """Dilation minus image, or 0 where that is negative."""
    return _minus(dilated(image, plan), image)


@_operator
def internal_gradient(image: Image, plan: Plan) -> Image:
    """Image minus erosion, or 0 where that is negative."""
    return _minus(image, eroded(image, plan))


@_operator
def white_top_hat(image: Image, plan: Plan) -> Image:
    """Image minus opening, or 0 where that is negative."""
    return _minus(image, opened(image, plan))


@_operator
def black_top_hat(image: Image, plan: Plan) -> Image:
    """Closing minus image, or 0 where that is negative."""
    return _minus(closed(image, plan), image)


@_operator
def closing_minus_opening(image: Image, plan: Plan) -> Image:
    """Closing minus opening, or 0 where that is negative."""
    return _minus(closed(image, plan), opened(image, plan))


@_operator
def inf_convolution(image: Image, plan: Plan) -> Image:
    """Maragos's inf-U convolution: min over o of U(G(o), F(x - o)), U the logic's disjunction."""
    return inf_convolved(image, plan)


@_operator
def fuzzy_edge_min(image: Image, plan: Plan) -> Image:
    """min(dilation, 1 - erosion)."""
    return _edge(image, plan, min)


@_operator
def fuzzy_edge_max(image: Image, plan: Plan) -> Image:
    """max(dilation, 1 - erosion)."""
    return _edge(image, plan, max)


@_operator
def is_open(image: Image, plan: Plan) -> bool:
    """Whether the image equals its opening."""
    return opened(image, plan).values == image.values


@_operator
def is_closed(image: Image, plan: Plan) -> bool:
    """Whether the image equals its closing."""
    return closed(image, plan).values == image.values


def hybrid_gradient(
    image: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    scale: int = 1,
    **options: Unpack[Options],
) -> Any:
    """Maragos's gradient by the element at that scale. Divide by 2 * scale for a slope."""
    scaled, options["origin"] = scaled_element(element, options.get("origin"), scale)
    return gradient(image, scaled, logic, **options)


def granulometry(
    image: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    sizes: Any = (1, 2, 3),
    **options: Unpack[Options],
) -> list[Any]:
    """One opening for each size n: n erosions, then n dilations."""
    read = read_image(image, options.get("top"))
    plan = _plan(read, element, logic, options)
    return [opened(read, plan, size).tolist() for size in checked_sizes(sizes)]


def alternating_sequential_filter(
    image: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 2,
    first: str = "opening",
    **options: Unpack[Options],
) -> list[Any]:
    """The opening and the closing of size 1, then of size 2, and so on up to `size`."""
    result = read_image(image, options.get("top"))
    plan = _plan(result, element, logic, options)
    one, other = (opened, closed) if opens_first(first) else (closed, opened)
    for n in range(1, whole_number(size, "size", least=0) + 1):
        result = other(one(result, plan, n), plan, n)
    return result.tolist()


def geodesic_dilation(
    marker: Any,
    mask: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    *,
    size: int = 1,
    **options: Unpack[Options],
) -> list[Any]:
    """min(dilation(marker), mask), `size` times over."""
    result, ceiling = read_pair(marker, mask, options.get("top"), "the marker", "the mask")
    plan = _plan(result, element, logic, options)
    for _ in range(whole_number(size, "size", least=0)):
        result = dilated(result, plan).combined(ceiling, min)
    return result.tolist()


def reconstruction(
    marker: Any,
    mask: Any,
    element: Any,
    logic: str | Logic = DEFAULT_LOGIC,
    **options: Unpack[Options],
) -> list[Any]:
    """From F = min(marker, mask), repeat F = min(max(F, dilation(F)), mask) until F is stable."""
    result, ceiling = read_pair(marker, mask, options.get("top"), "the marker", "the mask")
    plan = _plan(result, element, logic, options)
    result = result.combined(ceiling, min)
    steps = len(result.values) * (result.domain.top or 1) + EXTRA_RECONSTRUCTION_STEPS
    for _ in range(steps):
        grown = dilated(result, plan).combined(result, max).combined(ceiling, min)
        if grown.values == result.values:
            return result.tolist()
        result = grown
    raise InputError(
        f"the reconstruction still grows after {steps} steps: {plan.logic} brightens with these "
        "weights, so use integer levels, or weights up to its neutral element"
    )
