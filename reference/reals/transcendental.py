"""exp, log, tan and atan of exact reals, which simplify exp(log(x)) and the like to x."""

from __future__ import annotations

from fractions import Fraction
from functools import cache

from fuzzymorph.reference.reals import algebra, order
from fuzzymorph.reference.reals.number import Atom, Monomial, Number, Real


def pi() -> Real:
    return algebra.from_atom(Atom("pi"))


def power(x: Number, exponent: Number) -> Number:
    if not isinstance(exponent, Real):
        return algebra.rational_power(x, exponent)
    if order.sign(x) == 0:
        return algebra.rational_power(x, Fraction(order.sign(exponent)))
    return exp(algebra.multiply(exponent, log(x)))


def _lone_atom(monomial: Monomial, kind: str) -> Atom | None:
    if len(monomial) != 1:
        return None
    ((atom, exponent),) = monomial
    return atom if atom.kind == kind and exponent == 1 else None


def _argument_of(x: Number, kind: str) -> Number | None:
    """u where x is exactly kind(u)."""
    if not isinstance(x, Real) or list(x.terms.values()) != [1]:
        return None
    atom = _lone_atom(next(iter(x.terms)), kind)
    return None if atom is None else atom.argument


def exp(x: Number) -> Number:
    parts = []
    for monomial, factor in algebra.terms_of(x).items():
        if (atom := _lone_atom(monomial, "log")) is not None:
            base = Fraction(atom.argument) if atom.is_integer_log else atom.argument
            parts.append(algebra.rational_power(base, factor))
        else:
            argument = algebra.product(algebra.ONE, monomial)
            parts.append(algebra.product(algebra.ONE, [(Atom("exp", argument), factor)]))
    return algebra.multiply_all(parts)


def log(x: Number) -> Number:
    if order.sign(x) <= 0:
        raise ArithmeticError("the logarithm of a number that is not positive")
    if not isinstance(x, Real):
        return algebra.total(
            algebra.from_atom(Atom("log", base)) * count
            for base, count in algebra.integer_powers(x)
        )
    if len(x.terms) == 1 and all(atom.positive for atom in x.atoms()):
        ((monomial, factor),) = x.terms.items()
        logs = [algebra.multiply(_log_of_atom(atom), exponent) for atom, exponent in monomial]
        return algebra.total([log(factor), *logs])
    content, primitive = algebra.split_content(x)
    return algebra.add(log(content), algebra.from_atom(Atom("log", primitive)))


def _log_of_atom(atom: Atom) -> Number:
    if atom.kind == "exp":
        argument: Number = atom.argument
        return argument
    inner = atom.argument if atom.kind in ("integer", "sum") else algebra.from_atom(atom)
    return algebra.from_atom(Atom("log", inner))


@cache
def _known_tangents() -> dict[Fraction, Number]:
    """tan(q pi) by q, for the angles that give rationals or square roots."""
    root2, root3 = (algebra.rational_power(Fraction(n), algebra.HALF) for n in (2, 3))
    values = {0: algebra.ZERO, 2: 2 - root3, 3: root2 - 1, 4: root3 / 3, 6: algebra.ONE}
    values |= {8: root3, 9: root2 + 1, 10: 2 + root3}
    return {Fraction(n, 24): value for n, value in values.items()}


def tan(x: Number) -> Number:
    """The tangent on its principal branch, |x| < pi/2."""
    if order.sign(x) < 0:
        return -tan(-x)
    if (inner := _argument_of(x, "atan")) is not None:
        return inner
    multiple_of_pi = algebra.divide(x, pi())
    if multiple_of_pi >= algebra.HALF:
        raise ArithmeticError("the tangent of an angle outside (-pi/2, pi/2)")
    if not isinstance(multiple_of_pi, Real) and multiple_of_pi in _known_tangents():
        return _known_tangents()[multiple_of_pi]
    return algebra.from_atom(Atom("tan", x))


def atan(x: Number) -> Number:
    if order.sign(x) < 0:
        return -atan(-x)
    if (inner := _argument_of(x, "tan")) is not None:
        return inner
    for multiple_of_pi, value in _known_tangents().items():
        if algebra.terms_of(value) == algebra.terms_of(x):
            return algebra.multiply(pi(), multiple_of_pi)
    return algebra.from_atom(Atom("atan", x))
