"""A section that is made of lines, as the segments that a generated kernel evaluates densely.

Each line is applied to every pixel, and the best result is the term. A line needs a guard only
where, outside its own range, it would beat the section.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph.fast.maps.branches import Region
from fuzzymorph.fast.maps.chain import first_level
from fuzzymorph.fast.maps.expressions import Mobius
from fuzzymorph.fast.maps.floats import spans_of
from fuzzymorph.fast.maps.line_steps import Line, Steps, float_steps, level_steps
from fuzzymorph.fast.maps.sections import Section, is_line
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.rounding import to_float

_MOST_SEGMENTS = 6


class Segments(NamedTuple):
    steps: list[Steps]  # none if the section never gives a term
    monotone: bool
    bottom_gives_term: bool  # the worst pixel's term is better than no term at all


def _spans(section: Section, dtype: np.dtype, top: int | None) -> Iterator[tuple[Any, Any, Region]]:
    """The regions that hold a pixel value, each after its first and its last."""
    if top is None:
        yield from spans_of(section, dtype)
        return
    for region in section.regions:
        low, stop = first_level(region.start, top), first_level(region.stop, top)
        if low < stop:
            yield low, stop - 1, region


def _rounded(value: Number, up: bool, dtype: np.dtype) -> Fraction:
    if dtype.kind == "f":
        return Fraction(to_float(value, dtype.name, "up" if up else "down"))
    return Fraction((math.ceil if up else math.floor)(value))


def _lines(section: Section, dtype: np.dtype, top: int | None) -> list[Line]:
    """The section in the image's own units. Constants are rounded already."""
    lines, up = [], section.rounds_up
    for first, last, region in _spans(section, dtype, top):
        low, high, leaf = Fraction(first), Fraction(last), region.only_leaf
        if isinstance(leaf, Mobius):
            assert isinstance(leaf.a, Fraction) and isinstance(leaf.b, Fraction)
            slope, intercept = leaf.a, leaf.b * (top or 1)
            if low == high:
                slope, intercept = Fraction(0), _rounded(slope * low + intercept, up, dtype)
            elif slope == 1 and top is not None:
                intercept = _rounded(intercept, up, dtype)
        else:
            assert leaf is not None
            slope, intercept = Fraction(0), _rounded(leaf * (top or 1), up, dtype)
        lines.append(Line(low, high, slope, intercept))
    return lines


class _Cover:
    """Chooses the segments, so that each line's range gets its value and none gets a better one.

    Lines are compared exactly, at the ends of a range. Rounding keeps their order.
    """

    def __init__(self, lines: list[Line], dtype: np.dtype, up: bool, bottom: int) -> None:
        self._lines, self._dtype, self._sign = lines, dtype, 1 if up else -1
        self.left = [line for line in lines if any(end != bottom for end in line.ends)]

    def _beats(self, line: Line, owner: Line) -> bool:
        """Whether the line is better than the owner somewhere in the owner's range."""
        return any(self._sign * (line.at(t) - owner.at(t)) > 0 for t in (owner.low, owner.high))

    def _cap(self, line: Line, beaten: list[Line]) -> Line | None:
        """A constant at which to cut the line off, as in min(t, a), so that it beats nothing."""
        for cap in beaten:
            cuts_own_range = self._beats(line, cap._replace(low=line.low, high=line.high))
            harmless = not any(self._beats(cap, other) for other in beaten)
            if cap.slope == 0 and harmless and not cuts_own_range:
                return cap
        return None

    def take(self, line: Line, steps: Steps, holds_everywhere: bool) -> Steps:
        """The line's steps with the cap or the guards that it needs."""
        self.left.remove(line)
        others = [other for other in self._lines if other != line]
        beaten = [other for other in others if not holds_everywhere or self._beats(line, other)]
        pixel = self._dtype.type
        if holds_everywhere and line.slope and (cap := self._cap(line, beaten)):
            reaches_cap = not self._beats(cap, line._replace(low=cap.low, high=cap.high))
            if reaches_cap and cap in self.left:
                self.left.remove(cap)
            level = pixel(float(cap.intercept))
            return [*steps, ("at_most" if self._sign > 0 else "at_least", [level])]
        if any(other.low < line.low for other in beaten):
            steps = [*steps, ("from", [pixel(float(line.low))])]
        if any(other.low > line.low for other in beaten):
            steps = [*steps, ("to", [pixel(float(line.high))])]
        return steps


def segments_of(section: Section, dtype: np.dtype, top: int | None) -> Segments | None:
    """None unless every region is a line that a few vector instructions round exactly."""
    if not all(map(is_line, section.regions)):
        return None
    lines, up = _lines(section, dtype, top), section.rounds_up
    bottom = 0 if up else top or 1
    cover = _Cover(lines, dtype, up, bottom)
    found: list[Steps] = []
    while cover.left:
        # Slopes come first, since a cap may make a constant needless.
        line = max(cover.left, key=lambda line: line.slope != 0)
        fitted = float_steps(line, dtype) if top is None else level_steps(line, dtype, up)
        if fitted is None or len(found) == _MOST_SEGMENTS:
            return None
        found.append(cover.take(line, *fitted))
    ends = [_rounded(value, up, dtype) for line in lines for value in line.ends]
    monotone = all(x <= y for x, y in pairwise(ends))
    return Segments(found, monotone, ends[0 if up else -1] != bottom)
