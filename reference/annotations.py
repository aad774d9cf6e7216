"""The types of the numbers and arrays that the reference takes and returns."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Protocol, SupportsIndex, TypeAlias

from fuzzymorph.reference.reals import Number


class NumpyLike(Protocol):
    """A numpy array or scalar. The reference reads them without importing numpy."""

    @property
    def ndim(self) -> int: ...

    def tolist(self) -> object: ...


class HasArrayMethod(Protocol):
    """Such as a DataFrame, a DataArray or a tensor."""

    def __array__(self) -> object: ...


class HasArrayInterface(Protocol):
    """Such as a Pillow image."""

    @property
    def __array_interface__(self) -> object: ...


Scalar: TypeAlias = Number | float | Decimal | NumpyLike
ArrayLike: TypeAlias = (
    NumpyLike | HasArrayMethod | HasArrayInterface | Sequence[Scalar] | Sequence["ArrayLike"]
)
# One whole number for each axis, or a single one.
Indices: TypeAlias = SupportsIndex | Sequence[SupportsIndex] | NumpyLike

# A level on a chain, or an exact membership.
Pixel: TypeAlias = int | Number
Pixels: TypeAlias = list[Pixel] | list["Pixels"]
Numbers: TypeAlias = list[Number] | list["Numbers"]
# The only floats are the two infinities.
ExtendedReals: TypeAlias = list[Number | float] | list["ExtendedReals"]
Booleans: TypeAlias = list[bool] | list["Booleans"]
