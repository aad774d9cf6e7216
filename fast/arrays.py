"""The types of the arrays that `fast` takes, passes around and returns."""

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.reference.annotations import ArrayLike

Array = NDArray[Any]


class DaskArray(Protocol):
    """A dask array, described by its members so that the types need no dask."""

    @property
    def rechunk(self) -> Callable[..., object]: ...

    @property
    def map_overlap(self) -> Callable[..., object]: ...


# mypy infers list[object] for a literal that mixes ints and Fractions, hence the plain list.
ImageLike: TypeAlias = ArrayLike | list[Any] | DaskArray
Pixel: TypeAlias = np.bool | np.integer | np.floating
Image: TypeAlias = NDArray[Pixel] | DaskArray
