"""Balls with a double-double midpoint and an exponent of their own: 106 bits, and no overflow."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, Self

from mpmath import libmp

from fuzzymorph.fast.kernels.balls.ball import Ball, Fields
from fuzzymorph.fast.kernels.balls.floats import (
    INFLATION,
    UNIT,
    exponent_of,
    nearest_integer,
    power_of_two,
    stepped,
    two_product,
    two_sum,
    within,
)
from fuzzymorph.fast.kernels.balls.lanes import Value
from fuzzymorph.fast.kernels.balls.series import Series, horner
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.enclosure import Interval, TooCoarse, enclose

_BITS = 94
_FLOOR = 2.0**-400
_WIDEST_SHIFT = 500
_LARGEST_EXPONENT = 2.0**40
_LARGEST_CONSTANT = 2.0**30  # of its exponent
_EXPONENT_OF_ZERO = -(2.0**42)  # so that in a sum the other operand sets the scale
_SHRINK = 1 - 4 * UNIT  # this times |high| is at most |high + low|


def _enclosure(number: Number) -> Interval | None:
    """An interval that is as narrow as a ball can be, if some precision gives one."""
    found = None
    for bits in (160, 1024, 4096):
        try:
            found = low, high = enclose(number, bits)
        except TooCoarse:
            continue
        width = libmp.mpf_sub(high, low, 8, libmp.round_ceiling)
        if libmp.mpf_le(libmp.mpf_shift(width, 110), libmp.mpf_abs(low)):
            break
    return found


class LongBall(Ball):
    """The ball 2^exponent (high + low ± radius), where |low| is at most UNIT |high|.

    The larger of |high| and the radius is from 1 to 2, unless both are 0. Each of the three floats
    is 0 or at least 2^-400 in size, so the product of two of them has an exact error. The radius
    takes each operation's actual errors, so an exact result keeps a radius of 0.
    """

    FIELDS = 4

    @classmethod
    def _normalized(cls, high: Value, low: Value, exponent: Value, radius: Value) -> Self:
        """Restore the class's conditions. An inexact ball grows by more than 2^-400 of its size.

        That also covers a shift that was cut short, and any underflow in the radius.
        """
        size = abs(high).at_least(radius)
        shift = exponent_of(size)
        factor = power_of_two(-shift)
        high, low, radius = high * factor, low * factor, radius * factor
        keeps_high, keeps_low = abs(high) >= _FLOOR, abs(low) >= _FLOOR
        inexact = radius + low.like(0).where(keeps_low, abs(low)) > 0
        radius = radius.fma(INFLATION, radius.like(4 * _FLOOR).where(inexact, 0))
        exponent = exponent + shift
        is_zero = size.equals(0)
        return cls(
            high.where(keeps_high, 0),
            low.where(keeps_low, 0),
            exponent.where(~is_zero, _EXPONENT_OF_ZERO),
            radius.where(is_zero | (abs(exponent) < _LARGEST_EXPONENT), math.nan),
        )

    @classmethod
    def of(cls, value: Value) -> Self:
        value, zero = value * 2.0**200, value.like(0)  # the factor makes a subnormal value normal
        shift = exponent_of(value)
        exponent = (shift - 200).where(~value.equals(0), _EXPONENT_OF_ZERO)
        return cls(value * power_of_two(-shift), zero, exponent, zero)

    @classmethod
    def around(cls, number: Number | None, spread: float = 0) -> Fields:
        if number is None or (ends := _enclosure(number)) is None:
            return 0.0, 0.0, 0.0, math.nan
        margin = libmp.from_float(spread)
        sizes = [end[2] + end[3] - 1 for end in (*ends, margin) if end != libmp.fzero]
        if not sizes:
            return 0.0, 0.0, _EXPONENT_OF_ZERO, 0.0
        if abs(exponent := max(sizes)) > _LARGEST_CONSTANT:
            return (0.0, 0.0, -_LARGEST_CONSTANT, 1.0) if exponent < 0 else cls.around(None)

        def scaled(end: object, rounding: str) -> Fraction:
            """The end over 2^exponent, as a multiple of 2^-390."""
            return Fraction(
                int(libmp.to_int(libmp.mpf_shift(end, 390 - exponent), rounding)), 2**390
            )

        least, most = scaled(ends[0], libmp.round_floor), scaled(ends[1], libmp.round_ceiling)
        middle = (least + most) / 2
        high = float(middle)
        low = float(middle - Fraction(high))
        error = abs(middle - Fraction(high) - Fraction(low)) + (most - least) / 2
        radius = float(error + scaled(margin, libmp.round_ceiling)) * INFLATION
        return high, low, float(exponent), radius

    @property
    def excludes_zero(self) -> Value:
        return abs(self.lead) * _SHRINK > self.radius

    @property
    def approximately(self) -> Value:
        return self.lead * power_of_two(within(self.fields[2], _WIDEST_SHIFT))

    def shifted(self, exponent: Value) -> tuple[Value, Value, Value]:
        """The three floats over 2^exponent. Those that would be below 2^-500 come out too large."""
        high, low, own, radius = self.fields
        factor = power_of_two(within(own - exponent, _WIDEST_SHIFT))
        return high * factor, low * factor, radius * factor

    def __neg__(self) -> Self:
        high, low, exponent, radius = self.fields
        return self._with([-high, -low, exponent, radius])

    def __add__(self, other: LongBall) -> Self:
        exponent = self.fields[2].at_least(other.fields[2])
        (x, x_low, r), (y, y_low, s) = self.shifted(exponent), other.shifted(exponent)
        high, carry = two_sum(x, y)
        low, first = two_sum(x_low, y_low)
        low, second = two_sum(carry, low)
        return self._normalized(*two_sum(high, low), exponent, r + s + abs(first) + abs(second))

    def __mul__(self, other: LongBall) -> Self:
        (x, x_low, e, r), (y, y_low, f, s) = self.fields, other.fields
        high, carry = two_product(x, y)
        (one, first), (two, second) = two_product(x, y_low), two_product(x_low, y)
        low, third = two_sum(one, two)
        low, fourth = two_sum(carry, low)
        lost = abs(first) + abs(second) + abs(third) + abs(fourth) + abs(x_low * y_low)
        radius = abs(x).fma(s, (abs(y) + s).fma(r, lost))
        return self._normalized(*two_sum(high, low), e + f, radius)

    def __truediv__(self, other: LongBall) -> Self:
        # Two steps of long division. `lost` bounds |x - q y| for the midpoints x and y.
        (x, x_low, e, r), (y, y_low, f, s) = self.fields, other.fields
        high = x / y
        part, first = two_product(high, y_low)
        remainder, second = two_sum((-high).fma(y, x), x_low)
        remainder, third = two_sum(remainder, -part)
        low = remainder / y
        lost = abs((-low).fma(y, remainder)) + abs(low * y_low)
        lost = lost + abs(first) + abs(second) + abs(third)
        radius = abs(high).fma(s, lost + r) / (abs(y) * _SHRINK - s)
        quotient = self._normalized(*two_sum(high, low), e - f, radius)
        return quotient.known_where(other.excludes_zero)

    def sqrt(self) -> Self:
        # One step of Newton's method. It misses by the two roundings in `low`, and by less than
        # low^2 / high, where |low| <= 2 UNIT high. So it is exact if the remainder is 0.
        half = nearest_integer(self.fields[2] * 0.5)
        x, x_low, r = self.shifted(half + half)
        high = x.intrinsic("sqrt")
        low = ((-high).fma(high, x) + x_low) / (high + high)
        root = self._normalized(*two_sum(high, low), half, abs(low).fma(8 * UNIT, r / high))
        return self.where(self.is_zero, root.known_where(self.excludes_zero & (x > 0)))

    def scaled(self, k: Value) -> Self:
        """The ball times 2^k, for a whole k."""
        high, low, exponent, radius = self.fields
        return self._with([high, low, exponent + k, radius])

    def summed(self, series: Series) -> Self:
        scheme, zero = horner(series, _BITS), self.lead.like(0)
        # A shift that is cut short leaves z beyond the limit, or moves it by less than 2^-498.
        z, z_low, r = self.shifted(zero)
        high = low = zero
        for k, coefficient in reversed(list(enumerate(scheme.coefficients))):
            head = float(coefficient)
            if k >= scheme.paired:
                high = high.fma(z, head)
                continue
            product, error = two_product(high, z)
            error = high.fma(z_low, low.fma(z, error)) + float(coefficient - Fraction(head))
            high, carry = two_sum(product, z.like(head))
            low = error + carry
        ball = self._normalized(*two_sum(high, low), zero, r.fma(scheme.slope, scheme.error))
        return ball.known_where(abs(z) + r < series.limit * _SHRINK)

    def tighter(self, other: Self) -> Self:
        """Whichever of two balls that hold the same value has the smaller radius."""
        exponent = self.fields[2].at_least(other.fields[2])
        own, theirs = self.shifted(exponent)[2], other.shifted(exponent)[2]
        return self.where((own <= theirs) | ~(theirs < math.inf), other)

    def rounded(self, lane: Any, up: bool) -> tuple[Value, Value]:
        # `high` is the float64 nearest to the midpoint. Subnormal results are left to `ends`.
        assert lane == self.lead.lane
        high, low, exponent, r = self.fields
        value = stepped(abs(high), low > 0 if up else low < 0, up)
        sure = ((abs(low) > r) | r.equals(0)) & (exponent > -1000)
        return value * power_of_two(within(exponent, 1000)), sure | self.is_zero

    def ends(self, up: bool) -> tuple[Value, Value]:
        high, low, exponent, r = self.fields
        # The margin also covers the rounding of low ± margin. An infinite one becomes NaN.
        margin = abs(low).fma(2 * UNIT, r * INFLATION + (r - r)).where(~r.equals(0), 0)
        # Two factors reach the subnormals, and only the second rounds.
        first = within(exponent, _WIDEST_SHIFT)
        second = within(exponent - first, 700)

        def rounded(offset: Value) -> Value:
            head, tail = two_sum(high, offset)
            positive = ~(head <= 0)
            end = stepped(head, tail > 0 if up else tail < 0, up) * power_of_two(first)
            nearest = end * power_of_two(second)
            undone = nearest * power_of_two(-second)
            return stepped(nearest, undone < end if up else undone > end, up).where(positive, 0)

        return rounded(low - margin), rounded(low + margin)
