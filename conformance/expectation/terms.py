"""One term of an operator, C(a, t) or I(a, t), exactly and then rounded as a profile says."""

import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from fuzzymorph import reference
from fuzzymorph.reference.formulas.nodes import Formula
from fuzzymorph.reference.reals import Number
from fuzzymorph.reference.reals.enclosure import TooCoarse, enclose, sign_of
from fuzzymorph.reference.reals.rounding import Direction, simplest_fraction, to_float

OUTWARD: dict[str, Direction] = {"conjunction": "up", "implication": "down", "negation": "nearest"}
CACHED_TERMS = 2**18
_BITS = (80, 320, 1280)

Argument = TypeVar("Argument")

# This is global because the caches are: a cached term does not report its assumed tie again.
logics_with_assumed_ties: set[str] = set()


class ConnectiveKey(NamedTuple):
    """One of a logic's functions, with the weight as its first argument unless `swapped`."""

    logic: str
    role: str
    swapped: bool = False

    def exact(self, a: Fraction, t: Fraction) -> Any:
        """The reference's value, a Fraction or an exact real."""
        function = getattr(reference.logic(self.logic), self.role)
        if self.role == "negation":
            return function(t)
        return function(t, a) if self.swapped else function(a, t)

    def formula(self) -> Formula | None:
        """The function as it was traced, if it could be."""
        return reference.logic(self.logic).formula(self.role)

    def variables(self, a: Argument, t: Argument) -> dict[str, Argument]:
        """A weight and a value, by their names in the formula."""
        return {"a": t, "t": a} if self.swapped else {"a": a, "t": t}

    def rounded(self, a: Fraction, t: Fraction) -> float:
        """The value as a float64, rounded outward."""
        value, direction = self.exact(a, t), OUTWARD[self.role]
        if isinstance(value, reference.Real) and direction != "nearest":
            near = float(value)
            if side := _evident_sign(value - Fraction(near)):
                is_missed = (side > 0) == (direction == "up")
                return math.nextafter(near, side * math.inf) if is_missed else near
        return float(to_float(value, "float64", direction))


def _evident_sign(number: Number) -> int | None:
    """By intervals alone. Under a high power they see a tiny gap much sooner than algebra does."""
    with suppress(TooCoarse):
        for bits in _BITS:
            if side := sign_of(enclose(number, bits)):
                return side
    return None


meaning_of_weight: Callable[[float], Fraction] = lru_cache(maxsize=4096)(simplest_fraction)


@lru_cache(maxsize=CACHED_TERMS)
def level_term(
    connective: ConnectiveKey, weight: float, level: int, top: int, rounding: str
) -> int:
    """A term on the chain 0..top. A float weight stands for the simplest fraction near it."""
    a = meaning_of_weight(weight)
    with reference.assumed_ties() as ties:
        if rounding == OUTWARD[connective.role] and not connective.swapped:
            on_chain = getattr(reference.logic(connective.logic), f"chain_{connective.role}")
            term = int(on_chain(a, level, top))
        else:
            scaled = connective.exact(a, Fraction(level, top)) * top
            half = Fraction(1, 2) if rounding == "nearest" else 0
            term = math.ceil(scaled) if rounding == "up" else math.floor(scaled + half)
    if ties:
        logics_with_assumed_ties.add(connective.logic)
    return term


@lru_cache(maxsize=CACHED_TERMS)
def float_term(connective: ConnectiveKey, weight: float, value: float) -> float:
    """A term on floats. Each float is read as its exact binary value."""
    return connective.rounded(Fraction(weight), Fraction(value))


def round_to_float32(values: Any, rounding: str) -> Any:
    """Float64 values at the float32 next above ("up") or next below."""
    narrow = values.astype(np.float32)
    missed = narrow < values if rounding == "up" else narrow > values
    return np.where(missed, np.nextafter(narrow, np.float32(rounding == "up")), narrow)
