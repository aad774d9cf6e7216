"""The result types that `fast` promises. `make lint` checks this file; nothing runs it."""

from fractions import Fraction
from typing import assert_type

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from fuzzymorph import fast

Bytes = NDArray[np.uint8]
Singles = NDArray[np.float32]
Doubles = NDArray[np.float64]
Pixel = np.bool | np.integer | np.floating


class Lazy:
    """Stands in for dask's array, which mypy is set not to read."""

    def rechunk(self) -> None: ...

    def map_overlap(self) -> None: ...

    def __array__(self) -> Bytes:
        raise NotImplementedError


def arrays_keep_their_dtype(levels: Bytes, singles: Singles) -> None:
    assert_type(fast.dilation(levels, "box(3)"), Bytes)
    assert_type(fast.erosion(image=singles, element=levels, out=singles, axes=(0, 1)), Singles)
    assert_type(fast.hybrid_gradient(levels, [[0.5, 1]], scale=2, border="wrap"), Bytes)
    assert_type(fast.alternating_sequential_filter(singles, "box(3)", size=1), Singles)
    assert_type(fast.granulometry(levels, "box(3)", sizes=(1, 2)), list[Bytes])
    assert_type(fast.geodesic_dilation(levels, levels, "box(3)"), Bytes)
    assert_type(fast.reconstruction(marker=levels, mask=levels, element="box(3)"), Bytes)
    assert_type(fast.union(singles, singles, "product"), Singles)
    assert_type(fast.complement(image=levels), Bytes)
    assert_type(fast.reflection(levels), Bytes)
    assert_type(fast.translation(levels, (1, 0), cval=3), Bytes)
    assert_type(fast.inclusion_degree(subset=levels, superset=levels), np.uint8)
    assert_type(fast.hitting_degree(singles, singles), np.float32)


def some_results_have_their_own_type(levels: Bytes, singles: Singles) -> None:
    assert_type(fast.is_open(levels, "box(3)"), bool)
    assert_type(fast.alpha_cut(levels, Fraction(1, 2)), NDArray[np.bool])
    assert_type(fast.additive_dilation(singles, [-1, 0, -1]), Doubles)
    assert_type(fast.fuzzify(levels), Doubles)
    assert_type(fast.defuzzify(singles), Singles)


def other_images_give_numpy_arrays(photograph: Image.Image) -> None:
    assert_type(fast.opening([[0, Fraction(1, 2)]], "box(3)"), NDArray[Pixel])
    assert_type(fast.opening(photograph, "box(3)"), NDArray[Pixel])


def dask_arrays_give_dask_arrays(lazy: Lazy, levels: Bytes) -> None:
    assert_type(fast.dilation(lazy, "box(3)"), Lazy)
    assert_type(fast.granulometry(lazy, "box(3)"), list[Lazy])
    assert_type(fast.intersection(levels, lazy), Lazy)
    assert_type(fast.geodesic_dilation(lazy, levels, "box(3)"), Lazy)
    assert_type(fast.inclusion_degree(lazy, levels), Lazy)
    assert_type(fast.is_closed(lazy, "box(3)"), Lazy)
    assert_type(fast.fuzzify(lazy), Lazy)


def wrong_arguments_are_reported(levels: Bytes) -> None:
    """Strict mypy fails on an ignore comment that is not needed."""
    fast.dilation(levels, "box(3)", bordr="wrap")  # type: ignore[call-overload]
    fast.translation(levels)  # type: ignore[call-overload]
