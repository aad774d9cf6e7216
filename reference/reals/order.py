"""Finds the sign, floor and approximation of an exact real, by intervals and then by algebra."""

from __future__ import annotations

from collections.abc import Iterator
from contextvars import ContextVar
from fractions import Fraction

import mpmath
from mpmath import libmp

from fuzzymorph.reference.errors import InputError, shorten
from fuzzymorph.reference.reals import algebra, reduction
from fuzzymorph.reference.reals.enclosure import Interval, TooCoarse, enclose, sign_of
from fuzzymorph.reference.reals.number import Number, Real
from fuzzymorph.reference.reals.ties import record_tie

_FIRST_BITS = 80
_HIGHER_BITS = (256, 1024, 4096)
_MOST_EXTRA_BITS = 1 << 18
_MOST_REDUCTIONS = 24
_LARGEST_FORM = 4000
_DEEPEST_REDUCTION = 4
# A reduction asks for signs itself, so the depth of that recursion is limited.
_depth: ContextVar[int] = ContextVar("reduction_depth", default=0)


def _sign_at(x: Number, bits: int) -> int | None:
    if not isinstance(x, Real):
        return (x.numerator > 0) - (x.numerator < 0)
    signs = {factor.numerator > 0 for factor in x.terms.values()}
    if len(signs) == 1 and all(atom.positive for atom in x.atoms()):
        return 1 if signs.pop() else -1
    try:
        return sign_of(enclose(x, bits))
    except TooCoarse:
        return None


def sign(x: Number) -> int:
    if (found := _sign_at(x, _FIRST_BITS)) is not None:
        return found
    assert isinstance(x, Real)
    forms = [x]
    token = _depth.set(_depth.get() + 1)
    try:
        while _depth.get() <= _DEEPEST_REDUCTION and len(forms) <= _MOST_REDUCTIONS:
            simpler = reduction.with_same_sign(forms[-1])
            if simpler is None:
                break
            if (found := _sign_at(simpler, _FIRST_BITS)) is not None:
                return found
            assert isinstance(simpler, Real)
            if reduction.size(simpler) > _LARGEST_FORM:
                break
            forms.append(simpler)
    finally:
        _depth.reset(token)
    for bits in _HIGHER_BITS:
        for form in forms:
            if (found := _sign_at(form, bits)) is not None:
                return found
    record_tie(f"{shorten(x, 200)} = 0")
    return 0


def compare(x: Real, y: Number) -> int:
    """The sign of x - y."""
    try:
        (x_low, x_high), (y_low, y_high) = enclose(x, _FIRST_BITS), enclose(y, _FIRST_BITS)
        if libmp.mpf_lt(x_high, y_low):
            return -1
        if libmp.mpf_lt(y_high, x_low):
            return 1
    except TooCoarse:
        pass
    return sign(algebra.add(x, -y))


def _narrowing(x: Real, bits: int) -> Iterator[Interval]:
    extra = 0
    while extra <= _MOST_EXTRA_BITS:
        try:
            interval = enclose(x, bits + extra)
        except TooCoarse:
            pass
        else:
            yield interval
        extra = 4 * extra or 256


def _beyond_precision(x: Real) -> InputError:
    return InputError(f"{shorten(x)} cannot be evaluated to the precision asked for")


def floor(x: Real, shift: int = 0) -> int:
    """The floor of x * 2^shift."""
    for interval in _narrowing(x, _FIRST_BITS + shift):
        ends = [libmp.mpf_shift(end, shift) for end in interval]
        width = libmp.mpf_sub(ends[1], ends[0], 8, libmp.round_ceiling)
        if libmp.mpf_lt(width, libmp.fone):
            low, high = (int(libmp.to_int(libmp.mpf_floor(end))) for end in ends)
            return low if low == high or compare(x, Fraction(high, 1 << shift)) < 0 else high
    raise _beyond_precision(x)


def approximate(x: Real, bits: int) -> mpmath.mpf:
    if sign(x) == 0:
        return mpmath.mp.make_mpf(libmp.fzero)
    for low, high in _narrowing(x, max(_FIRST_BITS, bits + 20)):
        width = libmp.mpf_sub(high, low, 8, libmp.round_ceiling)
        if libmp.mpf_le(libmp.mpf_shift(width, bits + 8), libmp.mpf_abs(low)):
            return mpmath.mp.make_mpf(libmp.mpf_pos(low, bits, libmp.round_nearest))
    raise _beyond_precision(x)
