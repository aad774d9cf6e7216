"""The power series behind exp, log, tan and atan, with bounds on the errors of summing them."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import factorial

from fuzzymorph.fast.kernels.balls.floats import UNIT

# The bounds below are computed in floats, and leave out terms of relative size 2^-50.
_SLACK = 1.01


@dataclass(frozen=True)
class Series:
    """The sum of coefficient(k) z^k for |z| <= limit.

    Once the terms are below 2^-40, each must be at most half the one before.
    """

    coefficient: Callable[[int], Fraction]
    limit: float


@dataclass(frozen=True)
class Horner:
    """How to sum a series: from its last coefficient, and for the first `paired` in double-double.

    At a ball of radius r, the result is within error + slope r of the series' value.
    """

    coefficients: tuple[Fraction, ...]
    paired: int
    error: float
    slope: float


def horner(series: Series, bits: int) -> Horner:
    """A scheme whose error is about 2^-bits, with a bound that follows it step by step."""
    limit = series.limit

    def term(k: int) -> float:
        return abs(float(series.coefficient(k))) * limit**k

    length = next(k for k in count() if term(k) < 2.0**-bits)
    paired = next(k for k in count() if term(k) * UNIT < 2.0**-bits)
    # These bound the sum so far, its lower float, its error and its derivative.
    size = low = error = slope = 0.0
    for k in reversed(range(length)):
        slope = slope * limit + size
        size = size * limit + abs(float(series.coefficient(k)))
        if k < paired:
            # The lower float gathers the old one, z's lower float, the coefficient's, and the
            # errors of a product and a sum. It takes four roundings, and leaves two parts out.
            low = low * limit + 3 * UNIT * size
            error = error * limit + 6 * UNIT * low
        else:
            # One rounding of the fma, and one between the coefficient and z.
            error = error * limit + 2 * UNIT * size
    coefficients = tuple(map(series.coefficient, range(length)))
    return Horner(coefficients, paired, _SLACK * (error + 2 * term(length)), _SLACK * slope)


# exp(z) and (exp(z) - 1) / z, for |z| up to ln(2) / 2
EXP = Series(lambda k: Fraction(1, factorial(k)), 0.36)
EXPM1 = Series(lambda k: Fraction(1, factorial(k + 1)), 0.36)
# 2 atanh(s) / s in z = s^2, for |s| up to (sqrt(2) - 1) / (sqrt(2) + 1)
ATANH = Series(lambda k: Fraction(2, 2 * k + 1), 0.031)
# atan(x) / x in z = x^2, for |x| up to tan(pi / 16)
ATAN = Series(lambda k: Fraction((-1) ** k, 2 * k + 1), 0.042)
# sin(x) / x and cos(x) in z = x^2, for |x| up to pi / 2
SIN = Series(lambda k: Fraction((-1) ** k, factorial(2 * k + 1)), 2.5)
COS = Series(lambda k: Fraction((-1) ** k, factorial(2 * k)), 2.5)
