"""One term of a disjunction, U(a, t) = N(C(N(a), N(t))), and the range of right values."""

import math
from fractions import Fraction
from functools import lru_cache

from fuzzymorph import reference
from fuzzymorph.conformance.expectation.float_bounds import SLACK, Interval, float_interval
from fuzzymorph.conformance.expectation.terms import CACHED_TERMS, ConnectiveKey
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.reals.rounding import to_float


@lru_cache(maxsize=CACHED_TERMS)
def float_disjunction(logic: str, a: float, t: float) -> float:
    """The exact value, rounded down like an erosion's term."""
    exact = reference.logic(logic).disjunction(Fraction(a), Fraction(t))
    return float(to_float(exact, "float64", "down"))


@lru_cache(maxsize=CACHED_TERMS)
def disjunction_interval(logic: str, a: float, t: float, dtype: str) -> Interval:
    """What rounding explains, whether code has a formula of its own or negates a conjunction."""
    negation, conjunction = ConnectiveKey(logic, "negation"), ConnectiveKey(logic, "conjunction")
    weights, values = (float_interval(negation, 1.0, (x, x), dtype, 0.0) for x in (a, t))
    ends = [end for w in weights for end in float_interval(conjunction, w, values, dtype, 0.0)]
    low, high = float_interval(negation, 1.0, (min(ends), max(ends)), dtype, 0.0)
    margin = cancellation(logic, a, t, dtype)
    return low - margin, high + margin


def cancellation(logic: str, a: float, t: float, dtype: str) -> float:
    """The error of a textbook quotient, such as (a + t - 2at) / (1 - at), as it nears 0 / 0.

    Floats are dense next to 0, so a t-norm's quotient has no such trouble.
    """
    gap, formula = (1 - a) + (1 - t), reference.logic(logic).formula("conjunction")
    return float(SLACK[dtype]) / gap if gap and formula is not None and _divides(formula) else 0.0


@lru_cache(maxsize=1024)
def _divides(node: Formula) -> bool:
    return node.op == "div" or any(
        isinstance(part, Formula) and _divides(part) for part in node.args
    )


@lru_cache(maxsize=CACHED_TERMS)
def level_disjunction(logic: str, a: Fraction, level: int, top: int) -> tuple[int, int]:
    """The levels next below and next above the exact value. The definition takes the first."""
    scaled = reference.logic(logic).disjunction(a, Fraction(level, top)) * top
    return math.floor(scaled), math.ceil(scaled)
