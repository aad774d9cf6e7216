"""Sums, products and rational powers of exact reals, each left in a normal form.

The form is chosen so that going into a generator's space and back cancels: a power of a sum is
never multiplied out, so (S^(1/p))^p is S again.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce

from fuzzymorph.reference.reals import order
from fuzzymorph.reference.reals.integers import factors
from fuzzymorph.reference.reals.number import Atom, Monomial, Number, Real, Terms

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)
UNIT: Monomial = frozenset()
# Larger powers of an integer stay symbolic.
_LARGEST_POWER_BITS = 1 << 15


def terms_of(x: Number) -> Terms:
    if isinstance(x, Real):
        return x.terms
    return {UNIT: x} if x else {}


def from_atom(atom: Atom) -> Real:
    return Real({frozenset([(atom, ONE)]): ONE})


def total(numbers: Iterable[Number]) -> Number:
    terms: Terms = {}
    for number in numbers:
        for monomial, factor in terms_of(number).items():
            known = terms.get(monomial)
            if known is None:
                terms[monomial] = factor
            elif combined := known + factor:
                terms[monomial] = combined
            else:
                del terms[monomial]
    return Real(terms) if any(terms) else terms.get(UNIT, ZERO)


def add(x: Number, y: Number) -> Number:
    return total((x, y))


def product(factor: Fraction, powers: Iterable[tuple[Atom, Fraction]]) -> Number:
    """`factor` times the powers, with whole powers of integers and plain sums multiplied in."""
    exponents: dict[Atom, Fraction] = {}
    for atom, exponent in powers:
        exponents[atom] = exponents[atom] + exponent if atom in exponents else exponent
    kept, sums = [], []
    for atom, exponent in exponents.items():
        if atom.kind == "integer":
            whole = exponent.numerator // exponent.denominator
            if whole and abs(whole) * atom.argument.bit_length() <= _LARGEST_POWER_BITS:
                factor *= Fraction(atom.argument) ** whole
                exponent -= whole
        if atom.kind == "sum" and exponent == 1:
            sums.append(atom.argument)
        elif exponent:
            kept.append((atom, exponent))
    start: Number = Real({frozenset(kept): factor}) if kept else factor
    return reduce(distribute, sums, start)


def distribute(x: Number, y: Number) -> Number:
    return total(
        product(left_factor * right_factor, (*left, *right))
        for left, left_factor in terms_of(x).items()
        for right, right_factor in terms_of(y).items()
    )


def multiply(x: Number, y: Number) -> Number:
    if isinstance(x, Real) and isinstance(y, Real):
        cancelled = _cancelled(x, y)
        if cancelled is None:
            cancelled = _cancelled(y, x)
        return distribute(x, y) if cancelled is None else cancelled
    if isinstance(y, Real):
        return multiply(y, x)
    if isinstance(x, Real):
        return Real({monomial: factor * y for monomial, factor in x.terms.items()}) if y else y
    return x * y


def multiply_all(numbers: Iterable[Number], start: Number = ONE) -> Number:
    return reduce(multiply, numbers, start)


def _cancelled(multiple: Real, other: Real) -> Number | None:
    """The product, if the first is a multiple of a sum of which `other` holds powers."""
    for atom in other.atoms():
        if atom.kind != "sum" or atom.argument.terms.keys() != multiple.terms.keys():
            continue
        ratios = {factor / atom.argument.terms[part] for part, factor in multiple.terms.items()}
        if len(ratios) == 1:
            return distribute(other, Real({frozenset([(atom, ONE)]): ratios.pop()}))
    return None


def divide(x: Number, y: Number) -> Number:
    return multiply(x, rational_power(y, -ONE))


def split_content(x: Real) -> tuple[Fraction, Real]:
    """A positive rational and the multiple of `x` whose coefficients are coprime integers."""
    content = Fraction(
        math.gcd(*(factor.numerator for factor in x.terms.values())),
        math.lcm(*(factor.denominator for factor in x.terms.values())),
    )
    return content, Real({monomial: factor / content for monomial, factor in x.terms.items()})


def integer_powers(x: Fraction, root_degree: int = 1) -> list[tuple[int, int]]:
    """A positive rational as integers with exponents."""
    below = factors(x.denominator, root_degree)
    return [*factors(x.numerator, root_degree), *((base, -count) for base, count in below)]


@lru_cache(maxsize=1 << 16)
def _power_of_rational(x: Fraction, exponent: Fraction) -> Number:
    bits = max(x.numerator, x.denominator).bit_length()
    if exponent.denominator == 1 and bits * abs(exponent.numerator) <= _LARGEST_POWER_BITS:
        return x**exponent.numerator
    powers = integer_powers(x, exponent.denominator)
    return product(ONE, ((Atom("integer", base), count * exponent) for base, count in powers))


def rational_power(x: Number, exponent: Fraction) -> Number:
    """x to a rational power, with 0^0 = 1."""
    if exponent == 1:
        return x
    if exponent == 0:
        return ONE
    sign = order.sign(x)
    if sign == 0:
        if exponent < 0:
            raise ZeroDivisionError("division by zero")
        return ZERO
    if sign < 0:
        if exponent.denominator != 1:
            raise ArithmeticError("a root of a negative number")
        magnitude = rational_power(-x, exponent)
        return -magnitude if exponent.numerator % 2 else magnitude
    if not isinstance(x, Real):
        return _power_of_rational(x, exponent)
    if len(x.terms) == 1:
        ((monomial, factor),) = x.terms.items()
        if exponent.denominator == 1 or all(atom.positive for atom, _ in monomial):
            powers = product(ONE, ((atom, own * exponent) for atom, own in monomial))
            return multiply(rational_power(factor, exponent), powers)
    if exponent == -1 and (inverse := _by_conjugate(x)) is not None:
        return inverse
    content, primitive = split_content(x)
    power = product(ONE, [(Atom("sum", primitive), exponent)])
    return multiply(_power_of_rational(content, exponent), power)


def _by_conjugate(x: Real) -> Number | None:
    """1/x where x is two square roots, which keeps quadratic irrationals in one form."""
    powers = [power for monomial in x.terms for power in monomial]
    if len(x.terms) != 2 or any(a.kind != "integer" or e != HALF for a, e in powers):
        return None
    (first, first_factor), (second, second_factor) = x.terms.items()
    conjugate = Real({first: first_factor, second: -second_factor})
    norm = distribute(x, conjugate)
    return multiply(conjugate, 1 / norm) if norm else None
