"""What the papers assume of a logic, where the catalogue has no law for it."""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from fuzzymorph.laws.language.algebra import Algebra, Condition, Grade
from fuzzymorph.laws.language.clauses import at_most, equal, holds, inside, less
from fuzzymorph.laws.language.law import Sides
from fuzzymorph.laws.language.signals import Signals


def wide_implication(m: Algebra) -> list[Sides]:
    """I(1, 1) = 1 and I(1, 0) = 0, which is all that Burillo, Frago and Fuentes ask."""
    return [equal(m.I(m.one, m.one), m.one), equal(m.I(m.one, m.zero), m.zero)]


def standard_negation(m: Algebra, t: Grade) -> Sides:
    """N(t) = 1 - t."""
    return equal(m.N(t), 1 - t)


def residuum(m: Algebra, a: Grade, s: Grade, t: Grade) -> Iterator[Sides]:
    """I(a, s) = sup {t : C(a, t) <= s} for an increasing C, whether or not it is attained."""
    yield at_most(m.C(a, t), s, given=t < m.I(a, s))
    yield at_most(t, m.I(a, s), given=m.C(a, t) <= s)


def interior_neutral(m: Algebra) -> Sides:
    """0 < e < 1."""
    return holds(inside(m.neutral()))


def representable(m: Signals, a: Grade, t: Grade) -> Iterator[Sides]:
    """C adds the values of an increasing generator h with h(e) = 0, and 0 absorbs every grade."""
    h = m.generator
    yield interior_neutral(m)
    yield equal(h(m.neutral()), m.zero)
    yield less(h(a), h(t), given=inside(a, t) & (a < t))
    yield from _generated(m, m.C(a, t), h(a) + h(t), (a, t), (a == 0) | (t == 0), (a > 0) & (t > 0))


def subtracts(m: Signals, a: Grade, s: Grade) -> Iterator[Sides]:
    """I subtracts the values of h, with I(0, 0) = I(1, 1) = 1."""
    height = m.generator(s) - m.generator(a)
    return _generated(m, m.I(a, s), height, (a, s), (a > 0) & (s < 1), (a == 0) | (s == 1))


def generated_negation(m: Signals, t: Grade) -> Iterator[Sides]:
    """N changes the sign of h."""
    return _generated(m, m.N(t), -m.generator(t), (t,), t > 0, t == 0)


def _generated(
    m: Signals,
    value: Grade,
    height: Grade,
    grades: tuple[Grade, ...],
    low: Condition,
    high: Condition,
) -> Iterator[Sides]:
    """h(value) = height for grades inside (0, 1). Else the value is 0 if `low`, 1 if `high`."""
    interior = inside(*grades)
    at_an_end = reduce(or_, ((grade == 0) | (grade == 1) for grade in grades))
    yield holds(inside(value) & (m.generator(value) == height), given=interior)
    yield equal(value, m.zero, given=at_an_end & low)
    yield equal(value, m.one, given=at_an_end & high)
