"""A connective at one weight on floats, as lines that the kernel rounds outward."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from fuzzymorph.fast.arrays import Array
from fuzzymorph.fast.kernels.records import (
    IDENTITY,
    LINE,
    PLATEAU,
    SHORT_LINE,
    UNDECIDED,
)
from fuzzymorph.fast.maps.branches import BEFORE, Endpoint, Region
from fuzzymorph.fast.maps.expressions import Mobius
from fuzzymorph.fast.maps.sections import Section, is_line
from fuzzymorph.fast.maps.upper_bounds import (
    NO_UPPER_BOUND,
    UpperBound,
    bounding_line,
)
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.rounding import Direction, to_float

SHORT_BITS = 53 - 24  # a number of so many bits times a float32 is exact in float64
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


def odd_part(number: int) -> int:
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
    odd = odd_part(math.lcm(slope.denominator, intercept.denominator))
    divisor = Fraction(odd, 1 << odd.bit_length() - 1) if odd.bit_length() <= 53 else Fraction(1)
    a, a_tail, a_exact = _split(slope * divisor)
    b, b_tail, b_exact = _split(intercept * divisor)
    exact = a_exact and b_exact and not a_tail
    longest = max(odd, abs(odd_part((slope * divisor).numerator))).bit_length()
    short = is_float32 and exact and not b_tail and longest <= SHORT_BITS
    numbers = a, a_tail, b, b_tail, float(divisor), 0.0 if exact else 2.0**-100
    return SHORT_LINE if short else LINE, numbers


def rounded_outward(values: Array, dtype: Any, up: bool) -> Array:
    nearest = values.astype(dtype)
    short = nearest < values if up else nearest > values
    return np.where(short, np.nextafter(nearest, dtype(np.inf if up else -np.inf)), nearest)


def _neighbour(value: float, dtype: np.dtype, towards: int) -> float:
    with np.errstate(under="ignore"):
        return float(np.nextafter(dtype.type(value), dtype.type(towards)))


def _last_before(endpoint: Endpoint, dtype: np.dtype) -> float:
    value, side = endpoint
    below = to_float(value, dtype.name, "down")
    return _neighbour(below, dtype, -1) if side == BEFORE and value == Fraction(below) else below


def spans_of(section: Section, dtype: np.dtype) -> Iterator[tuple[float, float, Region]]:
    """The regions that hold a float of this dtype, each after its first and its last."""
    low = 0.0
    for region in section.regions:
        high = _last_before(region.stop, dtype)
        if low <= high:
            yield low, high, region
            low = _neighbour(high, dtype, 2)


class RoundedSection:
    """A section in one float dtype, with its values from the reference."""

    def __init__(self, section: Section, dtype: Any) -> None:
        self._section, self._dtype = section, np.dtype(dtype)
        self._direction: Direction = "up" if section.rounds_up else "down"
        self._exact = lru_cache(_CACHED_VALUES)(self._by_reference)

    def _rounded(self, value: Number) -> float:
        return to_float(value, self._dtype.name, self._direction)

    def _by_reference(self, value: float) -> float:
        return self._rounded(self._section.exact(Fraction(value)))

    def completed(self, values: Array, results: Array) -> Array:
        """The results for increasing pixel values, with each NaN replaced."""
        places = np.flatnonzero(np.isnan(results))
        self._section.fill(results, places, lambda place: self._exact(float(values[place])))
        return results


class FloatMap(RoundedSection):
    """The pieces of a section that is not curved, and its values where the kernel cannot decide."""

    def __init__(self, section: Section, dtype: Any) -> None:
        super().__init__(section, dtype)
        self._sign = 1 if section.rounds_up else -1
        bottom = 0 if section.rounds_up else -1
        self.pieces = [
            piece
            for piece in (self._piece(*span) for span in spans_of(section, self._dtype))
            if piece.kind != PLATEAU or piece.coefficients[2] != bottom
        ]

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
            level = sign * self._rounded(leaf) + 0.0
            return Piece(PLATEAU, *bounds, NO_UPPER_BOUND, (0.0, 0.0, level, 0.0, 0.0, 0.0))
        return Piece(UNDECIDED, *bounds)

    def resolve(self, values: Array) -> Array:
        """The results that the kernel left undecided, for increasing pixel values."""
        return self.completed(values, np.full(len(values), np.nan, self._dtype))
