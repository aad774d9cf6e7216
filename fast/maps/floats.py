"""A connective at one weight on floats, as lines and curves that the kernel rounds outward."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.records import (
    CURVE,
    CURVE_CELLS,
    IDENTITY,
    LINE,
    PLATEAU,
    SHORT_LINE,
    UNDECIDED,
)
from fuzzymorph.fast.maps.branches import BEFORE, Endpoint, Region
from fuzzymorph.fast.maps.curves import curve_rows
from fuzzymorph.fast.maps.expressions import Mobius
from fuzzymorph.fast.maps.intervals import PRECISIONS, IntervalEvaluation
from fuzzymorph.fast.maps.sections import Section, is_line
from fuzzymorph.fast.maps.upper_bounds import (
    NO_UPPER_BOUND,
    UpperBound,
    bounding_line,
    upper_bound_over,
)
from fuzzymorph.reference.reals.rounding import Direction, to_float

ERROR_BOUNDS = {"float32": 2.0**-26, "float64": 2.0**-40}
_SHORT_BITS = 53 - 24  # a number of so many bits times a float32 is exact in float64
_SAFE_EXPONENT = 400  # coefficients beyond 2^±this could overflow or underflow in the kernel
_CACHED_VALUES = 1 << 10


class Piece(NamedTuple):
    """Part of a section. One that rounds down is inverted: its argument and value are negated."""

    kind: int
    low: float
    high: float
    upper_bound: UpperBound = NO_UPPER_BOUND
    # The columns of Pieces.numbers from SLOPE on.
    coefficients: tuple[float, ...] = (0.0,) * 6
    curve: Array | None = None


def _odd_part(number: int) -> int:
    return number // (number & -number) if number else 0


def _split(number: Fraction) -> tuple[float, float, bool]:
    """Two floats that add up to nearly the number, and whether they do so exactly."""
    head = float(number)
    tail = float(number - Fraction(head))
    return head, tail, Fraction(head) + Fraction(tail) == number


def _line(slope: Fraction, intercept: Fraction, is_float32: bool) -> tuple[int, tuple[float, ...]]:
    if slope == 1 and intercept == 0:
        return IDENTITY, (0.0,) * 6
    sizes = (x.numerator.bit_length() - x.denominator.bit_length() for x in (slope, intercept))
    if any(abs(size) > _SAFE_EXPONENT for size in sizes):
        return UNDECIDED, (0.0,) * 6
    odd = _odd_part(math.lcm(slope.denominator, intercept.denominator))
    divisor = Fraction(odd, 1 << odd.bit_length() - 1) if odd.bit_length() <= 53 else Fraction(1)
    a, a_tail, a_exact = _split(slope * divisor)
    b, b_tail, b_exact = _split(intercept * divisor)
    exact = a_exact and b_exact and not a_tail
    longest = max(odd, abs(_odd_part((slope * divisor).numerator))).bit_length()
    short = is_float32 and exact and not b_tail and longest <= _SHORT_BITS
    numbers = a, a_tail, b, b_tail, float(divisor), 0.0 if exact else 2.0**-100
    return SHORT_LINE if short else LINE, numbers


def rounded_outward(values: Array, dtype: Any, up: bool) -> Array:
    nearest = values.astype(dtype)
    short = nearest < values if up else nearest > values
    return np.where(short, np.nextafter(nearest, dtype(np.inf if up else -np.inf)), nearest)


class FloatMap:
    """A section's pieces in one float dtype, and its values where the kernel cannot decide."""

    def __init__(self, section: Section, dtype: Any) -> None:
        self._section, self._dtype = section, np.dtype(dtype)
        self._sign = 1 if section.rounds_up else -1
        self._direction: Direction = "up" if section.rounds_up else "down"
        self._tolerance = ERROR_BOUNDS[self._dtype.name]
        self._exact = lru_cache(_CACHED_VALUES)(self._by_reference)
        self._spans: list[tuple[float, float, Region]] = []
        low = 0.0
        for region in section.regions:
            high = self._last_before(region.stop)
            if low <= high:
                self._spans.append((low, high, region))
                low = self._neighbour(high, 2)
        bottom = 0 if section.rounds_up else -1
        self.pieces = [
            piece
            for piece in (self._piece(*span) for span in self._spans)
            if piece.kind != PLATEAU or piece.coefficients[2] != bottom
        ]

    def _neighbour(self, value: float, towards: int) -> float:
        with np.errstate(under="ignore"):
            return float(np.nextafter(self._dtype.type(value), self._dtype.type(towards)))

    def _last_before(self, endpoint: Endpoint) -> float:
        value, side = endpoint
        below = to_float(value, self._dtype.name, "down")
        return self._neighbour(below, -1) if side == BEFORE and value == Fraction(below) else below

    def _piece(self, low: float, high: float, region: Region) -> Piece:
        sign, leaf = self._sign, region.only_leaf
        bounds = (low, high) if sign > 0 else (-high, -low)
        if is_line(region) and isinstance(leaf, Mobius):
            assert isinstance(leaf.a, Fraction) and isinstance(leaf.b, Fraction)
            kind, numbers = _line(leaf.a, sign * leaf.b, self._dtype == np.float32)
            upper_bound = (
                NO_UPPER_BOUND
                if kind == UNDECIDED
                else 2 * bounding_line(float(leaf.a), float(sign * leaf.b), 1)
            )
            return Piece(kind, *bounds, upper_bound, numbers)
        if leaf is not None and not isinstance(leaf, Mobius):
            level = sign * to_float(leaf, self._dtype.name, self._direction) + 0.0
            return Piece(PLATEAU, *bounds, NO_UPPER_BOUND, (0.0, 0.0, level, 0.0, 0.0, 0.0))
        if all(branch.leaf is None for branch in region.branches):
            return Piece(UNDECIDED, *bounds)
        cells = np.arange(int(low * CURVE_CELLS), int(high * CURVE_CELLS) + 1)
        upper_bound, numbers, rows = self._curve(region, cells)
        return Piece(CURVE, bounds[0], bounds[1], upper_bound, numbers, rows)

    def _curve(self, region: Region, cells: Array) -> tuple[UpperBound, tuple[float, ...], Array]:
        sign, section = self._sign, self._section
        ceiling, lift = (1.0 if sign > 0 else 0.0), math.inf
        if section.bounded_by_identity:
            ceiling, lift = (float(section.weight) if sign > 0 else 0.0), 0.0
        rows = curve_rows(region, cells, sign, self._tolerance)
        # The bound must also exceed the approximate terms, or pruning could change a result.
        heights = np.fmin(rows[:, -1] + self._tolerance, ceiling)
        if section.monotone:
            heights = np.minimum.accumulate(heights[::-sign])[::-sign]
        rows[:, -1] = heights
        corners = sign * np.column_stack([cells, cells + 1]).ravel() / CURVE_CELLS
        upper_bound = upper_bound_over(corners, np.repeat(heights, 2))
        return upper_bound, (ceiling, lift, -int(cells[0]), 0, 0, 0), rows

    def _by_reference(self, value: float) -> float:
        return to_float(self._section.exact(Fraction(value)), self._dtype.name, self._direction)

    def _by_intervals(self, region: Region, values: Array) -> Array:
        results = np.full(len(values), np.nan, self._dtype)
        up = self._section.rounds_up
        for dtype in PRECISIONS:
            (places,) = np.nonzero(np.isnan(results))
            if len(places):
                low, high = IntervalEvaluation(np.array([values[places]] * 2, dtype)).sure_values(
                    region
                )
                good = (high - low <= self._tolerance) & (high >= 0) & (low <= 1)
                outer = np.clip((high if up else low)[good], 0, 1)
                if self._section.bounded_by_identity:
                    outer = (np.minimum if up else np.maximum)(outer, values[places[good]])
                results[places[good]] = rounded_outward(outer, self._dtype.type, up)
        return results

    def resolve(self, values: Array) -> Array:
        """The results that the kernel left undecided, for increasing pixel values."""
        results = np.full(len(values), np.nan, self._dtype)
        with np.errstate(all="ignore"):
            for low, high, region in self._spans:
                inside = slice(values.searchsorted(low), values.searchsorted(high, "right"))
                if inside.start < inside.stop and not is_line(region):
                    results[inside] = self._by_intervals(region, values[inside])
        for place in np.flatnonzero(np.isnan(results)):
            results[place] = self._exact(float(values[place]))
        return results
