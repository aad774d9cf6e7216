"""Shrinks failing inputs: fewer axes, fewer pixels, then simpler values."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.inputs import Inputs

Array = NDArray[Any]
Arrays = dict[str, Array]
FirstFailing = Callable[[Iterable[Arrays]], Arrays | None]
# When tries are limited, arrays above these sizes are changed in blocks, to save tries.
_LONGEST_CUT_INSIDE = 12
_MOST_PIXELS_ONE_BY_ONE = 64


@dataclass(frozen=True)
class Shrinker:
    """A greedy search for smaller inputs that still fail.

    The inputs are named arrays. Each of the `elements` has a shape of its own, an array without
    axes is a single grade, and the rest are images of one shape. `simplest` lists, for each input,
    the values to put in it, best first. Inputs that are not `allowed` cost no try.

    It changes one row or pixel at a time, which suits small inputs. Given `most_tries`, it changes
    large blocks first, so that a large input gets small within that many tries.
    """

    simplest: Mapping[str, Sequence[Grade]]
    elements: Collection[str] = ()
    allowed: Callable[[Arrays], bool] = lambda _: True
    most_tries: int | None = None

    def shrink(self, inputs: Arrays, still_fails: Callable[[Arrays], bool]) -> Arrays:
        """The last inputs that `still_fails` accepted, or the given ones if it accepted none."""
        tried: set[int] = set()

        def first_failing(candidates: Iterable[Arrays]) -> Arrays | None:
            for candidate in candidates:
                if len(tried) == self.most_tries:
                    break
                if (key := _fingerprint(candidate)) not in tried and self.allowed(candidate):
                    tried.add(key)
                    if still_fails(candidate):
                        return candidate
            return None

        schedule = self._by_pixels if self.most_tries is None else self._by_blocks
        return schedule(inputs, first_failing)

    def _by_pixels(self, inputs: Arrays, first_failing: FirstFailing) -> Arrays:
        while smaller := first_failing(self._without_a_row(inputs)):
            inputs = smaller
        for name in self.simplest:
            for pixel in range(inputs[name].size):
                simpler = self._simplified(inputs, name, slice(pixel, pixel + 1))
                inputs = first_failing(simpler) or inputs
        # Simpler values can make another row needless.
        smaller = first_failing(self._without_a_row(inputs))
        return self._by_pixels(smaller, first_failing) if smaller else inputs

    def _by_blocks(self, inputs: Arrays, first_failing: FirstFailing) -> Arrays:
        steps = self._fewer_axes, self._smaller_images, self._smaller_elements, self._simpler_blocks
        before = None
        while inputs is not before:
            before = inputs
            for step in steps:
                while smaller := first_failing(step(inputs)):
                    inputs = smaller
        return inputs

    def _images(self, inputs: Arrays) -> list[str]:
        return [name for name in inputs if inputs[name].ndim and name not in self.elements]

    def _without_a_row(self, inputs: Arrays) -> Iterator[Arrays]:
        images = self._images(inputs)
        for axis in range(inputs[images[0]].ndim if images else 0):
            if all(inputs[name].shape[axis] == 1 for name in (*images, *self.elements)):
                yield from self._sliced(inputs, axis)
            for names in (images, *([name] for name in self.elements)):
                yield from _cropped(inputs, names, axis, _row_cuts)

    def _fewer_axes(self, inputs: Arrays) -> Iterator[Arrays]:
        for axis in range(max(array.ndim for array in inputs.values())):
            yield from self._sliced(inputs, axis)

    def _smaller_images(self, inputs: Arrays) -> Iterator[Arrays]:
        images = self._images(inputs)
        for axis in range(inputs[images[0]].ndim if images else 0):
            yield from _cropped(inputs, images, axis, _block_cuts)

    def _smaller_elements(self, inputs: Arrays) -> Iterator[Arrays]:
        for name in self.elements:
            for axis in range(inputs[name].ndim):
                yield from _cropped(inputs, [name], axis, _block_cuts)

    def _simpler_blocks(self, inputs: Arrays) -> Iterator[Arrays]:
        for name in dict.fromkeys([*self.elements, *inputs]):
            for block in _blocks(inputs[name].size):
                yield from self._simplified(inputs, name, block)

    def _sliced(self, inputs: Arrays, axis: int) -> Iterator[Arrays]:
        """Inputs without this axis: one slice of the images, with one slice of the elements."""
        images = self._images(inputs)
        shape = inputs[images[0]].shape
        side = max((inputs[name].shape[axis] for name in self.elements), default=1)
        rows = range(min(shape[axis], 6) if len(shape) > 1 else 0)
        for row, cell in product(rows, range(min(side, 5))):
            yield (
                inputs
                | {name: inputs[name].take(row, axis) for name in images}
                | {name: inputs[name].take(cell, axis, mode="clip") for name in self.elements}
            )

    def _simplified(self, inputs: Arrays, name: str, block: slice) -> Iterator[Arrays]:
        """Copies in which a block of one input takes values that come earlier in `simplest`."""
        flat = inputs[name].ravel()
        as_simple = np.zeros(flat[block].shape, bool)
        for value in self.simplest[name]:
            as_simple |= flat[block] == value
            if as_simple.all():
                break
            copy = flat.copy()
            copy[block][~as_simple] = value
            yield inputs | {name: copy.reshape(inputs[name].shape)}


def shrink_exact(
    inputs: Mapping[str, Any],
    still_fails: Callable[[Inputs], bool],
    grades: Sequence[Grade],
    *,
    elements: Collection[str] = (),
    odd: Collection[str] = (),
) -> Inputs:
    """Shrink exact grades and nested lists of them. `grades` come simplest first.

    The elements named in `odd` keep odd sides.
    """

    def as_lists(arrays: Arrays) -> Inputs:
        return {name: array.tolist() for name, array in arrays.items()}

    shrinker = Shrinker(
        dict.fromkeys(inputs, grades),
        elements,
        allowed=lambda arrays: all(arrays[name].size % 2 for name in odd),
    )
    start = {name: np.array(value, dtype=object) for name, value in inputs.items()}
    return as_lists(shrinker.shrink(start, lambda arrays: still_fails(as_lists(arrays))))


def _cropped(
    inputs: Arrays, names: Sequence[str], axis: int, cuts: Callable[[Array], Iterator[Array]]
) -> Iterator[Arrays]:
    """The named arrays, cut alike along an axis. `cuts` gives the indices to keep."""
    for kept in cuts(np.arange(inputs[names[0]].shape[axis])):
        yield inputs | {name: inputs[name].take(kept, axis) for name in names}


def _row_cuts(indices: Array) -> Iterator[Array]:
    """Drop both ends, or any one index."""
    if len(indices) > 2:
        yield indices[1:-1]
    if len(indices) > 1:
        yield from (np.delete(indices, index) for index in indices)


def _block_cuts(indices: Array) -> Iterator[Array]:
    """Drop ever less of either end, and then single rows."""
    dropped = len(indices) // 2
    while dropped:
        yield indices[:-dropped]
        yield indices[dropped:]
        dropped //= 2
    yield from _row_cuts(indices) if len(indices) <= _LONGEST_CUT_INSIDE else [indices[1:-1]]


def _blocks(size: int) -> Iterator[slice]:
    one_by_one = size <= _MOST_PIXELS_ONE_BY_ONE
    lengths = [size, 1] if one_by_one else [-(-size // 2**k) for k in range(5)]
    for length in lengths if size else ():
        yield from (slice(start, start + length) for start in range(0, size, length))


def _fingerprint(inputs: Arrays) -> int:
    # The bytes of an array of objects are addresses, which say nothing of the values.
    return hash(
        tuple(
            (array.shape, tuple(array.flat) if array.dtype == object else array.tobytes())
            for array in inputs.values()
        )
    )
