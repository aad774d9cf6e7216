"""Decorators that tell type checkers how an operator's result follows from its images.

A numpy array keeps its dtype, and a dask array gives a dask array. The decorators change nothing
at run time: they spare each operator three or four overloads that repeat all of its parameters.
"""

# Any image also fits a protocol's last overload, which the earlier ones are meant to override.
# mypy: disable-error-code="overload-overlap"
# pyright: reportOverlappingOverload=false

from collections.abc import Callable
from typing import Concatenate, ParamSpec, Protocol, TypeAlias, TypeVar, Unpack, cast, overload

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.fast.arrays import Array, DaskArray, ImageLike, Pixel
from fuzzymorph.reference import Logic
from fuzzymorph.reference.elements.element import ElementLike
from fuzzymorph.reference.operators.arguments import Options
from fuzzymorph.reference.operators.morphology import DEFAULT_LOGIC

P = ParamSpec("P")
T = TypeVar("T", bound=Pixel)
Lazy = TypeVar("Lazy", bound=DaskArray)
Result = TypeVar("Result")
Result_co = TypeVar("Result_co", covariant=True)
OfOneImage: TypeAlias = Callable[Concatenate[ImageLike, P], object]
OfTwoImages: TypeAlias = Callable[Concatenate[ImageLike, ImageLike, P], object]


class KeepsDtype(Protocol[P]):
    """An image gives an image of the same dtype."""

    __name__: str

    @overload
    def __call__(self, image: Lazy, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(self, image: NDArray[T], *args: P.args, **kw: P.kwargs) -> NDArray[T]: ...
    @overload
    def __call__(self, image: ImageLike, *args: P.args, **kw: P.kwargs) -> NDArray[Pixel]: ...


def keeps_dtype(function: OfOneImage[P]) -> KeepsDtype[P]:
    return cast("KeepsDtype[P]", function)


class GivesImages(Protocol[P]):
    """An image gives a list of images of the same dtype."""

    __name__: str

    @overload
    def __call__(self, image: Lazy, *args: P.args, **kw: P.kwargs) -> list[Lazy]: ...
    @overload
    def __call__(self, image: NDArray[T], *args: P.args, **kw: P.kwargs) -> list[NDArray[T]]: ...
    @overload
    def __call__(self, image: ImageLike, *args: P.args, **kw: P.kwargs) -> list[NDArray[Pixel]]: ...


def gives_images(function: OfOneImage[P]) -> GivesImages[P]:
    return cast("GivesImages[P]", function)


class GivesFloats(Protocol[P]):
    """float32 stays float32, and every other dtype gives float64."""

    __name__: str

    @overload
    def __call__(self, image: Lazy, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(
        self, image: NDArray[np.float32], *args: P.args, **kw: P.kwargs
    ) -> NDArray[np.float32]: ...
    @overload
    def __call__(
        self, image: NDArray[np.bool | np.integer | np.float64], *args: P.args, **kw: P.kwargs
    ) -> NDArray[np.float64]: ...
    @overload
    def __call__(self, image: ImageLike, *args: P.args, **kw: P.kwargs) -> NDArray[np.floating]: ...


def gives_floats(function: OfOneImage[P]) -> GivesFloats[P]:
    return cast("GivesFloats[P]", function)


class Gives(Protocol[P, Result_co]):
    """The result has one type whatever the image's dtype."""

    __name__: str

    @overload
    def __call__(self, image: Lazy, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(self, image: ImageLike, *args: P.args, **kw: P.kwargs) -> Result_co: ...


def gives(function: Callable[Concatenate[ImageLike, P], Result | DaskArray]) -> Gives[P, Result]:
    return cast("Gives[P, Result]", function)


class SetOperation(Protocol[P]):
    """Two fuzzy sets give a third."""

    __name__: str

    @overload
    def __call__(self, first: Lazy, second: ImageLike, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(self, first: ImageLike, second: Lazy, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(
        self, first: NDArray[T], second: NDArray[T], *args: P.args, **kw: P.kwargs
    ) -> NDArray[T]: ...
    @overload
    def __call__(
        self, first: ImageLike, second: ImageLike, *args: P.args, **kw: P.kwargs
    ) -> NDArray[Pixel]: ...


def set_operation(function: OfTwoImages[P]) -> SetOperation[P]:
    return cast("SetOperation[P]", function)


class Geodesic(Protocol[P]):
    """A marker and a mask give an image."""

    __name__: str

    @overload
    def __call__(self, marker: Lazy, mask: ImageLike, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(self, marker: ImageLike, mask: Lazy, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(
        self, marker: NDArray[T], mask: NDArray[T], *args: P.args, **kw: P.kwargs
    ) -> NDArray[T]: ...
    @overload
    def __call__(
        self, marker: ImageLike, mask: ImageLike, *args: P.args, **kw: P.kwargs
    ) -> NDArray[Pixel]: ...


def geodesic(function: OfTwoImages[P]) -> Geodesic[P]:
    return cast("Geodesic[P]", function)


class HittingDegree(Protocol[P]):
    """Two fuzzy sets give a scalar of their dtype."""

    __name__: str

    @overload
    def __call__(self, first: Lazy, second: ImageLike, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(self, first: ImageLike, second: Lazy, *args: P.args, **kw: P.kwargs) -> Lazy: ...
    @overload
    def __call__(
        self, first: NDArray[T], second: NDArray[T], *args: P.args, **kw: P.kwargs
    ) -> T: ...
    @overload
    def __call__(
        self, first: ImageLike, second: ImageLike, *args: P.args, **kw: P.kwargs
    ) -> Pixel: ...


def degree_of_hitting(function: OfTwoImages[P]) -> HittingDegree[P]:
    return cast("HittingDegree[P]", function)


class InclusionDegree(Protocol[P]):
    """A subset and a superset give a scalar of their dtype."""

    __name__: str

    @overload
    def __call__(
        self, subset: Lazy, superset: ImageLike, *args: P.args, **kw: P.kwargs
    ) -> Lazy: ...
    @overload
    def __call__(
        self, subset: ImageLike, superset: Lazy, *args: P.args, **kw: P.kwargs
    ) -> Lazy: ...
    @overload
    def __call__(
        self, subset: NDArray[T], superset: NDArray[T], *args: P.args, **kw: P.kwargs
    ) -> T: ...
    @overload
    def __call__(
        self, subset: ImageLike, superset: ImageLike, *args: P.args, **kw: P.kwargs
    ) -> Pixel: ...


def degree_of_inclusion(function: OfTwoImages[P]) -> InclusionDegree[P]:
    return cast("InclusionDegree[P]", function)


class Operator(Protocol):
    """The signature of an operator that takes only the common arguments."""

    __name__: str

    @overload
    def __call__(
        self,
        image: Lazy,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        out: None = None,
        **options: Unpack[Options],
    ) -> Lazy: ...
    @overload
    def __call__(
        self,
        image: NDArray[T],
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        out: NDArray[T] | None = None,
        **options: Unpack[Options],
    ) -> NDArray[T]: ...
    @overload
    def __call__(
        self,
        image: ImageLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        out: Array | None = None,
        **options: Unpack[Options],
    ) -> NDArray[Pixel]: ...


class IteratedOperator(Protocol):
    """The signature of dilation, erosion, opening and closing."""

    __name__: str

    @overload
    def __call__(
        self,
        image: Lazy,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        iterations: int = 1,
        out: None = None,
        **options: Unpack[Options],
    ) -> Lazy: ...
    @overload
    def __call__(
        self,
        image: NDArray[T],
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        iterations: int = 1,
        out: NDArray[T] | None = None,
        **options: Unpack[Options],
    ) -> NDArray[T]: ...
    @overload
    def __call__(
        self,
        image: ImageLike,
        element: ElementLike,
        logic: str | Logic = DEFAULT_LOGIC,
        *,
        iterations: int = 1,
        out: Array | None = None,
        **options: Unpack[Options],
    ) -> NDArray[Pixel]: ...
