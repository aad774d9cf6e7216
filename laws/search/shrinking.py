"""Shrinks failing inputs: fewer axes, fewer pixels, then simpler values."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.language.algebra import Grade
from fuzzymorph.laws.language.inputs import Inputs

Array = NDArray[Any]
Arrays = dict[str, Array]
# When the tries are limited, larger arrays than these are changed only in blocks.
_LONGEST_CUT_INSIDE = 12
_MOST_PIXELS_ONE_BY_ONE = 64
_MOST_VALUES = 6  # of each array, to try as a single pixel


@dataclass(frozen=True)
class Shrinker:
    """A greedy search for smaller inputs that still fail.

    The inputs are named arrays. Each of the `elements` has a shape of its own, an array without
    axes is a single grade, and the rest are images of one shape. `simplest` lists, for each input,
    the values to put in it, best first. Inputs that are not `allowed` cost no try.
    """

    simplest: Mapping[str, Sequence[Grade]]
    elements: Collection[str] = ()
    allowed: Callable[[Arrays], bool] = lambda _: True
    most_tries: int | None = None

    def shrink(self, inputs: Arrays, still_fails: Callable[[Arrays], bool]) -> Arrays:
        """The last inputs that `still_fails` accepted, or the given ones if it accepted none."""
        tried: set[int] = set()

        def first_failing(candidates: Iterator[Arrays]) -> Arrays | None:
            for candidate in candidates:
                if len(tried) == self.most_tries:
                    break
                if (key := _fingerprint(candidate)) not in tried and self.allowed(candidate):
                    tried.add(key)
                    if still_fails(candidate):
                        return candidate
            return None

        steps = [self._fewer_axes, self._smaller_images, self._smaller_elements]
        if self.most_tries is None:
            steps.insert(0, self._single_pixels)
        steps.append(self._simpler_arrays)
        before = None
        while inputs is not before:
            before = inputs
            for step in steps:
                while smaller := first_failing(step(inputs)):
                    inputs = smaller
        # Single grades do not affect the size, so one pass over them is enough.
        for name in [name for name in inputs if not inputs[name].ndim]:
            inputs = first_failing(self._simpler(inputs, name)) or inputs
        return inputs

    def _images(self, inputs: Arrays) -> list[str]:
        return [name for name in inputs if inputs[name].ndim and name not in self.elements]

    def _single_pixels(self, inputs: Arrays) -> Iterator[Arrays]:
        """One value from each array. Cropping can miss these, as it keeps pixels in line."""
        names = [name for name in inputs if inputs[name].ndim]
        if any(inputs[name].size > 1 for name in names):
            values = (list(dict.fromkeys(inputs[name].flat))[:_MOST_VALUES] for name in names)
            for pixels in product(*values):
                yield inputs | {
                    name: np.array([pixel], inputs[name].dtype)
                    for name, pixel in zip(names, pixels, strict=True)
                }

    def _fewer_axes(self, inputs: Arrays) -> Iterator[Arrays]:
        """One slice of the images, with one slice of the elements."""
        images = self._images(inputs)
        shape = inputs[images[0]].shape if images else ()
        for axis in range(len(shape) if len(shape) > 1 else 0):
            side = max((inputs[name].shape[axis] for name in self.elements), default=1)
            for row, cell in product(range(min(shape[axis], 6)), range(min(side, 5))):
                yield (
                    inputs
                    | {name: inputs[name].take(row, axis) for name in images}
                    | {name: inputs[name].take(cell, axis, mode="clip") for name in self.elements}
                )

    def _smaller_images(self, inputs: Arrays) -> Iterator[Arrays]:
        return self._cropped(inputs, self._images(inputs))

    def _smaller_elements(self, inputs: Arrays) -> Iterator[Arrays]:
        for name in self.elements:
            yield from self._cropped(inputs, [name])

    def _cropped(self, inputs: Arrays, names: Sequence[str]) -> Iterator[Arrays]:
        for axis, length in enumerate(inputs[names[0]].shape if names else ()):
            for kept in self._cuts(length):
                yield inputs | {name: inputs[name].take(kept, axis) for name in names}

    def _cuts(self, length: int) -> Iterator[Array]:
        """The indices to keep: drop ever less of either end, then both ends, then one inside."""
        indices = np.arange(length)
        dropped = length // 2
        while dropped:
            yield indices[:-dropped]
            yield indices[dropped:]
            dropped //= 2
        if length > 2:
            yield indices[1:-1]
        if self.most_tries is None or length <= _LONGEST_CUT_INSIDE:
            yield from (np.delete(indices, inside) for inside in range(1, length - 1))

    def _simpler_arrays(self, inputs: Arrays) -> Iterator[Arrays]:
        for name in (*self.elements, *self._images(inputs)):
            yield from self._simpler(inputs, name)

    def _simpler(self, inputs: Arrays, name: str) -> Iterator[Arrays]:
        """Copies in which a block of one input takes values that come earlier in `simplest`."""
        flat = inputs[name].ravel()
        for block in self._blocks(flat.size):
            as_simple = np.zeros(flat[block].shape, bool)
            for value in self.simplest[name]:
                as_simple |= flat[block] == value
                if as_simple.all():
                    break
                copy = flat.copy()
                copy[block][~as_simple] = value
                yield inputs | {name: copy.reshape(inputs[name].shape)}

    def _blocks(self, size: int) -> Iterator[slice]:
        one_by_one = self.most_tries is None or size <= _MOST_PIXELS_ONE_BY_ONE
        lengths = [size, 1] if one_by_one else [-(-size // 2**k) for k in range(5)]
        for length in lengths if size else ():
            yield from (slice(start, start + length) for start in range(0, size, length))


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


def _fingerprint(inputs: Arrays) -> int:
    # The bytes of an array of objects are addresses, which say nothing of the values.
    return hash(
        tuple(
            (array.shape, tuple(array.flat) if array.dtype == object else array.tobytes())
            for array in inputs.values()
        )
    )
