"""Rounds exact numbers to floats and levels, and finds the fraction that a float stands for."""

import math
import struct
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from fuzzymorph.reference.reals import Number

Direction = Literal["up", "down", "nearest"]
# struct codes of each float type and of the unsigned integer of its width.
_CODES = {"float16": ("e", "H"), "float32": ("f", "I"), "float64": ("d", "Q")}


def _bits(value: float, dtype: str) -> int:
    as_float, as_integer = _CODES[dtype]
    return int(struct.unpack(as_integer, struct.pack(as_float, value))[0])


def _from_bits(bits: int, dtype: str) -> float:
    as_float, as_integer = _CODES[dtype]
    return float(struct.unpack(as_float, struct.pack(as_integer, bits))[0])


def to_float(x: Number | int, dtype: str = "float64", direction: Direction = "nearest") -> float:
    """The float of that dtype next to x in that direction; ties go to the even one."""
    if x < 0:
        mirrored: dict[Direction, Direction] = {"up": "down", "down": "up", "nearest": "nearest"}
        return -to_float(-x, dtype, mirrored[direction])
    # Non-negative floats are ordered like their bits, so neighbours differ by one.
    bits = _bits(abs(float(x)), dtype)
    while Fraction(_from_bits(bits, dtype)) > x:
        bits -= 1
    while Fraction(_from_bits(bits + 1, dtype)) <= x:
        bits += 1
    below, above = _from_bits(bits, dtype), _from_bits(bits + 1, dtype)
    if direction == "down" or Fraction(below) == x:
        return below
    if direction == "up":
        return above
    middle = (Fraction(below) + Fraction(above)) / 2
    return below if x < middle or (x == middle and bits % 2 == 0) else above


def nearest_level(x: Number, top: int) -> int:
    """The level of the chain 0..top nearest to a membership, halves going up."""
    return math.floor(x * top + Fraction(1, 2))


@lru_cache(maxsize=1 << 12)
def simplest_fraction(value: float, dtype: str = "float64") -> Fraction:
    """The fraction of least denominator that rounds to this float: 0.2 is 1/5."""
    if value < 0:
        return -simplest_fraction(-value, dtype)
    exact = Fraction(value)
    if exact.denominator == 1:
        return exact
    bits = _bits(value, dtype)
    low, high = ((exact + Fraction(_from_bits(bits + step, dtype))) / 2 for step in (-1, 1))
    return _simplest_between(low, high)


def _simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """By continued fractions, strictly between two positive bounds."""
    whole = math.floor(low)
    if whole + 1 < high:
        return Fraction(whole + 1)
    if low == whole:
        return whole + Fraction(1, math.floor(1 / (high - whole)) + 1)
    return whole + 1 / _simplest_between(1 / (high - whole), 1 / (low - whole))
