"""Numbers that are known only up to rounding, and the replay of a witness that uses them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Literal, TypeAlias

from mpmath import libmp

from fuzzymorph.reference.reals import Number, algebra
from fuzzymorph.reference.reals.enclosure import Bisection, TooCoarse, enclose
from fuzzymorph.reference.reals.number import Atom

# "calls": each value of a user's formula is compared with that of the function itself.
# "rounding": whatever was rounded is an uncertain number.
Replay: TypeAlias = Literal["calls", "rounding"] | None
current_replay: ContextVar[Replay] = ContextVar("replay", default=None)


@contextmanager
def replaying(replay: Replay) -> Iterator[None]:
    token = current_replay.set(replay)
    try:
        yield
    finally:
        current_replay.reset(token)


class _Unrefinable(Bisection):
    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        return self._bounds


def uncertain(low: Fraction, high: Fraction) -> Number:
    """Some number between these. A comparison that depends on which is an assumed tie."""
    if low == high:
        return low
    bounds = _Unrefinable(bool, f"about {float((low + high) / 2):.15g}", low, high)
    return algebra.from_atom(Atom("supremum", bounds))


def rational_bounds(x: Number) -> tuple[Fraction, Fraction] | None:
    """Two close fractions around a number, or None if it is too ill-conditioned for that."""
    if isinstance(x, Fraction):
        return x, x
    for bits in (80, 1024):
        try:
            low, high = enclose(x, bits)
        except TooCoarse:
            continue
        # The fraction of a float with a vast exponent would fill the memory.
        if all(abs(exponent) < 1 << 17 for _, _, exponent, _ in (low, high)):
            return _fraction(low), _fraction(high)
    return None


def _fraction(raw: object) -> Fraction:
    return Fraction(*map(int, libmp.to_rational(raw)))
