"""kornia's morphology. An image is passed as a batch of one, with one channel."""

from importlib.metadata import version
from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    footprint,
    heights,
    refuse_beyond,
    refuse_cellless,
    refuse_empty,
    refuse_even,
)
from fuzzymorph.conformance.subjects.adapters.base import (
    Adapter,
    Additive,
    Composed,
    Differences,
    Reconstructions,
)
from fuzzymorph.conformance.subjects.adapters.tensors import tensor
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import is_flat
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.errors import import_extra

morphology = import_extra("kornia.morphology", "torch-peers")

_FUNCTIONS = {"white_top_hat": "top_hat", "black_top_hat": "bottom_hat"}
_BORDERS = {
    "ignore": "geodesic",
    "constant": "constant",
    "mirror": "reflect",
    "nearest": "replicate",
    "wrap": "circular",
}
_PLACING = ("origin", "border", "cval")
_GEODESIC = [name for name, signature in SIGNATURES.items() if "mask" in signature.inputs]


class _Kornia(Adapter):
    logics = ("godel", "lukasiewicz")
    dtypes = ("float32", "float64")
    ndims = (2,)
    borders = tuple(_BORDERS)

    def __init__(self) -> None:
        self.versions = {name: version(name) for name in ("kornia", "torch")}

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        structure = None if is_flat(element) else heights(element, image)
        return _filtered(operator, image, element > 0, structure, **options)


class Default(_Kornia, Differences, Additive, Reconstructions):
    additive_dtypes = _Kornia.dtypes
    options = dict.fromkeys(SIGNATURES, _PLACING) | dict.fromkeys(_GEODESIC, ("size",))

    def _composite(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        return self._memberships(operator, image, element, **options)

    def _memberships(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        refuse_cellless(element)
        result = self.apply(operator, image, element, **options)
        # The manual promises an infinity for an empty window, so that is left to be judged.
        return np.where(np.isinf(result), result, result.clip(0, 1))

    def add(self, operator: str, image: Array, heights: Array, **options: Any) -> Array:
        cells = heights > -np.inf
        return _filtered(operator, image, cells, np.where(cells, heights, 0), **options)

    def reconstruct(
        self, method: str, marker: Array, mask: Array, element: Array, **options: Any
    ) -> Array:
        refuse_empty(marker)
        refuse_even(element)
        if method == "erosion":  # its kernel says where a value spreads to, in both methods
            element = np.flip(element)
        seed, bound, kernel = _batch(marker), _batch(mask), tensor(footprint(element))
        return _plane(morphology.reconstruction(seed, bound, kernel, method, **options))

    def geodesic_dilation(
        self, marker: Array, mask: Array, element: Array, logic: str, size: int = 1
    ) -> Array:
        return self._steps("dilation", marker, mask, element, size)

    def geodesic_erosion(
        self, marker: Array, mask: Array, element: Array, logic: str, size: int = 1
    ) -> Array:
        return self._steps("erosion", marker, mask, element, size)

    def _steps(self, method: str, marker: Array, mask: Array, element: Array, size: int) -> Array:
        refuse_beyond(method, marker, mask)
        if not element[tuple(length // 2 for length in element.shape)]:
            raise NotImplementedError("an element without its centre, which kornia always adds")
        return self.reconstruct(method, marker, mask, element, num_iters=size)


class Conforming(Composed, _Kornia):
    options = _PLACING


def _batch(image: Array) -> Any:
    return tensor(image[None, None])


def _plane(batch: Any) -> Array:
    plane: Array = batch.numpy()[0, 0]
    return plane


def _filtered(
    operator: str,
    image: Array,
    cells: Array,
    structure: Array | None,
    origin: tuple[int, ...] | None = None,
    border: str = "ignore",
    cval: float = 0,
) -> Array:
    refuse_empty(image)
    if border in ("mirror", "wrap"):
        _refuse_wide_padding(image, cells, origin, border)
    result = getattr(morphology, _FUNCTIONS.get(operator, operator))(
        _batch(image),
        tensor(cells),
        None if structure is None else tensor(structure.astype(image.dtype.name)),
        origin=origin and list(origin),
        border_type=_BORDERS[border],
        border_value=cval,
    )
    return _plane(result)


def _refuse_wide_padding(image: Array, cells: Array, origin: Any, border: str) -> None:
    """The manual limits these two borders to one copy of the image."""
    before = np.array(origin or np.array(cells.shape) // 2)
    padding = np.maximum(before, np.array(cells.shape) - 1 - before)
    if (padding + (border == "mirror") > image.shape).any():
        raise NotImplementedError("a mirrored or wrapped border that is wider than the image")
