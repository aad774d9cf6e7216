"""An element as the neighbours of a pixel in a flat, padded image, with the term that each gets.

As in the other kernels, an erosion is a dilation of inverted values.
"""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.caching import cached_property
from fuzzymorph.fast.engine.passes import (
    LongChain,
    curved_map,
    float_map,
    packed_pieces,
    section_of,
    word_table,
)
from fuzzymorph.fast.engine.setting import Setting
from fuzzymorph.fast.kernels.balls.lanes import LANES
from fuzzymorph.fast.kernels.propagation import CurveTerms, Graph, LevelTables
from fuzzymorph.fast.kernels.records import Pieces
from fuzzymorph.fast.maps.curves import Curves, is_curved
from fuzzymorph.fast.maps.expressions import Mobius
from fuzzymorph.fast.maps.sections import Section, formula_of, is_line
from fuzzymorph.reference.errors import InputError

_PADDING_MODES = {"wrap": "wrap", "nearest": "edge", "reflect": "symmetric", "mirror": "reflect"}
_MOST_FILLED_ENTRIES = 1 << 22


def _is_identity(section: Section) -> bool:
    for region in section.regions:
        leaf, start, stop = region.only_leaf, region.start[0], region.stop[0]
        if not is_line(region):
            return False
        for t in (start, stop):
            if (leaf.a * t + leaf.b if isinstance(leaf, Mobius) else leaf) != t:
                return False
    return True


class Neighbours:
    """The layout of the padded images, and the kernels' view of the element in it."""

    def __init__(self, image: Array, setting: Setting, dilating: bool) -> None:
        self._dtype = image.dtype
        self._setting, self._dilating = setting, dilating
        self._mode: Any = _PADDING_MODES.get(setting.border)
        self._connective: Any = "conjunction" if dilating else "implication"
        self._sections: list[Section] = []
        steps, groups = [np.empty((0, image.ndim), np.intp)], [np.empty(0, np.intp)]
        for weight, cells in setting.footprint.groups:
            if self._mode is None:
                cells = cells[(np.abs(cells) < image.shape).all(axis=1)]
            if not len(cells) or (weight == 0 and setting.logic.ignores_zero):
                continue
            section = section_of(setting.logic, self._connective, weight)
            if _is_identity(section):
                cells, group = cells[cells.any(axis=1)], -1
            else:
                group = len(self._sections)
                self._sections.append(section)
            steps.append(cells if dilating else -cells)
            groups.append(np.full(len(cells), group, np.intp))
        every_step, self._groups = np.concatenate(steps), np.concatenate(groups)
        reach = np.abs(every_step).max(axis=0, initial=0).tolist()

        # Axes along which nothing moves, such as channels, come first.
        self._order = sorted(range(image.ndim), key=lambda axis: reach[axis] > 0)
        self._margins = [reach[axis] for axis in self._order]
        self._padded = [image.shape[axis] + 2 * reach[axis] for axis in self._order]
        strides = [math.prod(self._padded[axis + 1 :]) for axis in range(image.ndim)]
        self._offsets = every_step[:, self._order] @ np.array(strides, np.intp)
        # A step from the padding may leave the padded image, so there is spare room at both ends.
        self.start = int(np.abs(self._offsets).max(initial=0)) + 1
        self.stop = self.start + math.prod(self._padded)

    def blank(self, dtype: Any = None) -> Array:
        """A flat, padded image of the lowest value."""
        dtype = np.dtype(dtype or self._dtype)
        size = self.stop + self.start
        return np.full(size, -np.inf, dtype) if dtype.kind == "f" else np.zeros(size, dtype)

    def _whole(self, flat: Array) -> Array:
        return flat[self.start : self.stop].reshape(self._padded)

    def inside(self, flat: Array) -> Array:
        """The view of a flat image that has the original's shape."""
        inner = tuple(slice(margin, -margin or None) for margin in self._margins)
        return self._whole(flat)[inner].transpose(np.argsort(self._order))

    def invert(self, source: Array, target: Array) -> Array:
        """Copy between the image's values and the kernels', in either direction."""
        if self._dilating:
            target[...] = source
        elif self._dtype.kind == "f":
            np.subtract(0, source, out=target)
        else:
            np.invert(source, out=target)
        return target

    @property
    def flat_offsets(self) -> Array:
        """The cells whose term is the pixel itself."""
        offsets: Array = self._offsets[self._groups < 0]
        return offsets

    def _copies(self) -> Array:
        """Link each pixel to its first copy in the padding, and each copy to the next."""
        places = np.arange(self.stop + self.start)
        originals = self.inside(places).transpose(self._order)
        originals = np.pad(originals, [(margin, margin) for margin in self._margins], self._mode)
        copies = np.flatnonzero(originals != self._whole(places))
        copies = copies[np.argsort(originals.ravel()[copies], kind="stable")]
        originals, copies = originals.ravel()[copies], copies + self.start
        follows = np.diff(originals, prepend=-1) == 0
        links = self.blank(np.intp)
        links[np.where(follows, np.roll(copies, 1), originals)] = copies
        return links

    @cached_property
    def graph(self) -> Graph:
        has_copies = self._mode is not None
        copies = self._copies() if has_copies else np.zeros(1, np.intp)
        fades = all(section.bounded_by_identity for section in self._sections)
        return Graph(self._offsets, self._groups, len(self._offsets), copies, has_copies, fades)

    @cached_property
    def monotone(self) -> bool:
        """Whether a higher pixel is known never to give a lower term."""
        return all(section.monotone for section in self._sections)

    @cached_property
    def _is_curved(self) -> bool:
        return self._setting.top is None and any(map(is_curved, self._sections))

    @cached_property
    def _functions(self) -> list[Any]:
        top = self._setting.top
        if self._is_curved:
            return [curved_map(section, self._dtype) for section in self._sections]
        return [LongChain(s, top) if top else float_map(s, self._dtype) for s in self._sections]

    @cached_property
    def _curves(self) -> list[Curves]:
        return [Curves([function], self._dtype, self._dilating) for function in self._functions]

    @cached_property
    def maps(self) -> LevelTables | Pieces | CurveTerms:
        if self._is_curved:
            plans = np.array([curves.plan.ctypes.data for curves in self._curves], np.int64)
            scratch = max((curves.scratch(1) for curves in self._curves), key=len)
            pixel, best = np.zeros((2, LANES), self._dtype)
            return CurveTerms(self._curves[0].combine.address, plans, pixel, best, scratch)
        if self._dtype.kind == "f":
            if any(function.pieces for function in self._functions):
                return packed_pieces(self._functions)
            ends = np.zeros(len(self._sections), np.intp)
            return Pieces(ends, np.empty(0, np.intp), np.empty((0, 0)))
        length = 1 << 8 * self._dtype.itemsize
        tables = LevelTables(np.zeros((len(self._sections), length), np.int32), length)
        levels = np.arange((self._setting.top or 1) + 1, dtype=self._dtype)
        traced = formula_of(self._setting.logic, self._connective) is not None
        if (traced or len(levels) <= 256) and tables.entries.size <= _MOST_FILLED_ENTRIES:
            with suppress(InputError):  # a user's logic may be undefined at levels never reached
                for group in range(len(self._sections)):
                    self._look_up(tables, group, levels)
        return tables

    def _inverted(self, values: Array) -> Array:
        return self.invert(values, np.empty_like(values))

    def _look_up(self, tables: LevelTables, group: int, levels: Array) -> Array:
        table = word_table(self._sections[group], self._setting.top, self._dtype)
        terms = table.at(levels.astype(np.int64))
        tables.entries[group, self._inverted(levels)] = self._inverted(terms).astype(np.int32) + 1
        return terms

    def terms(self, group: int, levels: Array) -> Array:
        """The terms that the kernel left undecided. Levels and terms are in the kernels' form."""
        distinct, inverse = np.unique(
            self._inverted(levels.astype(self._dtype)), return_inverse=True
        )
        if isinstance(self.maps, LevelTables):
            terms = self._look_up(self.maps, group, distinct)
        else:
            terms = self._functions[group].resolve(distinct).astype(self._dtype)
        return self._inverted(terms)[inverse]
