"""An operator's element, logic and border, checked by the reference and cached."""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from fuzzymorph import reference
from fuzzymorph.fast.engine.passes import Footprint
from fuzzymorph.reference import Element, Logic
from fuzzymorph.reference.operators.arguments import Domain, check_border, make_plan
from fuzzymorph.reference.reals.values import whole_numbers

_CACHED = 128


@dataclass(frozen=True)
class Setting:
    footprint: Footprint
    logic: Logic
    border: str
    cval: Any  # a level, or a float
    top: int | None


class _ByIdentity:
    """A cache key by identity, since hashing an element's weights costs more than a dilation."""

    def __init__(self, element: Element) -> None:
        self.element = element

    def __hash__(self) -> int:
        return id(self.element)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByIdentity) and other.element is self.element


@lru_cache(maxsize=_CACHED)
def _from_bytes(dtype: np.dtype, shape: tuple[int, ...], data: bytes) -> Element:
    return Element(np.frombuffer(data, dtype).reshape(shape))


@lru_cache(maxsize=_CACHED)
def _first_equal(element: Element) -> Element:
    """One object for all equal elements, so that the cache by identity finds it."""
    return element


def _element(given: Any) -> Element:
    if type(given) is np.ndarray and given.dtype.kind in "buif" and given.size and given.ndim:
        return _from_bytes(given.dtype, given.shape, given.tobytes())
    found = reference.element(given)
    return found if isinstance(given, str | Element) else _first_equal(found)


@lru_cache(maxsize=_CACHED)
def _footprint(
    key: _ByIdentity, ndim: int, float_type: str | None, origin: Any, axes: Any
) -> Footprint:
    plan = make_plan(ndim, Domain(float_type=float_type), key.element, "godel", origin, axes=axes)
    cells = defaultdict(list)
    for offset, weight in plan.cells:
        cells[weight].append(offset)
    weights = sorted(cells, key=float, reverse=True)
    return Footprint(tuple((weight, np.array(cells[weight])) for weight in weights))


def _setting(
    ndim: int,
    domain: Domain,
    element: Any,
    logic: str | Logic,
    origin: Any,
    border: str,
    cval: Any,
    axes: Any,
) -> Setting:
    origin = None if origin is None else whole_numbers(origin, "the origin")
    axes = None if axes is None else whole_numbers(axes, "an axis")
    footprint = _footprint(_ByIdentity(_element(element)), ndim, domain.float_type, origin, axes)
    if type(cval) is not int or cval != 0:
        cval = (float if domain.float_type else int)(domain.value(cval, "cval"))
    return Setting(footprint, reference.logic(logic), check_border(border), cval, domain.top)


@lru_cache(maxsize=_CACHED)
def _named_setting(
    ndim: int,
    top: int | None,
    float_type: str | None,
    element: str,
    logic: Logic,
    border: str,
    cval: int,
) -> Setting:
    return _setting(ndim, Domain(top, float_type), element, logic, None, border, cval, None)


def make_setting(
    ndim: int,
    domain: Domain,
    element: Any,
    logic: str | Logic,
    origin: Any = None,
    border: str = "ignore",
    cval: Any = 0,
    axes: Any = None,
) -> Setting:
    # The usual call is looked up whole, which matters for small images.
    if type(element) is type(border) is str and type(cval) is int and origin is axes is None:
        meant = reference.logic(logic)  # a user may give the name to another definition
        return _named_setting(ndim, domain.top, domain.float_type, element, meant, border, cval)
    return _setting(ndim, domain, element, logic, origin, border, cval, axes)
