"""Balls with one float64 for a midpoint: enough to round nearly every float32 and level."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, Self

from fuzzymorph.fast.kernels.balls.ball import Ball, Fields
from fuzzymorph.fast.kernels.balls.floats import (
    INFLATION,
    UNIT,
    nearest_integer,
    stepped,
    two_product,
    two_sum,
)
from fuzzymorph.fast.kernels.balls.lanes import DOUBLE, Value
from fuzzymorph.fast.kernels.balls.long import LongBall
from fuzzymorph.fast.kernels.balls.series import Series, horner
from fuzzymorph.reference.reals import Number

_BITS = 47
_UNDERFLOW = 2.0**-1000  # more than all that one operation can lose to underflow
_SMALL = 2.0**-400  # the rounding errors of larger numbers do not underflow


class ShortBall(Ball):
    """A midpoint and a radius. An overflow makes the radius infinite or NaN.

    The radius takes each operation's actual rounding error, so an exact result keeps a radius of 0.
    """

    FIELDS = 2

    @classmethod
    def of(cls, value: Value) -> Self:
        return cls(value, value.like(0))

    @classmethod
    def around(cls, number: Number | None, spread: float = 0) -> Fields:
        high, low, exponent, radius = LongBall.around(number, spread)
        if high == radius == 0:
            return 0.0, 0.0
        if abs(exponent) > 500:
            return 0.0, 2.0**-490 if exponent < 0 else math.nan
        scale = 2.0**exponent
        return high * scale, (abs(low) + radius) * scale * INFLATION

    def rough(self) -> Self:
        return RoughBall(*self.fields)  # type: ignore[return-value]

    @property
    def excludes_zero(self) -> Value:
        return abs(self.lead) > self.radius

    @property
    def approximately(self) -> Value:
        return self.lead

    def _error(self, error: Value, bound: Value) -> Value:
        """The size of a rounding error. It is at most UNIT times the bound's size."""
        return abs(error)

    def _underflow(self, possible: Callable[[], Value]) -> Value:
        return self.lead.like(_UNDERFLOW).where(possible(), 0)

    def __neg__(self) -> Self:
        return self._with([-self.lead, self.radius])

    def __add__(self, other: ShortBall) -> Self:
        total, error = two_sum(self.lead, other.lead)
        radius = self.radius + other.radius + self._error(error, total)
        return self._with([total, radius * INFLATION])

    def __mul__(self, other: ShortBall) -> Self:
        (x, r), (y, s) = self.fields, other.fields
        product, error = two_product(x, y)
        reach = abs(y) + s
        lost = self._underflow(
            lambda: ((r + s > 0) | (abs(product) < _SMALL)) & (abs(x) + r > 0) & (reach > 0)
        )
        radius = abs(x).fma(s, reach.fma(r, self._error(error, product)))
        return self._with([product, radius.fma(INFLATION, lost)])

    def __truediv__(self, other: ShortBall) -> Self:
        # The quotient is within (|x - q y| + r + |q| s) / (|y| - s) of q.
        (x, r), (y, s) = self.fields, other.fields
        q = x / y
        lost = self._underflow(
            lambda: ((r + s > 0) | (abs(x).at_most(abs(q)) < _SMALL)) & (abs(x) + r > 0)
        )
        radius = abs(q).fma(s, self._error((-q).fma(y, x), x) + r + lost) / (abs(y) - s)
        quotient = self._with([q, radius.fma(INFLATION, lost)])
        return quotient.known_where(other.excludes_zero & (abs(q) < math.inf))

    def sqrt(self) -> Self:
        # The root of t is within |t - q^2| / q of q.
        x, r = self.fields
        q = x.intrinsic("sqrt")
        radius = (self._error((-q).fma(q, x), x + x) + r) / q
        root = self._with([q, radius.fma(INFLATION, self._underflow(lambda: r > 0))])
        return self.where(self.is_zero, root.known_where(x > r.at_least(_SMALL)))

    def summed(self, series: Series) -> Self:
        scheme, (z, r) = horner(series, _BITS), self.fields
        total = z.like(0)
        for coefficient in reversed(scheme.coefficients):
            total = total.fma(z, float(coefficient))
        ball = self._with([total, r.fma(scheme.slope, scheme.error)])
        return ball.known_where(abs(z) + r < series.limit)

    def compared(self, other: Self) -> tuple[Value, Value]:
        difference, radius = self.lead - other.lead, self.radius + other.radius
        return difference, (abs(difference) > radius * INFLATION) | radius.equals(0)

    def _clears(self, nearest: Value) -> tuple[Value, Value]:
        """How far the midpoint is above the nearest point of a grid, and where the value is too.

        The distance is exact and at most half a step, so a smaller radius stays within the step.
        """
        excess = self.lead - nearest
        return excess, (abs(excess) > self.radius) | self.radius.equals(0)

    def rounded(self, lane: Any, up: bool) -> tuple[Value, Value]:
        nearest = abs(self.lead.converted(lane))
        excess, sure = self._clears(nearest.converted(DOUBLE))
        return stepped(nearest, excess > 0 if up else excess < 0, up), sure

    def level(self, up: bool) -> tuple[Value, Value]:
        nearest = nearest_integer(self.lead)
        excess, sure = self._clears(nearest)
        return (nearest + (1 if up else -1)).where(excess > 0 if up else excess < 0, nearest), sure

    def ends(self, up: bool) -> tuple[Value, Value]:
        x, r = self.fields
        # The margin also covers the rounding of the two ends. An infinite one becomes NaN.
        margin = abs(x).fma(2 * UNIT, r * INFLATION + (r - r)).where(~r.equals(0), 0)
        return x - margin, x + margin


class RoughBall(ShortBall):
    """Takes the worst rounding error and underflow for granted, which saves half the work."""

    def _error(self, error: Value, bound: Value) -> Value:
        return abs(bound).fma(UNIT, _UNDERFLOW)

    def _underflow(self, possible: Callable[[], Value]) -> Value:
        return self.lead.like(_UNDERFLOW)
