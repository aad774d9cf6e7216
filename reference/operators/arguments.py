"""Checks an operator's arguments, for both `reference` and `fast`."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any, TypedDict

from fuzzymorph.reference.annotations import Indices, Scalar
from fuzzymorph.reference.dtypes import FLOAT_TYPES, LARGEST_TOPS, NATURAL_TOPS
from fuzzymorph.reference.elements import element as elements
from fuzzymorph.reference.errors import InputError, shorten, unknown_name
from fuzzymorph.reference.logics import building
from fuzzymorph.reference.logics.logic import Logic
from fuzzymorph.reference.reals import Number, Real
from fuzzymorph.reference.reals.rounding import to_float
from fuzzymorph.reference.reals.values import (
    Shape,
    dtype_name,
    exact,
    membership,
    plain,
    whole_number,
    whole_numbers,
)

BORDERS = ("ignore", "wrap", "constant", "nearest", "reflect", "mirror")


class Options(TypedDict, total=False):
    """The keyword arguments of every operator."""

    origin: Indices | None
    border: str
    cval: Scalar
    top: int | None
    axes: Indices | None


@dataclass(frozen=True)
class Domain:
    """What an image's values are: levels 0..top, floats of one type, or else exact memberships."""

    top: int | None = None
    float_type: str | None = None

    def value(self, given: Any, what: str) -> Any:
        """One value in the image's own units: an int on a chain, else an exact number."""
        if self.top is None:
            number = membership(given, what)
            return Fraction(to_float(number, self.float_type)) if self.float_type else number
        level = exact(given, what)
        if isinstance(level, Real) or level.denominator != 1 or not 0 <= level <= self.top:
            raise InputError(f"{what} is {shorten(given)}, not a level of 0..{self.top}")
        return level.numerator

    def weight(self, given: Any, what: str) -> Number:
        """A membership, read like an element's weight."""
        membership(given, what)
        if self.float_type:
            return Fraction(to_float(exact(given, what), self.float_type))
        return elements.intended_weight(plain(given), dtype_name(given))


def domain_of(dtype: str | None, top: Any) -> Domain:
    """The domain of an array with that dtype's name; None stands for exact numbers in lists."""
    if top is not None:
        top = whole_number(top, "top", least=1)
    if dtype is None:
        return Domain(top)
    if dtype in FLOAT_TYPES:
        if top is not None:
            raise InputError(f"top is for integer images: a {dtype} image holds values in [0, 1]")
        return Domain(float_type=dtype)
    if dtype not in LARGEST_TOPS:
        raise InputError(f"images of {dtype} are not supported: use integers, float32 or float64")
    if top is None and dtype not in NATURAL_TOPS:
        raise InputError(f"an image of {dtype} needs top, its brightest level, such as top=255")
    if top is not None and top > LARGEST_TOPS[dtype]:
        raise InputError(f"top={shorten(top)} does not fit in {dtype}")
    return Domain(top or NATURAL_TOPS[dtype])


@dataclass(frozen=True)
class Plan:
    """An operator's arguments, checked. Offsets and cval are in the image's axes and units."""

    domain: Domain
    logic: Logic
    # (index - origin, weight) for every cell of the element, zeros too.
    cells: tuple[tuple[Shape, Number], ...]
    border: str
    cval: Any


def check_border(border: Any) -> str:
    if not isinstance(border, str) or border not in BORDERS:
        raise unknown_name("border", border, BORDERS)
    return border


def checked_axes(axes: Any, ndim: int) -> tuple[int, ...]:
    if axes is None:
        return tuple(range(ndim))
    given = whole_numbers(axes, "an axis")
    if not all(-ndim <= axis < ndim for axis in given):
        raise InputError(f"axes {given} do not all exist in a {ndim}-D image")
    if len({axis % ndim for axis in given}) < len(given):
        raise InputError(f"axes {given} name an axis twice")
    return tuple(axis % ndim for axis in given)


def checked_origin(origin: Any, shape: Shape) -> Shape:
    if origin is None:
        return tuple(length // 2 for length in shape)
    index = whole_numbers(origin, "the origin")
    if len(index) != len(shape) or not all(0 <= i < n for i, n in zip(index, shape, strict=True)):
        raise InputError(f"the origin {index} is not an index into an element of shape {shape}")
    return index


def make_plan(
    ndim: int,
    domain: Domain,
    element: Any,
    logic: str | Logic,
    origin: Any = None,
    border: str = "ignore",
    cval: Any = 0,
    axes: Any = None,
) -> Plan:
    """The plan for an image of `ndim` dimensions. The element's k-th axis lies along axes[k]."""
    element = elements.element(element)
    along = checked_axes(axes, ndim)
    if element.ndim != len(along):
        if axes is not None:
            raise InputError(f"the element is {element.ndim}-D but axes names {len(along)}")
        hint = ": choose the image's axes with axes=" if element.ndim < ndim else ""
        raise InputError(f"the element is {element.ndim}-D but the image is {ndim}-D{hint}")
    starts = checked_origin(origin, element.shape)
    spans = [range(-start, n - start) for start, n in zip(starts, element.shape, strict=True)]
    offsets: Any = product(*spans)
    if along != tuple(range(ndim)):
        placed = (dict(zip(along, offset, strict=True)) for offset in offsets)
        offsets = (tuple(steps.get(axis, 0) for axis in range(ndim)) for steps in placed)
    cells = tuple(zip(offsets, element.weights_for(domain.float_type), strict=True))
    return Plan(
        domain, building.logic(logic), cells, check_border(border), domain.value(cval, "cval")
    )


def scaled_element(element: Any, origin: Any, scale: int) -> tuple[elements.Element, Shape]:
    """The element at that scale, with its origin."""
    element = elements.element(element)
    scaled = element.scaled(scale)
    return scaled, tuple(index * scale for index in checked_origin(origin, element.shape))


def checked_sizes(sizes: Any) -> tuple[int, ...]:
    return tuple(whole_number(size, "a size", least=0) for size in whole_numbers(sizes, "a size"))


def checked_iterations(iterations: Any) -> int:
    count = whole_number(iterations, "iterations")
    if count < 1:  # scipy reads 0 as "until it is stable", and OpenCV as "do nothing"
        raise InputError(
            f"iterations must be at least 1, not {shorten(count)}: to go on until the image is "
            "stable, give a huge number such as 1000000000"
        )
    return count


def opens_first(first: str) -> bool:
    if first not in ("opening", "closing"):
        raise unknown_name("first filter", first, ["opening", "closing"])
    return first == "opening"
