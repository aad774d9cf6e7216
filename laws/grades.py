"""The grades that searches try, simplest first."""

from fractions import Fraction
from functools import cache
from typing import Any

LARGEST_DENOMINATOR = 10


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
