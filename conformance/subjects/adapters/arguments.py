"""Our images and elements in the forms that libraries take, and refusals where they have none."""

import math

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array
from fuzzymorph.conformance.subjects.capabilities import is_flat
from fuzzymorph.reference.reals.rounding import simplest_fraction


def top_of(image: Array) -> int:
    """The value of full membership."""
    return int(np.iinfo(image.dtype).max) if image.dtype.kind == "u" else 1


def heights(element: Array, image: Array) -> Array:
    """The heights that make additive morphology Łukasiewicz's: a weight a is top * (a - 1)."""
    if image.dtype.kind == "f":
        return element.astype(image.dtype).astype(np.float64) - 1
    top = top_of(image)
    levels = [math.ceil(top * (simplest_fraction(a) - 1)) for a in element.ravel().tolist()]
    return np.array(levels, np.float64).reshape(element.shape)


def refuse_empty(image: Array) -> None:
    """For libraries whose image type cannot be empty."""
    if image.size == 0:
        raise NotImplementedError("an image with no pixels")


def native(image: Array) -> Array:
    """A contiguous, writable copy in this machine's byte order."""
    return image.astype(image.dtype.name, order="C")


def padded_to_odd(element: Array) -> Array:
    """The same element with index n // 2 in the middle, where no library can mistake it."""
    return np.pad(element, [(0, 1 - length % 2) for length in element.shape])


def reflected_origin(element: Array, origin: tuple[int, ...] | None) -> tuple[int, ...]:
    """Where the origin lies once the element is flipped."""
    indices = origin or [length // 2 for length in element.shape]
    return tuple(length - 1 - index for index, length in zip(indices, element.shape, strict=True))


def connectivity(element: Array) -> int:
    """Along how many axes at once a neighbour may lie: 1 for the cross, and all for the box."""
    if element.shape == (3,) * element.ndim:
        steps = (np.indices(element.shape) != 1).sum(axis=0)
        for count in range(1, element.ndim + 1):
            if np.array_equal(element, steps <= count):
                return count
    raise NotImplementedError("an element that is not a pixel with its neighbours")


def footprint(element: Array) -> Array:
    """The cells of an element, for a function that has no heights."""
    if not is_flat(element):
        raise NotImplementedError("weights between 0 and 1 in this operator")
    return element > 0


def is_unbounded(result: Array) -> bool:
    """Whether a float result holds infinity, or the largest float in its place."""
    return bool((result >= np.finfo(np.float32).max).any())


def refuse_cellless(element: Array) -> None:
    """No library is given an element without cells."""
    if not element.any():
        raise NotImplementedError("an element with no cells")


def refuse_grey(image: Array) -> None:
    """For functions of binary images."""
    if image.dtype != bool:
        raise NotImplementedError("a grey image in a binary operator")


def refuse_even(element: Array) -> None:
    """For functions whose manual asks for odd sides."""
    if not all(length % 2 for length in element.shape):
        raise NotImplementedError("an element with an even side in this operator")


def refuse_beyond(method: str, marker: Array, mask: Array) -> None:
    """For functions that ask for a marker within its mask, or that cut it before the first step."""
    if (marker > mask if method == "dilation" else marker < mask).any():
        raise NotImplementedError("a marker beyond its mask")


def template(hit: Array, miss: Array, *, is_miss: int, is_free: int) -> Array:
    """Both halves of a hit-or-miss in one array, in which a hit is 1."""
    hits, misses = footprint(hit), footprint(miss)
    refuse_cellless(hits | misses)
    if (hits & misses).any():
        raise NotImplementedError("a cell that is both a hit and a miss")
    return np.where(hits, 1, np.where(misses, is_miss, is_free))
