"""Computes intervals that are guaranteed to contain an exact real.

mpmath rounds + - * / correctly in either direction, but not exp, log, tan and atan: those get
guard bits and are then widened. Only its low-level functions are used, so no global precision is
read or set.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from mpmath import libmp
from mpmath.libmp import libmpi

if TYPE_CHECKING:
    from fuzzymorph.reference.reals.number import Atom, Number

# The two ends, as mpmath's raw floats.
Interval: TypeAlias = tuple[Any, Any]
_GUARD_BITS = 32
_DOWN, _UP = libmp.round_floor, libmp.round_ceiling
# mpmath needs as many bits of log(2) as the argument of exp has before the point.
_LARGEST_EXPONENT = libmp.from_man_exp(1, 8192)
_BISECTION_STEPS = 192


class TooCoarse(Exception):
    """At this precision an interval reaches outside a function's domain."""


class Bisection:
    """The point of [low, high] below which a test holds and above which it fails."""

    def __init__(
        self, passes: Callable[[Fraction], bool], description: str, low: Fraction, high: Fraction
    ) -> None:
        self._passes = passes
        self._description = description
        self._bounds = low, high

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        low, high = self._bounds
        while (high - low).denominator.bit_length() <= min(bits, _BISECTION_STEPS):
            middle = (low + high) / 2
            low, high = (middle, high) if self._passes(middle) else (low, middle)
        self._bounds = low, high
        return low, high

    def __str__(self) -> str:
        return self._description


def enclose(x: Number | int, bits: int) -> Interval:
    if isinstance(x, Fraction | int):
        return (
            libmp.from_rational(x.numerator, x.denominator, bits, _DOWN),
            libmp.from_rational(x.numerator, x.denominator, bits, _UP),
        )
    if bits not in x.enclosures:
        whole = libmp.fzero, libmp.fzero
        for monomial, factor in x.terms.items():
            term = enclose(factor, bits)
            for atom, exponent in monomial:
                term = libmpi.mpi_mul(term, _power(atom, exponent, bits), bits)
            whole = libmpi.mpi_add(whole, term, bits)
        x.enclosures[bits] = whole
    interval: Interval = x.enclosures[bits]
    return interval


def sign_of(interval: Interval) -> int | None:
    if libmp.mpf_sign(interval[0]) > 0:
        return 1
    return -1 if libmp.mpf_sign(interval[1]) < 0 else None


def _widened(low: Any, high: Any, bits: int) -> Interval:
    return (
        libmp.mpf_sub(low, libmp.mpf_shift(libmp.mpf_abs(low), -bits), bits, _DOWN),
        libmp.mpf_add(high, libmp.mpf_shift(libmp.mpf_abs(high), -bits), bits, _UP),
    )


def _increasing(function: Callable[[Any, int], Any], interval: Interval, bits: int) -> Interval:
    low, high = interval
    at_low = function(low, bits + _GUARD_BITS)
    return _widened(at_low, at_low if low == high else function(high, bits + _GUARD_BITS), bits)


def _log(interval: Interval, bits: int) -> Interval:
    if sign_of(interval) != 1:
        raise TooCoarse
    return _increasing(libmp.mpf_log, interval, bits)


def _exp(interval: Interval, bits: int) -> Interval:
    low, high = interval
    floor = libmp.mpf_neg(_LARGEST_EXPONENT)
    if libmp.mpf_gt(high, _LARGEST_EXPONENT):
        raise TooCoarse
    if libmp.mpf_lt(low, floor):
        high = floor if libmp.mpf_lt(high, floor) else high
        return libmp.fzero, _increasing(libmp.mpf_exp, (high, high), bits)[1]
    return _increasing(libmp.mpf_exp, interval, bits)


def _pi(bits: int) -> Interval:
    value = libmp.mpf_pi(bits + _GUARD_BITS)
    return _widened(value, value, bits)


def _value(atom: Atom, bits: int) -> Interval:
    if atom.kind == "pi":
        return _pi(bits)
    if atom.kind == "supremum":
        low, high = atom.argument.bounds(bits)
        return enclose(low, bits)[0], enclose(high, bits)[1]
    inner = enclose(atom.argument, bits)
    if atom.kind == "log":
        return _log(inner, bits)
    if atom.kind == "atan":
        return _increasing(libmp.mpf_atan, inner, bits)
    if atom.kind == "tan":
        pole = libmp.mpf_shift(_pi(bits)[0], -1)
        if not all(libmp.mpf_lt(libmp.mpf_abs(end), pole) for end in inner):
            raise TooCoarse
        return _increasing(libmp.mpf_tan, inner, bits)
    return inner


def _power(atom: Atom, exponent: Fraction, bits: int) -> Interval:
    if bits not in atom.enclosures:
        atom.enclosures[bits] = _value(atom, bits)
    value: Interval = atom.enclosures[bits]
    if atom.kind == "exp":
        # Here `value` is the argument: exp(u)^r is computed as exp(r u).
        return _exp(libmpi.mpi_mul(value, enclose(exponent, bits), bits), bits)
    if exponent == 1:
        return value
    if exponent.denominator != 1:
        return _exp(libmpi.mpi_mul(_log(value, bits), enclose(exponent, bits), bits), bits)
    if exponent < 0 and sign_of(value) is None:
        raise TooCoarse
    return _whole_power(value, exponent.numerator, bits)


def _whole_power(interval: Interval, exponent: int, bits: int) -> Interval:
    one = libmp.fone, libmp.fone
    power: Interval = one
    for digit in bin(abs(exponent))[2:]:
        power = libmpi.mpi_mul(power, power, bits)
        if digit == "1":
            power = libmpi.mpi_mul(power, interval, bits)
    return libmpi.mpi_div(one, power, bits) if exponent < 0 else power
