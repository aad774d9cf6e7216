"""exp, log, tan and atan of balls: an exact identity leads each to a power series."""

import math
from fractions import Fraction
from typing import TypeVar

from fuzzymorph.fast.kernels.balls import series
from fuzzymorph.fast.kernels.balls.ball import Ball
from fuzzymorph.fast.kernels.balls.floats import (
    UNIT,
    exponent_of,
    nearest_integer,
    power_of_two,
    within,
)
from fuzzymorph.fast.kernels.balls.lanes import Value
from fuzzymorph.fast.kernels.balls.long import LongBall
from fuzzymorph.fast.kernels.balls.short import ShortBall
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.functions import ONE, PI

B = TypeVar("B", bound=Ball)

_TWO = Fraction(2)
_LN2 = functions.log(_TWO)
_FLOAT_LN2 = float(_LN2)  # within 2^-55 of it
_LARGEST_SCALE = 2.0**30


def _short_exp(ball: ShortBall) -> ShortBall:
    # x = z + k ln(2). The error in z is below |k| 2^-55 + UNIT |z|.
    x, r = ball.fields
    k = nearest_integer(x * math.log2(math.e))
    z = ShortBall(k.fma(-_FLOAT_LN2, x), abs(x).fma(UNIT, r + UNIT))
    power = ShortBall(*(field * power_of_two(k) for field in z.summed(series.EXP).fields))
    return power.known_where(abs(x) < 690)


def _short_log(ball: ShortBall) -> ShortBall:
    # x = 2^k m, and log(m) = 2 atanh(s). The series' limit ensures that 0.7 < m < 1.43.
    k = exponent_of(ball.lead * math.sqrt(2))
    m, r = (field * power_of_two(-k) for field in ball.fields)
    s = (m - 1) / (m + 1)
    factor, error = ShortBall.of(s * s).summed(series.ATANH).fields
    value = k.fma(_FLOAT_LN2, s * factor)
    # The roundings of s, of its square and of the product cost less than 7 UNIT |s|. That of the
    # sum and the error in ln(2) cost less than 2 UNIT |value|. The slope is below 1 / 0.67.
    radius = abs(s).fma(error + 7 * UNIT, abs(value).fma(2 * UNIT, r * 1.5))
    return ShortBall(value, radius).known_where(r < 0.03)


def _exponential(x: LongBall) -> tuple[LongBall, LongBall, Value]:
    """exp(x), and the exp(z) - 1 and k for which x = z + k ln(2)."""
    k = nearest_integer(within(x.approximately * math.log2(math.e), _LARGEST_SCALE))
    z = x - x.of(k) * x.constant(_LN2)
    excess = z * z.summed(series.EXPM1)
    # Such a ball lies wholly below -2^29 ln(2), where k would soon reach its limit.
    vanishes = (x.approximately < -0.69 * _LARGEST_SCALE) & (x.radius < 0.25)
    bound = LongBall(*map(k.like, (0, 0, -_LARGEST_SCALE / 2, 1)))
    return bound.where(vanishes, (excess + x.constant(ONE)).scaled(k)), excess, k


def exp(x: ShortBall | LongBall) -> Ball:
    if isinstance(x, ShortBall):
        return x.constant(ONE).where(x.is_zero, _short_exp(x))
    return _exponential(x)[0]


def expm1(x: LongBall) -> LongBall:
    power, excess, k = _exponential(x)
    return excess.where(k.equals(0), power - x.constant(ONE))


def _mantissa_less_one(x: LongBall) -> tuple[LongBall, Value]:
    k = within(x.binade, _LARGEST_SCALE)
    return x.scaled(-k) - x.constant(ONE), k


def _logarithm(excess: LongBall, k: Value) -> LongBall:
    """log(2^k (1 + excess)), which is k ln(2) + 2 atanh(excess / (2 + excess))."""
    s = excess / (excess + excess.constant(_TWO))
    return s * (s * s).summed(series.ATANH) + s.of(k) * s.constant(_LN2)


def log(x: ShortBall | LongBall) -> Ball:
    return _short_log(x) if isinstance(x, ShortBall) else _logarithm(*_mantissa_less_one(x))


def log1p(x: LongBall) -> LongBall:
    excess, k = _mantissa_less_one(x + x.constant(ONE))
    return _logarithm(x.where(k.equals(0), excess), k)


def tan(x: B) -> B:
    x = x.rough()
    square = x * x
    return x * square.summed(series.SIN) / square.summed(series.COS)


def atan(x: B) -> B:
    x = x.rough()
    one, steep = x.constant(ONE), abs(x.approximately) > 1
    y = (one / x).where(steep, x)
    for _ in range(2):  # each halves the angle
        y = y / (one + (one + y * y).sqrt())
    angle = (y * (y * y).summed(series.ATAN)) * x.constant(Fraction(4))
    right = x.constant(PI / 2)
    return (right.where(x.lead > 0, -right) - angle).where(steep, angle)
