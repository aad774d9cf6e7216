"""The grades of a domain, simplest first."""

from fractions import Fraction
from functools import cache
from typing import Any

from fuzzymorph.reference.errors import InputError, shorten

LARGEST_DENOMINATOR = 10
LARGEST_TOP = 65535


def domain_name(top: int | None) -> str:
    if top is None:
        return "[0, 1]"
    if type(top) is not int or not 1 <= top <= LARGEST_TOP:
        raise InputError(f"top must be a whole number from 1 to {LARGEST_TOP}, not {shorten(top)}")
    return f"0..{top}"


@cache
def simple_grades(top: int | None) -> tuple[Any, ...]:
    """0, 1, 1/2, 1/3, 2/3, 1/4, ..., or the levels of a chain that lie nearest to them."""
    if top is None:
        denominators = range(1, LARGEST_DENOMINATOR + 1)
        return tuple(dict.fromkeys(Fraction(n, d) for d in denominators for n in range(d + 1)))
    levels = [round(grade * top) for grade in simple_grades(None)]
    return tuple(dict.fromkeys([*levels[:7], 1, top - 1, *levels[7:]]))


@cache
def fine_grades(top: int | None) -> tuple[Any, ...]:
    """The simple grades, then many more: a whole chain, or fractions close to 0 and 1 too."""
    if top is not None:
        return tuple(dict.fromkeys([*simple_grades(top), *range(top + 1)]))
    ends = [Fraction(1, 10**power) for power in (2, 3)]
    more = [Fraction(n, d) for d in (12, 16, 20, 64) for n in range(d)]
    return tuple(dict.fromkeys([*simple_grades(None), *more, *ends, *(1 - end for end in ends)]))
