"""Hypothesis strategies for fuzzy morphology. They shrink to few pixels and plain values."""

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from numpy.typing import DTypeLike

from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.reference.dtypes import FLOAT_TYPES, NATURAL_TOPS
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families import example_logics

__all__ = ["elements", "images", "logics"]

_DYADIC = (0, 1, *(k / 16 for k in (8, 4, 12, 2, 6, 10, 14, 1, 15)))
_WEIGHTS = (*_DYADIC, 1 / 3, 2 / 3, 1 / 5, 3 / 5, 1 / 10, 9 / 10, 1 / 255, 254 / 255)


def logics() -> st.SearchStrategy[str]:
    """Canonical names of logics, from every family."""
    return st.sampled_from(example_logics())


def _shapes(ndim: int, max_side: int) -> st.SearchStrategy[tuple[int, ...]]:
    if ndim < 1 or max_side < 1:
        raise InputError(f"ndim and max_side must be at least 1, not {ndim} and {max_side}")
    return st.tuples(*[st.integers(1, max_side)] * ndim)


def images(
    dtype: DTypeLike = "uint8", *, ndim: int = 2, max_side: int = 6, top: int | None = None
) -> st.SearchStrategy[Array]:
    """Arrays of memberships, rich in ties. An integer type with no top of its own needs `top`."""
    kind = np.dtype(dtype)
    values: st.SearchStrategy[float]
    if kind.name in FLOAT_TYPES:
        values = st.sampled_from(_DYADIC) | st.floats(0, 1, width=32 if kind.itemsize == 4 else 64)
    elif kind.kind == "b":
        values = st.booleans()
    else:
        highest = NATURAL_TOPS.get(kind.name, 0) if top is None else top
        if kind.kind not in "iu" or not 0 < highest <= np.iinfo(kind.name).max:
            raise InputError(f"images of {kind.name} need an integer type and a top that fits it")
        values = st.sampled_from([round(w * highest) for w in _WEIGHTS]) | st.integers(0, highest)
    return arrays.arrays(kind, _shapes(ndim, max_side), elements=values)


def elements(*, ndim: int = 2, max_side: int = 4, flat: bool = False) -> st.SearchStrategy[Array]:
    """Float64 arrays of weights, odd or even in size, that are not all 0."""
    weights = st.sampled_from(_WEIGHTS[:2] if flat else _WEIGHTS)
    return arrays.arrays(np.float64, _shapes(ndim, max_side), elements=weights).map(_not_empty)


def _not_empty(element: Array) -> Array:
    return element if element.any() else np.ones_like(element)
