"""Rewrite a number as a simpler one of the same sign. This is how ties are proved."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from functools import reduce

from fuzzymorph.reference.reals import algebra, order, transcendental
from fuzzymorph.reference.reals.integers import SURELY_PRIME_BELOW, coprime_factors
from fuzzymorph.reference.reals.number import Atom, Number, Real

_MOST_TERMS = 400
_MOST_BITS = 1 << 22


def size(x: Real) -> int:
    """How many atoms it takes to write x out."""
    atoms = [atom for monomial in x.terms for atom, _ in monomial]
    inner = {atom: size(atom.argument) for atom in set(atoms) if atom.depth}
    return sum(1 + inner.get(atom, 0) for atom in atoms)


def with_same_sign(x: Real) -> Number | None:
    """One step towards a rational, or None if no step applies."""
    if (refined := _over_coprime_base(x)) is not None:
        return refined
    if len(x.terms) == 2 and all(atom.kind == "integer" for atom in x.atoms()):
        return _without_radicals(x)
    removable = [
        atom
        for atom in x.atoms()
        if atom.kind in ("sum", "log", "exp", "atan") and not atom.is_integer_log
    ]
    # Outermost first; the text breaks ties, so that runs do not depend on the order of hashes.
    removable.sort(key=lambda atom: (-atom.depth, str(algebra.from_atom(atom))))
    for atom in removable:
        by_power = _collect(x, atom)
        if len(by_power) == 1 and atom.positive:
            return next(iter(by_power.values()))
        low_whole = all(exponent.denominator == 1 and abs(exponent) <= 4 for exponent in by_power)
        steps = (_multiplied_out, _isolated) if low_whole else (_isolated, _multiplied_out)
        for step in steps:
            if (simpler := step(atom, by_power)) is not None:
                return simpler
    return None


def _over_coprime_base(x: Real) -> Number | None:
    """Split large integers by their common factors. Radicals left after that are independent."""
    split = coprime_factors(
        atom.argument
        for atom in x.atoms()
        if isinstance(atom.argument, int) and atom.argument >= SURELY_PRIME_BELOW
    )
    if all(parts == {number: 1} for number, parts in split.items()):
        return None

    def rewritten(atom: Atom, exponent: Fraction) -> Number:
        if not isinstance(atom.argument, int) or atom.argument not in split:
            return algebra.product(algebra.ONE, [(atom, exponent)])
        parts = [(Atom(atom.kind, base), count) for base, count in split[atom.argument].items()]
        if atom.kind == "integer":
            return algebra.product(algebra.ONE, ((part, n * exponent) for part, n in parts))
        logarithm = algebra.total(algebra.from_atom(part) * n for part, n in parts)
        return algebra.rational_power(logarithm, exponent)

    return algebra.total(
        algebra.multiply_all((rewritten(*power) for power in monomial), factor)
        for monomial, factor in x.terms.items()
    )


def _without_radicals(x: Real) -> Number | None:
    """Two radicals compare like their n-th powers, and those are integers."""
    (smaller, minus), (larger, plus) = sorted(x.terms.items(), key=lambda term: term[1])
    if minus > 0 or plus < 0:
        return plus
    ratio = plus / -minus
    exponents: defaultdict[int, Fraction] = defaultdict(Fraction)
    powers = [(atom.argument, e) for atom, e in larger] + [(a.argument, -e) for a, e in smaller]
    for base, exponent in [
        *powers,
        (ratio.numerator, algebra.ONE),
        (ratio.denominator, -algebra.ONE),
    ]:
        exponents[base] += exponent
    degree = math.lcm(*(exponent.denominator for exponent in exponents.values()))
    whole = {base: int(exponent * degree) for base, exponent in exponents.items()}
    if sum(base.bit_length() * abs(n) for base, n in whole.items() if base > 1) > _MOST_BITS:
        return None
    above = math.prod(base**n for base, n in whole.items() if n > 0)
    return Fraction(above - math.prod(base**-n for base, n in whole.items() if n < 0))


def _collect(x: Real, atom: Atom) -> dict[Fraction, Number]:
    """x as a sum of powers of the atom: their coefficients, by exponent."""
    groups = defaultdict(list)
    for monomial, factor in x.terms.items():
        others = dict(monomial)
        exponent = others.pop(atom, algebra.ZERO)
        groups[exponent].append(algebra.product(factor, others.items()))
    return {exponent: algebra.total(parts) for exponent, parts in groups.items()}


def _multiplied_out(atom: Atom, by_power: dict[Fraction, Number]) -> Number | None:
    """Clear a sum from the denominators and expand its whole powers."""
    if atom.kind != "sum":
        return None
    lowest = min(by_power)
    highest = math.floor(max(by_power) - lowest)
    size = len(atom.argument.terms)
    if (
        highest == 0
        or highest > _MOST_TERMS
        or math.comb(highest + size - 1, highest) > _MOST_TERMS
    ):
        return None
    parts = []
    for exponent, coefficient in by_power.items():
        whole, rest = divmod(exponent - lowest, 1)
        start = algebra.distribute(coefficient, algebra.product(algebra.ONE, [(atom, rest)]))
        parts.append(reduce(algebra.distribute, [atom.argument] * whole, start))
    expanded = algebra.total(parts)
    return expanded if len(algebra.terms_of(expanded)) <= 4 * _MOST_TERMS else None


def _isolated(atom: Atom, by_power: dict[Fraction, Number]) -> Number | None:
    """For A + B f(u)^r, compare u with the value at which the sum is zero."""
    if len(by_power) != 2:
        return None
    (low, constant), (high, coefficient) = sorted(by_power.items(), key=lambda item: item[0])
    if not atom.positive and (low != 0 or high != 1):
        return None
    direction = order.sign(coefficient)
    if direction == 0:
        return constant
    target = algebra.divide(-constant, coefficient)
    if atom.positive and order.sign(target) <= 0:
        return Fraction(direction)
    if atom.kind == "sum":
        zero_at = algebra.rational_power(target, 1 / (high - low))
    elif atom.kind == "exp":
        zero_at = algebra.divide(transcendental.log(target), high - low)
    elif atom.kind == "log":
        zero_at = transcendental.exp(target)
    elif max(target, -target) < transcendental.pi() / 2:
        zero_at = transcendental.tan(target)
    else:
        return Fraction(-direction * order.sign(target))
    return algebra.multiply(algebra.add(atom.argument, -zero_at), Fraction(direction))
