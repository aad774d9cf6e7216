"""Hashes an exact real by its value, so that it agrees with an equal Fraction, int or float.

A `Real` may be rational without showing it, as sqrt(3 + 2 sqrt(2)) - sqrt(2) is. Its form bounds
the denominator that it can then have. Fractions within that bound lie far enough apart for one
approximation to single out the only candidate, and an exact comparison settles it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction

from fuzzymorph.reference.errors import InputError
from fuzzymorph.reference.reals import order
from fuzzymorph.reference.reals.number import Atom, Number, Real
from fuzzymorph.reference.reals.ties import unrecorded_ties

# The range of the bound on a denominator, in bits. The precision needed is twice the bound.
_LEAST_BITS = 64
_MOST_BITS = 1 << 14
# Extra precision, so that an irrational number seldom needs the exact comparison with a fraction.
_SPARE_BITS = 16
# An irrational number hashes as its binary expansion, cut off after this many places.
_HASHED_BITS = 2 * _LEAST_BITS
# Odd, because mpmath is slow to strip trailing zeros.
_LARGEST = Fraction((1 << _MOST_BITS) + 1)


def hash_of(x: Real) -> int:
    # The hash decides nothing: a dict or set still compares its keys, and records those ties.
    with unrecorded_ties():
        if not -_LARGEST < x < _LARGEST:
            return hash(math.inf)
        try:
            return _hash_by_value(x, _denominator_bits(x))
        except InputError:  # x cannot be evaluated that precisely
            return 0


def _hash_by_value(x: Real, bits: int) -> int:
    places = 2 * bits + _SPARE_BITS
    scaled = order.floor(x, places)
    candidate = Fraction(scaled, 1 << places).limit_denominator(1 << bits)
    if (candidate.numerator << places) // candidate.denominator == scaled and x == candidate:
        return hash(candidate)
    return hash(scaled >> (places - _HASHED_BITS))


def _denominator_bits(x: Real) -> int:
    heights: dict[Atom, int] = {}
    height = _height(x, heights)
    if any(atom.kind == "supremum" for atom in heights):
        return _LEAST_BITS  # bisection stops at a fixed precision
    return min(max(_LEAST_BITS, height), _MOST_BITS)


def _height(x: Number | int, known: dict[Atom, int]) -> int:
    """An upper bound on the Weil height in bits, which for p/q is that of max(|p|, q).

    The bound is proved for sums, products and rational powers. A transcendental function has no
    such bound, so its value counts as much as its argument.
    """
    if not isinstance(x, Real):
        return max(abs(x.numerator), x.denominator).bit_length()
    exponents: defaultdict[Atom, list[Fraction]] = defaultdict(lambda: [Fraction(0)])
    for monomial in x.terms:
        for atom, exponent in monomial:
            exponents[atom].append(exponent)
    common = math.lcm(*(factor.denominator for factor in x.terms.values()))
    length = sum(abs(f.numerator) * (common // f.denominator) for f in x.terms.values())
    height = max(common, length).bit_length()
    for atom, powers in exponents.items():
        if atom not in known:
            has_number = isinstance(atom.argument, int | Fraction | Real)
            known[atom] = _height(atom.argument, known) if has_number else 1
        height += math.ceil((max(powers) - min(powers)) * known[atom])
        # A logarithm turns an exponent into a coefficient.
        height += max(power.denominator for power in powers).bit_length()
    return height
