"""scikit-image's footprint sequences: pairs of a flat footprint and how often it is applied."""

import math
from numbers import Integral
from typing import Any

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.reals.values import Shape, flatten, whole_number


def _is_step(item: Any) -> bool:
    is_pair = isinstance(item, list | tuple) and len(item) == 2
    return is_pair and bool(getattr(item[0], "ndim", 0)) and isinstance(item[1], Integral)


def is_sequence(data: Any) -> bool:
    return isinstance(data, list | tuple) and bool(data) and all(map(_is_step, data))


class FootprintSequence:
    """The flat element that dilates as the footprints do in turn: their Minkowski sum."""

    def __init__(self, steps: Any) -> None:
        self._steps = [
            (*flatten(footprint, "a footprint"), whole_number(count, "a footprint's count", 1))
            for footprint, count in steps
        ]
        if len({len(shape) for shape, _, _ in self._steps}) > 1:
            raise InputError("the sequence mixes dimensions: give every footprint the same number")
        if not all(cells and set(cells) <= {0, 1} for _, cells, _ in self._steps):
            raise InputError(
                "a footprint of a sequence holds only 0 and 1: apply weighted elements one by one"
            )
        axes = [
            [(shape[axis], count) for shape, _, count in self._steps]
            for axis in range(len(self._steps[0][0]))
        ]
        if any(sum(count for side, count in axis if side % 2 == 0) > 1 for axis in axes):
            raise InputError(
                "the sequence has several even sides on one axis, so its middle is ambiguous: "
                "pad the footprints with zeros to odd sides"
            )
        self.shape: Shape = tuple(
            1 + sum((side - 1) * count for side, count in axis) for axis in axes
        )

    def _place(self, index: int, shape: Shape) -> int:
        """Where the cell with that row-major index in a footprint lies in the whole element."""
        place = 0
        for axis in reversed(range(len(shape))):
            index, step = divmod(index, shape[axis])
            place += step * math.prod(self.shape[axis + 1 :])
        return place

    def cells(self) -> list[int]:
        """The element's zeros and ones in row-major order."""
        bits = 1  # one bit for each cell, so that a shift moves them all
        for shape, cells, count in self._steps:
            places = [self._place(index, shape) for index, cell in enumerate(cells) if cell]
            for _ in range(count if len(cells) > 1 else 1):
                before, bits = bits, 0
                for place in places:
                    bits |= before << place
        return [int(digit) for digit in reversed(f"{bits:0{math.prod(self.shape)}b}")]
