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
    two_product,
    two_sum,
    within,
)
from fuzzymorph.fast.kernels.balls.long import LongBall
from fuzzymorph.fast.kernels.balls.short import ShortBall
from fuzzymorph.reference.formulas import functions
from fuzzymorph.reference.formulas.functions import ONE, PI

B = TypeVar("B", bound=Ball)

_TWO = Fraction(2)
_LN2 = functions.log(_TWO)
_FLOAT_LN2 = float(_LN2)  # within 2^-55 of it
_REST_OF_LN2 = float(_LN2 - Fraction(_FLOAT_LN2))  # the two are within 2^-108 of it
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


def _long_exp(ball: LongBall) -> LongBall:
    zero = ball.lead.like(0)
    x, x_low, r = ball.shifted(zero)
    k = nearest_integer(within(x * math.log2(math.e), _LARGEST_SCALE))
    multiple, error = two_product(k, k.like(_FLOAT_LN2))
    z, carry = two_sum(x, -multiple)
    # Three roundings of numbers below 4 UNIT (|x| + 1), and the error in ln(2).
    z, z_low = two_sum(z, k.fma(-_REST_OF_LN2, carry + x_low - error))
    reduced = LongBall(z, z_low, zero, (abs(x) + 1).fma(16 * UNIT**2, r))
    # Such a ball lies wholly below -2^29 ln(2), where k would soon reach its limit.
    vanishes = (x < -0.69 * _LARGEST_SCALE) & (ball.radius < 0.25)
    bound = LongBall(*map(k.like, (0, 0, -_LARGEST_SCALE / 2, 1)))
    return bound.where(vanishes, reduced.summed(series.EXP).scaled(k))


def _long_log(ball: LongBall) -> LongBall:
    zero, k = ball.lead.like(0), ball.fields[2]
    k = (k + 1).where(ball.lead > math.sqrt(2), k)
    m, m_low, r = ball.shifted(k)
    above, above_low = two_sum(m - 1, m_low)
    below, carry = two_sum(m, m.like(1))
    s = above / below
    remainder = (-s).fma(carry + m_low, (-s).fma(below, above) + above_low)
    s, s_low = two_sum(s, remainder / below)
    # The remainder is below 4 UNIT |above|, and four roundings and the lower part of `below` change
    # s by less than 32 UNIT^2 |s|. The slope of s in m is below 2 / 1.67^2.
    radius = abs(s).fma(32 * UNIT**2, r * 0.72)
    square, error = two_product(s, s)
    z = LongBall(*two_sum(square, (s + s).fma(s_low, error)), zero, radius.fma(0.4, UNIT**2))
    value = LongBall(s, s_low, zero, radius) * z.summed(series.ATANH)
    return (value + ball.of(k) * ball.constant(_LN2)).known_where(r < 0.03)


def exp(x: ShortBall | LongBall) -> Ball:
    power = _short_exp(x) if isinstance(x, ShortBall) else _long_exp(x)
    one: Ball = x.constant(ONE)
    return one.where(x.is_zero, power)


def log(x: ShortBall | LongBall) -> Ball:
    return _short_log(x) if isinstance(x, ShortBall) else _long_log(x)


def expm1(x: LongBall) -> LongBall:
    is_small = abs(x.approximately) < 0.25
    return (x * x.summed(series.EXPM1)).where(is_small, _long_exp(x) - x.constant(ONE))


def log1p(x: LongBall) -> LongBall:
    s, is_small = x / (x + x.constant(_TWO)), abs(x.approximately) < 0.25
    return (s * (s * s).summed(series.ATANH)).where(is_small, _long_log(x + x.constant(ONE)))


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
