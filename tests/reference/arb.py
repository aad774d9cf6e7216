"""Arb, through python-flint, as the independent judge of irrational values."""

from fractions import Fraction

import flint

flint.ctx.prec = 2000


def ball(value):
    if isinstance(value, Fraction | int):
        return flint.arb(flint.fmpq(value.numerator, value.denominator))
    sign, mantissa, exponent, _ = value.to_mpf(200)._mpf_
    return (-1) ** sign * flint.arb(int(mantissa)) * flint.arb(2) ** int(exponent)


def assert_close(value, expected):
    """To 190 bits."""
    expected = flint.arb(expected)
    assert abs(ball(value) - expected) < abs(expected) * 2.0**-190 + flint.arb(2) ** -1500, value
