"""Finds the number that a float in a user's code stands for, such as 3/10 for 1 - 0.7."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from fuzzymorph.reference.reals import Number, transcendental
from fuzzymorph.reference.reals.rounding import simplest_fraction

# What a few roundings may change in a number of size 1, and a bound that is safely above that.
_FEW_ULPS = 2.0**-49
ROUNDING = Fraction(1, 2**46)
_MOST_DIGITS = 12
_LARGEST_DENOMINATOR = 10**5
_LARGEST_HEIGHT = 10**6
_ROOTS = tuple(map(Fraction, range(2, 11)))


def as_written(value: float) -> Fraction:
    """A fraction that rounds to this float: its decimal if that is short, or else the simplest."""
    simplest, decimal = simplest_fraction(value), Decimal(repr(value))
    is_short = len(decimal.normalize().as_tuple().digits) <= _MOST_DIGITS
    if simplest.denominator > _LARGEST_DENOMINATOR and is_short:
        return Fraction(decimal)
    return Fraction(value) if _is_binary(value) else simplest


def _is_binary(value: float) -> bool:
    return max(map(abs, value.as_integer_ratio())) <= 1 << 40


@lru_cache(maxsize=1 << 12)
def simple_fraction(value: float, nearby: bool = True) -> Fraction | None:
    """The simple fraction that rounds to a float or, with `nearby`, is within a few ulps of it."""
    if 0 < abs(value) < ROUNDING:  # it may be what rounding left of 0
        return None
    written = as_written(value)
    digits = len(Decimal(repr(value)).normalize().as_tuple().digits)
    if written.denominator <= _LARGEST_DENOMINATOR or digits <= _MOST_DIGITS or _is_binary(value):
        return written
    exact = Fraction(value)
    near = (exact.limit_denominator(_LARGEST_DENOMINATOR // 10), round(exact, 8)) if nearby else ()
    return next((x for x in near if abs(x - exact) <= _FEW_ULPS * max(1, abs(value))), None)


def simple_number(value: float, exponents: Iterable[Fraction] = ()) -> Number | None:
    """The simple number within a few ulps of a float: a fraction, a root, a logarithm, ...

    A root is tried for small whole exponents and for `exponents`.
    """
    fraction = simple_fraction(value)
    if fraction is not None or not 1e-6 < abs(value) < 1e6:
        return fraction
    if value < 0:
        opposite = simple_number(-value, exponents)
        return None if opposite is None else -opposite
    for number in _irrationals(value, (*_ROOTS, *exponents)):
        if abs(float(number) - value) <= _FEW_ULPS * max(1, value):
            return number
    return None


def _irrationals(value: float, exponents: tuple[Fraction, ...]) -> Iterator[Number]:
    yield from _plain_forms(value, exponents)
    yield from (1 / x for x in _plain_forms(1 / value, ()))
    yield from (x - 1 for x in _plain_forms(value + 1, exponents))
    if value < 1:
        yield from (1 - x for x in _plain_forms(1 - value, exponents))
    # The roots of a x^2 + b x = c, such as the fixed point of Sugeno's negation.
    for a in range(1, 31):
        for b in range(-60, 61):
            c = round(left := (a * value + b) * value)
            if abs(left - c) < 1e-12 and b * b + 4 * a * c > 0:
                root = transcendental.power(Fraction(b * b + 4 * a * c), Fraction(1, 2))
                yield from ((side * root - b) / (2 * a) for side in (1, -1))


def _plain_forms(value: float, exponents: tuple[Fraction, ...]) -> Iterator[Number]:
    """Numbers that are about this positive float, and one function away from a small fraction."""
    for exponent in exponents:
        with suppress(OverflowError):
            for base in _small_fraction(value ** float(exponent)):
                yield transcendental.power(base, 1 / exponent)
    yield from (x * transcendental.pi() for x in _small_fraction(value / math.pi))
    yield from map(transcendental.exp, _small_fraction(math.log(value)))
    if value < 30:
        yield from map(transcendental.log, _small_fraction(math.exp(value)))


def _small_fraction(value: float) -> list[Fraction]:
    near = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    small = 0 < abs(near.numerator) * near.denominator <= _LARGEST_HEIGHT
    return [near] if small and math.isclose(near, value, rel_tol=1e-13) else []
