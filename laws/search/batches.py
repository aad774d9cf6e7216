"""Runs a law of operators on up to millions of small inputs at once, to pick those that break it.

Few of the images that arise are distinct. So each step is computed for the distinct operands only,
and all that is kept for each input is the number of its result.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzymorph.laws.language.algebra import Algebra, Condition, Grade
from fuzzymorph.laws.language.law import Law
from fuzzymorph.laws.search.cellwise import Cellwise, Grades, Pixels

Index = NDArray[np.intp]
_HASH_BASE = np.uint64(0x9E3779B97F4A7C15)
_FLOAT_STEPS = 10**12 + 39  # odd, so that halves and quarters fill the low bits of a hash


@dataclass(frozen=True, eq=False)
class Batch(Pixels):
    """Each pixel is a vector over the distinct images, and `index` says which each input has."""

    index: Index


class Batched(Cellwise):
    """Images are batches, and grades and conditions are arrays that broadcast to `extent`."""

    def __init__(self, base: Algebra, extent: tuple[int, ...]) -> None:
        super().__init__(base)
        self.extent = extent

    def min(self, first: Grade, second: Grade) -> Grade:
        return np.minimum(first, second)

    def max(self, first: Grade, second: Grade) -> Grade:
        return np.maximum(first, second)

    def image_from(self, function: Callable[..., Grades], *images: Batch) -> Batch:
        operands, numbers, codes = _combinations(images)
        count = len(operands[0][0])
        results = [np.broadcast_to(pixel, count) for pixel in function(*operands)]
        _, first, inverse = np.unique(_hashes(results), return_index=True, return_inverse=True)
        distinct = [pixel[first] for pixel in results]
        return Batch(images[0].shape, distinct, inverse.take(numbers).take(codes))

    def value_from(self, function: Callable[..., Any], *images: Batch) -> Any:
        operands, numbers, codes = _combinations(images)
        values = np.broadcast_to(function(*operands), len(operands[0][0]))
        # At full size, since a law may combine conditions in place.
        return np.broadcast_to(values.take(numbers).take(codes), self.extent).copy()

    def same(self, first: Any, second: Any) -> Condition:
        if not (isinstance(first, Batch) and isinstance(second, Batch)):
            return super().same(first, second)
        left, right = (_hashes(image.grades).take(image.index) for image in (first, second))
        return np.broadcast_to(left == right, self.extent).copy()

    def broken(self, law: Law, inputs: Mapping[str, Any]) -> Iterator[tuple[int, ...]]:
        """For each clause, the first and the last place in `extent` at which it fails."""
        for sides in law.sides(self, **inputs):
            broken = np.logical_not(self.satisfied(sides)) & sides.given
            places = np.flatnonzero(np.broadcast_to(broken, self.extent))
            for place in dict.fromkeys([*places[:1], *places[-1:]]):
                yield tuple(map(int, np.unravel_index(place, self.extent)))


def _combinations(images: Sequence[Batch]) -> tuple[list[Grades], Index, Index]:
    """The combinations of these images that occur, as operands.

    The one that an input has is numbers[codes[input]].
    """
    counts = [len(image.grades[0]) for image in images]
    codes = images[0].index
    for image, count in zip(images[1:], counts[1:], strict=True):
        codes = codes * count + image.index
    if prod(counts) <= codes.size // 16:
        present = numbers = np.arange(prod(counts))
    elif prod(counts) <= 16 * codes.size:
        occurs = np.zeros(prod(counts), bool)
        occurs[codes] = True
        present, numbers = np.flatnonzero(occurs), np.zeros(prod(counts), np.intp)
        numbers[present] = np.arange(len(present))
    else:
        present, inverse = np.unique(codes, return_inverse=True)
        numbers, codes = np.arange(len(present)), inverse.reshape(codes.shape)
    chosen = zip(images, np.unravel_index(present, counts), strict=True)
    return [[pixel.take(rows) for pixel in image.grades] for image, rows in chosen], numbers, codes


def _hashes(pixels: Grades) -> NDArray[np.uint64]:
    """64 bits for each image. A collision could hide a counterexample, but not invent one."""
    hashes = np.zeros(len(pixels[0]), np.uint64)
    for pixel in pixels:
        whole = np.rint(pixel * _FLOAT_STEPS) if pixel.dtype.kind == "f" else pixel
        hashes = hashes * _HASH_BASE + whole.astype(np.uint64)
    return hashes
