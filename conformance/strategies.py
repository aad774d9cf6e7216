"""Hypothesis strategies for fuzzy morphology. They shrink to few pixels and plain values."""

from typing import TypeVar, overload

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from numpy.typing import DTypeLike, NDArray

from fuzzymorph.reference.dtypes import FLOAT_TYPES, NATURAL_TOPS
from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.families import example_logics

__all__ = ["elements", "images", "logics"]

Scalar = TypeVar("Scalar", bound=np.generic)

_DYADIC = (0, 1, *(k / 16 for k in (8, 4, 12, 2, 6, 10, 14, 1, 15)))
_WEIGHTS = (*_DYADIC, 1 / 3, 2 / 3, 1 / 5, 3 / 5, 1 / 10, 9 / 10, 1 / 255, 254 / 255)


def logics() -> st.SearchStrategy[str]:
    """A strategy for the example logics of every family.

    Returns
    -------
    SearchStrategy of str
        Canonical names, such as ``"yager(p=2)"``.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from fuzzymorph import reference
    >>> from fuzzymorph.conformance import strategies
    >>> @settings(max_examples=5, deadline=None, database=None)
    ... @given(strategies.logics())
    ... def test_logic(logic):
    ...     assert str(reference.logic(logic)) == logic
    >>> test_logic()
    """
    return st.sampled_from(example_logics())


def _shapes(ndim: int, max_side: int) -> st.SearchStrategy[tuple[int, ...]]:
    if ndim < 1 or max_side < 1:
        raise InputError(f"ndim and max_side must be at least 1, not {ndim} and {max_side}")
    return st.tuples(*[st.integers(1, max_side)] * ndim)


@overload
def images(
    dtype: type[Scalar] | np.dtype[Scalar],
    *,
    ndim: int = 2,
    max_side: int = 6,
    top: int | None = None,
) -> st.SearchStrategy[NDArray[Scalar]]: ...
@overload
def images(
    dtype: DTypeLike = "uint8", *, ndim: int = 2, max_side: int = 6, top: int | None = None
) -> st.SearchStrategy[NDArray[np.generic]]: ...
def images(
    dtype: DTypeLike = "uint8", *, ndim: int = 2, max_side: int = 6, top: int | None = None
) -> st.SearchStrategy[NDArray[np.generic]]:
    """A strategy for images of memberships, with many equal and complementary values.

    Parameters
    ----------
    dtype : dtype
        bool, an integer type, float32 or float64.
    ndim : int
        The number of dimensions.
    max_side : int
        The largest length of an axis. The smallest is 1.
    top : int, optional
        The level of full membership. Integer types other than uint8 and uint16 need it.

    Returns
    -------
    SearchStrategy of ndarray
        Arrays of `dtype`, with values from 0 to the top, which is 1 for floats.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from fuzzymorph.conformance import strategies
    >>> @settings(max_examples=5, deadline=None, database=None)
    ... @given(strategies.images("uint8", top=100))
    ... def test_image(image):
    ...     assert image.max() <= 100
    >>> test_image()
    """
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


def elements(
    *, ndim: int = 2, max_side: int = 4, flat: bool = False
) -> st.SearchStrategy[NDArray[np.float64]]:
    """A strategy for structuring elements, of odd and even sizes.

    Parameters
    ----------
    ndim : int
        The number of dimensions.
    max_side : int
        The largest length of an axis. The smallest is 1.
    flat : bool
        Whether every weight is 0 or 1.

    Returns
    -------
    SearchStrategy of ndarray
        float64 weights in [0, 1], not all 0.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> from fuzzymorph.conformance import strategies
    >>> @settings(max_examples=5, deadline=None, database=None)
    ... @given(strategies.elements(flat=True))
    ... def test_element(element):
    ...     assert element.max() == 1
    >>> test_element()
    """
    weights = st.sampled_from(_WEIGHTS[:2] if flat else _WEIGHTS)
    return arrays.arrays(np.float64, _shapes(ndim, max_side), elements=weights).map(_not_empty)


def _not_empty(element: NDArray[np.float64]) -> NDArray[np.float64]:
    return element if element.any() else np.ones_like(element)
