"""scipy.ndimage's grey-scale and binary morphology."""

from typing import Any

import numpy as np

from fuzzymorph.conformance.subjects.adapters.arguments import (
    footprint,
    heights,
    reflected_origin,
    refuse_beyond,
    refuse_cellless,
    refuse_grey,
    top_of,
)
from fuzzymorph.conformance.subjects.adapters.base import Adapter, Additive, Composed, Differences
from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import ADDITIVE_DTYPES, is_flat
from fuzzymorph.conformance.subjects.signatures import SIGNATURES
from fuzzymorph.reference.errors import import_extra

ndimage = import_extra("scipy.ndimage", "peers")

_DIFFERENCES = {
    "gradient": "morphological_gradient",
    "white_top_hat": "white_tophat",
    "black_top_hat": "black_tophat",
}
_PLACED = [*_DIFFERENCES, *(name for name, each in SIGNATURES.items() if each.is_additive)]


class _Scipy(Adapter):
    def __init__(self) -> None:
        self.versions = {"scipy": import_extra("scipy", "peers").__version__}


class _Sets(_Scipy):
    """The operators that scipy has for binary images only."""

    def hit_or_miss(
        self, image: Array, hit: Array, miss: Array, logic: str, **options: Any
    ) -> Array:
        refuse_grey(image)
        keywords = _keywords(hit, **options)
        if "origin" in keywords:
            keywords["origin1"] = keywords.pop("origin")
        return np.asarray(
            ndimage.binary_hit_or_miss(image, footprint(hit), footprint(miss), **keywords)
        )

    def reconstruction(
        self, marker: Array, mask: Array, element: Array, logic: str, **options: Any
    ) -> Array:
        refuse_grey(marker)
        refuse_beyond("dilation", marker, mask)
        cells, keywords = _spreading(element, **options), _keywords(element, **options)
        return np.asarray(ndimage.binary_propagation(marker, cells, mask, **keywords))

    def geodesic_dilation(
        self, marker: Array, mask: Array, element: Array, logic: str, size: int = 1, **options: Any
    ) -> Array:
        refuse_grey(marker)
        refuse_beyond("dilation", marker, mask)
        refuse_cellless(element)
        if size == 0:
            raise NotImplementedError("no steps, since scipy reads 0 as no limit")
        cells, keywords = footprint(element), _keywords(element, **options)
        return np.asarray(ndimage.binary_dilation(marker, cells, size, mask, **keywords))

    def fill_holes(self, image: Array, element: Array, logic: str, **options: Any) -> Array:
        refuse_grey(image)
        # Its structure says where the background spreads to, and our element where it comes from.
        cells = np.flip(_spreading(element, **options))
        options["origin"] = reflected_origin(element, options.get("origin"))
        return np.asarray(ndimage.binary_fill_holes(image, cells, **_keywords(element, **options)))


class Default(_Sets, Differences, Additive):
    logics = ("godel", "lukasiewicz")
    additive_dtypes = ("uint8", *ADDITIVE_DTYPES)
    # An origin would add cases to suite 1 in the four operators, and a bad one crashes the binary
    # functions, which `in_process("scipy")` must survive.
    options = dict.fromkeys(SIGNATURES, ("axes", "size")) | dict.fromkeys(
        _PLACED, ("axes", "origin")
    )

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        if image.dtype == bool and not is_flat(element):
            raise NotImplementedError("heights on a boolean image")
        if image.dtype == bool and operator == "gradient":
            raise NotImplementedError("a boolean image in the gradient, which subtracts")
        keywords = _keywords(element, **options)
        return _grey(operator, image, element > 0, _structure(element, image), **keywords)

    def add(self, operator: str, image: Array, heights: Array, **options: Any) -> Array:
        cells, keywords = heights > -np.inf, _keywords(heights, **options)
        return _grey(operator, image, cells, np.where(cells, heights, 0), **keywords)


class Conforming(Composed, _Scipy):
    logics = ("godel", "lukasiewicz")
    options = ("axes",)

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        top, structure = top_of(image), _structure(element, image)
        # Heights are added in the image's own type, so it needs room on both sides.
        wide = image if structure is None else image.astype(np.float64)
        outside = 0 if operator == "dilation" else top
        result = _grey(
            operator, wide, element > 0, structure, mode="constant", cval=outside, **options
        )
        return result if structure is None else result.clip(0, top).astype(image.dtype.name)


class Binary(_Sets):
    dtypes = ("bool",)
    options = ("iterations", "origin", "axes")

    def apply(self, operator: str, image: Array, element: Array, **options: Any) -> Array:
        function = getattr(ndimage, f"binary_{operator}")
        return np.asarray(function(image, element > 0, **_keywords(element, **options)))


def _keywords(element: Array, **options: Any) -> dict[str, Any]:
    """scipy counts an origin from the element's middle."""
    if "origin" in options:
        pairs = zip(options["origin"], element.shape, strict=True)
        options["origin"] = [index - length // 2 for index, length in pairs]
    return options


def _spreading(element: Array, origin: Any = None, **options: Any) -> Array:
    """The cells, for functions that dilate until nothing changes, which may never be."""
    if not element[origin or tuple(length // 2 for length in element.shape)]:
        raise NotImplementedError("an element without its origin, in a propagation")
    return footprint(element)


def _structure(element: Array, image: Array) -> Array | None:
    return None if is_flat(element) else heights(element, image)


def _grey(
    operator: str, image: Array, cells: Array, structure: Array | None, **options: Any
) -> Array:
    function = getattr(ndimage, _DIFFERENCES.get(operator, f"grey_{operator}"))
    return np.asarray(function(image, footprint=cells, structure=structure, **options))
