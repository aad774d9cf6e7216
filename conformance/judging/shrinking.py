"""Making failing inputs small: fewer dimensions, fewer pixels, then plainer values."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from fuzzymorph.conformance.subjects.calls import Array

MOST_TRIES = 400
_CELLS_FOR_AN_ANCHOR = 2
_AT_A_GLANCE = 10  # pixels and cells
_PIXEL_BY_PIXEL = 64


@dataclass(frozen=True, eq=False)
class Inputs:
    """Images of one shape with values in 0..top, and elements with weights in [0, 1]."""

    images: tuple[Array, ...]
    elements: tuple[Array, ...]
    top: int

    def with_element(self, number: int, element: Array) -> "Inputs":
        return replace(self, elements=_replaced(self.elements, number, element))


def _replaced(arrays: tuple[Array, ...], number: int, array: Array) -> tuple[Array, ...]:
    return (*arrays[:number], array, *arrays[number + 1 :])


def shrink(inputs: Inputs, still_fails: Callable[[Inputs], bool]) -> None:
    """Offer ever smaller inputs. The last that `still_fails` accepts is the witness.

    An element with no weight at its origin is easily waved away, so one that has some is worth a
    few more cells, as long as the witness can still be read at a glance.
    """
    if _is_anchored(inputs):
        inputs = _descend(inputs, lambda each: _is_anchored(each) and still_fails(each))
    smallest = _descend(inputs, still_fails)
    affordable = max(_size(smallest), min(_size(smallest) + _CELLS_FOR_AN_ANCHOR, _AT_A_GLANCE))
    if _is_anchored(inputs) and _size(inputs) <= affordable:
        still_fails(inputs)


def has_weight_at_origin(element: Array) -> bool:
    """Whether the middle cell is not 0."""
    return bool(element[tuple(side // 2 for side in element.shape)])


def _is_anchored(inputs: Inputs) -> bool:
    return all(map(has_weight_at_origin, inputs.elements))


def _size(inputs: Inputs) -> int:
    return sum(array.size for array in (inputs.images[0], *inputs.elements))


def _descend(inputs: Inputs, still_fails: Callable[[Inputs], bool]) -> Inputs:
    """Take any step that keeps the failure, until none does or the tries are used up."""
    tried: set[int] = set()
    moved = True
    while moved:
        moved = False
        for steps in (_fewer_axes, _smaller_images, _smaller_elements, _plainer_values):
            while True:
                found = next(
                    (each for each in _new(steps(inputs), tried) if still_fails(each)), None
                )
                if found is None:
                    break
                inputs, moved = found, True
    return inputs


def _new(candidates: Iterator[Inputs], tried: set[int]) -> Iterator[Inputs]:
    for candidate in candidates:
        if len(tried) >= MOST_TRIES:
            return
        arrays = candidate.images + candidate.elements
        key = hash(tuple((array.shape, array.tobytes()) for array in arrays))
        # An element of zeros is a matter of its own, and would hide the failure in hand.
        if key not in tried and all(element.any() for element in candidate.elements):
            tried.add(key)
            yield candidate


def _fewer_axes(inputs: Inputs) -> Iterator[Inputs]:
    shape = inputs.images[0].shape
    for axis in range(len(shape) if len(shape) > 1 else 0):
        cells = range(min(5, max(element.shape[axis] for element in inputs.elements)))
        for row, cell in product(range(min(shape[axis], 6)), cells):
            images = tuple(image.take(row, axis) for image in inputs.images)
            elements = tuple(element.take(cell, axis, mode="clip") for element in inputs.elements)
            yield Inputs(images, elements, inputs.top)


def _cuts(length: int) -> Iterator[Array]:
    """Indices to keep: without ever shorter pieces of either end, then without one inside."""
    indices = np.arange(length)
    piece = length // 2
    while piece:
        yield indices[:-piece]
        yield indices[piece:]
        piece //= 2
    if length > 2:
        yield indices[1:-1]
    for middle in range(1, length - 1) if length <= 12 else ():
        yield np.delete(indices, middle)


def _smaller_images(inputs: Inputs) -> Iterator[Inputs]:
    for axis, length in enumerate(inputs.images[0].shape):
        for kept in _cuts(length):
            yield replace(inputs, images=tuple(image.take(kept, axis) for image in inputs.images))


def _smaller_elements(inputs: Inputs) -> Iterator[Inputs]:
    for number, element in enumerate(inputs.elements):
        for axis, length in enumerate(element.shape):
            for kept in _cuts(length):
                yield inputs.with_element(number, element.take(kept, axis))


def _plainer_values(inputs: Inputs) -> Iterator[Inputs]:
    for number, element in enumerate(inputs.elements):
        for plainer in _plainer(element, 1):
            yield inputs.with_element(number, plainer)
    for number, image in enumerate(inputs.images):
        for plainer in _plainer(image, inputs.top):
            yield replace(inputs, images=_replaced(inputs.images, number, plainer))


def _plainer(array: Array, top: int) -> Iterator[Array]:
    """Copies in which some values are replaced by ones earlier in a list of plain values."""
    plain = [0, top, *([1 / 2, 1 / 4, 3 / 4] if array.dtype.kind == "f" else [])]
    flat = array.ravel()
    for piece in _pieces(flat.size):
        earlier = np.zeros(flat[piece].shape, bool)
        for value in plain:
            earlier |= flat[piece] == value
            if earlier.all():
                break
            copy = flat.copy()
            copy[piece][~earlier] = value
            yield copy.reshape(array.shape)


def _pieces(size: int) -> Iterator[slice]:
    lengths = [size, 1] if size <= _PIXEL_BY_PIXEL else [-(-size // 2**k) for k in range(5)]
    for length in lengths if size else ():
        yield from (slice(start, start + length) for start in range(0, size, length))
